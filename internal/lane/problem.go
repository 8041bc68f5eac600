package lane

// Problem is a swarm.Problem of this module, which tells the engine more than
// its score. No user's type can be one by accident, as Traits is internal.
type Problem interface {
	Traits() Traits
}

// Traits are what a problem may offer. Each can be left out.
type Traits struct {
	// Fingerprint identifies the numbers and the constraint handling. It keys
	// the random stream, so that a run does not depend on names or paths.
	Fingerprint []byte
	// Order lists the caller's items, the most promising first. Algorithms and
	// kernels see the items in this order.
	Order []int
	// Multimodal is for a problem whose good solutions are many and far apart, as under
	// several constraints. An algorithm may have constants of its own for those.
	Multimodal bool
	// Greedy makes a cheap and good solution, in the caller's order.
	Greedy func() []bool
	// Vector scores with kernels, in place of Score.
	Vector Vector
	// Expensive scores in place of Score, where one candidate is work enough to fill the vectors.
	Expensive Expensive
	// Incremental scores a solution that is near another, in place of either.
	Incremental Incremental
}

// Vector is a problem with kernels of its own.
type Vector interface {
	// CanShareBatch reports whether other can share a batch with this problem.
	CanShareBatch(other Vector) bool
	// Scorer scores up to that many members, with one problem in each lane.
	Scorer(kernels *Kernels, problems []Vector, members int) Scorer
	// Memory bounds the bytes that Scorer allocates.
	Memory(lanes, members int) int64
	// Value is the objective value that a score stands for.
	Value(Score) float64
}

// Expensive is a problem that scores one candidate at a time with kernels. It rewrites no bits.
type Expensive interface {
	// Scorer returns a Score for one goroutine, with scratch space of its own.
	Scorer(kernels *Kernels) func(bits []bool) float64
	// Memory bounds the bytes that Scorer and its result allocate.
	Memory() int64
}

// Scorer writes the scores of the first members, and may repair their bits.
type Scorer func(members int, bits []uint32, scores []int32)
