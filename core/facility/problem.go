package facility

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/internal/lane"
)

// An assignment is the cost of serving a customer from one facility.
type assignment struct {
	facility int
	cost     int64
}

// problem sorts each customer's assignments by increasing cost, so that scoring can stop at the
// first open facility.
type problem struct {
	opening     []int64
	assignments [][]assignment
	unit        float64
	fingerprint []byte
}

var (
	_ lane.Problem = (*problem)(nil)
	_ lane.Vector  = (*problem)(nil)
)

// Problem returns the instance as an objective to minimise, with one bit for each
// facility. If a solution opens no facility, the first one is opened. Later changes to the
// instance do not affect the problem.
func (in *Instance) Problem() (swarm.Problem, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	p := &problem{opening: slices.Clone(in.Opening), unit: math.Pow10(in.Decimals)}
	for _, costs := range in.Service {
		assignments := make([]assignment, len(costs))
		for f, cost := range costs {
			assignments[f] = assignment{f, cost}
		}
		slices.SortFunc(assignments, func(a, b assignment) int { return cmp.Compare(a.cost, b.cost) })
		p.assignments = append(p.assignments, assignments)
	}
	p.fingerprint = lane.Fingerprint("facility", append([][]int64{in.Opening}, in.Service...)...)
	return p, nil
}

func (p *problem) Dimension() int             { return len(p.opening) }
func (p *problem) Minimize() bool             { return true }
func (p *problem) Value(s lane.Score) float64 { return float64(maxTotal-s.Amount()) / p.unit }

func (p *problem) Traits() lane.Traits {
	return lane.Traits{Fingerprint: p.fingerprint, Greedy: p.greedy, Vector: p}
}

// greedy repeatedly opens the facility that lowers the cost most, until none lowers it.
func (p *problem) greedy() []bool {
	open := make([]bool, len(p.opening))
	for least := math.Inf(1); ; {
		best := -1
		for f := range open {
			if open[f] {
				continue
			}
			open[f] = true
			if cost := p.Score(open); cost < least {
				best, least = f, cost
			}
			open[f] = false
		}
		if best < 0 {
			return open
		}
		open[best] = true
	}
}

func (p *problem) Score(open []bool) float64 {
	open[0] = open[0] || !slices.Contains(open, true)
	var total int64
	for f, cost := range p.opening {
		if open[f] {
			total += cost
		}
	}
	for _, assignments := range p.assignments {
		total += assignments[slices.IndexFunc(assignments, func(o assignment) bool { return open[o.facility] })].cost
	}
	return float64(total) / p.unit
}

// CanShareBatch requires the same instance, because all lanes read one list of assignments.
func (p *problem) CanShareBatch(other lane.Vector) bool {
	q, ok := other.(*problem)
	return ok && bytes.Equal(p.fingerprint, q.fingerprint)
}

func (p *problem) Memory(lanes, _ int) int64 {
	padded := int64(len(p.opening) + lane.AssignmentGroup + lanes)
	dense := len(p.assignments)*lane.AssignmentSize + lanes + 4
	sparse := 2*(len(p.assignments)+lanes*lane.CheapestBlock) + 1
	return 4 * padded * int64(dense+sparse)
}

func (p *problem) Scorer(kernels *lane.Kernels, _ []lane.Vector, _ int) lane.Scorer {
	items := len(p.opening)
	padded := (items + lane.AssignmentGroup - 1) / lane.AssignmentGroup * lane.AssignmentGroup
	a := &lane.Facility{
		Items: items, Customers: len(p.assignments), MaxCost: lane.Split(maxTotal), CustomerStep: padded * lane.AssignmentSize,
		Assignments: make([]int32, 0, len(p.assignments)*padded*lane.AssignmentSize), Open: lane.Make[int32](items * kernels.Lanes),
	}
	for _, cost := range p.opening {
		limbs := lane.Split(cost)
		a.Opening = append(a.Opening, limbs.High, limbs.Low)
	}
	for _, assignments := range p.assignments {
		for i := range padded {
			o := assignments[i%items]
			limbs := lane.Split(o.cost)
			a.Assignments = append(a.Assignments, int32(o.facility*kernels.Lanes), limbs.High, limbs.Low)
		}
	}
	sparseScorer := newSparse(p, kernels)
	return func(members int, bits []uint32, scores []int32) {
		if sparseScorer != nil && sparseScorer.isFaster(members, bits) {
			sparseScorer.score(members, bits, scores)
			return
		}
		a.Members, a.Bits, a.Scores = members, bits, scores
		kernels.Facility(a)
	}
}
