package atomicfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAnOpenFileIsKeptAndTheErrorSaysToCloseIt(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "tables.xlsx")
	if err := Write(path, []byte("old")); err != nil {
		t.Fatal(err)
	}
	reader, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer reader.Close()
	if err := Write(path, []byte("new")); err == nil || !strings.Contains(err.Error(), "close any program that has it open") {
		t.Errorf("got %v", err)
	}
	got, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(dir); string(got) != "old" || len(entries) != 1 {
		t.Errorf("got %q among %d files, want only the old file", got, len(entries))
	}
}
