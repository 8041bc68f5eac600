package mknap

import (
	"math"
	"math/bits"
)

// A dualBound is an upper bound on the profit of every solution in one node of the search.
// For any multipliers y ≥ 0, such a profit is at most
//
//	the profit of the items fixed to 1 + y·(remaining capacities) + Σ max(0, reduced cost),
//
// where the sum is over the free items, and an item's reduced cost is its profit − y·(its weights).
// The multipliers are the LP's duals, rounded to multiples of 2^-shift, and the formula is
// evaluated in integers. So an error in the LP can make the bound weaker, but never wrong.
type dualBound struct {
	sub *subproblem
	// largestShift keeps the total profit below 2^125.
	largestShift int

	shift uint
	// These three are multiplied by 2^shift.
	multipliers  []int64
	reducedCosts []int128 // valid for the free items
	value        int128
}

func newDualBound(sub *subproblem) *dualBound {
	return &dualBound{
		sub:          sub,
		largestShift: 125 - bits.Len64(uint64(total(sub.Profits))),
		multipliers:  make([]int64, len(sub.Weights)),
		reducedCosts: make([]int128, len(sub.Profits)),
	}
}

// setMultipliers rounds the duals so that the multipliers add up to less than 2^63. The total
// weight in a constraint is below 2^62, so no sum in compute reaches 2^127.
func (b *dualBound) setMultipliers(duals []float64) {
	var sum float64
	for _, dual := range duals {
		sum += dual
	}
	if !(sum > 0 && sum < 1<<62) { // no constraint is binding, or the LP has failed
		b.shift = 0
		clear(b.multipliers)
		return
	}
	_, exponent := math.Frexp(sum)
	shift := min(b.largestShift, 62-exponent)
	scale := math.Ldexp(1, shift)
	for i, dual := range duals {
		b.multipliers[i] = int64(dual * scale)
	}
	b.shift = uint(shift)
}

// compute evaluates the bound for a node whose remaining capacities are not negative.
func (b *dualBound) compute(duals []float64, a *assignment) {
	b.setMultipliers(duals)
	b.value = shiftedLeft(a.profit, b.shift).plus(dot128(b.multipliers, a.remaining))
	for _, item := range a.free() {
		cost := shiftedLeft(b.sub.Profits[item], b.shift).minus(dot128(b.multipliers, b.sub.column(item)))
		b.reducedCosts[item] = cost
		if !cost.negative() {
			b.value = b.value.plus(cost)
		}
	}
}

// atMost returns the smaller of limit and the bound, rounded down. Like the target of forces,
// limit must not exceed the total profit, or it could overflow.
func (b *dualBound) atMost(limit int64) int64 {
	if b.value.less(shiftedLeft(limit, b.shift)) {
		return b.value.shiftedRight(b.shift)
	}
	return limit
}

// forces reports whether a free item has the same value in all of the node's solutions with
// a profit of at least target, and gives that value. This is reduced-cost fixing: the
// other value would lower the bound by the size of the item's reduced cost.
func (b *dualBound) forces(item int, target int64) (selected, forced bool) {
	cost := b.reducedCosts[item]
	lowered := b.value.minus(cost)
	if cost.negative() {
		lowered = b.value.plus(cost)
	}
	return !cost.negative(), lowered.less(shiftedLeft(target, b.shift))
}
