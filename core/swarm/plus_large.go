package swarm

import (
	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

// These, and the choice of moves, were tuned on generated instances only:
// multidimensional knapsacks by Chu and Beasley's recipe, with seeds of 1000 and up.
const (
	// A great herd has a zebra for so many evaluations of the budget, up to a limit.
	evaluationsPerMember = 2000
	maxLargePopulation   = 1000
	// It starts afresh after so many evaluations in which no candidate has joined it.
	largeRestartAfter = 20_000
	// Borrowing is tried so many times for a candidate with as many items as its zebra.
	differenceTries = 4
)

// largePlus is BinZOAPlus on a rugged problem. There a few zebras that each climb
// by themselves are soon stuck, and what pays is to recombine many good
// solutions. So the herd grows with the budget, in each phase only a population's
// worth of random zebras moves, and a good candidate displaces the weakest of all.
type largePlus struct {
	*plus
	largeRuns []largeRun // by the runs' numbers
}

type largeRun struct {
	*engine.SortedPopulation
	uninitialised int // zebras that a fresh start has yet to make
	stagnant      int // evaluations since a candidate joined
}

// plusPopulationSize is the number of zebras that BinZOAPlus keeps: a multiple of the population.
func plusPopulationSize(population int, budget int64, multimodal bool) int {
	if !multimodal {
		return population
	}
	return population * max(1, int(min(budget/evaluationsPerMember, maxLargePopulation))/population)
}

func searchLargePlus(p *plus, xor bool) {
	l := &largePlus{plus: p}
	for _, sorted := range p.SortedPopulations() {
		l.largeRuns = append(l.largeRuns, largeRun{SortedPopulation: sorted, uninitialised: sorted.Len()})
	}
	foraging, defence, xorStep := l.foraging, l.defence, l.xorStep
	l.phase(foraging)
	for p.NextIteration() {
		l.phase(foraging)
		l.phase(defence)
		if xor {
			l.phase(xorStep)
		}
	}
}

func (r *largeRun) randomMember() *engine.Genome { return r.At(r.Stream.IntN(r.Len())) }

// foraging borrows from a pioneer (Eq. 3): the fitter of two zebras.
func (l *largePlus) foraging(r *largeRun, zebra, candidate *engine.Genome) {
	if l.forage {
		r.applyDifference(zebra, candidate, tournament)
	}
}

// defence flees a lion by a few flips, or rallies to an attacked zebra (Eq. 5).
func (l *largePlus) defence(r *largeRun, _, candidate *engine.Genome) {
	if l.crossover && r.Stream.Next()&1 == 0 {
		candidate.UniformCrossover(r.randomMember(), &r.Stream)
	}
}

// xorStep borrows from any zebra.
func (l *largePlus) xorStep(r *largeRun, zebra, candidate *engine.Genome) {
	r.applyDifference(zebra, candidate, func(*engine.SortedPopulation) *engine.Genome { return r.randomMember() })
}

// applyDifference is Eq. 9, where it leads towards the lender. Two good solutions load
// every constraint about alike, so what turns one into the other is a change that
// may well suit a third. That is likeliest if it keeps the number of items.
func (r *largeRun) applyDifference(zebra, candidate *engine.Genome, donor func(*engine.SortedPopulation) *engine.Genome) {
	for range differenceTries {
		candidate.CopyFrom(zebra)
		count := candidate.Count()
		candidate.ApplyDifference(r.randomMember(), donor(r.SortedPopulation))
		if gain := candidate.Count() - count; (gain == 0 || gain == -1) && !candidate.Unchanged() {
			return
		}
	}
}

type largeMove func(r *largeRun, zebra, candidate *engine.Genome)

func (l *largePlus) phase(move largeMove) {
	for number := range l.Size {
		l.propose(number, move)
	}
	l.Evaluate(l.Size)
	// What repair made of a candidate is not worth proposing either.
	for number := 0; number < l.Size && l.recent != nil; number++ {
		var storage [lane.MaxLanes]*engine.Run
		l.recent.record(append(storage[:0], l.Runs...), number)
	}
	for _, run := range l.Runs {
		l.accept(&l.largeRuns[run.Number])
	}
}

// propose makes one candidate in every run, and another in place of one that was scored lately.
func (l *largePlus) propose(number int, move largeMove) {
	var storage [lane.MaxLanes]*engine.Run
	moving := storage[:0]
	for _, run := range l.Runs {
		if r := &l.largeRuns[run.Number]; r.uninitialised > 0 {
			l.initialise(r, r.Candidates[number])
		} else {
			moving = append(moving, run)
		}
	}
	for try := 0; len(moving) > 0; try++ {
		for _, run := range moving {
			r := &l.largeRuns[run.Number]
			zebra, candidate := r.randomMember(), r.Candidates[number]
			candidate.CopyFrom(zebra)
			move(r, zebra, candidate)
			if candidate.Unchanged() {
				l.mutate(&r.Stream, candidate)
			}
		}
		if l.recent == nil || try == maxRetries {
			return
		}
		moving = l.recent.record(moving, number)
	}
}

// initialise makes a zebra from coin flips. Where the items are ranked the first is empty instead.
func (l *largePlus) initialise(r *largeRun, candidate *engine.Genome) {
	candidate.CopyFrom(r.At(0))
	candidate.Randomise(&r.Stream)
	if l.ranking && r.uninitialised == r.Len() {
		candidate.Clear()
	}
	r.uninitialised--
}

// accept lets each candidate that beats the weakest zebra take its place.
func (l *largePlus) accept(r *largeRun) {
	for _, candidate := range r.Candidates {
		r.stagnant++
		if candidate.Score.Beats(r.At(0).Score) && (!l.distinct || !r.Contains(candidate)) {
			r.ReplaceWorst(candidate)
			r.stagnant = 0
		}
	}
	if l.restart && r.stagnant > largeRestartAfter {
		r.ResetScores()
		r.uninitialised, r.stagnant = r.Len(), 0
	}
}
