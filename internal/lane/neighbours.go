package lane

// The kernels of nearest neighbours put a query in each lane, where the others
// put a run. A lone run therefore fills the vectors, and choosing the nearest
// rows needs no work across lanes.
//
// A distance is the bits of a squared float32 distance. It is never negative,
// so it sorts as an integer.

const (
	// TileRows is how many training rows are stored together: a tile holds that
	// many values of each column in turn.
	TileRows = 8
	// BlockQueries is the same for queries. It is two of the widest vectors.
	BlockQueries = 2 * MaxLanes
	// TieUnits is how many units in the last place two distances must differ by
	// not to be tied. It covers the rounding of sums that are equal on paper.
	TieUnits = 64
	// Far is above every distance but that of a padding row, which is infinite.
	Far = 0x7f000000
)

// Distances measures from one vector of queries, or two, to the rows of some tiles.
type Distances struct {
	Tiles    int
	TileStep int // values from one tile to the next
	Columns  int
	Offsets  []uint32  // of each column within a tile, in bytes
	Rows     []float32 // from the first tile on
	Queries  []float32 // from the first query's place in its block
	// First and Second receive the distances of each vector of queries.
	First, Second Filter
}

// A Filter keeps a row's distances if that of any lane is under the lane's limit.
type Filter struct {
	Limit []int32
	Out   []int32 // room for a vector a row; what follows those kept is undefined
	Kept  int     // out: vectors
}

// Nearest merges groups of TileRows distances into the least ones so far.
type Nearest struct {
	Groups     int
	Neighbours int
	Distances  []int32
	Least      []int32 // a vector a neighbour, the nearest first
	Limit      []int32 // out: the last of Least plus TieUnits
}

// Vote finds the class with the most distances under the limit, the first of equals.
type Vote struct {
	Classes   int
	Counts    []uint32 // how many of the vectors in Distances each class has
	Distances []int32
	Limit     []int32
	Winner    []int32 // out
}

// DistanceArithmetic does only the subtractions and multiply-adds of distances, in
// registers: FloorTerms of each in a step. It is for benchmarks.
type DistanceArithmetic struct {
	Steps  int
	Values []float32 // two vectors
	Sums   []float32 // FloorTerms vectors, which grow
}

// IndependentSums is enough independent sums to hide the latency of a multiply-add.
const IndependentSums = 12
