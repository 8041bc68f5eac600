package report

import (
	"reflect"
	"testing"

	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/study"
)

func TestTheControlGetsTheLargestBudgetAndTheMostRuns(t *testing.T) {
	cell := func(algorithm, constraint string, budget int64, runs int) *compare.Cell {
		c := &compare.Cell{Method: compare.Method{Algorithm: algorithm, Constraint: constraint, Budget: budget}}
		c.N = runs
		return c
	}
	control := func(constraints []string, budget int64, runs int) study.Experiment {
		return study.Experiment{Algorithms: []string{"Random"}, Constraints: constraints, Evaluations: []int64{budget},
			Runs: runs, StopAtOptimum: true}
	}
	got := controls([]*compare.Cell{
		cell("A", "repair", 100, 3), cell("B", "repair", 900, 8), cell("C", "repair", 200, 5),
		cell("A", "reject", 5000, 250),
		cell("Random", "drop", 10, 1), cell("A", "drop", 7000, 9),
		cell("A", "penalty", 40, 2),
	})
	want := []study.Experiment{
		control([]string{"repair"}, 900, 8), control([]string{"reject"}, 5000, 100), control(nil, 40, 2),
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
