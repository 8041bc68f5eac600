package engine

import (
	"math"
	"slices"

	"github.com/binzoa/binzoa/internal/lane"
)

// A RealPopulation is a Population whose members have real positions. A transfer function turns the
// positions into bits.
type RealPopulation struct {
	*Population
	transfer     *Transfer
	curve        lane.Curve
	flip         uint32   // as in lane.Sampling
	ones         []uint32 // all ones; the rule Above is implemented by flipping these bits
	binarise     lane.Binarise
	secondSample lane.Population // the bits from the second curve of the X shape
	watched      bool
}

// NewRealPopulation draws uniform random positions, samples their bits and evaluates them.
func NewRealPopulation(b *Batch) *RealPopulation {
	f := &RealPopulation{Population: newPopulation(b, b.Items), transfer: &b.sampling.Transfer, binarise: lane.Binarise{Common: b.common}}
	f.curve = f.transfer.Curve(b.common.Lower, b.common.Upper, 0)
	f.watched = slices.ContainsFunc(b.jobs, func(job Job) bool { return job.Watch != nil })
	switch b.sampling.Rule {
	case Flip:
		f.flip = math.MaxUint32
	case Above:
		f.flip = math.MaxUint32
		f.ones = b.ones()
	}
	if f.transfer.Second != nil {
		f.secondSample = b.Solutions(b.Size)
	}
	b.Kernels.RandomPositions(&lane.RandomPositions{Common: b.common, Out: f.Members.Positions})
	parents := f.parents(&f.Candidates) // The candidates are still all zeros.
	f.sample(&f.Members, parents, b.Size)
	f.evaluateSampled(&f.Members, parents, b.Size)
	return f
}

// NextIteration starts the next iteration, and updates a time-varying transfer function. It returns
// false if the batch is done.
func (f *RealPopulation) NextIteration() bool {
	if f.watched {
		f.watch()
	}
	if !f.Batch.NextIteration() {
		return false
	}
	if f.transfer.Scale != nil {
		f.curve = f.transfer.Curve(f.common.Lower, f.common.Upper, f.Progress())
	}
	return true
}

func (f *RealPopulation) watch() {
	for l := range f.jobs {
		if watch := f.jobs[l].Watch; watch != nil && f.running>>l&1 == 1 {
			var sum float64
			for i := range f.Size * f.Items {
				sum += float64(f.Members.Positions[i*f.lanes+l])
			}
			watch(f.iteration, sum/float64(f.Size*f.Items))
		}
	}
}

// Range is the distance between the bounds of a position.
func (f *RealPopulation) Range() float32 { return f.common.Upper - f.common.Lower }

// MoveArgs returns the arguments with which a kernel reads the members' positions and best, and
// writes the candidates' positions.
func (f *RealPopulation) MoveArgs(best *lane.Population) lane.Move {
	return lane.Move{
		Common:    f.common,
		Positions: f.Members.Positions,
		Best:      best.Positions,
		Out:       f.Candidates.Positions,
	}
}

// EvaluateCandidates samples the candidates' bits from their positions, and evaluates them.
func (f *RealPopulation) EvaluateCandidates() {
	parents := f.parents(&f.Members)
	f.sample(&f.Candidates, parents, f.Size)
	f.evaluateSampled(&f.Candidates, parents, f.Size)
}

// MoveInPlace makes the candidates share the members' positions, so that a large population needs
// less cache. Use it only if every move is kept and no move reads another member's position.
func (f *RealPopulation) MoveInPlace() { f.Candidates.Positions = f.Members.Positions }

// KeepAll replaces every member by its candidate, even if the candidate is worse.
func (f *RealPopulation) KeepAll() {
	f.Members, f.Candidates = f.Candidates, f.Members
	f.changed = true
}

// parents returns the bits to be flipped under the rules Flip and Above.
func (f *RealPopulation) parents(p *lane.Population) []uint32 {
	if f.ones != nil {
		return f.ones
	}
	return p.Bits
}

// sample draws the bits of the first count members of p from their positions.
func (f *RealPopulation) sample(p *lane.Population, parents []uint32, count int) {
	switch {
	case f.transfer.Custom != nil:
		f.sampleCustom(p, parents, count)
	case f.jobs[0].Function == nil:
		f.sampleCurve(&f.curve, p, parents, count)
	}
}

func (f *RealPopulation) sampleCurve(curve *lane.Curve, p *lane.Population, parents []uint32, count int) {
	a := &f.binarise
	a.Sampling = lane.Sampling{Curve: *curve, Flip: f.flip, Parents: parents, Bits: p.Bits}
	a.Members = count
	a.Positions = p.Positions
	f.Kernels.Binarise[curve.Form](a)
}

func (f *RealPopulation) sampleCustom(p *lane.Population, parents []uint32, count int) {
	for l := range f.jobs {
		stream := f.stream(l)
		for m := range count {
			for j := range f.Items {
				word := (m*f.words+j/32)*f.lanes + l
				if j%32 == 0 {
					p.Bits[word] = parents[word] & f.flip
				}
				position := p.Positions[(m*f.Items+j)*f.lanes+l]
				if stream.Uniform() < f.transfer.Custom(float64(position)) {
					p.Bits[word] ^= 1 << (j % 32)
				}
			}
		}
		f.setStream(l, stream)
	}
}

// evaluateSampled evaluates the first count members of p, whose bits are already sampled. With the
// X shape, it also samples and evaluates bits from the second curve, and keeps the better ones.
func (f *RealPopulation) evaluateSampled(p *lane.Population, parents []uint32, count int) {
	f.Evaluate(p, count)
	if f.transfer.Second != nil {
		f.secondSample.Positions = p.Positions
		f.sampleCurve(f.transfer.Second, &f.secondSample, parents, count)
		f.Evaluate(&f.secondSample, count)
		f.keep(p, &f.secondSample, count, 0, f.noLimits)
	}
}
