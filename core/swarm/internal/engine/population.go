package engine

import "github.com/binzoa/binzoa/internal/lane"

// A Population holds the members, their candidates and the best member so far, in the kernels'
// layout. Its methods act on all runs at once. It also stores the kernels' arguments, because a
// local argument would escape to the heap in a call through lane.Kernels.
type Population struct {
	*Batch
	Members, Candidates, Best lane.Population

	rowLength int // positions per member: Items, or 0 if there are only bits
	ties      int32
	changed   bool // whether a member has changed since the last UpdateBest

	accept     lane.Accept
	xor        lane.Xor
	randomBits lane.RandomBits
}

// NewPopulation allocates a population without positions. The caller must set and evaluate its
// bits.
func NewPopulation(b *Batch) *Population { return newPopulation(b, 0) }

func newPopulation(b *Batch, rowLength int) *Population {
	p := &Population{Batch: b, rowLength: rowLength, changed: true}
	p.Members = p.NewMembers(b.Size)
	p.Candidates = p.NewMembers(b.Size)
	p.Best = p.NewMembers(1)
	p.accept = lane.Accept{Words: b.words, Accepted: make([]uint32, b.Size)}
	p.xor = lane.Xor{Common: b.common, Words: b.words, Size: int32(b.Size), Leader: p.Best.Bits}
	p.randomBits = lane.RandomBits{Common: b.common, LastWordMask: b.lastWordMask()}
	return p
}

// NewMembers allocates more solutions like the members, for example for personal bests.
func (p *Population) NewMembers(members int) lane.Population {
	added := p.Solutions(members)
	if p.rowLength > 0 {
		added.Positions = p.Rows(members)
	}
	return added
}

// AcceptTies makes an equal score enough to replace a member.
func (p *Population) AcceptTies() { p.ties = 1 }

// KeepBetter replaces each member of to by the member of from with the same index, if that is
// better. It reports whether it replaced any.
func (p *Population) KeepBetter(to, from *lane.Population) bool {
	return p.keep(to, from, p.Size, p.rowLength, p.noLimits)
}

// KeepBetterUnder is like KeepBetter, but accepts a score only if it is below that member's limit.
func (p *Population) KeepBetterUnder(to, from *lane.Population, limits []int32) {
	p.keep(to, from, p.Size, p.rowLength, limits)
}

// KeepBetterBits is like KeepBetter, but copies no positions.
func (p *Population) KeepBetterBits(to, from *lane.Population) {
	p.keep(to, from, p.Size, 0, p.noLimits)
}

// keep implements the KeepBetter methods for the first count members. It copies rowLength positions
// with each.
func (p *Population) keep(to, from *lane.Population, count, rowLength int, limits []int32) bool {
	a := &p.accept
	a.To, a.From = *to, *from
	a.Members = count
	a.Items = rowLength
	a.Ties = p.ties
	a.ScoreLimits = limits
	p.Kernels.Accept(a)
	p.changed = p.changed || a.Any != 0
	return a.Any != 0
}

// KeepBest replaces the first member of to by the best member of from, if that is better.
func (p *Population) KeepBest(to, from *lane.Population) { p.KeepBestUnder(to, from, p.noLimits) }

// KeepBestUnder is like KeepBest, but considers only scores below the limit.
func (p *Population) KeepBestUnder(to, from *lane.Population, limit []int32) {
	a := &p.accept
	a.To, a.From = *to, *from
	a.Members = p.Size
	a.Items = p.rowLength
	a.Ties = 0
	a.ScoreLimits = limit
	p.Kernels.KeepBest(a)
}

// UpdateBest replaces Best by the best member, if that is better.
func (p *Population) UpdateBest() {
	if p.changed {
		p.KeepBest(&p.Best, &p.Members)
		p.changed = false
	}
}

// Randomise sets each bit of each member to 1 with probability 0.5.
func (p *Population) Randomise(members *lane.Population) {
	p.randomBits.Bits = members.Bits
	p.Kernels.RandomBits(&p.randomBits)
}

// Xor sets each candidate's bits to those of its member xor a random member xor Best.
func (p *Population) Xor() { p.xorInto(p.Candidates.Bits, p.Members.Bits, p.Size) }

func (p *Population) xorInto(out, own []uint32, count int) {
	p.xor.Members = count
	p.xor.Own = own
	p.xor.Population = p.Members.Bits
	p.xor.Out = out
	p.Kernels.Xor(&p.xor)
}
