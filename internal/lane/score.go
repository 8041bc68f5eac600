package lane

import "math"

// Score orders solutions, the higher the better, by High and then Low. Two
// 32-bit halves let every kernel work in lanes of one width.
type Score struct{ High, Low int32 }

// ScoreVectors is the size of a member's score: High, then Low.
const ScoreVectors = 2

// Worst and Unbeatable are below and above every solution's score.
var (
	Worst   = Score{math.MinInt32, math.MinInt32}
	Highest = Score{math.MaxInt32, math.MaxInt32}
)

// LimbBits is the size of the low limb of an amount; the spare bit shows a borrow.
const LimbBits = 31

// Split is the score of a whole amount in [0, 2^62).
func Split(amount int64) Score {
	return Score{int32(amount >> LimbBits), int32(amount & math.MaxInt32)}
}

// Amount undoes Split.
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

// Population is a set of solutions.
type Population struct {
	Positions []float32
	Bits      []uint32
	Scores    []int32
}

// Accept copies each member of From that is better than its place in To, and
// worse than its ceiling (Eq. 4 and 6). Under Kernels.Promote, To and Ceilings
// have one member, which all of From challenge in turn. Kernels.Challenge reads
// only the scores, and only sets Any: to the lanes in which a member is better.
type Accept struct {
	Members      int
	Items, Words int   // how much to copy with the score; either may be 0
	Ties         int32 // 1 where an equal score is enough
	From, To     Population
	ScoreLimits  []int32
	Accepted     []uint32 // out: for each member, a bit for each lane that was copied
	Any          uint32   // out: the union of Taken
}

// Knapsack scores the members, whose items are in falling order of profit by
// weight. Lanes may hold different instances. An amount is one vector, or two
// (high limb first) where totals reach 2^31.
type Knapsack struct {
	Members, Items int
	Words          int
	Capacity       []int32
	Table          []int32 // for each item its weight, then its profit
	Bits           []uint32
	Scores         []int32
	Scratch        []int32 // scratch: RoomVectors a member
}

// ScratchVectors is the size of a member's scratch space in Knapsack.
const ScratchVectors = 6

// Facility scores the members as Budget minus their cost. A member with nothing
// open has its first facility opened.
type Facility struct {
	Members, Items int
	Customers      int
	MaxCost        Score
	Opening        []int32 // for each facility, the limbs of its cost
	Assignments    []int32 // for each customer its facilities, cheapest first, as OfferSize values each
	CustomerStep   int     // values from one customer to the next
	Bits           []uint32
	Scores         []int32
	Open           []int32 // scratch: a vector a facility
}

// An offer is the facility's offset in Facility.Open, then the limbs of its
// cost. A customer's offers are padded to a multiple of OfferGroup with repeats.
const (
	AssignmentSize  = 3
	AssignmentGroup = 4
)

// Cheapest serves the customers of one solution, which lie across the lanes,
// from its few open facilities. A cost is in two halves whose least are found
// apart: the high one, and the low one below the cost's rank, which orders it.
type Cheapest struct {
	Blocks int
	Open   int
	Rows   []int32  // for each open facility, the offset of its row in Costs
	Costs  []uint32 // in each block of a row, CheapestBlock pairs of vectors: high, then rank and low
	Low    uint32   // the bits of a low half
	Sums   []uint32 // out: a vector of the sums of the high halves, and one of the low
}

// CheapestBlock is the number of customers in each lane of a block.
const CheapestBlock = 4
