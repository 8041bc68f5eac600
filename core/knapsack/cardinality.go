package knapsack

import (
	"context"
	"slices"
)

// cardinalityBound returns an upper bound on the solutions whose profit exceeds best. It uses the
// minimum and maximum number of items in such a solution, as in Martello and Toth, "Upper bounds
// and algorithms for hard 0-1 knapsack problems" (1997). It is tight if profits and weights are
// strongly correlated, which is where the linear relaxation is weakest.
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

	// This limit on the multiplier keeps every total within an int64.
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

// lagrangianBound relaxes a constraint on the number of items. It subtracts a multiplier from each
// profit, solves the linear relaxation, and adds count times the multiplier. A positive multiplier
// bounds the solutions with at most count items, and a negative one those with at least count
// items. The bound is convex in the multiplier, so bisection finds the best one in [low, high].
func (s sortedInstance) lagrangianBound(ctx context.Context, count int, low, high int64) int64 {
	bound := int64(maxTotal)
	penalised := sortedInstance{capacity: s.capacity}
	for low <= high && ctx.Err() == nil {
		multiplier := low + (high-low)/2
		if multiplier < 0 {
			// Useful negative multipliers are much nearer to 0 than the limit, so search outwards
			// from 0.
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
