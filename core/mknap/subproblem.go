package mknap

import (
	"cmp"
	"math/bits"
	"slices"
)

// A subproblem is a simplified instance over some of the items of another. Every item has a
// profit and fits on its own. Every constraint can be violated, so there may be none.
type subproblem struct {
	// The total weight in each constraint is scaled to between 2^61 and 2^62, so that
	// dualBound has the same precision for all of them.
	Instance
	// source gives each item's position in the other instance.
	source []int
	// profitUnit is the common factor by which the profits were divided. Without
	// it, bounds are rounded down to a profit that can occur.
	profitUnit int64
	columns    []int64 // the weights again, item by item
}

// newSubproblem returns the problem of choosing among the given items within the given capacities.
func newSubproblem(in *Instance, items []int, capacities []int64) *subproblem {
	sub := &subproblem{}
	for _, item := range items {
		useful := in.Profits[item] > 0
		for i, row := range in.Weights {
			useful = useful && row[item] <= capacities[i]
		}
		if useful {
			sub.source = append(sub.source, item)
		}
	}
	sub.Profits, sub.profitUnit = withoutCommonFactor(in.Profits, sub.source)
	for i, row := range in.Weights {
		weights, unit := withoutCommonFactor(row, sub.source)
		capacity, sum := capacities[i]/unit, total(weights)
		if sum <= capacity {
			continue
		}
		shift := 62 - bits.Len64(uint64(sum))
		for item := range weights {
			weights[item] <<= shift
		}
		sub.Weights = append(sub.Weights, weights)
		sub.Capacities = append(sub.Capacities, capacity<<shift)
	}
	for item := range sub.source {
		for _, row := range sub.Weights {
			sub.columns = append(sub.columns, row[item])
		}
	}
	return sub
}

// withoutCommonFactor returns the amounts of some items, divided by their greatest common divisor.
func withoutCommonFactor(amounts []int64, items []int) (divided []int64, factor int64) {
	for _, item := range items {
		for rest := amounts[item]; rest != 0; {
			factor, rest = rest, factor%rest
		}
	}
	factor = max(factor, 1)
	divided = make([]int64, len(items))
	for i, item := range items {
		divided[i] = amounts[item] / factor
	}
	return divided, factor
}

// column returns the weights of an item.
func (sub *subproblem) column(item int) []int64 {
	return sub.columns[item*len(sub.Weights):][:len(sub.Weights)]
}

// copies returns, for each item, all the items with the same profit and weights, in
// increasing order. The item itself is one of them.
func (sub *subproblem) copies() [][]int {
	compare := func(a, b int) int {
		return cmp.Or(cmp.Compare(sub.Profits[a], sub.Profits[b]), slices.Compare(sub.column(a), sub.column(b)))
	}
	sorted := sequence(len(sub.Profits))
	slices.SortFunc(sorted, func(a, b int) int { return cmp.Or(compare(a, b), a-b) })
	copies := make([][]int, len(sorted))
	for len(sorted) > 0 {
		count := 1
		for count < len(sorted) && compare(sorted[0], sorted[count]) == 0 {
			count++
		}
		for _, item := range sorted[:count] {
			copies[item] = sorted[:count]
		}
		sorted = sorted[count:]
	}
	return copies
}

// sequence returns the numbers from 0 to n − 1.
func sequence(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}
