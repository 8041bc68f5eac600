package lane

// Common is what the moves have in common.
type Common struct {
	Stream         []uint32 // StreamVectors vectors, advanced by the call
	Members, Items int
	Lower, Upper   float32 // new positions are clamped to these; never -0
}

// RandomBits fills the members' bits with fair coin flips.
type RandomBits struct {
	Common
	LastWordMask uint32 // the bits of the last word that are in use
	Bits         []uint32
}

// RandomPositions places the members uniformly between the bounds.
type RandomPositions struct {
	Common
	Out []float32
}

// StepVectors is the size of one zebra's step: minus I, then the slope and the
// intercept that turn a signed 32-bit draw into the factor of Eq. 3 or Eq. 5.
const StepVectors = 3

// ZebraSteps draws each zebra's step, and in defence the zebra that it moves towards.
//
// Fleeing a lion, x + R(2r-1)(1-t/T)x, is the common move x + r(target - Ix)
// with a target of 0, I = -1 and r rescaled, so one kernel serves all three.
type ZebraSteps struct {
	Common
	Shared      uint32  // all ones where one draw picks the predator and target for the herd
	EscapeScale float32 // R(1-t/T)
	Size        int32   // zebras to pick from; a lion picks the one after them, which stays at 0
	Steps       []float32
	Attacked    []int32 // a vector a member: the target's row in Fetch.Mirror, as an offset
}

// LionBit is the bit of a zebra's draw that stands for P_s.
const LionBit = 2

// GatherPadding is how far Fetch overruns, as it moves up to eight items at a time: that
// many values of Mirror, and that many vectors of Out.
const GatherPadding = 7

// GatherTargets copies to each member the positions of the zebra that it picked.
//
// Picks differ by lane, and a hardware gather costs more than the rest of an
// evaluation. So it transposes rows of a mirror of the herd that is laid out
// [lane][zebra][item], which is cheap to keep because zebras seldom move.
type GatherTargets struct {
	Common
	ByLane   []float32
	Attacked []int32
	Out      []float32
}

// Sampling turns positions into bits: a bit is 1 when a fresh uniform number is
// below the curve.
type Sampling struct {
	Curve
	Flip    uint32 // all ones where a 1 flips the parent's bit instead
	Parents []uint32
	Bits    []uint32
}

// Binarise samples the bits of given positions.
type Binarise struct {
	Common
	Sampling
	Positions []float32
}

// MoveZebras moves zebras (Eq. 3 and 5) and samples their bits in one pass. One
// draw serves an item: its low half is r, and the whole of it the threshold.
type MoveZebras struct {
	Common
	Sampling
	Steps      []float32
	Positions  []float32
	Targets    []float32
	TargetSkip int      // vectors from the end of a member's target to the next: 0, or -Items where they share one
	Draws      []uint32 // scratch: DrawVectors
	Out        []float32
	Prefetch   int // cache lines of Positions to ask for ahead of each word; it changes no result
	// NoUpperClamp is 1 where no zebra meets a lion and the bounds are 0 and 1. Then r is
	// under 1 and no step can pass 1, which saves work and changes no result.
	NoUpperClamp int
}

// DrawVectors is the size of Stride.Draws: the items of a word.
const DrawVectors = 32

// Xor is Eq. 9: own bits xor a random member's xor the leader's.
type Xor struct {
	Common
	Words                   int
	Size                    int32 // of the herd
	Own, Population, Leader []uint32
	Out                     []uint32
}

// Move is what the rivals' moves have in common.
type Move struct {
	Common
	Positions, Best, Out []float32
}

// Particle is the move of particle swarm optimisation.
type Particle struct {
	Move
	Inertia, Acceleration, MaxVelocity float32
	PersonalBest, Velocities           []float32
}

// BinaryParticle is the move of the binary particle swarm. Its Positions and Out
// are velocities, which bits pull on; it does not read Leader.
type BinaryParticle struct {
	Move
	Inertia, Acceleration            float32
	Bits, PersonalBestBits, BestBits []uint32
}

// Whale is the move of the whale optimisation algorithm.
type Whale struct {
	Move
	MaxA float32 // a, which falls from 2 to 0
}

// PoolSize is the number of best particles that the equilibrium optimizer keeps.
const PoolSize = 4

// Equilibrium is the move of the equilibrium optimizer. Its Leader is the pool:
// PoolSize rows.
type Equilibrium struct {
	Move
	Time, Gain, GenerationProbability float32 // t, a1·t and GP
}

// Flower is the move of the flower pollination algorithm.
type Flower struct {
	Move
	SwitchProbability float32 // the chance of a global move
	Scale             float32 // of a Lévy step, Mantegna's sigma included
}

// Bat is the move of the bat algorithm.
type Bat struct {
	Move
	MaxFrequency, PulseRate, Loudness, WalkStep, MaxVelocity float32
	Velocities                                               []float32
	ScoreLimits                                              []int32 // the lowest score for a bat too quiet to move, else the highest
}

// ArithmeticOnly repeats, in registers alone, the work that one item of a BinZOA4
// evaluation cannot avoid. It exists to be timed, so each stage works on the
// last round's result of the stage before and none has to wait.
type ArithmeticOnly struct {
	Common
	Curve
	Position, Target, MinusI, Slope, Intercept float32
	Weight, Profit                             int32
	Sums                                       []int32 // two vectors
}
