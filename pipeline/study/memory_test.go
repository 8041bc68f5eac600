package study

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/internal/memory"
	"github.com/binzoa/binzoa/pipeline/store"
)

// limitMemory limits the memory of studies for the rest of the test.
func limitMemory(t *testing.T, budget, most int64) {
	t.Cleanup(func() { findMemory = memory.Find })
	findMemory = func(int64) memory.Available {
		return memory.Available{
			Budget: memory.Allowance{Bytes: budget, Under: "the test"},
			Most:   memory.Allowance{Bytes: most, Under: "the test"},
		}
	}
}

// largePopulation needs far more memory to search than to plan.
func largePopulation(algorithms ...string) *Study {
	return &Study{Experiments: []Experiment{{
		Algorithms: algorithms, Instances: []string{"standin24a"},
		Populations: []int{20_000}, Evaluations: []int64{20_100}, Runs: 17,
	}}}
}

func TestAMemoryLimitChangesTheBatchesButNotTheResults(t *testing.T) {
	s := largePopulation("PSOS2")
	want := fresh(t, s)
	p, err := newPlan(t.Context(), s, Options{Jobs: 1})
	must(t, err)
	for _, kernel := range core.Kernels() {
		limitMemory(t, p.batchBytes(p.groups()[0], kernel), 1<<40)
		var warnings string
		o := Options{Out: t.TempDir(), Jobs: 8}
		o.Data.Warn = func(warning string) { warnings += warning }
		used := map[core.Kernel]bool{}
		o.Each = func(r store.Record) error {
			used[core.Kernel(r.Kernel)] = true
			return nil
		}
		run(t, s, o)
		if !bytes.Equal(results(t, o.Out), want) || !strings.Contains(warnings, "of 8 workers") {
			t.Errorf("in the room of one %s batch: other bytes, or no notice in %q", kernel, warnings)
		}
		for other := range used {
			if other.Lanes() > kernel.Lanes() || other == core.Portable && kernel != core.Portable {
				t.Errorf("in the room of one %s batch, %s was used", kernel, other)
			}
		}
	}
}

func TestWhatCannotFitIsRefusedBeforeAnythingIsWritten(t *testing.T) {
	big := largePopulation("PSOS2")
	big.Experiments[0].Populations = []int{100_000}
	limitMemory(t, 1, 80<<20)
	out := filepath.Join(t.TempDir(), "results")
	_, err := Run(t.Context(), big, Options{Out: out})
	wantError(t, err, "one run of PSOS2 on standin24a", "the available memory is 80 MiB (set by the test)", "--population")
	if _, err := os.Stat(out); err == nil {
		t.Error("the folder was made")
	}

	many := largePopulation("EA")
	many.Experiments[0].Runs = 2_000_000
	_, err = Run(t.Context(), many, Options{})
	wantError(t, err, "the results of 2000000 runs", "--out")
	many.Experiments[0].Runs = maxRuns
	_, err = Run(t.Context(), many, Options{Out: out})
	wantError(t, err, "the list of 10000000 runs")

}

func TestOnlyTheProofOfALargeInstanceIsRefused(t *testing.T) {
	limitMemory(t, 1, 10<<20)
	for items, refused := range map[int]bool{30: false, 200_000: true} {
		name := fmt.Sprintf("gen:uncorrelated:%d:1", items)
		found, err := datasets.Load(t.Context(), []string{name}, datasets.Options{})
		must(t, err)
		sub, err := fromInstance(found[0])
		must(t, err)
		err = (&problemSet{all: []*problem{sub}}).prove(t.Context(), 4)
		if (err != nil) != refused || (sub.Optimum == nil) != refused {
			t.Errorf("%d items: %v, with the optimum %v", items, err, sub.Optimum)
		}
	}
}

func TestResultsOfALargerMachineAreKeptAndExtended(t *testing.T) {
	big := largePopulation("PSOS2")
	big.Experiments[0].Populations, big.Experiments[0].Runs = []int{100_000}, 1
	o := Options{Out: t.TempDir(), Kernel: core.Portable}
	run(t, big, o)
	want := results(t, o.Out)

	limitMemory(t, 1, 80<<20)
	_, err := Run(t.Context(), big, Options{Out: o.Out, Force: true})
	wantError(t, err, "one run of PSOS2")
	if got := run(t, big, o); got.Runs != 1 || !bytes.Equal(results(t, o.Out), want) {
		t.Errorf("after a refusal: %+v, or other bytes", got)
	}
	more := Experiment{Algorithms: []string{"EA"}, Instances: []string{"standin24a"}, Iterations: []int{1}, Runs: 2}
	big.Experiments = append(big.Experiments, more)
	if got := run(t, big, o); got.Computed != 2 {
		t.Errorf("extended: %+v", got)
	}
}

func TestResultsThatOutgrowTheMemoryEndTheSearch(t *testing.T) {
	o := Options{Jobs: 1}
	must(t, o.resolve())
	p, err := newPlan(t.Context(), small(), o)
	must(t, err)
	f, err := openFolder(t.Context(), p, o)
	must(t, err)
	work, err := newSearch(p, f, p.groups(), o)
	must(t, err)
	work.memory.results.Bytes = int64(work.pending) * recordBytes
	wantError(t, work.run(t.Context()), "exceed the memory available", "--out")
}
