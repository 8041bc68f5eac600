package mknap

import (
	"context"
	"math"
	"sync"

	"github.com/binzoa/binzoa/core/internal/kindbase"
	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/internal/handling"
)

// Kind adapts multidimensional knapsacks for use by the other packages of this module.
func Kind() kind.Kind { return kindbase.Holding("MultiKnapsack", describe) }

type described struct {
	kind.Plain
	in      *Instance
	relaxed func() *relaxation
	// dropping changes only an infeasible solution.
	dropping func() *problem
}

func describe(in *Instance) kind.Instance {
	d := described{in: in, relaxed: sync.OnceValue(func() *relaxation { return relax(in) })}
	d.dropping = sync.OnceValue(func() *problem { return newProblem(d.relaxed(), knapsack.Drop) })
	return d
}

func (d described) Facts() kind.Facts {
	return kind.Facts{Dimension: len(d.in.Profits), Constraints: handling.All(), Bound: "LP bound"}
}

func (d described) Validate() error { return d.in.Validate() }

func (d described) Checksum(string) string {
	in := d.in
	head := []int64{int64(len(in.Profits)), int64(len(in.Weights)), int64(in.ProfitDecimals), int64(in.WeightDecimals)}
	return kindbase.Checksum("multidimensional knapsack", append([][]int64{head, in.Profits, in.Capacities}, in.Weights...)...)
}

func (d described) Job(constraint string) (swarm.Job, error) {
	c, err := knapsack.ParseConstraint(constraint)
	if err != nil {
		return swarm.Job{}, err
	}
	return swarm.Job{Problem: newProblem(d.relaxed(), c)}, nil
}

func (d described) Check(solution []float64) (score float64, feasible bool) {
	return kindbase.CheckBits(d.dropping(), solution)
}

func (d described) Possible(score float64) error {
	return kindbase.PossibleProfit(score, d.in.ProfitDecimals)
}

// Know gives the bound of the relaxation, and what the file stated.
func (d described) Know(context.Context, int64) (kind.Known, error) {
	unit := math.Pow10(d.in.ProfitDecimals)
	bound, _ := d.relaxed().bound().Float64() // rounded as scores are, so none passes it
	known := kind.Known{Bound: new(bound / unit)}
	if d.in.Stated > 0 {
		known.Best = new(float64(d.in.Stated) / unit)
	}
	return known, nil
}
