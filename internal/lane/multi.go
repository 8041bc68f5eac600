package lane

// ConstraintGroup is the number of constraints that a kernel holds in registers. The constraint
// counts of the usual benchmarks are multiples of it.
const ConstraintGroup = 5

// The kernels of Kernels.Multi.
const (
	MultiReject = iota
	MultiDrop
	MultiRepair
	MultiKernels
)

// Multi scores the members of a multidimensional knapsack. The items are sorted, with the most
// promising first. Lanes may hold different instances. Every total must be below 2^31.
type Multi struct {
	Members, Items int
	Words          int
	Groups         int // of constraints
	GroupSize      int // vectors of Weights per group: 32 × Words × ConstraintGroup
	Profits        []int32
	Weights        []int32 // by group, then item, then constraint
	Capacities     []int32
	Bits           []uint32
	Scores         []int32
	Residual       []int32 // scratch space for the residual capacities; as long as Capacities
}
