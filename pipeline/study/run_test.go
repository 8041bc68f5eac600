package study

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/bits"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/core/facility"
	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/pipeline/store"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got error %v, want %q in it", err, part)
		}
	}
}

// small is 2 algorithms on 3 knapsacks, 7 times: 42 runs.
func small(edits ...func(*Experiment)) *Study {
	e := Experiment{
		Algorithms: []string{"binzoa4", "PSOS2"}, Runs: 7, Iterations: []int{8},
		Instances: []string{"gen:uncorrelated:12:1", "gen:circle:40:1", "gen:subset-sum:12:2"},
	}
	for _, edit := range edits {
		edit(&e)
	}
	return &Study{Experiments: []Experiment{e}}
}

func run(t *testing.T, s *Study, o Options) Outcome {
	t.Helper()
	outcome, err := Run(t.Context(), s, o)
	must(t, err)
	return outcome
}

func records(t *testing.T, s *Study, o Options) (all []store.Record) {
	t.Helper()
	o.Each = func(r store.Record) error {
		r.Seconds, r.Kernel = 0, ""
		all = append(all, r)
		return nil
	}
	run(t, s, o)
	return all
}

// results are the bytes of a folder that must not vary.
func results(t *testing.T, dir string) (all []byte) {
	t.Helper()
	_, err := store.Verify(dir)
	must(t, err)
	for _, name := range []string{store.RunsFile, store.ConvergenceFile, store.SummaryFile} {
		data, err := os.ReadFile(filepath.Join(dir, name))
		must(t, err)
		all = append(all, data...)
	}
	return all
}

func fresh(t *testing.T, s *Study) []byte {
	t.Helper()
	dir := t.TempDir()
	run(t, s, Options{Out: dir})
	return results(t, dir)
}

func TestBytesDoNotDependOnKernelOrWorkers(t *testing.T) {
	want := fresh(t, small())
	for i, kernel := range append(core.Kernels(), core.Auto) {
		dir := t.TempDir()
		if run(t, small(), Options{Out: dir, Kernel: kernel, Jobs: 1 + 3*i}); !bytes.Equal(results(t, dir), want) {
			t.Errorf("%s with %d workers gives other bytes", kernel, 1+3*i)
		}
	}
}

func TestEachRowIsTheRunOnItsOwnAndEachOptimumIsEnumerated(t *testing.T) {
	dir := t.TempDir()
	rows := records(t, small(), Options{Out: dir})
	if len(rows) != 42 || !reflect.DeepEqual(rows, records(t, small(), Options{})) || !reflect.DeepEqual(rows, records(t, small(), Options{Out: dir})) {
		t.Fatalf("%d rows, or they differ between disk, memory and a finished folder", len(rows))
	}
	for i, row := range rows {
		loaded, err := datasets.Load(t.Context(), []string{row.Instance}, datasets.Options{})
		must(t, err)
		in := loaded[0].Knapsack
		problem, err := in.Problem(knapsack.Constraint(row.Constraint))
		must(t, err)
		a, err := swarm.New(row.Algorithm, nil)
		must(t, err)
		want, err := a.Run(t.Context(), swarm.Settings{Iterations: 8}, swarm.Job{Problem: problem, Seed: 1, Run: int64(i%7 + 1)})
		must(t, err)
		if row.Best != want.Best || row.Solution != solution(want) || !slices.Equal(row.Curve, want.Improvements) || row.Evaluations != row.Budget {
			t.Fatalf("row %d is %+v, want %+v", i, row, want)
		}
		if row.Constraint != []string{"reject", "repair"}[i/21] || row.Dimension == 12 && *row.Optimum != enumerate(in) {
			t.Fatalf("row %d is %+v", i, row)
		}
	}
}

func enumerate(in *knapsack.Instance) (best float64) {
	for set := range uint(1) << len(in.Profits) {
		var profit, weight int64
		for ; set != 0; set &= set - 1 {
			profit, weight = profit+in.Profits[bits.TrailingZeros(set)], weight+in.Weights[bits.TrailingZeros(set)]
		}
		if weight <= in.Capacity {
			best = max(best, float64(profit))
		}
	}
	return best
}

func TestAxesCrossAndSharedRunsAreComputedOnce(t *testing.T) {
	s, err := Parse("s.toml", []byte(`
instances = "gen:uncorrelated:10:1"
runs = 2
evaluations = 100
[[experiment]]
algorithms = ["BinZOA4", "EA"]
transfers = ["S4", "v2"]
options = ["", {rule = "flip"}]
[[experiment]]
name = "more"
algorithms = "BinZOA4"
runs = 3
seed = [1, 0]`))
	must(t, err)
	outcome := run(t, s, Options{})
	var got []string
	for _, c := range outcome.Summaries {
		got = append(got, fmt.Sprint(c.Study, " ", c.Algorithm, " ", c.Options, " ", c.Seed, c.Runs))
	}
	want := []string{
		"s BinZOA4  1 2", "s BinZOA4 rule=flip 1 2", "s BinZOA4 transfer=V2 1 2", "s BinZOA4 rule=flip,transfer=V2 1 2",
		"s EA  1 2", "more BinZOA4  1 3", "more BinZOA4  0 3",
	}
	if !slices.Equal(got, want) || outcome.Runs != 16 || outcome.Computed != 14 {
		t.Errorf("%d runs, %d computed: %q", outcome.Runs, outcome.Computed, got)
	}
}

