package knapsack

import (
	"context"
	"math"
	"sync"

	"github.com/binzoa/binzoa/core/internal/kindbase"
	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/internal/handling"
)

// Kind adapts knapsacks for use by the other packages of this module.
func Kind() kind.Kind { return kindbase.Holding("Knapsack", describe) }

type described struct {
	kind.Plain
	in *Instance
	// dropping changes only an infeasible solution.
	dropping func() (swarm.Problem, error)
}

func describe(in *Instance) kind.Instance {
	dropping := sync.OnceValues(func() (swarm.Problem, error) { return in.Problem(Drop) })
	return described{in: in, dropping: dropping}
}

func (d described) Facts() kind.Facts {
	return kind.Facts{Dimension: len(d.in.Profits), Constraints: handling.All()}
}

func (d described) Validate() error { return d.in.Validate() }

func (d described) Checksum(string) string {
	in := d.in
	head := []int64{int64(len(in.Profits)), int64(in.ProfitDecimals), int64(in.WeightDecimals), in.Capacity}
	return kindbase.Checksum("knapsack", head, in.Profits, in.Weights)
}

func (d described) Identity(string) []any {
	return []any{d.in.Profits, d.in.Weights, d.in.Capacity, d.in.ProfitDecimals}
}

func (d described) Job(constraint string) (swarm.Job, error) {
	p, err := d.in.Problem(Constraint(constraint))
	return swarm.Job{Problem: p}, err
}

func (d described) Check(solution []float64) (score float64, feasible bool) {
	p, err := d.dropping()
	if err != nil {
		return 0, false
	}
	return kindbase.CheckBits(p, solution)
}

func (d described) Possible(score float64) error {
	return kindbase.PossibleProfit(score, d.in.ProfitDecimals)
}

func (d described) Know(ctx context.Context, memory int64) (kind.Known, error) {
	solution, err := Solve(ctx, d.in, Limits{Memory: memory})
	if err != nil {
		return kind.Known{}, err
	}
	unit := math.Pow10(d.in.ProfitDecimals)
	known := kind.Known{Best: new(float64(solution.Profit) / unit), Bound: new(float64(solution.Bound) / unit)}
	if solution.Optimal {
		known.Optimum = known.Best
	}
	return known, nil
}
