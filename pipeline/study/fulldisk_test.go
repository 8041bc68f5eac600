//go:build unix

// A full disk is simulated with a limit on the size of files, which Windows does not have.

package study

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"

	"github.com/binzoa/binzoa/pipeline/store"
)

func init() {
	// Past this limit a write is cut short and then fails, as on a full disk.
	if room, err := strconv.ParseUint(os.Getenv("STUDY_TEST_ROOM"), 10, 64); err == nil {
		if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: room}); err != nil {
			panic(err)
		}
	}
}

func TestAFullDiskLosesNothing(t *testing.T) {
	whole := t.TempDir()
	run(t, crashStudy(), Options{Out: whole})
	want := results(t, whole)
	for room, least := range map[int]int{0: 0, 500: 0, 30_011: 100, 100_003: 500} {
		dir := t.TempDir()
		output, err := process(t, dir, fmt.Sprint("STUDY_TEST_ROOM=", room)).CombinedOutput()
		if err == nil || !bytes.Contains(output, []byte("file too large")) || !bytes.Contains(output, []byte(dir)) {
			t.Fatalf("room for %d bytes: %v: %s", room, err, output)
		}
		if saved := resume(t, dir, want); saved < least {
			t.Errorf("room for %d bytes: only %d runs saved", room, saved)
		}
	}
	// The disk fills while the results are written.
	must(t, os.Remove(filepath.Join(whole, store.ManifestFile)))
	output, err := process(t, whole, "STUDY_TEST_ROOM=20000").CombinedOutput()
	if err == nil || !bytes.Contains(output, []byte("cannot write the results")) || resume(t, whole, want) != crashRuns {
		t.Errorf("%v: %s", err, output)
	}
}
