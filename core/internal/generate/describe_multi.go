package main

import "github.com/binzoa/binzoa/internal/lane"

// multiKnapsack describes the kernels of the multidimensional knapsack. The residual capacities
// stay in Residual between passes. Their bitwise or, called signs, is negative in the lanes whose
// solution is infeasible.
type multiKnapsack struct {
	*builder
	bits *value // of the current member
}

func multi(b *builder, handling int) {
	k := multiKnapsack{b, b.arg("Bits")}
	scores := k.arg("Scores")
	k.members(func() {
		signs := k.subtractWeights()
		if handling != lane.MultiReject {
			k.drop(signs)
		}
		if handling == lane.MultiRepair {
			k.refill()
		}
		profit := k.profit()
		if handling == lane.MultiReject {
			profit = k.keep(k.fits(amount{signs}), profit)
		}
		k.put(scores, k.integer(0))
		k.put(scores, profit)
		k.skipBy(k.bits, "Words")
	})
}

// eachItem runs body for the member's items in order, with a mask of the lanes that chose each.
func (k multiKnapsack) eachItem(body func(chosen *value)) {
	words := k.copy(k.bits)
	k.groups("word", 32, func(left *value) {
		word := k.next(words)
		k.eachBit(left, func(bit *value) { body(k.has(word, bit)) })
	})
}

// eachGroup runs body for each group of constraints, with pointers to its residual capacities and
// to the item's weights.
func (k multiKnapsack) eachGroup(item *value, body func(residual, weights *value)) {
	residual, weights := k.arg("Residual"), k.copy(item)
	k.times("group", k.arg("Groups"), func() {
		body(residual, weights)
		k.skip(residual, lane.ConstraintGroup)
		k.skipBy(weights, "GroupSize")
	})
}

// subtractWeights subtracts the chosen items' weights from the capacities, and returns the signs.
func (k multiKnapsack) subtractWeights() *value {
	k.comment("subtract the weights")
	capacities, empty := k.arg("Capacities"), k.arg("Residual")
	k.times("group", k.arg("Groups"), func() {
		for range lane.ConstraintGroup {
			k.put(empty, k.next(capacities))
		}
	})
	signs := k.variable(k.integer(0))
	k.eachGroup(k.arg("Weights"), func(residual, first *value) {
		var residuals [lane.ConstraintGroup]*value
		for i := range residuals {
			residuals[i] = k.load(residual, i)
		}
		weights := k.copy(first)
		k.eachItem(func(chosen *value) {
			for i, left := range residuals {
				k.set(left, k.minusIf(chosen, left, k.load(weights, i)))
			}
			k.skip(weights, lane.ConstraintGroup)
		})
		for i, left := range residuals {
			k.store(residual, i, left)
			k.set(signs, k.or(signs, left))
		}
	})
	return signs
}

// drop removes items, starting with the last, until every lane is feasible. It skips the words and
// items that no infeasible lane has chosen.
func (k multiKnapsack) drop(signs *value) {
	k.comment("drop")
	words, end := k.copy(k.bits), k.arg("Weights")
	k.skipBy(words, "Words")
	k.skipBy(end, "GroupSize")
	k.times("word", k.arg("Words"), func() {
		k.skip(words, -1)
		word := k.load(words, 0)
		removable := k.and(word, k.shiftRightSigned(signs, 31)) // the chosen items of the infeasible lanes
		k.when(k.anyBit(removable), func() {
			item, bit := k.copy(end), k.variable(k.integer(lane.SignBit))
			k.loop("item", func(again string) {
				k.skip(item, -lane.ConstraintGroup)
				removed := k.has(removable, bit)
				k.when(k.lanesOf(removed), func() {
					k.removeItem(item, removed, signs)
					k.set(word, k.toggleIf(removed, word, bit))
					k.set(removable, k.and(k.andNot(removable, bit), k.shiftRightSigned(signs, 31)))
				})
				k.set(bit, k.shiftRight(bit, 1))
				k.add(operation{name: "unlessZero", args: []*value{k.anyBit(removable)}, label: again})
			})
			k.store(words, 0, word)
		})
		k.skip(end, -32*lane.ConstraintGroup)
	})
}

// anyBit returns a scalar that is 0 only if x is 0 in every lane.
func (k multiKnapsack) anyBit(x *value) *value {
	return k.lanesOf(k.greater(k.minUnsigned(x, k.integer(1)), k.integer(0)))
}

// removeItem adds an item's weights to the residual capacities in the lanes of the mask removed,
// and recomputes the signs.
func (k multiKnapsack) removeItem(item, removed, signs *value) {
	k.set(signs, k.variable(k.integer(0)))
	k.eachGroup(item, func(residual, weights *value) {
		for i := range lane.ConstraintGroup {
			left := k.plusIf(removed, k.load(residual, i), k.load(weights, i))
			k.store(residual, i, left)
			k.set(signs, k.or(signs, left))
		}
	})
}

func (k multiKnapsack) refill() {
	k.comment("refill")
	words, item := k.copy(k.bits), k.arg("Weights")
	k.groups("word", 32, func(left *value) {
		before := k.load(words, 0)
		word := k.variable(before)
		k.eachBit(left, func(bit *value) {
			signs := k.keep(k.has(before, bit), k.integer(lane.SignBit)) // treat a chosen item as not fitting
			k.eachGroup(item, func(residual, weights *value) {
				after := k.minus(k.load(residual, 0), k.load(weights, 0))
				for i := 1; i < lane.ConstraintGroup; i++ {
					after = k.or(after, k.minus(k.load(residual, i), k.load(weights, i)))
				}
				k.set(signs, k.or(signs, after))
			})
			added := k.fits(amount{signs})
			k.when(k.lanesOf(added), func() {
				k.eachGroup(item, func(residual, weights *value) {
					for i := range lane.ConstraintGroup {
						k.store(residual, i, k.minusIf(added, k.load(residual, i), k.load(weights, i)))
					}
				})
				k.set(word, k.toggleIf(added, word, bit))
			})
			k.skip(item, lane.ConstraintGroup)
		})
		k.replace(words, word)
	})
}

func (k multiKnapsack) profit() *value {
	k.comment("profit")
	sum, profits := k.variable(k.integer(0)), k.arg("Profits")
	k.eachItem(func(chosen *value) { k.set(sum, k.plusIf(chosen, sum, k.next(profits))) })
	return sum
}
