package study

import (
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/pipeline/store"
)

// A covering problem has only "repair", although the default of BinZOA4 is "reject".
func TestTheDefaultConstraintHandlingIsOneThatTheProblemHas(t *testing.T) {
	p, err := (&knapsack.Instance{Profits: []int64{1, 2}, Weights: []int64{1, 1}, Capacity: 1}).Problem(knapsack.Repair)
	if err != nil {
		t.Fatal(err)
	}
	algorithm, err := swarm.New("BinZOA4", nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ has, asked, want string }{
		{"repair", "", "repair"},
		{"repair reject", "", "reject"},
		{"repair", "reject", `no constraint handling "reject"`},
	} {
		job := swarm.Job{Problem: p}
		s := &problem{constraints: strings.Fields(c.has), jobs: map[string]swarm.Job{"repair": job, "reject": job}}
		b := builder{plan: &plan{}, cells: map[store.Cell]*cell{}}
		got := ""
		if err := b.expand(t.Context(), &Experiment{Constraints: strings.Fields(c.asked)}, []*swarm.Algorithm{algorithm}, []*problem{s}); err != nil {
			got = err.Error()
		}
		for planned := range b.cells {
			got += planned.Constraint
		}
		if !strings.Contains(got, c.want) || c.asked == "" && got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