func TestStopAtOptimumEndsOnlyTheRunsThatReachIt(t *testing.T) {
	full := records(t, small(), Options{})
	stopped := 0
	for i, r := range records(t, small(func(e *Experiment) { e.StopAtOptimum = true }), Options{}) {
		if full[i].Best == *r.Optimum {
			full[i].Evaluations = full[i].EvaluationsToBest
			stopped++
		}
		if !reflect.DeepEqual(r, full[i]) {
			t.Fatalf("got %+v, want %+v", r, full[i])
		}
	}
	if stopped == 0 || stopped == len(full) {
		t.Errorf("%d runs stopped: the test shows nothing", stopped)
	}
}

func TestASnapshotNeedsNoFiles(t *testing.T) {
	dir, out := t.TempDir(), t.TempDir()
	items := filepath.Join(dir, "items.csv")
	must(t, os.WriteFile(items, []byte("profit,weight\n1.5,2\n2.25,3\n4,4\n"), 0o666))
	must(t, os.WriteFile(filepath.Join(dir, "s.toml"), []byte(`algorithms = "PSOS2"
iterations = 3
instances = ["items.csv:capacity=6", "sphere", "standin8a"]`), 0o666))
	s, err := Load(filepath.Join(dir, "s.toml"))
	must(t, err)
	s.Experiments[0].Loaded = []*datasets.Instance{{Name: "depots", Facility: &facility.Instance{Opening: []int64{3, 1}, Service: [][]int64{{1, 5}}}}}
	want := records(t, s, Options{Out: out})
	if first, last := want[0], want[len(want)-1]; *first.Optimum != 5.5 || last.Optimum != nil || last.Best != 4 || !last.Minimize || last.Constraint != "none" {
		t.Errorf("first %+v, last %+v", first, last)
	}
	p, err := newPlan(t.Context(), s, Options{Jobs: 1})
	must(t, err)
	data, err := p.snapshot(s)
	must(t, err)
	must(t, os.Remove(items))
	must(t, os.WriteFile(filepath.Join(dir, "s.json"), data, 0o666))
	s, err = Load(filepath.Join(dir, "s.json"))
	must(t, err)
	if !reflect.DeepEqual(records(t, s, Options{}), want) || run(t, s, Options{Out: out}).Computed > 0 {
		t.Error("the frozen study is another study")
	}
	s.Experiments[0].Loaded, err = Instances(t.Context(), out, datasets.Options{})
	must(t, err)
	if !reflect.DeepEqual(records(t, s, Options{}), want) {
		t.Error("the folder gave other instances back")
	}
}

type faulty struct{ early bool }

func (f faulty) Dimension() int { return 3 }
func (f faulty) Minimize() bool {
	if f.early {
		panic("no sense")
	}
	return false
}
func (f faulty) Score([]bool) float64 { panic("no score") }

func TestImpossibleStudiesAreErrors(t *testing.T) {
	for want, edit := range map[string]func(*Experiment){
		"must be from 1 to 100000":   func(e *Experiment) { e.Populations = []int{1e9} },
		"must be from 1 to 10000000": func(e *Experiment) { e.Runs = 1e12 },
		"and the limit is 10000000":  func(e *Experiment) { e.Runs = 9e6 },
		"and the limit is 100000:":   func(e *Experiment) { e.Seeds, e.Options = make([]int64, 1e4), make([]string, 1e4) },
		"at least 1":                 func(e *Experiment) { e.Iterations = []int{0} },
		"not in both":                func(e *Experiment) { e.Evaluations = []int64{5} },
		"cannot distinguish":         func(e *Experiment) { e.Iterations, e.Evaluations = nil, []int64{101, 102} },
		"no algorithms":              func(e *Experiment) { e.Algorithms = nil },
		`did you mean "rule"`:        func(e *Experiment) { e.Options = []string{"rul=flip"} },
		"continuous":                 func(e *Experiment) { e.Algorithms = []string{"ZOA"} },
		"holds no problem":           func(e *Experiment) { e.Loaded = []*datasets.Instance{{Name: "x"}} },
		"problem x is nil":           func(e *Experiment) { e.Problems = []Problem{{Name: "x"}} },
		"has no name":                func(e *Experiment) { e.Problems = []Problem{{Problem: faulty{}}} },
		"two different instances":    func(e *Experiment) { e.Problems = []Problem{{Name: e.Instances[0], Problem: faulty{}}} },
		"no sense":                   func(e *Experiment) { e.Problems = []Problem{{Name: "x", Problem: faulty{true}}} },
		"no score":                   func(e *Experiment) { e.Problems = []Problem{{Name: "x", Problem: faulty{}}} },
	} {
		_, err := Run(t.Context(), small(edit), Options{})
		wantError(t, err, want)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Run(ctx, small(), Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestBatchesAreFullAcrossInstances(t *testing.T) {
	o := Options{Jobs: 1}
	must(t, o.resolve())
	p, err := newPlan(t.Context(), &Study{Experiments: []Experiment{{Algorithms: []string{"BinZOA4"}, Instances: []string{"stand-ins"}}}}, o)
	must(t, err)
	f, err := openFolder(t.Context(), p, o)
	must(t, err)
	lanes := o.Kernel.Lanes()
	work, err := newSearch(p, f, p.groups(), o)
	must(t, err)
	if got, want := len(work.batches), 5*((100+lanes-1)/lanes); got != want {
		t.Errorf("%d batches, want %d", got, want)
	}
}
