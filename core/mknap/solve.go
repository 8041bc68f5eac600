package mknap

import (
	"cmp"
	"context"
	"errors"

	"github.com/binzoa/binzoa/core/knapsack"
)

// Solution is a feasible choice of items. Its numbers are in the instance's scaled units.
type Solution struct {
	// Chosen has an entry for each item, in the instance's order.
	Chosen []bool
	Profit int64
	// Bound is an upper bound on the optimal profit.
	Bound int64
	// Optimal reports that Profit is proven to be the optimum: it equals Bound.
	Optimal bool
}

// Solve finds the optimum by branch and bound on the linear relaxation, with reduced-cost
// fixing. A large neighbourhood search supplies good solutions early. Bounds and feasibility
// are computed in exact integer arithmetic, and [Instance.Stated] is not used.
//
// When ctx ends, Solve returns the best solution so far, a valid bound and no error: check
// [Solution.Optimal]. At the memory limit it continues depth first. A search that finishes
// gives the same solution on every machine, for the same memory limit.
func Solve(ctx context.Context, in *Instance, limits knapsack.Limits) (Solution, error) {
	if err := in.Validate(); err != nil {
		return Solution{}, err
	}
	if limits.Memory < 0 {
		return Solution{}, errors.New("the memory limit is negative")
	}
	solution := Solution{Chosen: make([]bool, len(in.Profits))}
	if sub := newSubproblem(in, sequence(len(in.Profits)), in.Capacities); len(sub.Profits) > 0 {
		s := solveSubproblem(ctx, sub, cmp.Or(limits.Memory, knapsack.DefaultMemory))
		for i, selected := range s.best {
			solution.Chosen[sub.source[i]] = selected
		}
		solution.Profit, solution.Bound = s.bestProfit*sub.profitUnit, s.bound()*sub.profitUnit
	}
	solution.Optimal = solution.Profit == solution.Bound
	return solution, nil
}

// solveSubproblem alternates between branch and bound and the neighbourhood search. Their
// turns are measured in work and not in time, so the speed of the machine changes no step.
func solveSubproblem(ctx context.Context, sub *subproblem, memory int64) *search {
	const firstTurn, longestTurn = 1 << 20, 1 << 32
	s := newSearch(ctx, sub, 0, memory-memory/4)
	neighbourhoods := newNeighbourhoodSearch(s, memory/4)
	for work := int64(firstTurn); ; work = min(work+work/2, longestTurn) {
		if s.run(ctx, work); s.finished || ctx.Err() != nil {
			return s
		}
		neighbourhoods.run(ctx, work)
	}
}

// weightsOf returns the total weight of the chosen items in each constraint.
func (in *Instance) weightsOf(chosen []bool) []int64 {
	sums := make([]int64, len(in.Weights))
	for i, row := range in.Weights {
		for item, weight := range row {
			if chosen[item] {
				sums[i] += weight
			}
		}
	}
	return sums
}
