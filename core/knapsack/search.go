package knapsack

import (
	"context"
	"math"
	"sort"
)

const (
	stateBytes = 24
	linkBytes  = 12
	// blockSteps is the number of decisions that a state's flips can hold.
	blockSteps = 32
)

// state is a partial solution: the whole items of the relaxation, with some of
// the core's items flipped. It may be overweight, as later steps remove items.
type state struct {
	weight, profit int64
	flips          uint32 // a bit for each step of the current block
	earlier        int32  // the link that holds its earlier flips, or -1
}

// search grows a core of items outwards from the break item. It keeps, by
// rising weight and profit, every state that no other dominates and whose bound
// exceeds the best solution. When none is left, that solution is optimal.
type search struct {
	sortedInstance
	root   relaxation
	memory int64

	left, right   int   // the core is items[left:right]
	removable     int64 // the weight of items[:left]
	steps         []int // the core's items, in the order of their arrival
	states, spare []state
	links         []link
	// filler, unless it is zero, is the unit of ties that are left out of the core.
	tieUnit item

	best int64
	// The best solution is greedy's until improved; then it is the flips of
	// bestLink, and bestExtra if that is not negative.
	improved  bool
	bestLink  link
	bestExtra int
}

// searchFrom starts a search with an empty core, after root's whole items.
func searchFrom(s sortedInstance, root relaxation, memory int64) *search {
	return &search{
		sortedInstance: s, root: root, memory: memory,
		left: root.breakIndex, right: root.breakIndex, removable: root.weight,
		states: []state{{weight: root.weight, profit: root.profit, earlier: -1}},
	}
}

// nextItem returns the next item outside the core, taking the two sides in
// turn. It passes over items whose flip cannot lead to a better solution.
func (s *search) nextItem() (int, bool) {
	promising := func(i int) bool {
		change := s.flip(i)
		return s.items[s.root.breakIndex].reaches(
			s.capacity-s.root.weight-change.weight, s.best+1-s.root.profit-change.profit)
	}
	for s.right < len(s.items) && !promising(s.right) {
		s.right++
	}
	for s.left > 0 && !promising(s.left-1) {
		s.left--
		s.removable -= s.items[s.left].weight
	}
	if s.right < len(s.items) && (s.left == 0 || len(s.steps)%2 == 0) {
		return s.right, true
	}
	return s.left - 1, s.left > 0
}

// flip is the change that comes of reversing the relaxation's choice for item i.
func (s *search) flip(i int) item {
	if i < s.root.breakIndex {
		return item{-s.items[i].profit, -s.items[i].weight}
	}
	return s.items[i]
}

// boundRates returns the best rate at which items outside the core [left, right)
// can fill spare room, and the cheapest at which they can shed excess weight.
func (s *search) boundRates(left, right int) (fill, remove item) {
	fill, remove = item{0, 1}, item{maxTotal, 1}
	if s.tieUnit.weight > 0 {
		fill = s.tieUnit
	} else if right < len(s.items) {
		fill = s.items[right]
	}
	if left > 0 {
		remove = s.items[left-1]
	}
	return fill, remove
}

// expand brings item i into the core by merging the states with their flipped
// copies. Where memory is short it reports false and leaves the core as it was.
func (s *search) expand(i int) bool {
	step := len(s.steps)
	if step > 0 && step%blockSteps == 0 && !s.closeBlock() {
		return false
	}
	left, right, removable := s.left, s.right, s.removable
	if i < left {
		left, removable = i, removable-s.items[i].weight
	} else {
		right++
	}
	s.steps = append(s.steps, i)
	fill, remove := s.boundRates(left, right)
	m := merger{from: s.states, change: s.flip(i), bit: 1 << (step % blockSteps), maxProfit: -1}

	to := s.reserve()
	var buffer [batchStates]state
	for batch := m.next(&buffer); len(batch) > 0; batch = m.next(&buffer) {
		fitting := len(batch)
		if batch[fitting-1].weight > s.capacity {
			fitting = countUpTo(batch, s.capacity)
		}
		var ok bool
		if to, ok = s.keepFeasible(to, batch[:fitting], fill); !ok {
			return false
		}
		if to, ok = s.keepInfeasible(to, batch[fitting:], remove, removable); !ok {
			return false
		}
	}
	s.states, s.spare = to, s.states
	s.left, s.right, s.removable = left, right, removable
	return true
}

// keepFeasible records any better solution among states that fit, and appends
// those that could be filled to a better one still. It reports false if the list is full.
func (s *search) keepFeasible(list, states []state, fill item) ([]state, bool) {
	for i := range states {
		st := &states[i]
		if st.profit > s.best {
			s.record(*st, st.profit, -1)
		}
		if productBelow(s.capacity-st.weight, fill.profit, s.best+1-st.profit, fill.weight) {
			continue
		}
		if len(list) == cap(list) {
			return nil, false
		}
		list = list[:len(list)+1]
		list[len(list)-1] = *st
	}
	return list, true
}

// keepInfeasible is keepFitting for states that must first shed their excess.
func (s *search) keepInfeasible(list, states []state, remove item, removable int64) ([]state, bool) {
	for i := range states {
		st := &states[i]
		excess, surplus := st.weight-s.capacity, st.profit-s.best-1
		if excess > removable || surplus < 0 || productBelow(surplus, remove.weight, excess, remove.profit) {
			continue
		}
		if len(list) == cap(list) {
			return nil, false
		}
		list = list[:len(list)+1]
		list[len(list)-1] = *st
	}
	return list, true
}

// countUpTo counts the states that weigh at most so much.
func countUpTo(states []state, weight int64) int {
	return sort.Search(len(states), func(i int) bool { return states[i].weight > weight })
}

// reserve returns an empty list for twice the states, or for as many as memory
// allows. The two lists get three eighths of it each, and the links the rest.
func (s *search) reserve() []state {
	most := int(min(s.memory/8*3/stateBytes, math.MaxInt32))
	if cap(s.spare) < min(2*len(s.states), most) {
		s.spare = make([]state, 0, min(8*len(s.states), most))
	}
	return s.spare[:0]
}

// memoryUsed is the memory that the states and links have taken.
func (s *search) memoryUsed() int64 {
	return int64(cap(s.states)+cap(s.spare))*stateBytes + int64(cap(s.links))*linkBytes
}

func (s *search) record(st state, profit int64, extra int) {
	s.best, s.improved, s.bestLink, s.bestExtra = profit, true, s.linkOf(st), extra
}

// pairStates tries each item outside the core with the state that suits it best. This
// finds a knapsack filled to the brim long before the core would reach it.
func (s *search) pairStates(ctx context.Context) {
	for i := range s.items {
		if i%4096 == 0 && ctx.Err() != nil {
			return
		}
		if s.left <= i && i < s.right {
			continue
		}
		change := s.flip(i)
		if fitting := countUpTo(s.states, s.capacity-change.weight); fitting > 0 {
			if st := s.states[fitting-1]; st.profit+change.profit > s.best {
				s.record(st, st.profit+change.profit, i)
			}
		}
	}
}

// statesBound is the most that any remaining state could grow to.
func (s *search) statesBound() int64 {
	fill, remove := s.boundRates(s.left, s.right)
	var bound int64
	for _, st := range s.states {
		if residual := s.capacity - st.weight; residual >= 0 {
			bound = max(bound, st.profit+fill.profitFor(residual))
		} else {
			bound = max(bound, st.profit-remove.profitFor(-residual))
		}
	}
	return bound
}
