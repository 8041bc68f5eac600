package report

import (
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/pipeline/study"
)

func TestRunsWithNoFeasibleSolutionAreExplained(t *testing.T) {
	ones := slices.Repeat([]int64{1}, 200)
	tight := &datasets.Instance{Name: "tight", Knapsack: &knapsack.Instance{Profits: ones, Weights: ones, Capacity: 5}}
	roomy := &datasets.Instance{Name: "roomy", Knapsack: new(*tight.Knapsack)}
	roomy.Knapsack.Capacity = 200
	e := study.Experiment{
		Algorithms:  []string{"BinZOA4", "PSOS2"},
		Loaded:      []*datasets.Instance{tight, roomy},
		Evaluations: []int64{100},
		Runs:        3,
	}
	expect(t, []string{results(t, e)},
		"No feasible solution was found in 3 of 6 runs of BinZOA4", "on tight. ", "--constraint repair")

	e.Constraints = []string{"repair"}
	warn := func(warning string) {
		if strings.Contains(warning, "feasible") {
			t.Error("under repair:", warning)
		}
	}
	if _, err := Write(t.Context(), []string{results(t, e)}, Options{Warn: warn}); err != nil {
		t.Fatal(err)
	}
}

func TestAWarningSaysThatNoRunWasFeasible(t *testing.T) {
	e := study.Experiment{Algorithms: []string{"BinZOA4"}, Instances: []string{"standin24a"}, Evaluations: []int64{40}}
	loader, _, err := pool(t.Context(), []string{results(t, e)})
	if err != nil {
		t.Fatal(err)
	}
	r := loader.Results()
	in := r.Instances[0]
	cell := r.Row(in)[0]
	clear(cell.Scores)
	cell.Worst, in.Target, in.Optimum = 0, 0, nil
	if warnings := infeasibility(r); len(warnings) != 2 || !strings.Contains(warnings[1], "not meaningful") {
		t.Error(warnings)
	}
}
