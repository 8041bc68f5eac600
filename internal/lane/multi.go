package lane

// ConstraintGroup is how many constraints a kernel holds in registers. The
// usual benchmarks have multiples of it.
const ConstraintGroup = 5

// The kernels of Kernels.Multi.
const (
	MultiReject = iota
	MultiDrop
	MultiRepair
	MultiKernels
)

// Multi scores the members of a multidimensional knapsack, whose items are in
// falling order of promise. Lanes may hold different instances. Every total is
// below 2^31.
type Multi struct {
	Members, Items int
	Words          int
	Groups         int // of constraints
	GroupSize      int // vectors of Weights for each group: ConstraintGroup for each bit of the words
	Profits        []int32
	Weights        []int32 // by group, then item, then constraint
	Capacities     []int32
	Bits           []uint32
	Scores         []int32
	Residual       []int32 // scratch, of the size of Capacities
}
