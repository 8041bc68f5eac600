package knapsack

import (
	"context"
	"slices"
)

// cardinalityBound bounds the solutions whose profit exceeds best by how many
// items they can hold, after Martello and Toth, "Upper bounds and algorithms
// for hard 0-1 knapsack problems" (1997). It is tight where profit follows
// weight closely, which is where the linear relaxation is weakest.
func (s sortedInstance) cardinalityBound(ctx context.Context, best int64) int64 {
	profits, weights := make([]int64, len(s.items)), make([]int64, len(s.items))
	for i, it := range s.items {
		profits[i], weights[i] = it.profit, it.weight
	}
	slices.Sort(profits)
	slices.Sort(weights)
	most, fewest := 0, 0
	for residual := s.capacity; most < len(weights) && weights[most] <= residual; most++ {
		residual -= weights[most]
	}
	for sum := int64(0); fewest < len(profits) && sum <= best; fewest++ {
		sum += profits[len(profits)-1-fewest]
	}

	// The cap on a toll keeps every total within an int64.
	limit := maxTotal / int64(len(s.items))
	switch root := s.relax(); {
	case fewest > most:
		return best
	case root.breakIndex == most:
		return s.lagrangianBound(ctx, most, 0, min(profits[len(profits)-1], limit))
	case root.breakIndex < fewest:
		return s.lagrangianBound(ctx, fewest, -limit, 0)
	default:
		return root.bound
	}
}

// lagrangianBound is a Lagrangian bound: each item pays a toll out of its profit, and
// count tolls are paid back. A positive toll bounds the solutions of at most
// count items, and a negative one those of at least count. The bound is convex
// in the toll, so bisection finds the best one from low to high.
func (s sortedInstance) lagrangianBound(ctx context.Context, count int, low, high int64) int64 {
	bound := int64(maxTotal)
	penalised := sortedInstance{capacity: s.capacity}
	for low <= high && ctx.Err() == nil {
		multiplier := low + (high-low)/2
		if multiplier < 0 {
			// Useful bonuses are far below the cap: approach them from 0.
			multiplier = max(multiplier, 16*high-16)
		}
		penalised.items = penalised.items[:0]
		for _, it := range s.items {
			if it.profit > multiplier {
				penalised.items = append(penalised.items, item{it.profit - multiplier, it.weight})
			}
		}
		slices.SortFunc(penalised.items, func(a, b item) int {
			return compareProducts(b.profit, a.weight, a.profit, b.weight)
		})
		r := penalised.relax()
		bound = min(bound, r.bound+multiplier*int64(count))
		if r.breakIndex >= count {
			low = multiplier + 1
		} else {
			high = multiplier - 1
		}
	}
	return bound
}
