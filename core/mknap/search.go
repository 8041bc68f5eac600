package mknap

import (
	"context"
	"slices"
)

// A search is branch and bound on the LP relaxation of a subproblem with at least one item.
//
// It follows one child of each node until a node is pruned, and then continues with the
// waiting branch that has the highest bound. While the queue of those branches is full,
// it searches depth first, which needs only a few words for each item.
//
// Floating-point numbers only guide the search. Every decision that discards a solution
// or accepts one is made in integers, by dualBound and assignment.
type search struct {
	sub    *subproblem
	copies [][]int
	lp     *simplex
	root   *relaxation

	// best is the best solution so far (the incumbent). Only solutions with more profit than
	// bestProfit are searched for. best is nil until the search has found one.
	best       []bool
	bestProfit int64

	node      *assignment
	nodeBound int64
	dual      *dualBound
	finished  bool

	// rootFree lists the items that were still free when the root was split.
	rootFree []int
	queue    queue
	memory   int64
	stack    []stackedBranch

	// Buffers for roundSolution and addGreedily.
	order     []int
	remaining []int64
}

// A stackedBranch has an ancestor of the current node as its parent.
type stackedBranch struct {
	branch
	freeCount int // in the parent
}

// newSearch solves the root's LP, and starts from the greedy solution if that has more
// profit than toBeat. The queue may use memory bytes.
func newSearch(ctx context.Context, sub *subproblem, toBeat, memory int64) *search {
	s := &search{
		sub: sub, copies: sub.copies(), lp: newSimplex(&sub.Instance), bestProfit: toBeat,
		node: newAssignment(sub), nodeBound: total(sub.Profits), dual: newDualBound(sub), memory: memory,
	}
	s.lp.fixed = s.node.fixed
	s.lp.solve(ctx)
	s.root = newRelaxation(&sub.Instance, s.lp)
	s.addGreedily(s.root.order())
	s.dual.compute(s.root.duals, s.node)
	s.nodeBound = s.dual.atMost(s.nodeBound)
	return s
}

// run continues the search until it is finished, ctx ends, or it has done the given
// amount of work, as counted by simplex.work.
func (s *search) run(ctx context.Context, work int64) {
	for limit := s.lp.work + work; !s.finished && s.lp.work < limit && ctx.Err() == nil; {
		if s.evaluate(ctx) {
			s.split()
		} else {
			s.finished = !s.nextBranch()
		}
	}
}

// bound returns an upper bound on the optimum, or bestProfit if that is higher.
func (s *search) bound() int64 {
	if s.finished {
		return s.bestProfit
	}
	bound := max(s.bestProfit, s.nodeBound)
	for _, b := range s.stack {
		bound = max(bound, b.bound)
	}
	if len(s.queue) > 0 {
		bound = max(bound, s.queue[0].bound)
	}
	return bound
}

// evaluate solves the current node's LP, and uses it to find a solution and to fix items.
// It reports whether the node may still contain a better solution than the best.
func (s *search) evaluate(ctx context.Context) bool {
	if !s.node.feasible() {
		return false
	}
	s.node.excludeTooHeavy()
	s.updateLP()
	s.lp.solve(ctx)
	s.lp.countPass()
	s.dual.compute(s.lp.unscaledDuals(), s.node)
	if s.nodeBound = s.dual.atMost(s.nodeBound); s.nodeBound <= s.bestProfit {
		return false
	}
	if s.roundSolution(); s.nodeBound <= s.bestProfit {
		return false
	}
	for _, item := range slices.Backward(s.node.free()) {
		if selected, forced := s.dual.forces(item, s.bestProfit+1); forced {
			s.node.fix(item, selected)
		}
	}
	if s.node.freeCount == 0 && s.node.feasible() {
		s.addGreedily(nil)
	}
	return s.node.freeCount > 0 && s.node.feasible()
}

// updateLP gives the LP the free items and the remaining capacities of the current node.
func (s *search) updateLP() {
	s.lp.free = s.node.free()
	for i, capacity := range s.node.remaining {
		s.lp.capacities[i] = float64(capacity) / s.lp.rowScales[i]
	}
}

