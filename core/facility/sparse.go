package facility

import (
	"math"
	"math/bits"

	"github.com/binzoa/binzoa/internal/lane"
)

// sparseFrom is the minimum value of facilities × customers for which the sparse scorer is used.
const sparseFrom = 4096

// A sparse scorer is for solutions with few open facilities, which is typical of good solutions of
// large instances. Searching each customer's assignments for an open facility is then slow. So it
// takes the minimum over the open facilities' rows of costs, with one customer in each lane.
type sparse struct {
	*problem
	kernels    *lane.Kernels
	call       lane.Cheapest
	lowBits    int
	rowSize    int
	incumbents []incumbent // for each lane
}

// An incumbent is the cheapest solution seen so far in one lane. Its customers' service costs are
// stored as an extra row. A solution that only opens more facilities needs just that row and the
// rows of the new facilities.
type incumbent struct {
	cost    int64
	opening int64 // the part of the cost that is for opening
	open    []uint32
}

// newSparse returns nil if the instance is very small or very large, or if the kernel's 32-bit sums
// could overflow.
func newSparse(p *problem, kernels *lane.Kernels) *sparse {
	facilities, customers := len(p.opening), len(p.assignments)
	halfBits := 32 - bits.Len(uint(customers))
	lowBits := min(halfBits, 32-bits.Len(uint(facilities)))
	var maxCost int64
	for _, assignments := range p.assignments {
		maxCost = max(maxCost, assignments[facilities-1].cost)
	}
	const largestTable = 1 << 28 // in values; keeps a row's offset within 31 bits
	table := (facilities + lane.MaxLanes) * 2 * (customers + lane.MaxLanes*lane.CheapestBlock)
	if facilities*customers < sparseFrom || table > largestTable || maxCost>>lowBits >= 1<<halfBits {
		return nil
	}

	lanes := kernels.Lanes
	blocks := (customers + lanes*lane.CheapestBlock - 1) / (lanes * lane.CheapestBlock)
	s := &sparse{problem: p, kernels: kernels, lowBits: lowBits, rowSize: 2 * blocks * lane.CheapestBlock * lanes}
	s.call = lane.Cheapest{
		Blocks: blocks,
		Rows:   make([]int32, facilities+1),
		Costs:  lane.Make[uint32]((facilities + lanes) * s.rowSize), // padding customers have the cost 0
		Low:    1<<lowBits - 1,
		Sums:   lane.Make[uint32](2 * lanes),
	}
	for range lanes {
		s.incumbents = append(s.incumbents, incumbent{cost: math.MaxInt64, open: make([]uint32, lane.Words(facilities))})
	}
	for customer, assignments := range p.assignments {
		column := customer/lanes*2*lanes + customer%lanes
		for rank, o := range assignments {
			at := o.facility*s.rowSize + column
			s.call.Costs[at] = uint32(o.cost >> lowBits)
			s.call.Costs[at+lanes] = uint32(rank)<<lowBits | uint32(o.cost)&s.call.Low
		}
	}
	return s
}

// isFaster reports whether the sparse scorer is the faster one for these members. With k of n
// facilities open, its work per customer is proportional to k, and that of the other scorer to n/k.
func (s *sparse) isFaster(members int, solutions []uint32) bool {
	count := members * s.kernels.Lanes
	open := 0
	for _, word := range solutions[:count*lane.Words(len(s.opening))] {
		open += bits.OnesCount32(word)
	}
	mean := float64(open) / float64(count)
	return mean*mean <= 2*float64(len(s.opening))
}

func (s *sparse) score(members int, solutions []uint32, scores []int32) {
	lanes, words := s.kernels.Lanes, lane.Words(len(s.opening))
	for m := range members {
		for l := range lanes {
			cost := s.cost(solutions[m*words*lanes+l:(m+1)*words*lanes], l)
			lane.Split(maxTotal-cost).Put(scores, lanes, m, l)
		}
	}
}

// cost returns the cost of the solution in lane l. The slice starts at that lane's first word. If
// no facility is open, it opens the first.
func (s *sparse) cost(solution []uint32, l int) int64 {
	lanes := s.kernels.Lanes
	opening := s.listRows(solution, l)
	if s.call.Open == 0 {
		solution[0] = 1
		return s.cost(solution, l)
	}
	s.kernels.Cheapest(&s.call)
	var high, low int64
	for i := range lanes {
		high += int64(s.call.Sums[i])
		low += int64(s.call.Sums[lanes+i])
	}
	cost := opening + high<<s.lowBits + low
	if b := &s.incumbents[l]; cost < b.cost {
		b.cost = cost
		b.opening = opening
		for w := range b.open {
			b.open[w] = solution[w*lanes]
		}
		s.keepLeast(l)
	}
	return cost
}

func (s *sparse) rowOfIncumbent(l int) int { return (len(s.opening) + l) * s.rowSize }

// listRows lists in s.call the rows of costs that a solution needs, and returns its total opening
// cost.
func (s *sparse) listRows(solution []uint32, l int) (opening int64) {
	lanes, b := s.kernels.Lanes, &s.incumbents[l]
	extends := b.cost < math.MaxInt64
	for w, open := range b.open {
		extends = extends && open&^solution[w*lanes] == 0
	}
	rows := s.call.Rows[:0]
	if extends {
		opening = b.opening
		rows = append(rows, int32(s.rowOfIncumbent(l)))
	}
	for w, covered := range b.open {
		word := solution[w*lanes]
		if extends {
			word &^= covered
		}
		for ; word != 0; word &= word - 1 {
			facility := 32*w + bits.TrailingZeros32(word)
			opening += s.opening[facility]
			rows = append(rows, int32(facility*s.rowSize))
		}
	}
	s.call.Open = len(rows)
	return opening
}

// keepLeast stores the minimum of the listed rows as the row of lane l's incumbent.
func (s *sparse) keepLeast(l int) {
	rows := s.call.Rows[:s.call.Open]
	least := s.call.Costs[s.rowOfIncumbent(l):][:s.rowSize]
	copy(least, s.call.Costs[rows[0]:]) // rows[0] may be the incumbent's own row
	for _, row := range rows[1:] {
		for i, half := range s.call.Costs[row:][:s.rowSize] {
			least[i] = min(least[i], half)
		}
	}
}
