package engine

import (
	"math"
	"math/bits"

	"github.com/binzoa/binzoa/internal/lane"
)

// Zebras are a flock whose members step towards the leader or towards each
// other. One kernel moves them and samples their bits.
type Zebras struct {
	*RealPopulation
	foraging, defence lane.ZebraSteps
	gather            lane.GatherTargets
	move              lane.MoveZebras
	blockwise         *blockwiseMover // nil for a herd that fits the cache
}

// NewZebras scatters the zebras, samples their bits and evaluates them.
func NewZebras(b *Batch) *Zebras {
	z := &Zebras{RealPopulation: NewRealPopulation(b), foraging: newZebraSteps(b), defence: newZebraSteps(b)}
	z.move = lane.MoveZebras{Common: b.common, Draws: lane.Make[uint32](lane.DrawVectors * b.lanes)}
	z.gather = lane.GatherTargets{Common: b.common, ByLane: lane.Make[float32](b.lanes*(b.Size+1)*b.Items + lane.GatherPadding)}
	z.blockwise = newBlockwiseMover(z)
	for m := range b.Size {
		z.copyByLane(m, b.running)
	}
	return z
}

func newZebraSteps(b *Batch) lane.ZebraSteps {
	return lane.ZebraSteps{
		Common:   b.common,
		Size:     int32(b.Size),
		Steps:    lane.Make[float32](b.Size * lane.StepVectors * b.lanes),
		Attacked: lane.Make[int32](b.Size * b.lanes),
	}
}

// noUpperClamp is lane.Stride.Inward for a plan.
func (z *Zebras) noUpperClamp(steps *lane.ZebraSteps) int {
	if steps == &z.foraging && z.common.Lower == 0 && z.common.Upper == 1 {
		return 1
	}
	return 0
}

// ShareAttacks makes one draw choose the predator and the attacked zebra for the whole herd.
func (z *Zebras) ShareAttacks() { z.defence.Shared = math.MaxUint32 }

// DrawSteps chooses, for both phases of an iteration, each zebra's factor I, its
// predator and the zebra that is attacked. flight scales a step from a lion.
func (z *Zebras) DrawSteps(escapeScale float32) {
	z.defence.EscapeScale = escapeScale
	z.Kernels.ForagingSteps(&z.foraging)
	z.Kernels.DefenceSteps(&z.defence)
}

// copyByLane brings a zebra's row of the mirror up to date in the given lanes.
func (z *Zebras) copyByLane(member int, lanes uint32) {
	for ; lanes != 0; lanes &= lanes - 1 {
		l := bits.TrailingZeros32(lanes)
		row := z.gather.ByLane[(l*(z.Size+1)+member)*z.Items:][:z.Items]
		positions := z.Members.Positions[member*z.Items*z.lanes+l:]
		for j := range row {
			row[j] = positions[j*z.lanes]
		}
	}
}
