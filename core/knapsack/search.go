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

// state is a partial solution: the items before the break item, with some items of the core
// flipped. It may be infeasible, because later steps can remove items.
type state struct {
	weight, profit int64
	flips          uint32 // a bit for each step of the current block
	earlier        int32  // the link that holds its earlier flips, or -1
}

// search is dynamic programming over a core of items that expands from the break item. It keeps
// every undominated state whose upper bound exceeds the best solution, in increasing order of
// weight and profit. When no state is left, the best solution is optimal.
type search struct {
	sortedInstance
	root   relaxation
	memory int64

	left, right   int   // the core is items[left:right]
	removable     int64 // the weight of items[:left]
	steps         []int // the core's items, in the order in which they were added
	states, spare []state
	links         []link
	// tieUnit is ties.unit if the ties are left out of the core, and otherwise zero.
	tieUnit item

	best int64
	// Until improved is true, the best solution is the greedy one. After that, it is given by the
	// flips of bestLink, and the flip of the item bestExtra unless that is negative.
	improved  bool
	bestLink  link
	bestExtra int
}

// searchFrom starts a search with an empty core at root's break item.
func searchFrom(s sortedInstance, root relaxation, memory int64) *search {
	return &search{
		sortedInstance: s, root: root, memory: memory,
		left: root.breakIndex, right: root.breakIndex, removable: root.weight,
		states: []state{{weight: root.weight, profit: root.profit, earlier: -1}},
	}
}

// nextItem returns the next item outside the core, alternating between the two sides. It skips
// items whose flip cannot lead to a better solution.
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

// flip returns the change in profit and weight from flipping item i. An item before the break item
// is removed, and any other is added.
func (s *search) flip(i int) item {
	if i < s.root.breakIndex {
		return item{-s.items[i].profit, -s.items[i].weight}
	}
	return s.items[i]
}

// boundRates returns the two profit/weight ratios that bound a state. Among the items outside the
// core [left, right), fill has the highest ratio that can be added, and remove has the lowest that
// can be removed.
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

// expand adds item i to the core, by merging the states with their flipped copies. If there is too
// little memory, it reports false and leaves the core unchanged.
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

// keepFeasible records any new best solution among feasible states. It appends to list the states
// whose upper bound exceeds the best profit, and reports false if the list is full.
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

// keepInfeasible is like keepFeasible, for states that must first remove their excess weight.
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

// countUpTo counts the states whose weight is at most the given weight.
func countUpTo(states []state, weight int64) int {
	return sort.Search(len(states), func(i int) bool { return states[i].weight > weight })
}

// reserve returns an empty list with space for twice as many states, or for as many as memory
// allows. Each of the two lists may use 3/8 of the memory, and the links may use the rest.
func (s *search) reserve() []state {
	most := int(min(s.memory/8*3/stateBytes, math.MaxInt32))
	if cap(s.spare) < min(2*len(s.states), most) {
		s.spare = make([]state, 0, min(8*len(s.states), most))
	}
	return s.spare[:0]
}

// memoryUsed returns the bytes allocated for states and links.
func (s *search) memoryUsed() int64 {
	return int64(cap(s.states)+cap(s.spare))*stateBytes + int64(cap(s.links))*linkBytes
}

func (s *search) record(st state, profit int64, extra int) {
	s.best, s.improved, s.bestLink, s.bestExtra = profit, true, s.linkOf(st), extra
}

// pairStates is a heuristic that combines each item outside the core with the best state that it
// fits. It often finds a solution that fills the capacity exactly, long before the core includes
// that item.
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

// statesBound returns the largest upper bound of the remaining states.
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
