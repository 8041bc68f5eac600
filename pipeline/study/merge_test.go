package study

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/pipeline/store"
)

func shards(t *testing.T, s *Study, count int) (dirs []string) {
	t.Helper()
	for i := range count {
		dirs = append(dirs, t.TempDir())
		run(t, s, Options{Out: dirs[i], Shard: Shard{i + 1, count}, Kernel: core.Kernels()[i%len(core.Kernels())]})
		must(t, os.Remove(filepath.Join(dirs[i], journalFile))) // as when hidden files are not copied
	}
	return dirs
}

func TestMergedShardsAreTheWholeStudy(t *testing.T) {
	s := small()
	s.Experiments = append(s.Experiments, small(func(e *Experiment) { e.Name, e.Runs = "again", 8 }).Experiments...)
	want := fresh(t, s)
	for _, count := range []int{1, 3, 50} { // some of 50 are empty
		dirs, out := shards(t, s, count), t.TempDir()
		slices.Reverse(dirs)
		for range 2 {
			_, err := Merge(t.Context(), append(dirs, dirs[0], out), Options{Out: out})
			must(t, err)
		}
		if !bytes.Equal(results(t, out), want) || run(t, s, Options{Out: out}).Computed > 0 {
			t.Errorf("%d shards merge into something else", count)
		}
	}
}

func TestShardsPartitionTheRunsEvenlyByCost(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for range 100 {
		p, total, most := &plan{}, 0.0, 0.0
		for i := range 1 + random.IntN(30) {
			c := &cell{Budget: 1 << random.IntN(12), Runs: 1 + random.Int64N(60), Key: key{byte(i)}}
			c.Dimension = 1 << random.IntN(10)
			p.Cells, total, most = append(p.Cells, c), total+float64(c.Runs)*c.cost(), max(most, c.cost())
		}
		count, seen := 2+random.IntN(12), map[task]int{}
		for i := range count {
			cost, fair := 0.0, total/float64(count)
			for _, each := range slices.Concat(p.ofShard(p.groups(), Shard{i + 1, count})...) {
				seen[each]++
				cost += p.Cells[each.cell].cost()
			}
			if cost > fair+max(fair/8, most) {
				t.Fatalf("shard %d/%d costs %g, and a fair one %g", i+1, count, cost, fair)
			}
		}
		for _, each := range slices.Concat(p.groups()...) {
			if seen[each] != 1 {
				t.Fatalf("%v is in %d shards", each, seen[each])
			}
		}
	}
}

// rewrite copies a folder's results with a change.
func rewrite(t *testing.T, dir string, edit func(*store.Record, *store.Manifest)) string {
	t.Helper()
	out := t.TempDir()
	m, err := store.ReadManifest(dir)
	must(t, err)
	w, err := store.Create(out)
	must(t, err)
	for r, err := range store.Records(dir) {
		must(t, err)
		edit(&r, &m)
		must(t, w.Add(r))
	}
	must(t, w.Commit(m))
	return out
}

func TestMergeNamesEveryShardAtFault(t *testing.T) {
	good := shards(t, small(), 4)
	otherStudy := shards(t, small(func(e *Experiment) { e.Seeds = []int64{2} }), 4)[1]
	split := shards(t, small(), 2)[0]
	conflict := rewrite(t, good[0], func(r *store.Record, _ *store.Manifest) { r.Best++ })
	stream := rewrite(t, good[1], func(_ *store.Record, m *store.Manifest) { m.Stream = 99 })
	must(t, os.Truncate(filepath.Join(good[3], store.RunsFile), 100))
	empty, out := t.TempDir(), filepath.Join(t.TempDir(), "out")
	_, err := Merge(t.Context(), []string{otherStudy, good[0], good[2], good[3], split, conflict, stream, empty}, Options{Out: out})
	wantError(t, err, otherStudy+" (shard 2/4) is from another study", split+" (shard 1/2) is from a split into a different number of shards",
		conflict+" (shard 1/4) conflicts with "+good[0], stream+" (shard 2/4) has version 99", empty+" contains no finished results",
		filepath.Join(good[3], store.RunsFile)+" is damaged", "missing: shard 2/4, 4/4")
	if _, err := os.Stat(out); err == nil {
		t.Error("a failed merge wrote something")
	}
	_, err = Merge(t.Context(), good, Options{Out: good[0]})
	wantError(t, err, "another folder")
}

func TestMergeNeverKeepsOtherOutcomesSilently(t *testing.T) {
	dirs, out := shards(t, small(), 2), t.TempDir()
	redone := []string{rewrite(t, dirs[0], func(r *store.Record, _ *store.Manifest) { r.Best-- }), dirs[1]}
	_, err := Merge(t.Context(), redone, Options{Out: out})
	must(t, err)
	for _, remove := range []string{statusFile, journalFile} {
		must(t, os.RemoveAll(filepath.Join(out, remove)))
		_, err = Merge(t.Context(), dirs, Options{Out: out})
		wantError(t, err, "that differs from the one in", dirs[0], "--replace")
	}
	_, err = Merge(t.Context(), dirs, Options{Out: out, Replace: true})
	must(t, err)
	must(t, os.Remove(filepath.Join(out, store.RunsFile))) // the journal has changed too
	if run(t, small(), Options{Out: out}).Computed > 0 || !bytes.Equal(results(t, out), fresh(t, small())) {
		t.Error("the shards did not replace the runs")
	}
}

func TestMergeSaysWhichFoldersItTakes(t *testing.T) {
	_, err := Merge(t.Context(), []string{t.TempDir()}, Options{Out: t.TempDir()})
	wantError(t, err, "contains no finished results: give a folder that binzoa run")
}
