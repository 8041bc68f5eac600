// Package testenv finds what a test needs beyond Go. Where that is missing the
// test is skipped with the reason, or fails if BINZOA_REQUIRE_ALL=1, as in CI.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Missing ends a test that lacks something.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("BINZOA_REQUIRE_ALL") == "1" {
		t.Fatalf("needs %s, and BINZOA_REQUIRE_ALL forbids skipping", what)
	}
	t.Skipf("needs %s", what)
}

// Root is the top of the checkout.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	t.Fatal("the test is not inside the checkout")
	return ""
}

// Data is the folder of benchmark instances that BINZOA_DATA names.
func Data(t testing.TB) string {
	t.Helper()
	dir := os.Getenv("BINZOA_DATA")
	if _, err := os.Stat(filepath.Join(dir, "kreher")); dir == "" || err != nil {
		Missing(t, "the benchmark data in BINZOA_DATA")
	}
	return dir
}

// Program is the path of the first of the names that is on the PATH.
func Program(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	Missing(t, names[0]+" on the PATH")
	return ""
}

// Python is an interpreter on the PATH that can import the module.
func Python(t testing.TB, module string) string {
	t.Helper()
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		python := filepath.Join(dir, "python3")
		if exec.CommandContext(t.Context(), python, "-c", "import "+module).Run() == nil {
			return python
		}
	}
	Missing(t, "a python3 with "+module)
	return ""
}
