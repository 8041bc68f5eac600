package knapsack

import "context"

// Work is the number of states, summed over the steps of the search. No decision depends on a
// clock, so an instance is solved in the same way on every machine.
const (
	// pairStates and the cardinality bound first run after pairWork work per item, because that
	// bound sorts the items many times. They run again whenever the work has doubled.
	pairWork = 256
	// The bounds from parallelLines and ties are first tried after extraBoundWork work per item,
	// and again whenever the work has doubled. Each may use 1/extraBoundShare of the work so far.
	extraBoundWork  = 8
	extraBoundShare = 4
	// If there are more than manyStates states, or memory has run out, the ties' subset sums may
	// use tiesWorkFactor times the work so far.
	tiesWorkFactor = 16
	manyStates     = 1 << 21
	// If the ties have given the optimal profit, the search may continue up to this total work (a
	// few seconds) to find an optimal solution itself.
	maxWorkAfterTies = 1 << 30
)

// solver runs the search, and lowers an upper bound until it equals the best profit.
//
// If several solutions are optimal, users get the first one that the search finds. A new bound only
// ends the search sooner, so it does not change which one that is. Changing the order of the steps,
// the states that are kept, or pairWork does change it.
type solver struct {
	*search
	bound int64
	work  int64

	lines *parallelLines // nil if there are none, or if their exact bound is already used
	ties  ties           // computed on first use
	tied  *tiedOptimum   // nil until solveByTies succeeds
}

func newSolver(s sortedInstance, memory int64) *solver {
	root := s.relax()
	p := &solver{search: searchFrom(s, root, memory), bound: root.bound, lines: s.findLines(root)}
	if p.lines != nil {
		p.bound = p.lines.relaxedBound(s, root)
	}
	return p
}

// run returns the best solution that it finds, and an upper bound on the optimal profit.
func (p *solver) run(ctx context.Context) (taken []bool, bound int64) {
	taken, p.best = p.greedy()
	p.grow(ctx)
	if p.improved {
		p.backtrack(taken)
	}
	p.bound = max(p.best, min(p.bound, p.statesBound()))
	if p.best == p.bound || ctx.Err() != nil {
		return taken, p.bound
	}

	p.states, p.spare, p.links = nil, nil, nil
	p.tryTies(ctx, tiesWorkFactor*p.work, p.work)
	if p.tied != nil && p.tied.profit > p.best {
		if optimal := p.ties.complete(ctx, p.tied); optimal != nil {
			taken = optimal
		}
	}
	return taken, p.bound
}

// grow expands the core until the best solution is proven optimal or a limit is reached.
func (p *solver) grow(ctx context.Context) {
	pairAt, extraBoundAt := pairWork*int64(len(p.items)), extraBoundWork*int64(len(p.items))
	for p.best < p.bound && len(p.states) > 0 && ctx.Err() == nil {
		i, ok := p.nextItem()
		if !ok {
			p.states = nil
			return
		}
		if !p.expand(i) {
			p.pairStates(ctx)
			return
		}
		p.work += int64(len(p.states))
		if p.work > extraBoundAt {
			extraBoundAt = 2 * p.work
			p.tryExtraBounds(ctx)
		}
		if p.work > pairAt {
			pairAt = 2 * p.work
			p.pairStates(ctx)
			if p.best < p.bound && p.tied == nil {
				p.bound = min(p.bound, p.cardinalityBound(ctx, p.best))
			}
		}
		if p.preferTiesSolution() {
			return
		}
	}
}

// preferTiesSolution reports whether to stop the search and take the solution from the ties. Even
// with many states, the search continues if the optimum equals the relaxation's bound, because
// pairStates then soon finds such a solution.
func (p *solver) preferTiesSolution() bool {
	if p.tied == nil {
		return false
	}
	return p.work > maxWorkAfterTies || len(p.states) > manyStates && p.tied.profit < p.root.bound
}

func (p *solver) tryExtraBounds(ctx context.Context) {
	share := p.work / extraBoundShare
	p.tryLines(ctx, share)
	if len(p.states) > manyStates {
		p.tryTies(ctx, tiesWorkFactor*p.work, share)
	} else {
		p.tryTies(ctx, share, share)
	}
}

// tryLines lowers the bound to the exact bound of the parallel lines, if that can be computed with
// the given work and the free memory.
func (p *solver) tryLines(ctx context.Context, work int64) {
	if p.lines == nil || p.best >= p.bound {
		return
	}
	if bound, ok := p.lines.exactBound(ctx, p.sortedInstance, p.root, work, p.memory-p.memoryUsed()); ok {
		p.bound, p.lines = min(p.bound, bound), nil
	}
}

// tryTies lowers the bound to the optimal profit, if solveByTies can find it with the free memory.
// sumsWork limits the work on the ties' subset sums, and othersWork the search over the other
// items.
func (p *solver) tryTies(ctx context.Context, sumsWork, othersWork int64) {
	if p.tied != nil || p.best >= p.bound {
		return
	}
	if p.ties.multiples == nil {
		p.ties = p.tiesOf(p.root.breakIndex)
	}
	if 2*len(p.ties.multiples) < len(p.steps) {
		return // most of the core is not ties, so they would not help
	}
	if p.ties.words/wordsPerState > sumsWork/int64(len(p.ties.multiples)) {
		return
	}
	p.tied = p.solveByTies(ctx, p.ties, p.best, othersWork, p.memory-p.memoryUsed())
	if p.tied != nil {
		p.bound = p.tied.profit
	}
}
