package study

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/binzoa/binzoa/internal/atomicfile"
	"github.com/binzoa/binzoa/pipeline/store"
)

// status counts the runs of a search.
type status struct{ done, total int }

// save syncs the journal, and writes the number of finished runs for progressOf.
func (f *folder) save(s status) error {
	if f.dir == "" {
		return nil
	}
	if err := f.journal.Sync(); err != nil {
		return f.writeError(err)
	}
	_ = atomicfile.Write(filepath.Join(f.dir, statusFile), fmt.Appendln(nil, s.done, s.total)) // only a display depends on it
	return nil
}

// progressOf reads the progress of a folder that another process may be writing, or may not have created yet.
// It is finished when it has the complete results of the study that was last started there.
func progressOf(dir string) (share float64, finished bool) {
	if m, err := store.Verify(dir); err == nil {
		if p, err := readPlan(dir); err == nil && p.wrote(m) {
			return 1, true
		}
	}
	var s status
	data, _ := os.ReadFile(filepath.Join(dir, statusFile))
	_, _ = fmt.Sscan(string(data), &s.done, &s.total) // a missing or damaged count reads as 0 until the next
	return float64(s.done) / float64(max(1, s.total)), false
}
