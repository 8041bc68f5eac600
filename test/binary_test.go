// Package test checks the built binary: across kernels, through other programs' readers, and on Slurm.
package test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/internal/testenv"
)

func run(t *testing.T, command ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%q: %v\n%s", command, err, &stderr)
	}
	return string(out)
}

func build(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "my tools", "binzoa.exe")
	run(t, "go", "build", "-o", path, "../cmd/binzoa")
	return path
}

func runsFile(t *testing.T, dir string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, "runs.parquet"))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestEveryKernelGivesTheSameRowsAndBytes(t *testing.T) {
	var names []string
	for _, a := range swarm.Algorithms() {
		if a.Name != "ZOA" {
			names = append(names, a.Name)
		}
	}
	results := func(t *testing.T, command ...string) (all string) {
		for _, study := range [][]string{
			{"--algorithm", strings.Join(names, ","), "--instance", "standin24a,gen:circle:70:1", "--constraint", "reject,repair"},
			{"--algorithm", "ZOA,BEOV3,WOS2,PSOS2,FPS2,BAS2", "--instance", "ackley-shifted"},
		} {
			dir := t.TempDir()
			all += run(t, slices.Concat(command, []string{"run", "--json", "--runs", "5", "--iterations", "25", "--out", dir}, study)...) + runsFile(t, dir)
		}
		return all
	}
	binzoa := build(t)
	want := results(t, binzoa, "--kernel", "portable", "--jobs", "1")
	for _, kernel := range core.Kernels() {
		if results(t, binzoa, "--kernel", string(kernel), "--jobs", "2") != want {
			t.Errorf("%s with two workers differs", kernel)
		}
	}
	if runtime.GOARCH == "arm64" {
		return // NEON was among them
	}
	t.Run("neon", func(t *testing.T) {
		qemu := testenv.Program(t, "qemu-aarch64")
		t.Setenv("GOARCH", "arm64")
		if results(t, qemu, build(t), "--kernel", "neon") != want {
			t.Error("NEON differs")
		}
	})
}

func TestOtherReadersOpenTheFiles(t *testing.T) {
	node := testenv.Program(t, "node")
	if _, err := os.Stat("readers/node_modules"); err != nil {
		testenv.Missing(t, "DuckDB and Arrow for JavaScript: npm ci --prefix test/readers")
	}
	binzoa, dir := build(t), t.TempDir()
	file := func(name string) string { return filepath.Join(dir, name) }
	read := func(name string) string { return run(t, node, "readers/rows.mjs", file(name)) }
	if err := os.WriteFile(file("=1+1.csv"), []byte("weight,value\n2,3.5\n3,4\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	want := run(t, binzoa, "run", "--algorithm", "BinZOA4,EA", "--instance", "standin20a,"+file("=1+1.csv:capacity=3"), "--runs", "3", "--iterations", "5", "--json", "--out", dir)
	if got := read("runs.parquet"); got != want {
		t.Errorf("DuckDB reads\n%s\nnot\n%s", got, want)
	}
	for _, table := range []string{"runs", "convergence", "summary", "timings"} {
		run(t, binzoa, "export", dir, "--table", table, "--out", file(table+".arrow"))
		if got := read(table + ".arrow"); got == "" || got != read(table+".parquet") {
			t.Errorf("%s differs between IPC and Parquet", table)
		}
	}
	run(t, binzoa, "export", dir, "--out", file("runs.csv"))
	if got := read("runs.csv"); !strings.Contains(got, `"instance":"'=1+1`) || !strings.Contains(got, `"solution":"'01"`) {
		t.Errorf("a spreadsheet would change some of\n%s", got)
	}
	run(t, binzoa, "export", dir, "--format", "ioh", "--out", file("ioh.csv"))
	if got := read("ioh.csv"); strings.Count(got, `{"evaluation_count":1,`) != 12 || strings.Count(got, `{"evaluation_count":220,`) != 12 {
		t.Errorf("not every run has its first and last evaluation:\n%s", got)
	}
}
