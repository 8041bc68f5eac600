package core

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
)

func TestParseKernel(t *testing.T) {
	available := []Kernel{AVX2, Portable}
	for name, want := range map[string]Kernel{"": AVX2, "Auto": AVX2, "PORTABLE": Portable} {
		if got, err := parseKernel(name, available); got != want || err != nil {
			t.Errorf("%q: got %s, %v", name, got, err)
		}
	}
	const want = "this CPU cannot run the neon kernel: choose from auto, portable, avx2"
	if _, err := parseKernel("neon", available); err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
	if runtime.GOARCH == "arm64" && Kernels()[0] != NEON {
		t.Errorf("an arm64 runs %s", Kernels()[0])
	}
}

// TestNEONMacrosDisassemble checks that each hand-encoded instruction disassembles to its name.
func TestNEONMacrosDisassemble(t *testing.T) {
	llvm := testenv.Program(t, "llvm-mc")
	source, err := os.ReadFile("asm_arm64.s")
	if err != nil {
		t.Fatal(err)
	}
	macros := regexp.MustCompile(`#define V4_(\w+)\((.*)\) WORD \$\((0x\w+) \| (.*)\)`).FindAllStringSubmatch(string(source), -1)
	if len(macros) == 0 || len(macros) != strings.Count(string(source), "WORD") {
		t.Fatalf("%d macros do not account for every WORD", len(macros))
	}
	fields := map[string]uint64{"(m)<<16": 21 << 16, "(64-(shift))<<16": (64 - 23) << 16, "(n)<<5": 10 << 5, "(d)": 31}
	operands := map[string]string{"m, n, d": "v31.4s, v10.4s, v21.4s", "n, d": "v31.4s, v10.4s", "shift, n, d": "v31.4s, v10.4s, #23"}
	for _, m := range macros {
		word, _ := strconv.ParseUint(m[3], 0, 32)
		for field := range strings.SplitSeq(m[4], " | ") {
			word |= fields[field]
		}
		cmd := exec.CommandContext(t.Context(), llvm, "--disassemble", "-triple=aarch64")
		cmd.Stdin = strings.NewReader(fmt.Sprintf("%#x %#x %#x %#x", byte(word), byte(word>>8), byte(word>>16), byte(word>>24)))
		out, err := cmd.CombinedOutput()
		want := strings.ToLower(m[1]) + "\t" + operands[m[2]] + "\n"
		if m[1] == "BIC" {
			want = strings.ReplaceAll(want, "4s", "16b")
		}
		if err != nil || !strings.HasSuffix(string(out), "\t"+want) {
			t.Errorf("V4_%s disassembles to %q (%v), want %q", m[1], out, err, want)
		}
	}
}
