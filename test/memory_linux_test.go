package test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// runWithUlimit runs a command with the given ulimit option.
func runWithUlimit(t *testing.T, limit string, command ...string) (output string, err error) {
	t.Helper()
	shell := []string{"-c", "ulimit " + limit + ` && exec "$@"`, "sh"}
	cmd := exec.CommandContext(t.Context(), "sh", append(shell, command...)...)
	cmd.Env = append(os.Environ(), "GOMAXPROCS=4") // each thread reserves address space
	out, err := cmd.CombinedOutput()
	return string(out), err
}

func TestAStudyStaysWithinUlimit(t *testing.T) {
	binzoa := build(t)
	large := []string{binzoa, "run", "--algorithm", "PSOS2", "--instance", "gen:uncorrelated:200000:1"}
	study := slices.Concat(large, []string{"--runs", "32", "--evaluations", "40"})
	unlimited := t.TempDir()
	run(t, slices.Concat(study, []string{"--jobs", "1", "--out", unlimited})...)

	for _, limit := range []string{"-v 4000000", "-d 2000000"} {
		out := t.TempDir()
		output, err := runWithUlimit(t, limit, slices.Concat(study, []string{"--jobs", "8", "--out", out})...)
		if err != nil || runsFile(t, out) != runsFile(t, unlimited) {
			t.Errorf("under ulimit %s: %v, or other bytes: %.500s", limit, err, output)
		}
	}

	out := filepath.Join(t.TempDir(), "results")
	output, err := runWithUlimit(t, "-d 600000", slices.Concat(large, []string{"--population", "300", "--out", out})...)
	if _, missing := os.Stat(out); err == nil || missing == nil || !strings.Contains(output, "(set by ulimit -d)") {
		t.Errorf("a study too large for the limit: %v, %v: %.500s", err, missing, output)
	}
}
