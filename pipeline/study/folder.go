package study

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/binzoa/binzoa/pipeline/store"
	"github.com/binzoa/binzoa/pipeline/study/internal/journal"
)

// What a study keeps in its folder beside the results.
const (
	journalFile = ".binzoa.journal"
	statusFile  = ".binzoa.status"
)

// A folder is where a study's finished runs go: on the disk, or in memory if
// dir is empty.
type folder struct {
	dir     string
	journal *journal.Journal
	unlock  func()
	// current means that the results there are whole, and are the plan's.
	current bool
}

// openFolder locks a folder and makes it the plan's, if it may.
func openFolder(ctx context.Context, p *plan, o Options) (f *folder, err error) {
	f = &folder{dir: o.Out, journal: journal.InMemory()}
	if f.dir == "" {
		return f, nil
	}
	// Somebody else's folder is refused before even a lock is left in it.
	if name := f.foreignFile(p); name != "" && !o.Replace {
		return nil, f.refuse("a " + name + " that this study did not write")
	}
	if f.unlock, err = store.Lock(f.dir); err != nil {
		return nil, err
	}
	if f.journal, err = journal.Open(filepath.Join(f.dir, journalFile)); err != nil {
		f.unlock()
		return nil, err
	}
	if err := f.claim(ctx, p, o); err != nil {
		f.close()
		return nil, err
	}
	return f, nil
}

func (f *folder) close() {
	if f.dir != "" {
		_ = f.journal.Close() // save has reported what could fail
		f.unlock()
	}
}

func (f *folder) has(name string) bool {
	_, err := os.Lstat(filepath.Join(f.dir, name))
	return err == nil
}

// foreignFile names a file in the way, in a folder where no study has run.
func (f *folder) foreignFile(p *plan) string {
	name := store.Occupied(f.dir)
	if name == "" && f.has(store.PlanFile) {
		name = store.PlanFile
	}
	if name == "" || f.has(journalFile) {
		return ""
	}
	if _, err := readPlan(f.dir); err == nil || errors.Is(err, store.ErrNewerFormat) {
		return ""
	}
	if m, err := store.ReadManifest(f.dir); err == nil && p.wrote(m) {
		return ""
	}
	return name
}

func (f *folder) refuse(what string) error {
	return fmt.Errorf("%s contains %s: choose another folder, or overwrite it with --replace", f.dir, what)
}

func (p *plan) wrote(m store.Manifest) bool { return m.Plan == p.Digest && m.Shard == p.Shard }

func (f *folder) claim(ctx context.Context, p *plan, o Options) error {
	old, planErr := readPlan(f.dir)
	m, resultsErr := store.Verify(f.dir)
	for _, err := range []error{planErr, resultsErr} {
		if errors.Is(err, store.ErrNewerFormat) && !o.Force {
			return err
		}
	}
	mine := p.wrote(m)
	if loss := f.loss(old, p, m, mine); loss != "" && !o.Replace {
		return f.refuse(loss)
	}
	if err := f.checkVersions(old, p, o); err != nil {
		return err
	}
	f.current = mine && resultsErr == nil && !o.Force
	var err error
	switch {
	case o.Force:
		err = f.empty()
	case old != nil && old.Code != p.Code || old == nil && p.Code != "":
		err = f.journal.Reset()
	case !f.current && resultsErr == nil && old != nil && old.wrote(m):
		err = f.restore(ctx, old, m.Runs)
	}
	if err != nil || old != nil && old.Shard == p.Shard && old.Digest == p.Digest && len(old.Data) == len(p.Data) {
		return err
	}
	return p.write(f.dir)
}

// empty removes the results and then the runs, so that after an interruption
// the old ones do not pass for the new.
func (f *folder) empty() error {
	for name := store.Occupied(f.dir); name != ""; name = store.Occupied(f.dir) {
		if err := os.Remove(filepath.Join(f.dir, name)); err != nil {
			return err
		}
	}
	return f.journal.Reset()
}

// loss describes finished runs in the folder that the plan would drop, if any.
func (f *folder) loss(old, p *plan, m store.Manifest, mine bool) string {
	cells, keys := map[store.Cell]*cell{}, map[key]bool{}
	for _, c := range p.Cells {
		cells[c.Cell], keys[c.Key] = c, true
	}
	started, strangers := false, false
	for k := range f.journal.Keys() {
		started, strangers = true, strangers || !keys[key(k)]
	}
	occupied := store.Occupied(f.dir)
	switch {
	case !started && occupied == "", old == nil && mine:
		return ""
	case !started && !mine && (old == nil || !old.wrote(m) && m.Plan == ""):
		return "a " + occupied + " that this study did not write"
	case m.Format > 0 && m.Plan == "":
		return "imported runs"
	case old == nil && (strangers || m.Plan != ""):
		return "the results of another study"
	case old == nil:
		return ""
	case old.Stream != p.Stream:
		return fmt.Sprintf("results from version %d of the random stream, "+
			"but this binzoa has version %d", old.Stream, p.Stream)
	case old.Shard != p.Shard && p.Shard != "":
		return fmt.Sprintf("the results of %s, not of shard %s", describeShard(old.Shard), p.Shard)
	}
	for _, was := range old.Cells {
		what := fmt.Sprintf("%d runs of %s on %s in %q", was.Runs, was.Algorithm, was.Instance, was.Study)
		switch now := cells[was.Cell]; {
		case now == nil:
			return "the results of another study (" + what + ", with settings that this study does not have)"
		case now.Version != was.Version && was.Version != "" && now.Budget == was.Budget: // checkVersions decides
		case now.Key != was.Key:
			return "the results of another study (" + what + ", with other data, another budget or another stopping rule)"
		case now.Runs < was.Runs:
			return fmt.Sprintf("the results of a larger study (%s, where this one has %d)", what, now.Runs)
		}
	}
	return ""
}

func describeShard(shard string) string {
	if shard == "" {
		return "a whole study"
	}
	return "shard " + shard
}

// unsaved explains a failed write.
func (f *folder) unsaved(err error) error {
	if err == nil || f.dir == "" {
		return err
	}
	return fmt.Errorf("%w; the runs saved so far are kept, so free some disk space and repeat the command", err)
}
