package knapsack

import "context"

// ties are the items with the same profit/weight as the break item. No bound can prune their
// subsets, so the search would keep a state for each of their total weights. But only that total
// matters, so a bitset of subset sums can replace those states.
type ties struct {
	left, right int     // they are items[left:right]
	unit        item    // the largest item of which every tie is a multiple
	multiples   []int64 // each tie's size, in units
	words       int64   // the length of their subsetSums
}

func (s sortedInstance) tiesOf(breakItem int) ties {
	critical := s.items[breakItem]
	tied := func(it item) bool {
		return compareProducts(it.profit, critical.weight, critical.profit, it.weight) == 0
	}
	t := ties{left: breakItem, right: breakItem}
	for t.left > 0 && tied(s.items[t.left-1]) {
		t.left--
	}
	for t.right < len(s.items) && tied(s.items[t.right]) {
		t.right++
	}
	var weight int64
	for _, it := range s.items[t.left:t.right] {
		t.unit.weight = gcd(t.unit.weight, it.weight)
		weight += it.weight
	}
	t.unit.profit = critical.profitFor(t.unit.weight)
	t.multiples = make([]int64, t.right-t.left)
	for i, it := range s.items[t.left:t.right] {
		t.multiples[i] = it.weight / t.unit.weight
	}
	t.words = sumsWords(min(weight, s.capacity) / t.unit.weight)
	return t
}

// wordsPerState converts work: updating this many words of a bitset takes as long as one state.
const wordsPerState = 8

// tiedOptimum is an optimal solution in which only the total of the ties is known, not the
// individual items.
type tiedOptimum struct {
	profit int64
	others []bool // which other items are taken; nil if the best known solution was already optimal
	units  int64  // the total of the ties, in units
}

// solveByTies finds the optimum, or proves that no solution is better than best. It searches the
// items that are not ties, and completes each state with ties. It returns nil if that needs more
// work (counted in states) or more memory than is given.
func (s sortedInstance) solveByTies(ctx context.Context, t ties, best, work, memory int64) *tiedOptimum {
	bytes := t.words * wordBytes
	if bytes > memory/2 {
		return nil // complete needs two bitsets
	}
	reachable := newSubsetSums(t.words)
	if !reachable.collect(ctx, t.multiples) {
		return nil
	}
	better := sortedInstance{s.items[:t.left], s.capacity}.relax()
	rest := searchFrom(s, better, memory-bytes)
	rest.right, rest.tieUnit, rest.best = t.right, t.unit, best
	for work > 0 && ctx.Err() == nil {
		work -= rest.completeWithTies(reachable)
		i, ok := rest.nextItem()
		if !ok || len(rest.states) == 0 {
			return rest.tiedOptimum()
		}
		if !rest.expand(i) {
			break
		}
	}
	return nil
}

// completeWithTies tries each feasible state with the largest subset sum of the ties that still
// fits. It returns the work that this took.
func (s *search) completeWithTies(reachable subsetSums) (work int64) {
	units := int64(len(reachable))*wordBits - 1
	for _, st := range s.states {
		residual := s.capacity - st.weight
		if residual < 0 {
			break
		}
		// The residual only decreases, so no word is scanned twice.
		fitting := min(units, residual/s.tieUnit.weight)
		units = reachable.atMost(fitting)
		work += (fitting - units) / wordBits / wordsPerState
		if profit := st.profit + units*s.tieUnit.profit; profit > s.best {
			s.record(st, profit, -1)
		}
	}
	return work + 2*int64(len(s.states)) // for this pass, and for the step that made them
}

// tiedOptimum reads the result of a finished search of the other items.
func (s *search) tiedOptimum() *tiedOptimum {
	optimum := &tiedOptimum{profit: s.best}
	if !s.improved {
		return optimum
	}
	optimum.others = make([]bool, len(s.items))
	s.backtrack(optimum.others)
	missing := s.best
	for i, it := range s.items {
		if optimum.others[i] {
			missing -= it.profit
		}
	}
	optimum.units = missing / s.tieUnit.profit
	return optimum
}

// complete chooses ties with the optimum's total, and returns the whole solution. It returns nil if
// ctx ends first.
func (t ties) complete(ctx context.Context, optimum *tiedOptimum) []bool {
	words := sumsWords(optimum.units)
	taken := optimum.others
	if !pickSum(ctx, t.multiples, optimum.units, taken[t.left:t.right], newSubsetSums(words), newSubsetSums(words)) {
		return nil
	}
	return taken
}
