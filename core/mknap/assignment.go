package mknap

import "slices"

// An assignment fixes some items of a subproblem to 0 or 1, and leaves the others free.
// Its totals are exact.
type assignment struct {
	sub *subproblem
	// items has the free items first, and then the fixed ones, from the last fixed to the first.
	items     []int
	position  []int // of each item in items
	freeCount int

	fixed, selected []bool
	profit          int64   // of the selected items
	remaining       []int64 // the capacities minus the weights of the selected items
}

func newAssignment(sub *subproblem) *assignment {
	n := len(sub.Profits)
	return &assignment{
		sub: sub, items: sequence(n), position: sequence(n), freeCount: n,
		fixed: make([]bool, n), selected: make([]bool, n), remaining: slices.Clone(sub.Capacities),
	}
}

// free returns the free items. Fixing one moves the last into its place, so a loop that
// fixes items must run backwards.
func (a *assignment) free() []int { return a.items[:a.freeCount] }

func (a *assignment) fix(item int, selected bool) {
	a.freeCount--
	last, place := a.items[a.freeCount], a.position[item]
	a.items[place], a.position[last] = last, place
	a.items[a.freeCount], a.position[item] = item, a.freeCount
	a.fixed[item] = true
	if selected {
		a.selected[item] = true
		a.profit += a.sub.Profits[item]
		subtract(a.remaining, a.sub.column(item))
	}
}

// undo frees the most recently fixed items, until freeCount items are free.
func (a *assignment) undo(freeCount int) {
	for _, item := range a.items[a.freeCount:freeCount] {
		if a.selected[item] {
			a.profit -= a.sub.Profits[item]
			for i, weight := range a.sub.column(item) {
				a.remaining[i] += weight
			}
		}
		a.fixed[item], a.selected[item] = false, false
	}
	a.freeCount = freeCount
}

func (a *assignment) feasible() bool {
	return !slices.ContainsFunc(a.remaining, func(capacity int64) bool { return capacity < 0 })
}

// excludeTooHeavy fixes to 0 every free item that no longer fits.
func (a *assignment) excludeTooHeavy() {
	for _, item := range slices.Backward(a.free()) {
		if !fits(a.sub.column(item), a.remaining) {
			a.fix(item, false)
		}
	}
}

func subtract(remaining, weights []int64) {
	for i, weight := range weights {
		remaining[i] -= weight
	}
}

// save records the state of the given items for restore, in two bits each.
func (a *assignment) save(items []int) []byte {
	states := make([]byte, (len(items)+3)/4)
	for i, item := range items {
		if a.selected[item] {
			states[i/4] |= fixedToOne << (i % 4 * 2)
		} else if a.fixed[item] {
			states[i/4] |= fixedToZero << (i % 4 * 2)
		}
	}
	return states
}

// The saved states of a fixed item. That of a free item is 0.
const (
	fixedToZero = 1
	fixedToOne  = 2
)

// restore fixes the items, which must be free, as they were when save was called.
func (a *assignment) restore(items []int, states []byte) {
	for i, item := range items {
		if state := states[i/4] >> (i % 4 * 2) & 3; state != 0 {
			a.fix(item, state == fixedToOne)
		}
	}
}
