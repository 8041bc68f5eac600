package knapsack

import (
	"context"
	"slices"
)

// slopeSample is the number of items on each side of the break item from which the slope is
// estimated.
const slopeSample = 16

// parallelLines describes items whose points (weight, profit) lie on evenly spaced parallel lines,
// as correlated items often do:
//
//	profit = slope × weight + k × step, for an integer k
//
// Then the profit of any solution is at most slope × capacity + K × step, where K is the largest
// sum of k that fits. Finding K is another knapsack problem, which is easy if the step is large.
type parallelLines struct {
	slope item
	step  int64 // in units of 1/slope.weight of a profit, like height
}

// height returns how far an item lies above the line through the origin.
func (l parallelLines) height(it item) int64 {
	return it.profit*l.slope.weight - it.weight*l.slope.profit
}

// findLines returns lines that can tighten the relaxation, or nil if it finds none.
func (s sortedInstance) findLines(root relaxation) *parallelLines {
	if root.breakIndex == len(s.items) {
		return nil
	}
	slope, ok := s.slopeNear(root.breakIndex)
	critical := s.items[root.breakIndex]
	if !ok || !productBelow(critical.weight, slope.profit, critical.profit, slope.weight) {
		return nil // a slope as steep as the break item's cannot improve the bound
	}
	l := parallelLines{slope: slope}
	// Within these totals, no sum of heights overflows.
	profitLeft, weightLeft := maxTotal/slope.weight, maxTotal/slope.profit
	for _, it := range s.items {
		profitLeft -= it.profit
		weightLeft -= it.weight
		if profitLeft < 0 || weightLeft < 0 {
			return nil
		}
		height := l.height(it)
		l.step = gcd(l.step, max(height, -height))
		if l.step != 0 && l.step <= slope.weight {
			return nil // so small a step gives nothing, because profits are integers anyway
		}
	}
	return &l
}

// bound returns an upper bound on the profit of a solution that has at most the given number of
// steps more than root.
func (l parallelLines) bound(s sortedInstance, root relaxation, steps int64) int64 {
	residual := s.capacity - root.weight
	return root.profit + (residual*l.slope.profit+steps*l.step)/l.slope.weight
}

// relaxedBound bounds the number of steps by the linear relaxation, rounded down. Sorting by
// height/weight gives the same order as profit/weight, so the break item is the same.
func (l parallelLines) relaxedBound(s sortedInstance, root relaxation) int64 {
	critical := s.items[root.breakIndex]
	critical.profit = l.height(critical) / l.step
	return l.bound(s, root, critical.profitFor(s.capacity-root.weight))
}

// exactBound bounds the profit with the exact maximum number of steps that fit. It reports false if
// that needs more work (counted in states) or more memory than is given.
func (l parallelLines) exactBound(ctx context.Context, s sortedInstance, root relaxation, work, memory int64) (int64, bool) {
	steps := sortedInstance{make([]item, 0, len(s.items)), s.capacity}
	for _, it := range s.items {
		if height := l.height(it); height > 0 {
			steps.items = append(steps.items, item{height / l.step, it.weight})
		}
	}
	relaxed := steps.relax()
	counting := searchFrom(steps, relaxed, memory)
	_, counting.best = steps.greedy()
	for counting.best < relaxed.bound && len(counting.states) > 0 {
		i, ok := counting.nextItem()
		if !ok {
			break
		}
		if work <= 0 || ctx.Err() != nil || !counting.expand(i) {
			return 0, false
		}
		work -= int64(len(counting.states))
	}
	return l.bound(s, root, counting.best-relaxed.profit), true
}

// slopeNear returns the most frequent positive slope between consecutive items around item i.
func (s sortedInstance) slopeNear(i int) (mode item, ok bool) {
	near := s.items[max(i-slopeSample, 0):min(i+slopeSample, len(s.items))]
	var slopes [2 * slopeSample]item
	var counts [2 * slopeSample]int
	proposed, most := slopes[:0], 0
	for j := 1; j < len(near); j++ {
		rise, run := near[j].profit-near[j-1].profit, near[j].weight-near[j-1].weight
		if run < 0 {
			rise, run = -rise, -run
		}
		if rise <= 0 || run == 0 {
			continue
		}
		common := gcd(rise, run)
		slope := item{rise / common, run / common}
		proposed = append(proposed, slope)
		first := slices.Index(proposed, slope)
		counts[first]++
		if counts[first] > most {
			mode, most = slope, counts[first]
		}
	}
	return mode, most > 0
}
