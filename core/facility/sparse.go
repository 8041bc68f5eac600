package facility

import (
	"math"
	"math/bits"

	"github.com/binzoa/binzoa/internal/lane"
)

// sparseFrom is the number of costs from which it pays to ask how many facilities are open.
const sparseFrom = 4096

// A sparse scorer is for solutions with few open facilities, as the good ones
// of large instances are. A walk down each customer's offers is then long, but
// the least of the open facilities' costs is quick, with customers across the lanes.
type sparse struct {
	*problem
	kernels    *lane.Kernels
	call       lane.Cheapest
	lowBits    int
	rowSize    int
	incumbents []incumbent // for each lane
}

// A incumbent is the cheapest solution that a lane has shown. Its least costs are
// kept as one more row, so a solution that only opens more reads only the difference.
type incumbent struct {
	cost    int64
	opening int64 // the part of the cost that is for opening
	open    []uint32
}

// newSparse is nil for a small or a huge instance, and where the sums of halves could overflow.
func newSparse(p *problem, kernels *lane.Kernels) *sparse {
	facilities, customers := len(p.opening), len(p.assignments)
	halfBits := 32 - bits.Len(uint(customers))
	lowBits := min(halfBits, 32-bits.Len(uint(facilities)))
	var maxCost int64
	for _, assignments := range p.assignments {
		maxCost = max(maxCost, assignments[facilities-1].cost)
	}
	const largestTable = 1 << 28 // values, which keeps a row's offset within 31 bits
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
		Costs:  lane.Make[uint32]((facilities + lanes) * s.rowSize), // the customers that pad a block cost nothing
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

// isFaster reports whether these members have few enough open. With k of n open,
// this scorer's work grows as k and a walk's as n/k.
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

// cost is that of a solution in a lane, whose first word is given. It opens the first facility where none is.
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

// listRows names the rows that serve a solution's customers, and returns the cost of opening.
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

// keepLeast makes the least of the listed rows the row of a lane's best.
func (s *sparse) keepLeast(l int) {
	rows := s.call.Rows[:s.call.Open]
	least := s.call.Costs[s.rowOfIncumbent(l):][:s.rowSize]
	copy(least, s.call.Costs[rows[0]:]) // which may be that row itself
	for _, row := range rows[1:] {
		for i, half := range s.call.Costs[row:][:s.rowSize] {
			least[i] = min(least[i], half)
		}
	}
}
