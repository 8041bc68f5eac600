package engine

import "github.com/binzoa/binzoa/internal/lane"

// A Population is the state that population algorithms share: the members, their
// candidates and the leader. Kernel arguments are kept here because a call
// through lane.Kernels would move a local one to the heap.
type Population struct {
	*Batch
	Members, Candidates, Best lane.Population

	rowLength int // of positions: the items, or 0 for a herd of bits alone
	ties      int32
	changed   bool // whether a member has moved since the leader was chosen

	accept     lane.Accept
	xor        lane.Xor
	randomBits lane.RandomBits
}

// NewPopulation makes a herd of bits alone. None is set or evaluated yet.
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

// NewMembers makes room for some more members.
func (p *Population) NewMembers(members int) lane.Population {
	added := p.Solutions(members)
	if p.rowLength > 0 {
		added.Positions = p.Rows(members)
	}
	return added
}

// AcceptTies makes an equal score enough to replace a member.
func (p *Population) AcceptTies() { p.ties = 1 }

// KeepBetter replaces each member of to by its match in from, if that is
// better, and reports whether any was.
func (p *Population) KeepBetter(to, from *lane.Population) bool {
	return p.keep(to, from, p.Size, p.rowLength, p.noLimits)
}

// KeepBetterUnder is KeepBetter for what scores under each member's ceiling.
func (p *Population) KeepBetterUnder(to, from *lane.Population, limits []int32) {
	p.keep(to, from, p.Size, p.rowLength, limits)
}

// KeepBetterBits is KeepBetter, but leaves the positions as they are.
func (p *Population) KeepBetterBits(to, from *lane.Population) {
	p.keep(to, from, p.Size, 0, p.noLimits)
}

// keep is KeepBetterUnder for count members, each with rowLength of its positions.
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

// KeepBest replaces the one member of to by the best in from, if that is better.
func (p *Population) KeepBest(to, from *lane.Population) { p.KeepBestUnder(to, from, p.noLimits) }

// KeepBestUnder is Promote for what scores under the ceiling.
func (p *Population) KeepBestUnder(to, from *lane.Population, limit []int32) {
	a := &p.accept
	a.To, a.From = *to, *from
	a.Members = p.Size
	a.Items = p.rowLength
	a.Ties = 0
	a.ScoreLimits = limit
	p.Kernels.KeepBest(a)
}

// UpdateBest makes the best member the leader, if it beats the one there is.
func (p *Population) UpdateBest() {
	if p.changed {
		p.KeepBest(&p.Best, &p.Members)
		p.changed = false
	}
}

// Randomise fills the bits of a whole population with coin flips.
func (p *Population) Randomise(members *lane.Population) {
	p.randomBits.Bits = members.Bits
	p.Kernels.RandomBits(&p.randomBits)
}

// Xor gives each candidate its member's bits xor a random member's xor the leader's.
func (p *Population) Xor() { p.xorInto(p.Candidates.Bits, p.Members.Bits, p.Size) }

func (p *Population) xorInto(out, own []uint32, count int) {
	p.xor.Members = count
	p.xor.Own = own
	p.xor.Population = p.Members.Bits
	p.xor.Out = out
	p.Kernels.Xor(&p.xor)
}
