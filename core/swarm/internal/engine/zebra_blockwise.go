package engine

import (
	"math/bits"

	"github.com/binzoa/binzoa/internal/lane"
)

// BlockwiseFrom is the size, in bytes, from which a herd's positions are swept. Tests change it.
var BlockwiseFrom = 4 << 20

// blockItems is a block of a sweep: whole words, whose vectors fit the first cache.
const blockItems = 64

// A blockwiseMover moves the zebras of a herd that is too large for the cache. Storing the
// candidates' positions would be most of the memory traffic, and nearly all are
// refused. So it keeps only their bits, and makes an accepted move again from the
// same random numbers. The results are those of Group.move.
type blockwiseMover struct {
	z             *Zebras
	gather        lane.GatherTargets
	move          lane.MoveZebras
	streams       []uint32 // as each member's move began
	discardedBits []uint32 // for the bits of a replay
}

// newBlockwiseMover is nil where the herd is small, or something else reads the candidates' positions.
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

// sample gives a group's candidates the bits of their moves.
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

// recompute gives each of a group's zebras the positions of its move, in the lanes that took it.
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

// block moves one member's items from j.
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
