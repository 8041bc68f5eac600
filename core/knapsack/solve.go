package knapsack

import (
	"context"
	"errors"
	"math/bits"
)

// DefaultMemory is the memory limit of [Solve] if [Limits] does not set one.
const DefaultMemory = 1 << 30

// Limits holds the limits of the exact search. Use the context to limit its time.
type Limits struct {
	// Memory is the maximum number of bytes for the search's partial solutions; 0 means
	// [DefaultMemory].
	Memory int64
}

// Solution is a feasible choice of items. Its numbers are in the instance's scaled units.
type Solution struct {
	// Chosen has an entry for each item, in the instance's order.
	Chosen         []bool
	Profit, Weight int64
	// Bound is an upper bound on the optimal profit.
	Bound int64
	// Optimal reports that Profit is proven to be the optimum: it equals Bound.
	Optimal bool
}

// Greedy considers the items in decreasing order of profit/weight and takes each one that
// still fits. The bound that it returns is that of the linear relaxation.
func Greedy(in *Instance) (Solution, error) {
	if err := in.Validate(); err != nil {
		return Solution{}, err
	}
	r := reduce(in)
	taken, _ := r.greedy()
	return r.solution(taken, r.relax().bound), nil
}

// Solve finds the optimum by dynamic programming over an expanding core, after
// Pisinger, "A minimal algorithm for the 0-1 knapsack problem" (1997), with
// further bounds for correlated and for equally efficient items. All its
// arithmetic is exact.
//
// When ctx ends or the memory limit is reached, Solve returns the best solution so far, a
// valid bound and no error: check [Solution.Optimal].
func Solve(ctx context.Context, in *Instance, limits Limits) (Solution, error) {
	if err := in.Validate(); err != nil {
		return Solution{}, err
	}
	switch {
	case limits.Memory < 0:
		return Solution{}, errors.New("the memory limit is negative")
	case limits.Memory == 0:
		limits.Memory = DefaultMemory
	}
	r := reduce(in)
	return r.solution(newSolver(r.sortedInstance, limits.Memory).run(ctx)), nil
}

type item struct{ profit, weight int64 }

// sortedInstance is a knapsack whose items are in decreasing order of profit/weight.
type sortedInstance struct {
	items    []item
	capacity int64
}

// reduced is an instance after preprocessing. It has only the items that fit and have a positive
// profit and weight. Profits and weights are divided by their greatest common divisors, which
// rounds every bound down to a multiple of that divisor.
type reduced struct {
	sortedInstance
	source     *Instance
	index      []int // of each item in the source
	profitUnit int64
}

func reduce(in *Instance) reduced {
	order := in.byEfficiency()
	r := reduced{source: in, index: order[:0]}
	r.items = make([]item, 0, len(order))
	var weightUnit int64
	for _, i := range order {
		profit, weight := in.Profits[i], in.Weights[i]
		if profit > 0 && weight > 0 && weight <= in.Capacity {
			r.items, r.index = append(r.items, item{profit, weight}), append(r.index, i)
			r.profitUnit, weightUnit = gcd(r.profitUnit, profit), gcd(weightUnit, weight)
		}
	}
	for i := range r.items {
		r.items[i].profit /= r.profitUnit
		r.items[i].weight /= weightUnit
	}
	r.capacity = in.Capacity / max(weightUnit, 1)
	return r
}

// solution converts a selection of items and a bound back to the source instance.
func (r reduced) solution(taken []bool, bound int64) Solution {
	in := r.source
	s := Solution{Chosen: make([]bool, len(in.Profits)), Bound: bound * r.profitUnit}
	for i, profit := range in.Profits {
		if profit > 0 && in.Weights[i] == 0 {
			s.Chosen[i] = true
			s.Profit += profit
			s.Bound += profit
		}
	}
	for position, i := range r.index {
		if taken[position] {
			s.Chosen[i] = true
			s.Profit += in.Profits[i]
			s.Weight += in.Weights[i]
		}
	}
	s.Optimal = s.Profit == s.Bound
	return s
}

func (s sortedInstance) greedy() (taken []bool, profit int64) {
	taken = make([]bool, len(s.items))
	residual := s.capacity
	for i, it := range s.items {
		if it.weight <= residual {
			taken[i] = true
			residual -= it.weight
			profit += it.profit
		}
	}
	return taken, profit
}

// relaxation is the optimum of the linear relaxation. It takes all items before the break item, and
// the fraction of the break item that fits.
type relaxation struct {
	breakIndex     int   // the index of the break item, or the number of items if all fit
	profit, weight int64 // of the items before the break item
	bound          int64 // the relaxed optimum, rounded down
}

func (s sortedInstance) relax() relaxation {
	var r relaxation
	for _, it := range s.items {
		if residual := s.capacity - r.weight; it.weight > residual {
			r.bound = r.profit + it.profitFor(residual)
			return r
		}
		r.breakIndex++
		r.profit += it.profit
		r.weight += it.weight
	}
	r.bound = r.profit
	return r
}

// profitFor returns weight times the item's profit/weight ratio, rounded down and limited to
// maxTotal.
func (it item) profitFor(weight int64) int64 {
	high, low := bits.Mul64(uint64(weight), uint64(it.profit))
	if high >= uint64(it.weight) {
		return maxTotal
	}
	quotient, _ := bits.Div64(high, low, uint64(it.weight))
	return int64(min(quotient, maxTotal))
}

// reaches reports whether residual times the item's profit/weight ratio is at least need. Both
// numbers may be negative.
func (it item) reaches(residual, need int64) bool {
	if residual >= 0 {
		return need <= 0 || compareProducts(residual, it.profit, need, it.weight) >= 0
	}
	return need <= 0 && compareProducts(-residual, it.profit, -need, it.weight) <= 0
}

func gcd(a, b int64) int64 {
	for a != 0 {
		a, b = b%a, a
	}
	return b
}
