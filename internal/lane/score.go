package lane

import "math"

// Score orders solutions: higher is better, comparing High first and then Low. It has two 32-bit
// halves, so that all kernels can use 32-bit lanes.
type Score struct{ High, Low int32 }

// ScoreVectors is the size of a member's score: High, then Low.
const ScoreVectors = 2

// Worst is below the score of every solution, and Highest is above it.
var (
	Worst   = Score{math.MinInt32, math.MinInt32}
	Highest = Score{math.MaxInt32, math.MaxInt32}
)

// LimbBits is the number of bits in the low limb of an amount. An amount is an exact profit, weight
// or cost, stored in one or two 32-bit parts (limbs). The unused top bit detects a borrow.
const LimbBits = 31

// Split converts an amount in [0, 2^62) to a score.
func Split(amount int64) Score {
	return Score{int32(amount >> LimbBits), int32(amount & math.MaxInt32)}
}

// Amount is the inverse of Split.
func (s Score) Amount() int64 { return int64(s.High)<<LimbBits | int64(s.Low) }

// Beats reports whether s is the better score.
func (s Score) Beats(other Score) bool {
	return s.High > other.High || s.High == other.High && s.Low > other.Low
}

// ScoreAt reads one lane of a member's score.
func ScoreAt(scores []int32, lanes, member, l int) Score {
	at := member*ScoreVectors*lanes + l
	return Score{scores[at], scores[at+lanes]}
}

// Put writes one lane of a member's score.
func (s Score) Put(scores []int32, lanes, member, l int) {
	at := member*ScoreVectors*lanes + l
	scores[at], scores[at+lanes] = s.High, s.Low
}

// Population holds the solutions of all lanes. Positions is empty for algorithms that have only
// bits.
type Population struct {
	Positions []float32
	Bits      []uint32
	Scores    []int32
}

// Accept is the argument of three kernels that compare scores:
//   - Kernels.Accept copies each member of From to the same index in To, if its score is better and
//     is below the entry of ScoreLimits.
//   - Kernels.KeepBest does the same, but compares every member of From with the first member of To
//     and of ScoreLimits.
//   - Kernels.AnyBetter copies nothing. It only sets Any, to the lanes in which some member of From
//     is better than the one in To.
type Accept struct {
	Members      int
	Items, Words int   // positions and words to copy with each score; either may be 0
	Ties         int32 // 1 to accept an equal score too
	From, To     Population
	ScoreLimits  []int32
	Accepted     []uint32 // out: for each member, a bit for each lane that was copied
	Any          uint32   // out: the union of Accepted
}

// Knapsack scores the members of a 0-1 knapsack. The items are in decreasing order of
// profit/weight. Lanes may hold different instances. An amount takes one vector, or two (the high
// limb first) if a total reaches 2^31.
type Knapsack struct {
	Members, Items int
	Words          int
	Capacity       []int32
	Table          []int32 // for each item its weight, then its profit
	Bits           []uint32
	Scores         []int32
	Scratch        []int32 // ScratchVectors vectors per member
}

// ScratchVectors is the size of a member's scratch space in Knapsack.
const ScratchVectors = 6

// Facility scores the members of a facility location problem as MaxCost minus their cost. If a
// member has no open facility, the kernel opens the first.
type Facility struct {
	Members, Items int
	Customers      int
	MaxCost        Score
	Opening        []int32 // for each facility, the limbs of its cost
	Assignments    []int32 // for each customer, one assignment per facility, the cheapest first
	CustomerStep   int     // values from one customer to the next
	Bits           []uint32
	Scores         []int32
	Open           []int32 // scratch space: one vector per facility
}

// An assignment has AssignmentSize values: the facility's offset in Facility.Open, and the two
// limbs of the cost of serving the customer from it. Each customer's list is padded with repeated
// entries to a multiple of AssignmentGroup.
const (
	AssignmentSize  = 3
	AssignmentGroup = 4
)

// Cheapest sums each customer's lowest service cost, for one solution with few open facilities. The
// lanes hold different customers.
//
// A cost is split into a high and a low half, and the minimum of each is found separately. The low
// half is stored below the cost's rank for that customer, so both minimums come from the same cost.
type Cheapest struct {
	Blocks int
	Open   int
	Rows   []int32  // for each open facility, the offset of its row in Costs
	Costs  []uint32 // in each block of a row, CheapestBlock pairs of vectors: high, then rank and low
	Low    uint32   // the mask that removes the rank from a low half
	Sums   []uint32 // out: a vector of the sums of the high halves, and one of the low
}

// CheapestBlock is the number of customers in each lane of a block.
const CheapestBlock = 4
