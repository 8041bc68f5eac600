package engine

import (
	"math"
	"math/bits"

	"github.com/binzoa/binzoa/internal/lane"
)

// Zebras is a RealPopulation with the moves of the zebra optimization algorithm. One kernel both
// moves the zebras and samples their bits.
type Zebras struct {
	*RealPopulation
	foraging, defence lane.ZebraSteps
	gather            lane.GatherTargets
	move              lane.MoveZebras
	blockwise         *blockwiseMover // nil if the population fits in the CPU cache
}

// NewZebras draws uniform random positions, samples their bits and evaluates them.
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

// noUpperClamp returns the value of lane.MoveZebras.NoUpperClamp for a phase.
func (z *Zebras) noUpperClamp(steps *lane.ZebraSteps) int {
	if steps == &z.foraging && z.common.Lower == 0 && z.common.Upper == 1 {
		return 1
	}
	return 0
}

// ShareAttacks makes all zebras use the same predator and attacked zebra in an iteration.
func (z *Zebras) ShareAttacks() { z.defence.Shared = math.MaxUint32 }

// DrawSteps draws each zebra's factor I for both phases, and its predator and attacked zebra for
// the defence. escapeScale is R·(1 - t/T) of Eq. 5.
func (z *Zebras) DrawSteps(escapeScale float32) {
	z.defence.EscapeScale = escapeScale
	z.Kernels.ForagingSteps(&z.foraging)
	z.Kernels.DefenceSteps(&z.defence)
}

// copyByLane copies a zebra's positions to lane.GatherTargets.ByLane, for the lanes in the mask.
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
