package compare

import (
	"testing"

	"github.com/binzoa/binzoa/pipeline/store"
)

func TestARunWithNoFeasibleSolutionIsNoSuccess(t *testing.T) {
	for _, c := range []struct {
		name, constraint string
		optimum          *float64
		successes        int
	}{
		{"nothing is proven", "reject", nil, 0},
		{"nothing fits", "reject", new(0.0), 1},
		{"a score like any other", store.NoConstraint, nil, 1},
	} {
		cell := store.Cell{Algorithm: "GA", Instance: "tight", Constraint: c.constraint}
		loader := NewLoader()
		if err := loader.Add(store.Record{Run: store.Run{Cell: cell, Run: 1, Optimum: c.optimum}}); err != nil {
			t.Fatal(err)
		}
		r := loader.Results()
		if got := Sum(r.Row(r.Instances[0])).Successes; got != c.successes {
			t.Errorf("%s: %d successes, want %d", c.name, got, c.successes)
		}
	}
}
