package swarm

import (
	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

// These constants and the moves were tuned on generated instances only: multidimensional knapsacks
// made by Chu and Beasley's method, with seeds of 1000 and up.
const (
	// evaluationsPerMember sets the population size: one member for every 2,000 evaluations of the
	// budget, up to maxLargePopulation.
	evaluationsPerMember = 2000
	maxLargePopulation   = 1000
	// A run restarts after largeRestartAfter evaluations without an accepted candidate.
	largeRestartAfter = 20_000
	// differenceTries is the maximum number of pairs of members that applyDifference tries.
	differenceTries = 4
)

// largePlus is the state of BinZOAPlus with a large population, for one batch.
type largePlus struct {
	*plus
	largeRuns []largeRun // indexed by engine.Run.Number
}

type largeRun struct {
	*engine.SortedPopulation
	uninitialised int // members that still need a random solution after a start or restart
	stagnant      int // evaluations since a candidate was accepted
}

// plusPopulationSize is the number of members that BinZOAPlus keeps. It is a multiple of the
// population setting.
func plusPopulationSize(population int, budget int64, multimodal bool) int {
	if !multimodal {
		return population
	}
	return population * max(1, int(min(budget/evaluationsPerMember, maxLargePopulation))/population)
}

// searchLargePlus implements BinZOAPlus for multimodal problems. On those a small population soon
// stagnates, and it is better to recombine many good solutions.
//
// The population grows with the budget. In each phase, N random members each make a candidate,
// where N is the population setting. A candidate replaces the worst member if it is better.
//
// The options are those of searchPlus. These have another meaning here:
//   - xor: apply the difference between two random members.
//   - forage: the same, but the second member is the winner of a binary tournament.
//   - flee: a mutation clears at least one bit and sets at least one.
//   - distinct: a candidate is rejected if it duplicates a member.
//   - trail: a recently evaluated candidate is drawn again, up to 3 times.
//   - restart: a run restarts after 20,000 evaluations without an accepted candidate.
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

// foraging replaces Eq. 3. It applies the difference from a random member to a tournament winner.
func (l *largePlus) foraging(r *largeRun, zebra, candidate *engine.Genome) {
	if l.forage {
		r.applyDifference(zebra, candidate, tournament)
	}
}

// defence replaces Eq. 5. It crosses half of the candidates with a random member. The others stay
// unchanged, so propose mutates them.
func (l *largePlus) defence(r *largeRun, _, candidate *engine.Genome) {
	if l.crossover && r.Stream.Next()&1 == 0 {
		candidate.UniformCrossover(r.randomMember(), &r.Stream)
	}
}

// xorStep applies the difference between two random members.
func (l *largePlus) xorStep(r *largeRun, zebra, candidate *engine.Genome) {
	r.applyDifference(zebra, candidate, func(*engine.SortedPopulation) *engine.Genome { return r.randomMember() })
}

// applyDifference gives the candidate the changes that turn a random member into the donor. This is
// Eq. 9, restricted to the flips that lead towards the donor.
//
// Two good solutions use about the same amount of every resource, so their difference often suits a
// third solution too. That is most likely if the number of items stays the same, so it tries
// several pairs to get the same number or one fewer.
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
	// Record the repaired candidates too, so that they are not proposed again.
	for number := 0; number < l.Size && l.recent != nil; number++ {
		var storage [lane.MaxLanes]*engine.Run
		l.recent.record(append(storage[:0], l.Runs...), number)
	}
	for _, run := range l.Runs {
		l.accept(&l.largeRuns[run.Number])
	}
}

// propose makes one candidate in every run. It draws again if the candidate was recently evaluated.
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

// initialise makes a random candidate. If the items are ranked, the first one is empty instead.
func (l *largePlus) initialise(r *largeRun, candidate *engine.Genome) {
	candidate.CopyFrom(r.At(0))
	candidate.Randomise(&r.Stream)
	if l.ranking && r.uninitialised == r.Len() {
		candidate.Clear()
	}
	r.uninitialised--
}

// accept replaces the worst member by each candidate that is better, and restarts a stagnant run.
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
