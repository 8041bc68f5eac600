package study

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/pipeline/store"
)

func TestOnlyWhatIsNewIsComputed(t *testing.T) {
	dir := t.TempDir()
	more := func(e *Experiment) { e.Runs = 9 }
	wider := small(more, func(e *Experiment) { e.Algorithms = append([]string{"EA"}, e.Algorithms...) })
	for i, step := range []struct {
		study    *Study
		options  Options
		remove   string
		computed int
	}{
		{small(), Options{Shard: Shard{1, 1}}, "", 42},
		{small(), Options{}, "", 0},
		{small(), Options{}, store.RunsFile, 0},
		{small(more), Options{}, "", 12},
		{wider, Options{}, journalFile, 27},
		{small(), Options{Replace: true}, "", 0},
		{small(), Options{Force: true}, "", 42},
		{small(), Options{Code: "new"}, "", 42},
		{small(more), Options{Code: "new"}, "", 12},
	} {
		if step.options.Out = dir; step.remove != "" {
			must(t, os.Remove(filepath.Join(dir, step.remove)))
		}
		if got := run(t, step.study, step.options).Computed; got != step.computed {
			t.Errorf("step %d computed %d runs, want %d", i, got, step.computed)
		}
		if !bytes.Equal(results(t, dir), fresh(t, step.study)) {
			t.Errorf("step %d differs from a fresh study", i)
		}
	}
}

func TestAnyOneTruncatedFileIsRebuiltWithoutSearching(t *testing.T) {
	dir := t.TempDir()
	run(t, small(), Options{Out: dir})
	want := results(t, dir)
	files, err := os.ReadDir(dir)
	must(t, err)
	for _, file := range files {
		torn := t.TempDir()
		must(t, os.CopyFS(torn, os.DirFS(dir)))
		info, err := file.Info()
		must(t, err)
		must(t, os.Truncate(filepath.Join(torn, file.Name()), info.Size()/2))
		if n := run(t, small(), Options{Out: torn}).Computed; n > 0 || !bytes.Equal(results(t, torn), want) {
			t.Errorf("%s: %d runs computed, or other bytes", file.Name(), n)
		}
		if _, finished := progressOf(torn); !finished {
			t.Errorf("%s: the folder is not finished", file.Name())
		}
	}
}

func TestAnotherStudyIsRefused(t *testing.T) {
	finished, unfinished := t.TempDir(), t.TempDir()
	run(t, small(), Options{Out: finished})
	want := results(t, finished)
	must(t, os.CopyFS(unfinished, os.DirFS(finished)))
	for store.Occupied(unfinished) != "" {
		must(t, os.Remove(filepath.Join(unfinished, store.Occupied(unfinished))))
	}
	for _, dir := range []string{finished, unfinished} {
		for _, edit := range []func(*Experiment){
			func(e *Experiment) { e.Seeds = []int64{2} },
			func(e *Experiment) { e.Runs = 6 },
			func(e *Experiment) { e.Algorithms = e.Algorithms[:1] },
			func(e *Experiment) { e.StopAtOptimum = true },
		} {
			_, err := Run(t.Context(), small(edit), Options{Out: dir})
			wantError(t, err, dir, "study", "--replace")
		}
		_, err := Run(t.Context(), small(), Options{Out: dir, Shard: Shard{1, 2}})
		wantError(t, err, "not of shard 1/2")
		if n := run(t, small(), Options{Out: dir}).Computed; n > 0 || !bytes.Equal(results(t, dir), want) {
			t.Errorf("the refusals cost %d runs, or changed the results", n)
		}
	}
}

func TestAUsersFilesAreLeftAlone(t *testing.T) {
	for _, name := range []string{"notes.txt", store.RunsFile, store.ManifestFile, store.PlanFile} {
		dir := t.TempDir()
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(`{"mine": 1}`), 0o666))
		_, err := Run(t.Context(), small(), Options{Out: dir})
		if files, _ := os.ReadDir(dir); name == "notes.txt" {
			must(t, err)
		} else if wantError(t, err, name); len(files) != 1 {
			t.Errorf("the refusal left %v", files)
		}
		if text, _ := os.ReadFile(filepath.Join(dir, name)); string(text) != `{"mine": 1}` {
			t.Errorf("%s was changed", name)
		}
	}
}

func TestAFolderOfANewerFormatIsLeftAlone(t *testing.T) {
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, store.PlanFile), []byte(`{"format": 2}`), 0o666))
	if _, err := Run(t.Context(), small(), Options{Out: dir}); !errors.Is(err, store.ErrNewerFormat) {
		t.Errorf("got %v", err)
	}
}

// cancelling ends a study from within its search.
type cancelling struct{ cancel func() }

func (cancelling) Dimension() int { return 2 }
func (cancelling) Minimize() bool { return false }
func (c cancelling) Score([]bool) float64 {
	if c.cancel != nil {
		c.cancel()
	}
	return 1
}

func TestAnInterruptedForceLeavesNoOldResults(t *testing.T) {
	dir := t.TempDir()
	with := func(cancel func()) *Study {
		return small(func(e *Experiment) {
			e.Instances, e.Problems = nil, []Problem{{Name: "x", Problem: cancelling{cancel}}}
		})
	}
	run(t, with(nil), Options{Out: dir})
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := Run(ctx, with(cancel), Options{Out: dir, Force: true}); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	_, err := store.Verify(dir)
	wantError(t, err, "repeat the command")
	if n := run(t, with(nil), Options{Out: dir}).Computed; n != 14 {
		t.Errorf("%d runs were computed, want 14", n)
	}
}

func TestAWrongOptimumGetsAWarning(t *testing.T) {
	var warnings []string
	s := small(func(e *Experiment) { e.Problems = []Problem{{Name: "x", Problem: cancelling{}, Optimum: new(0.5)}} })
	run(t, s, Options{Data: datasets.Options{Warn: func(w string) { warnings = append(warnings, w) }}})
	if !slices.Equal(warnings, []string{"BinZOA4 reached 1 on x, so 0.5 is not its optimum"}) {
		t.Error(warnings)
	}
}

func TestDamagedInstanceDataIsNotUsedAndIsRebuilt(t *testing.T) {
	dir := t.TempDir()
	bag := &knapsack.Instance{Profits: []int64{777, 5}, Weights: []int64{1, 1}, Capacity: 1}
	s := small(func(e *Experiment) { e.Instances, e.Loaded = nil, []*datasets.Instance{{Name: "bag", Knapsack: bag}} })
	run(t, s, Options{Out: dir})
	text, err := os.ReadFile(filepath.Join(dir, store.PlanFile))
	must(t, err)
	must(t, os.WriteFile(filepath.Join(dir, store.PlanFile), bytes.Replace(text, []byte("[777,"), []byte("[778,"), 1), 0o666))
	for want := range 2 {
		if found, err := Instances(t.Context(), dir, datasets.Options{}); err != nil || len(found) != want {
			t.Errorf("%d instances, want %d: %v", len(found), want, err)
		}
		if n := run(t, s, Options{Out: dir}).Computed; n > 0 {
			t.Errorf("%d runs were computed again", n)
		}
	}
}
