package swarm

import (
	"math/bits"

	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

func binZOAPlus() definition {
	var components []option
	for _, component := range []string{"forage", "flee", "rally", "xor", "ranking", "distinct", "trail", "restart"} {
		components = append(components, choice(component, "true", "false"))
	}
	return definition{
		Info: Info{"BinZOAPlus", "our own variant, not from the paper: it changes the parent's bits directly, " +
			"with no transfer function"},
		domain: onBits, repairs: true, options: components, search: searchPlus,
		footprint: engine.Footprint{Other: 4 << recentBits},
		members:   plusPopulationSize,
		cost: func(o options) (int, int) {
			if o["xor"] == "true" {
				return 0, 3
			}
			return 0, 2
		},
	}
}

// These were tuned on generated instances only: knapsacks with instance seeds
// of 1000 and up, and random facility location problems in the plane.
const (
	// restartAfter is how many iterations a herd may go without a better leader
	// before it starts afresh.
	restartAfter = 300
	// One foraging zebra in so many follows the leader. More make the herd settle too soon.
	forageOneIn = 16
	// A candidate that has been scored before flees again, up to so many times.
	maxRetries = 3
)

// plus is BinZOAPlus. It keeps BinZOAX's herd, leader, two phases and XOR step,
// but has no positions: a move towards another zebra copies some of the bits in
// which the two differ. So nothing pulls towards 0, and a candidate keeps what
// its parent knew. Each part has an option that leaves it out, for ablation.
type plus struct {
	*engine.GenomePopulation
	runs     []plusRun         // by their numbers
	recent   *recentCandidates // nil without that part
	minFlips int               // of the bits that an escape sets, and that it clears

	forage, flee, crossover, ranking, distinct, restart bool
}

// plusRun is the state of one run.
type plusRun struct {
	*engine.Run
	leader     int
	stagnant   int  // iterations since the leader improved
	restarting bool // whether the next candidates are a new herd
}

func searchPlus(b *engine.Batch, o options) {
	on := func(component string) bool { return o[component] == "true" }
	p := &plus{
		GenomePopulation: engine.NewGenomePopulation(b, plusPopulationSize(b.Size, b.Budget(), b.Multimodal()), b.Size),
		forage:           on("forage"),
		flee:             on("flee"),
		crossover:        on("rally"),
		ranking:          on("ranking") && b.Ranked(),
		distinct:         on("distinct"),
		restart:          on("restart"),
	}
	for _, run := range p.Runs {
		p.runs = append(p.runs, plusRun{Run: run, restarting: true})
	}
	if on("trail") {
		p.recent = newRecentCandidates(len(p.runs), b.Items)
	}
	if b.Multimodal() {
		p.minFlips = 1
		searchLargePlus(p, on("xor"))
		return
	}
	foraging, defence, xorStep, xor := p.foraging, p.defence, p.xorStep, on("xor")
	p.phase(foraging)
	for b.NextIteration() {
		p.phase(foraging)
		p.phase(defence)
		if xor {
			p.phase(xorStep)
		}
		for i := range p.runs {
			r := &p.runs[i]
			r.stagnant++
			r.restarting = p.restart && r.stagnant > restartAfter
		}
	}
}

// foraging follows the leader (Eq. 3), or grazes nearby by a few flips.
func (p *plus) foraging(r *plusRun, candidate *engine.Genome) {
	if p.forage && r.Stream.IntN(forageOneIn) == 0 {
		candidate.UniformCrossover(r.Members[r.leader], &r.Stream)
	}
}

// defence flees a lion by a few flips, or rallies to an attacked zebra (Eq. 5).
func (p *plus) defence(r *plusRun, candidate *engine.Genome) {
	if p.crossover && r.Stream.Next()&1 == 0 {
		candidate.UniformCrossover(r.Members[r.Stream.IntN(p.Size)], &r.Stream)
	}
}

// xorStep is Eq. 9: the leader, changed where this zebra and a random one differ.
func (p *plus) xorStep(r *plusRun, candidate *engine.Genome) {
	candidate.Xor(r.Members[r.Stream.IntN(p.Size)], r.Members[r.leader])
}

// phase offers every zebra the candidate that move makes of its bits.
func (p *plus) phase(move func(r *plusRun, candidate *engine.Genome)) {
	for zebra := range p.Size {
		p.propose(zebra, move)
	}
	p.Evaluate(p.Size)
	for _, run := range p.Runs {
		r := &p.runs[run.Number]
		for zebra := range p.Size {
			p.accept(r, zebra)
		}
		r.restarting = false
	}
}

// propose makes one zebra's candidate in every run.
func (p *plus) propose(zebra int, move func(r *plusRun, candidate *engine.Genome)) {
	var storage [lane.MaxLanes]*engine.Run
	moved := storage[:0]
	for _, run := range p.Runs {
		r := &p.runs[run.Number]
		candidate := r.Candidates[zebra]
		candidate.CopyFrom(r.Members[zebra])
		if r.restarting {
			p.initialise(r, zebra, candidate)
			continue
		}
		move(r, candidate)
		// A copy would waste its evaluation, so it flees instead.
		if candidate.Unchanged() || candidate.Equals(r.Members[r.leader]) {
			p.mutate(&r.Stream, candidate)
		}
		moved = append(moved, run)
	}
	for try := 0; try < maxRetries && p.recent != nil; try++ {
		moved = p.recent.record(moved, zebra)
		for _, r := range moved {
			p.mutate(&r.Stream, r.Candidates[zebra])
		}
	}
}

// initialise makes a zebra of a new herd from coin flips. Where the items are ranked
// the first is empty instead, which repair fills with the most promising ones.
func (p *plus) initialise(r *plusRun, zebra int, candidate *engine.Genome) {
	r.Members[zebra].Score = lane.Worst
	candidate.Randomise(&r.Stream)
	if p.ranking && zebra == 0 {
		candidate.Clear()
	}
}

// accept keeps a candidate that is no worse than its zebra. One that would
// join another zebra's score is refused, or the herd would soon be all alike.
func (p *plus) accept(r *plusRun, zebra int) {
	member, candidate := r.Members[zebra], r.Candidates[zebra]
	if member.Score.Beats(candidate.Score) {
		return
	}
	if p.distinct && !r.restarting && candidate.Score != member.Score {
		for _, other := range r.Members {
			if other.Score == candidate.Score {
				return
			}
		}
	}
	if candidate.Score.Beats(r.Members[r.leader].Score) {
		r.leader = zebra
		r.stagnant = 0
	}
	member.ReplaceWith(candidate)
}

// mutate clears a few set bits and sets a few clear ones: mostly one of each.
func (p *plus) mutate(s *lane.Stream, candidate *engine.Genome) {
	if !p.flee {
		candidate.Flip(s.IntN(p.Items))
		return
	}
	ones := candidate.Count()
	zeros := p.Items - ones
	removals, additions := max(p.minFlips, exchangeCount(s)), max(p.minFlips, exchangeCount(s))
	for removals+additions == 0 {
		removals, additions = exchangeCount(s), exchangeCount(s)
	}
	if ones == 0 {
		removals = 0
	}
	if zeros == 0 {
		additions = 0
	}
	var ranks [2 * maxExchanges]int
	for i := range removals + additions {
		among := zeros
		if i < removals {
			among = ones
		}
		// Where the items are ranked, a depth counts from the break item, and every
		// scale is as likely: most changes that pay are near the break, but not all.
		if p.ranking {
			among = min(among, 2<<lane.IntN(s.Next(), bits.Len(uint(among))))
		}
		ranks[i] = lane.IntN(s.Next(), among)
	}
	candidate.Exchange(ranks[:removals+additions], removals)
}

// maxExchanges is the most bits that one escape sets, and that it clears.
const maxExchanges = 8

// exchangeCount draws 0 with chance 1/4, 1 with chance 3/8, and each next with half that.
func exchangeCount(s *lane.Stream) int {
	draw := s.Next()
	nonzero := int(draw|draw>>1) & 1 // a product, since a branch could not be predicted
	return nonzero * (1 + bits.TrailingZeros32(draw>>2|1<<(maxExchanges-1)))
}
