package knapsack

import "context"

// Work is counted in states, summed over the steps. No choice rests on a clock,
// so an instance is solved in the same way on every machine.
const (
	// pairWork for each item comes before pairing and the cardinality bound,
	// which sorts the items many times. Both return whenever the work has doubled.
	pairWork = 256
	// extraBoundWork for each item comes before the lines and the ties are tried.
	// They return likewise, each with 1/shortcutShare of the work so far.
	extraBoundWork  = 8
	extraBoundShare = 4
	// tiesWorkFactor times the work so far may go into the ties' sums once the
	// states are a crowd or have run out of memory.
	tiesWorkFactor = 16
	manyStates     = 1 << 21
	// maxWorkAfterTies is the work that the search gets to reach an optimum that the
	// ties have shown: a few seconds.
	maxWorkAfterTies = 1 << 30
)

// solver runs the search, and lowers a bound until the best solution meets it.
//
// Of several optimal solutions, users are given the first that the search meets.
// A bound only ends the search sooner, so adding one changes nobody's answer; a
// change to the order of the steps, to the states kept or to pairWork does.
type solver struct {
	*search
	bound int64
	work  int64

	lines *parallelLines // nil if there are none, or they have given their best bound
	ties  ties           // found when they are first tried
	tied  *tiedOptimum   // nil until they succeed
}

func newSolver(s sortedInstance, memory int64) *solver {
	root := s.relax()
	p := &solver{search: searchFrom(s, root, memory), bound: root.bound, lines: s.findLines(root)}
	if p.lines != nil {
		p.bound = p.lines.relaxedBound(s, root)
	}
	return p
}

// run returns the best choice that it found and a bound on every choice.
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

// grow expands the core until the best solution is proven or a limit is met.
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

// preferTiesSolution reports whether to take the ties' solution rather than wait for
// the search's. A crowd is left to go on where the relaxation's bound can be
// met, as pairing then soon finds a solution that does.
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

// tryLines lowers the bound to that of the lines, if they can give it with so
// much work and the memory that the search leaves.
func (p *solver) tryLines(ctx context.Context, work int64) {
	if p.lines == nil || p.best >= p.bound {
		return
	}
	if bound, ok := p.lines.exactBound(ctx, p.sortedInstance, p.root, work, p.memory-p.memoryUsed()); ok {
		p.bound, p.lines = min(p.bound, bound), nil
	}
}

// tryTies lowers the bound to the optimum, if the ties can show it with so much
// work for their sums and for the other items, and the memory that the search leaves.
func (p *solver) tryTies(ctx context.Context, sumsWork, othersWork int64) {
	if p.tied != nil || p.best >= p.bound {
		return
	}
	if p.ties.multiples == nil {
		p.ties = p.tiesOf(p.root.breakIndex)
	}
	if 2*len(p.ties.multiples) < len(p.steps) {
		return // they are not what makes the core large
	}
	if p.ties.words/wordsPerState > sumsWork/int64(len(p.ties.multiples)) {
		return
	}
	p.tied = p.solveByTies(ctx, p.ties, p.best, othersWork, p.memory-p.memoryUsed())
	if p.tied != nil {
		p.bound = p.tied.profit
	}
}