// roundSolution tries the items that the LP selects whole, then its basic items, and then the rest.
func (s *search) roundSolution() {
	order := s.order[:0]
	for _, item := range s.node.free() {
		if s.lp.atUpper[item] {
			order = append(order, item)
		}
	}
	for _, variable := range s.lp.basis {
		if s.lp.isItem(variable) && !s.node.fixed[variable] {
			order = append(order, variable)
		}
	}
	for _, item := range s.node.free() {
		if !s.lp.atUpper[item] && !s.lp.basic[item] {
			order = append(order, item)
		}
	}
	s.order = order
	s.addGreedily(order)
}

// addGreedily completes the current node with each of the given free items that still fits,
// and keeps the solution if it is the best. It overwrites order.
func (s *search) addGreedily(order []int) {
	s.remaining = append(s.remaining[:0], s.node.remaining...)
	profit, added := s.node.profit, order[:0]
	for _, item := range order {
		if weights := s.sub.column(item); fits(weights, s.remaining) {
			subtract(s.remaining, weights)
			profit += s.sub.Profits[item]
			added = append(added, item)
		}
	}
	if profit > s.bestProfit {
		s.best, s.bestProfit = append(s.best[:0], s.node.selected...), profit
		for _, item := range added {
			s.best[item] = true
		}
	}
}

// split moves to one child of the current node, and saves the other for later.
func (s *search) split() {
	if s.rootFree == nil {
		s.rootFree = slices.Clone(s.node.free())
	}
	item, selected := s.branchingItem()
	later := branch{item: item, selected: !selected, bound: s.nodeBound}
	if int64(len(s.queue)) < queueCapacity(s.memory, len(s.rootFree), len(s.sub.Weights)) {
		s.queue.add(&queuedBranch{later, s.node.save(s.rootFree), s.lp.savedBasis()})
	} else {
		s.stack = append(s.stack, stackedBranch{later, s.node.freeCount})
	}
	s.fixWithCopies(item, selected)
}

// branchingItem chooses the item whose distance from 0 or 1 in the LP solution is worth
// the most profit, and returns the nearer of those two values.
func (s *search) branchingItem() (item int, selected bool) {
	s.updateLP()
	// Because of rounding errors, a node may remain open although no item is fractional.
	item = s.node.free()[0]
	selected = s.lp.atUpper[item]
	var largest float64
	for row, value := range s.lp.values() {
		variable := s.lp.basis[row]
		if !s.lp.isItem(variable) || s.node.fixed[variable] {
			continue
		}
		if worth := min(value, 1-value) * s.lp.profits[variable]; worth > largest {
			item, selected, largest = variable, value >= 0.5, worth
		}
	}
	return item, selected
}

// fixWithCopies fixes an item. Identical items are interchangeable, so it is enough to search
// the solutions that select the first few of them. Selecting an item therefore also
// selects its earlier copies, and excluding it also excludes its later copies.
func (s *search) fixWithCopies(item int, selected bool) {
	for _, other := range s.copies[item] {
		if !s.node.fixed[other] && (other == item || (other < item) == selected) {
			s.node.fix(other, selected)
		}
	}
}

// nextBranch moves to a waiting branch that may contain a better solution, if there is one.
func (s *search) nextBranch() bool {
	for len(s.stack) > 0 {
		b := s.stack[len(s.stack)-1]
		s.stack = s.stack[:len(s.stack)-1]
		if b.bound > s.bestProfit {
			s.node.undo(b.freeCount)
			s.enter(b.branch)
			return true
		}
	}
	if len(s.queue) == 0 || s.queue[0].bound <= s.bestProfit {
		return false
	}
	b := s.queue.removeBest()
	s.node.undo(len(s.rootFree))
	s.node.restore(s.rootFree, b.states)
	s.lp.work += int64(len(s.rootFree) * len(s.sub.Weights))
	s.lp.loadBasis(b.basis)
	s.enter(b.branch)
	return true
}

// enter moves to a branch from its parent.
func (s *search) enter(b branch) {
	s.fixWithCopies(b.item, b.selected)
	s.nodeBound = b.bound
	s.updateLP()
	s.lp.warmStart()
}
