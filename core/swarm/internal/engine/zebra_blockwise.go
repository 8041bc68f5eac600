package engine

import (
	"math/bits"

	"github.com/binzoa/binzoa/internal/lane"
)

// BlockwiseFrom is the size of a population's positions, in bytes, from which a blockwiseMover is
// used. Tests change it.
var BlockwiseFrom = 4 << 20

// blockItems is the number of items in a block. It is a multiple of 32 whose vectors fit in the L1
// cache.
const blockItems = 64

// A blockwiseMover moves the zebras of a population that is too large for the CPU cache. Storing
// the candidates' positions would cause most of the memory traffic, although nearly all candidates
// are rejected. So it computes the positions one block at a time and keeps only the bits. If a
// candidate is accepted, it recomputes the positions from the saved random state. The results equal
// those of ZebraGroup.move.
type blockwiseMover struct {
	z             *Zebras
	gather        lane.GatherTargets
	move          lane.MoveZebras
	streams       []uint32 // the random state at the start of each member's move
	discardedBits []uint32 // receives the bits that recompute samples again
}

// newBlockwiseMover returns nil if the population is small, or if other code needs the candidates'
// positions.
func newBlockwiseMover(z *Zebras) *blockwiseMover {
	small := 4*z.Size*z.Items*z.lanes < BlockwiseFrom
	positionsAreRead := z.jobs[0].Function != nil || z.transfer.Custom != nil || z.transfer.Second != nil
	if small || positionsAreRead {
		return nil
	}
	s := &blockwiseMover{
		z:             z,
		gather:        z.gather,
		move:          z.move,
		streams:       lane.Make[uint32](z.Size * len(z.common.Stream)),
		discardedBits: lane.Make[uint32](lane.Words(blockItems) * z.lanes),
	}
	block := lane.Make[float32]((blockItems + lane.GatherPadding) * z.lanes)
	s.gather.Members = 1
	s.gather.Out = block
	s.move.Members = 1
	s.move.Out = block
	s.move.Prefetch = 32 * 4 * z.lanes / lane.LineBytes
	return s
}

func (s *blockwiseMover) streamOf(m int) []uint32 {
	size := len(s.z.common.Stream)
	return s.streams[m*size:][:size]
}

// sample moves a group's zebras, and stores only the bits of the candidates.
func (s *blockwiseMover) sample(g *ZebraGroup, steps *lane.ZebraSteps) {
	z := s.z
	g.unstored = steps
	s.move.Stream = z.common.Stream
	s.move.Curve = z.curve
	s.move.Flip = z.flip
	for m := range g.count {
		copy(s.streamOf(m), z.common.Stream)
		for j := 0; j < z.Items; j += blockItems {
			word := (m*z.words + j/32) * z.lanes
			s.move.Parents = g.parents[word:]
			s.move.Bits = g.candidates.Bits[word:]
			s.block(g.unstored, g.first+m, j)
		}
	}
}

// recompute repeats the last move of a group's zebras, and stores the positions in the lanes that
// accepted it.
func (s *blockwiseMover) recompute(g *ZebraGroup, accepted []uint32) {
	z := s.z
	s.move.Parents = s.discardedBits
	s.move.Bits = s.discardedBits
	for m, lanes := range accepted {
		lanes &= z.running
		s.move.Stream = s.streamOf(m)
		for j := 0; j < z.Items && lanes != 0; j += blockItems {
			s.block(g.unstored, g.first+m, j)
			for left := lanes; left != 0; left &= left - 1 {
				for i := bits.TrailingZeros32(left); i < s.move.Items*z.lanes; i += z.lanes {
					s.move.Positions[i] = s.move.Out[i]
				}
			}
		}
	}
}

// block moves one block of a member's items, starting at item j.
func (s *blockwiseMover) block(steps *lane.ZebraSteps, member, j int) {
	z, move := s.z, &s.move
	move.Items = min(blockItems, z.Items-j)
	move.NoUpperClamp = z.noUpperClamp(steps)
	move.Targets = z.Best.Positions[j*z.lanes:]
	if steps == &z.defence {
		s.gather.Items = move.Items
		s.gather.Attacked = steps.Attacked[member*z.lanes:]
		s.gather.ByLane = z.gather.ByLane[j:]
		z.Kernels.GatherTargets(&s.gather)
		move.Targets = s.gather.Out
	}
	move.Steps = steps.Steps[member*lane.StepVectors*z.lanes:]
	move.Positions = z.Members.Positions[(member*z.Items+j)*z.lanes:]
	z.Kernels.MoveZebras[move.Form](move)
}
