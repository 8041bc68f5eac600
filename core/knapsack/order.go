package knapsack

import (
	"cmp"
	"math"
	"math/big"
	"slices"
)

// ranked is an item's index with a sort key. A higher profit/weight gives a lower key.
type ranked struct {
	key   uint64
	index int
}

// byEfficiency lists the items in decreasing order of profit/weight. Items of weight 0 come first,
// and ties keep the instance's order.
func (in *Instance) byEfficiency() []int {
	order := make([]int, len(in.Profits))
	if in.isOrdered() {
		for i := range order {
			order[i] = i
		}
		return order
	}
	items := make([]ranked, len(order))
	for i := range items {
		items[i] = ranked{^math.Float64bits(efficiency(in.Profits[i], in.Weights[i])), i}
	}
	items = sortByKey(items)
	for i, it := range items {
		order[i] = it.index
	}

	// Rounding never swaps two ratios, but it may give them one key.
	exactly := func(a, b int) int {
		if c := compareProducts(in.Profits[b], in.Weights[a], in.Profits[a], in.Weights[b]); c != 0 {
			return c
		}
		return a - b
	}
	for start, end := 0, 1; end <= len(items); end++ {
		if end == len(items) || items[end].key != items[start].key {
			if end-start > 1 {
				slices.SortFunc(order[start:end], exactly)
			}
			start = end
		}
	}
	return order
}

// isOrdered reports whether all items have a weight and need no sorting, as in a subset sum.
func (in *Instance) isOrdered() bool {
	for i, weight := range in.Weights {
		if weight == 0 || i > 0 && productBelow(in.Profits[i-1], weight, in.Profits[i], in.Weights[i-1]) {
			return false
		}
	}
	return true
}

// efficiency is the float64 nearest to profit/weight.
func efficiency(profit, weight int64) float64 {
	const largestExact = 1 << 53
	switch {
	case weight == 0:
		return math.Inf(1)
	case max(profit, weight) > largestExact:
		nearest, _ := big.NewRat(profit, weight).Float64()
		return nearest
	default:
		return float64(profit) / float64(weight)
	}
}

// sortByKey is a radix sort, which is several times faster than a comparison sort.
func sortByKey(items []ranked) []ranked {
	const (
		digitBits = 11
		digits    = 1 << digitBits
		fewItems  = 256 // below this, a comparison sort is faster than clearing the counts
	)
	if len(items) < fewItems {
		slices.SortFunc(items, func(a, b ranked) int { return cmp.Compare(a.key, b.key) })
		return items
	}
	sorted := make([]ranked, len(items))
	for shift := 0; shift < 64; shift += digitBits {
		var next [digits]int
		for _, it := range items {
			next[it.key>>shift%digits]++
		}
		if next[items[0].key>>shift%digits] == len(items) {
			continue
		}
		start := 0
		for digit, count := range next {
			next[digit] = start
			start += count
		}
		for _, it := range items {
			digit := it.key >> shift % digits
			sorted[next[digit]] = it
			next[digit]++
		}
		items, sorted = sorted, items
	}
	return items
}
