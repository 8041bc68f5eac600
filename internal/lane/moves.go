package lane

// Common holds the arguments of every kernel that draws random numbers or moves members.
type Common struct {
	Stream         []uint32 // StreamVectors vectors, advanced by the call
	Members, Items int
	Lower, Upper   float32 // new positions are clamped to these; never -0
}

// RandomBits sets each bit of each member to 1 with probability 0.5.
type RandomBits struct {
	Common
	LastWordMask uint32 // the bits of the last word that are in use
	Bits         []uint32
}

// RandomPositions draws the members' positions uniformly between the bounds.
type RandomPositions struct {
	Common
	Out []float32
}

// StepVectors is the size of one zebra's step, in vectors. A step is -I, followed by the slope and
// the intercept that map a signed 32-bit random number to the factor r of Eq. 3 or Eq. 5. Equation
// numbers are those of the BinZOA paper.
const StepVectors = 3

// ZebraSteps draws each zebra's step. In the defence phase it also draws the attacked zebra.
//
// The escape from a lion, x + R(2r-1)(1-t/T)x, is a special case of x + r(target - Ix), with a
// target of 0, I = -1 and a rescaled r. So one kernel, MoveZebras, makes all three moves.
type ZebraSteps struct {
	Common
	Shared      uint32  // all ones if all zebras share one predator and attacked zebra
	EscapeScale float32 // R(1-t/T)
	Size        int32   // the population size; row Size is all zeros, and is the target of an escape
	Steps       []float32
	Attacked    []int32 // one vector per member: the offset of its target in GatherTargets.ByLane
}

// LionBit is the bit of a zebra's random number that decides whether the predator is a lion (Ps).
const LionBit = 2

// GatherPadding is the padding that GatherTargets needs, because it copies up to eight items at a
// time. It is counted in values after ByLane, and in vectors after Out.
const GatherPadding = 7

// GatherTargets copies the positions of each member's attacked zebra to Out.
//
// The attacked zebra differs between lanes, and a hardware gather would cost more than the rest of
// an evaluation. So the kernel transposes rows of ByLane, a copy of the positions with the layout
// [lane][zebra][item]. That copy is cheap to update, because few moves are accepted.
type GatherTargets struct {
	Common
	ByLane   []float32
	Attacked []int32
	Out      []float32
}

// Sampling turns positions into bits: a bit is 1 if a uniform random number is below the curve.
type Sampling struct {
	Curve
	Flip    uint32 // all ones if a sampled 1 flips the parent's bit instead
	Parents []uint32
	Bits    []uint32
}

// Binarise samples the bits of given positions.
type Binarise struct {
	Common
	Sampling
	Positions []float32
}

// MoveZebras moves zebras (Eq. 3 and 5) and samples their bits in one pass. It draws one random
// number per item. The low 16 bits give r, and the whole number is compared with the curve.
type MoveZebras struct {
	Common
	Sampling
	Steps      []float32
	Positions  []float32
	Targets    []float32
	TargetSkip int      // vectors between consecutive targets: 0, or -Items if all members share one
	Draws      []uint32 // scratch space of DrawVectors vectors
	Out        []float32
	Prefetch   int // cache lines of Positions to prefetch before each word; affects only speed
	// NoUpperClamp is 1 if no zebra meets a lion and the bounds are 0 and 1. Then r < 1, so no new
	// position can exceed 1 and the kernel may skip that test. It affects only speed.
	NoUpperClamp int
}

// DrawVectors is the size of MoveZebras.Draws: one vector for each item of a word.
const DrawVectors = 32

// Xor is Eq. 9: own bits xor a random member's xor the leader's.
type Xor struct {
	Common
	Words                   int
	Size                    int32 // the population size
	Own, Population, Leader []uint32
	Out                     []uint32
}

// Move holds the arguments that the swarm algorithms' kernels share. A kernel reads Positions and
// Best, and writes the new positions to Out.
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

// BinaryParticle is the move of binary particle swarm optimisation. Its Positions and Out hold
// velocities. It reads BestBits instead of Best.
type BinaryParticle struct {
	Move
	Inertia, Acceleration            float32
	Bits, PersonalBestBits, BestBits []uint32
}

// Whale is the move of the whale optimisation algorithm.
type Whale struct {
	Move
	MaxA float32 // a, which decreases from 2 to 0
}

// PoolSize is the number of best particles that the equilibrium optimizer keeps.
const PoolSize = 4

// Equilibrium is the move of the equilibrium optimizer. Its Best is the pool, which has PoolSize
// rows.
type Equilibrium struct {
	Move
	Time, Gain, GenerationProbability float32 // t, a1·t and GP
}

// Flower is the move of the flower pollination algorithm.
type Flower struct {
	Move
	SwitchProbability float32 // the probability of a global move
	Scale             float32 // of a Lévy step, including Mantegna's sigma
}

// Bat is the move of the bat algorithm.
type Bat struct {
	Move
	MaxFrequency, PulseRate, Loudness, WalkStep, MaxVelocity float32
	Velocities                                               []float32
	ScoreLimits                                              []int32 // out: Highest if the bat may accept its candidate, otherwise Worst
}

// ArithmeticOnly repeats the arithmetic for one item of a BinZOA4 evaluation, without memory
// accesses. The benchmark times it as a lower bound. Each stage uses the previous repetition's
// result of the stage before it, so no stage waits for another.
type ArithmeticOnly struct {
	Common
	Curve
	Position, Target, MinusI, Slope, Intercept float32
	Weight, Profit                             int32
	Sums                                       []int32 // two vectors
}
