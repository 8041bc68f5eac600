package test

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
)

func TestPythonPackage(t *testing.T) {
	python := testenv.Python(t, "numpy, pytest")
	cmd := exec.CommandContext(t.Context(), python, "-B", "-m", "pytest", "-q", "-rsfE", "-p", "no:cacheprovider")
	cmd.Dir = testenv.Root(t)
	cmd.Env = append(os.Environ(), "BINZOA_BINARY="+build(t))
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	if strings.Contains(string(out), "SKIPPED") {
		testenv.Missing(t, "more for some of its tests; the others passed:\n"+string(out))
	}
}
