package knapsack

import "context"

// ties are the items as efficient as the break item. No bound tells their
// choices apart, so the search keeps a state for each weight that they can
// make. Yet that weight is all that matters of them, and a bit can hold it.
type ties struct {
	left, right int     // they are items[left:right]
	unit        item    // the largest of which each is a multiple
	multiples   []int64 // of the unit
	words       int64   // the length of their sums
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

// wordsPerState is how many words of sums take as long as one state of a step.
const wordsPerState = 8

// tiedOptimum is an optimal solution, but for which of the ties it takes.
type tiedOptimum struct {
	profit int64
	others []bool // the choice of the other items; nil if profit was known before
	units  int64  // what the ties add up to
}

// solveByTies finds the optimum, or that there is none above best. It searches
// the other items and fills their states up with ties. It returns nil if that
// takes more work, counted in states, or more memory than is given.
func (s sortedInstance) solveByTies(ctx context.Context, t ties, best, work, memory int64) *tiedOptimum {
	bytes := t.words * wordBytes
	if bytes > memory/2 {
		return nil // complete needs two sets of sums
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

// completeWithTies tries each state with the most units of the filler that fit beside it
// and can be made. It returns the work that this took.
func (s *search) completeWithTies(reachable subsetSums) (work int64) {
	units := int64(len(reachable))*wordBits - 1
	for _, st := range s.states {
		residual := s.capacity - st.weight
		if residual < 0 {
			break
		}
		// Room only shrinks, so no word is scanned twice.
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

// complete adds ties to the other items of an optimum, or returns nil if ctx ends first.
func (t ties) complete(ctx context.Context, optimum *tiedOptimum) []bool {
	words := sumsWords(optimum.units)
	taken := optimum.others
	if !pickSum(ctx, t.multiples, optimum.units, taken[t.left:t.right], newSubsetSums(words), newSubsetSums(words)) {
		return nil
	}
	return taken
}
