package swarm

import (
	"math/bits"

	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

func binZOAPlus() definition {
	var parts []option
	for _, part := range []string{"forage", "flee", "rally", "xor", "ranking", "distinct", "trail", "restart"} {
		parts = append(parts, choice(part, "true", "false"))
	}
	return definition{
		Info: Info{"BinZOAPlus", "our own variant, not from the paper: it changes the parent's bits directly, " +
			"with no transfer function"},
		domain: onBits, repairs: true, options: parts, search: searchPlus,
		footprint: engine.Footprint{Other: 4 << trailBits},
		members:   herdSize,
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
	// patience is how many iterations a herd may go without a better leader
	// before it starts afresh.
	patience = 300
	// One foraging zebra in so many follows the leader. More make the herd settle too soon.
	followers = 16
	// A candidate that has been scored before flees again, up to so many times.
	retries = 3
)

// plus is BinZOAPlus. It keeps BinZOAX's herd, leader, two phases and XOR step,
// but has no positions: a move towards another zebra copies some of the bits in
// which the two differ. So nothing pulls towards 0, and a candidate keeps what
// its parent knew. Each part has an option that leaves it out, for ablation.
type plus struct {
	*engine.Brood
	runs   []plusRun // by their numbers
	trails *trails   // nil without that part
	fewest int       // of the bits that an escape sets, and that it clears

	forage, flee, rally, ranking, distinct, restart bool
}

// plusRun is the state of one run.
type plusRun struct {
	*engine.Run
	leader int
	idle   int  // iterations since the leader improved
	fresh  bool // whether the next candidates are a new herd
}

func searchPlus(b *engine.Batch, o options) {
	on := func(part string) bool { return o[part] == "true" }
	p := &plus{
		Brood:    engine.NewBrood(b, herdSize(b.Size, b.Budget(), b.Rugged()), b.Size),
		forage:   on("forage"),
		flee:     on("flee"),
		rally:    on("rally"),
		ranking:  on("ranking") && b.Ranked(),
		distinct: on("distinct"),
		restart:  on("restart"),
	}
	for _, run := range p.Runs {
		p.runs = append(p.runs, plusRun{Run: run, fresh: true})
	}
	if on("trail") {
		p.trails = newTrails(len(p.runs), b.Items)
	}
	if b.Rugged() {
		p.fewest = 1
		searchGreatHerd(p, on("xor"))
		return
	}
	foraging, defence, mixing, xor := p.foraging, p.defence, p.mixing, on("xor")
	p.phase(foraging)
	for b.Advance() {
		p.phase(foraging)
		p.phase(defence)
		if xor {
			p.phase(mixing)
		}
		for i := range p.runs {
			r := &p.runs[i]
			r.idle++
			r.fresh = p.restart && r.idle > patience
		}
	}
}

// foraging follows the leader (Eq. 3), or grazes nearby by a few flips.
func (p *plus) foraging(r *plusRun, candidate *engine.Genome) {
	if p.forage && r.Stream.Below(followers) == 0 {
		candidate.Approach(r.Members[r.leader], &r.Stream)
	}
}

// defence flees a lion by a few flips, or rallies to an attacked zebra (Eq. 5).
func (p *plus) defence(r *plusRun, candidate *engine.Genome) {
	if p.rally && r.Stream.Next()&1 == 0 {
		candidate.Approach(r.Members[r.Stream.Below(p.Size)], &r.Stream)
	}
}

// mixing is Eq. 9: the leader, changed where this zebra and a random one differ.
func (p *plus) mixing(r *plusRun, candidate *engine.Genome) {
	candidate.Xor(r.Members[r.Stream.Below(p.Size)], r.Members[r.leader])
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
			p.consider(r, zebra)
		}
		r.fresh = false
	}
}

// propose makes one zebra's candidate in every run.
func (p *plus) propose(zebra int, move func(r *plusRun, candidate *engine.Genome)) {
	var room [lane.MaxLanes]*engine.Run
	moved := room[:0]
	for _, run := range p.Runs {
		r := &p.runs[run.Number]
		candidate := r.Candidates[zebra]
		candidate.Inherit(r.Members[zebra])
		if r.fresh {
			p.bear(r, zebra, candidate)
			continue
		}
		move(r, candidate)
		// A copy would waste its evaluation, so it flees instead.
		if candidate.Unchanged() || candidate.Equals(r.Members[r.leader]) {
			p.escape(&r.Stream, candidate)
		}
		moved = append(moved, run)
	}
	for try := 0; try < retries && p.trails != nil; try++ {
		moved = p.trails.revisiting(moved, zebra)
		for _, r := range moved {
			p.escape(&r.Stream, r.Candidates[zebra])
		}
	}
}

// bear makes a zebra of a new herd from coin flips. Where the items are ranked
// the first is empty instead, which repair fills with the most promising ones.
func (p *plus) bear(r *plusRun, zebra int, candidate *engine.Genome) {
	r.Members[zebra].Score = lane.Worst
	candidate.Toss(&r.Stream)
	if p.ranking && zebra == 0 {
		candidate.Clear()
	}
}

// consider keeps a candidate that is no worse than its zebra. One that would
// join another zebra's score is refused, or the herd would soon be all alike.
func (p *plus) consider(r *plusRun, zebra int) {
	member, candidate := r.Members[zebra], r.Candidates[zebra]
	if member.Score.Beats(candidate.Score) {
		return
	}
	if p.distinct && !r.fresh && candidate.Score != member.Score {
		for _, other := range r.Members {
			if other.Score == candidate.Score {
				return
			}
		}
	}
	if candidate.Score.Beats(r.Members[r.leader].Score) {
		r.leader = zebra
		r.idle = 0
	}
	member.Adopt(candidate)
}

// escape clears a few set bits and sets a few clear ones: mostly one of each.
func (p *plus) escape(s *lane.Stream, candidate *engine.Genome) {
	if !p.flee {
		candidate.Flip(s.Below(p.Items))
		return
	}
	ones := candidate.Count()
	zeros := p.Items - ones
	leaving, joining := max(p.fewest, few(s)), max(p.fewest, few(s))
	for leaving+joining == 0 {
		leaving, joining = few(s), few(s)
	}
	if ones == 0 {
		leaving = 0
	}
	if zeros == 0 {
		joining = 0
	}
	var depths [2 * mostEscapes]int
	for i := range leaving + joining {
		among := zeros
		if i < leaving {
			among = ones
		}
		// Where the items are ranked, a depth counts from the break item, and every
		// scale is as likely: most changes that pay are near the break, but not all.
		if p.ranking {
			among = min(among, 2<<lane.Below(s.Next(), bits.Len(uint(among))))
		}
		depths[i] = lane.Below(s.Next(), among)
	}
	candidate.Exchange(depths[:leaving+joining], leaving)
}

// mostEscapes is the most bits that one escape sets, and that it clears.
const mostEscapes = 8

// few draws 0 with chance 1/4, 1 with chance 3/8, and each next with half that.
func few(s *lane.Stream) int {
	draw := s.Next()
	some := int(draw|draw>>1) & 1 // a product, since a branch could not be predicted
	return some * (1 + bits.TrailingZeros32(draw>>2|1<<(mostEscapes-1)))
}
