package main

import (
	"context"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/mknap"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/datasets"
)

// solveInput is a knapsack with one constraint or several.
type solveInput struct {
	// Instance holds the numbers in both cases.
	*mknap.Instance
	// single is the same knapsack if it has one constraint, for which there is a faster solver.
	single *knapsack.Instance
}

// newSolveInput returns nil for any other kind of problem.
func newSolveInput(in *datasets.Instance) *solveInput {
	if multi, ok := in.Data.(*mknap.Instance); ok {
		return &solveInput{Instance: multi}
	}
	k := in.Knapsack
	if k == nil {
		return nil
	}
	return &solveInput{single: k, Instance: &mknap.Instance{
		Items: k.Items, Profits: k.Profits, Weights: [][]int64{k.Weights}, Capacities: []int64{k.Capacity},
		ProfitDecimals: k.ProfitDecimals, WeightDecimals: k.WeightDecimals, LeftOut: k.LeftOut,
	}}
}

func (in *solveInput) solve(ctx context.Context, limits knapsack.Limits) (mknap.Solution, error) {
	if in.single == nil {
		return mknap.Solve(ctx, in.Instance, limits)
	}
	s, err := knapsack.Solve(ctx, in.single, limits)
	return mknap.Solution{Chosen: s.Chosen, Profit: s.Profit, Bound: s.Bound, Optimal: s.Optimal}, err
}

func (in *solveInput) problem(c knapsack.Constraint) (swarm.Problem, error) {
	if in.single == nil {
		return in.Problem(c)
	}
	return in.single.Problem(c)
}

func (in *solveInput) greedy() (chosen []bool, err error) {
	if in.single != nil {
		s, err := knapsack.Greedy(in.single)
		return s.Chosen, err
	}
	problem, err := in.Problem(knapsack.Repair)
	if err != nil {
		return nil, err
	}
	chosen = make([]bool, len(in.Profits))
	problem.Score(chosen) // repair fills an empty knapsack greedily
	return chosen, nil
}

func (in *solveInput) feasible(chosen []bool) bool {
	for i, weights := range in.Weights {
		if sumOfChosen(weights, chosen) > in.Capacities[i] {
			return false
		}
	}
	return true
}

func sumOfChosen(amounts []int64, chosen []bool) (sum int64) {
	for item, amount := range amounts {
		if chosen[item] {
			sum += amount
		}
	}
	return sum
}
