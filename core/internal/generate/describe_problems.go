package main

import (
	"math"

	"github.com/binzoa/binzoa/internal/lane"
)

// An amount is an integer in one vector, or in two vectors with the high limb first.
type amount []*value

func (k *builder) values(limbs int, limb func(i int) *value) amount {
	a := make(amount, limbs)
	for i := range a {
		a[i] = limb(i)
	}
	return a
}

func (k *builder) setAmount(variable, x amount) {
	for i := len(x) - 1; i >= 0; i-- {
		k.set(variable[i], x[i])
	}
}

func (k *builder) subtract(a, b amount) amount {
	if len(a) == 1 {
		return amount{k.minus(a[0], b[0])}
	}
	low := k.minus(a[1], b[1])
	return amount{k.plus(k.minus(a[0], b[0]), k.shiftRightSigned(low, lane.LimbBits)), k.and(low, k.integer(math.MaxInt32))}
}

func (k *builder) zeroUnless(m *value, a amount) amount {
	return k.values(len(a), func(i int) *value { return k.keep(m, a[i]) })
}

func (k *builder) subtractIf(m *value, a, b amount) {
	if len(a) == 1 {
		k.set(a[0], k.minusIf(m, a[0], b[0]))
		return
	}
	k.setAmount(a, k.subtract(a, k.zeroUnless(m, b)))
}

func (k *builder) addIf(m *value, a, b amount) {
	if len(a) == 1 {
		k.set(a[0], k.plusIf(m, a[0], b[0]))
		return
	}
	low := k.plusIf(m, a[1], b[1])
	k.setAmount(a, amount{k.plus(k.plusIf(m, a[0], b[0]), k.shiftRight(low, lane.LimbBits)), k.and(low, k.integer(math.MaxInt32))})
}

func (k *builder) fits(residual amount) *value {
	return k.greater(residual[0], k.integer(math.MaxUint32))
}

func (k *builder) replaceIf(m *value, variable, x amount) {
	for i := range x {
		k.set(variable[i], k.where(m, x[i], variable[i]))
	}
}

// knapsackKernel describes the knapsack kernels.
type knapsackKernel struct {
	*builder
	limbs int
}

// The offsets of a member's amounts in Scratch. Each amount has two vectors.
const (
	profitAt = 2 * iota
	residualAt
	balanceAt // the capacity minus the weights of all chosen items so far, including dropped ones
)

// memberState is one member's state at one item.
type memberState struct {
	kept          map[int]amount
	before, word  *value // the input and output bits; testing the input avoids waiting for the updates
	bit, chosen   *value
	weight, value amount
}

func (k knapsackKernel) loadAmount(p *value, at int) amount {
	return k.values(k.limbs, func(i int) *value { return k.load(p, at+i) })
}

func (k knapsackKernel) storeAmount(p *value, at int, a amount) {
	for i, limb := range a {
		k.store(p, at+i, limb)
	}
}

func (k knapsackKernel) eachScratch(body func(scratch *value)) {
	scratch := k.arg("Scratch")
	k.members(func() {
		body(scratch)
		k.skip(scratch, lane.ScratchVectors)
	})
}

func (k knapsackKernel) start(slots ...int) {
	capacity := k.loadAmount(k.arg("Capacity"), 0)
	k.eachScratch(func(scratch *value) {
		k.storeAmount(scratch, profitAt, k.values(k.limbs, func(int) *value { return k.integer(0) }))
		for _, at := range slots {
			k.storeAmount(scratch, at, capacity)
		}
	})
}

// pass visits every item of every member. It takes all members through one word
// before the next, so that a large table is read from memory only once.
func (k knapsackKernel) pass(rewrites bool, kept []int, item func(memberState)) {
	block, column := k.arg("Table"), k.arg("Bits")
	k.groups("word", 32, func(left *value) {
		bits, scratch := k.copy(column), k.arg("Scratch")
		visit := func(together int) {
			members, words := make([]memberState, together), make([]*value, together)
			for m := range members {
				s := memberState{kept: map[int]amount{}, before: k.load(bits, 0)}
				for _, at := range kept {
					s.kept[at] = k.loadAmount(scratch, m*lane.ScratchVectors+at)
				}
				if rewrites {
					s.word, words[m] = k.variable(s.before), k.copy(bits)
				}
				k.skipBy(bits, "Words")
				members[m] = s
			}
			table := k.copy(block)
			k.eachBitUnrolled(left, func(bit *value) {
				nextLimb := func(int) *value { return k.next(table) }
				weight, value := k.values(k.limbs, nextLimb), k.values(k.limbs, nextLimb)
				for _, s := range members {
					s.bit, s.chosen, s.weight, s.value = bit, k.has(s.before, bit), weight, value
					item(s)
				}
			})
			for m, s := range members {
				for _, at := range kept {
					k.storeAmount(scratch, m*lane.ScratchVectors+at, s.kept[at])
				}
				if rewrites {
					k.store(words[m], 0, s.word)
				}
			}
			k.skip(scratch, together*lane.ScratchVectors)
		}
		// Processing several members together shares the loads and hides the latency of the sums.
		switch {
		case k.limbs > 1:
			k.members(func() { visit(1) })
		case rewrites || !k.hasRegistersForFour():
			pairs := k.compute(scalar, "half", k.arg("Members"))
			k.when(pairs, func() { k.times("pair", pairs, func() { visit(2) }) })
			k.when(k.compute(scalar, "parity", k.arg("Members")), func() { visit(1) })
		default:
			k.inFours("member", k.countMembers, func() { visit(4) }, func() { visit(1) })
		}
		k.skip(block, 32*2*k.limbs)
		k.skip(column, 1)
	})
}

func (k knapsackKernel) finish(profit func(scratch *value) amount) {
	scores := k.arg("Scores")
	k.eachScratch(func(scratch *value) {
		if k.limbs == 1 {
			k.put(scores, k.integer(0))
		}
		for _, limb := range profit(scratch) {
			k.put(scores, limb)
		}
	})
}

// hasRegistersForFour reports whether the registers hold four members' sums at once.
func (k knapsackKernel) hasRegistersForFour() bool {
	return k.limbs == 1 && len(k.target.registers[vector]) > 16
}

func (k knapsackKernel) countMembers() *value { return k.arg("Members") }

func (k knapsackKernel) reject() {
	if !k.hasRegistersForFour() {
		k.rejectWords()
		return
	}
	further := k.arg("Words")
	k.skipBytes(further, -1)
	k.ifElse(further, k.rejectWords, k.rejectOneWord)
}

// rejectOneWord is a fast path for at most 32 items, as in the paper's instances. It keeps the sums
// in registers throughout.
func (k knapsackKernel) rejectOneWord() {
	bits, scores := k.arg("Bits"), k.arg("Scores")
	capacity := k.load(k.arg("Capacity"), 0)
	visit := func(together int) {
		words := k.values(together, func(int) *value { return k.next(bits) })
		residuals := k.values(together, func(int) *value { return k.variable(capacity) })
		profits := k.values(together, func(int) *value { return k.variable(k.integer(0)) })
		table := k.arg("Table")
		k.eachBitUnrolled(k.arg("Items"), func(bit *value) {
			weight, profit := k.next(table), k.next(table)
			for m, word := range words {
				chosen := k.has(word, bit)
				k.set(residuals[m], k.minusIf(chosen, residuals[m], weight))
				k.set(profits[m], k.plusIf(chosen, profits[m], profit))
			}
		})
		for m := range together {
			k.put(scores, k.integer(0))
			k.put(scores, k.keep(k.fits(amount{residuals[m]}), profits[m]))
		}
	}
	k.inFours("member", k.countMembers, func() { visit(4) }, func() { visit(1) })
}

func (k knapsackKernel) rejectWords() {
	k.start(residualAt)
	k.pass(false, []int{profitAt, residualAt}, func(s memberState) {
		k.subtractIf(s.chosen, s.kept[residualAt], s.weight)
		k.addIf(s.chosen, s.kept[profitAt], s.value)
	})
	k.finish(func(scratch *value) amount {
		return k.zeroUnless(k.fits(amount{k.load(scratch, residualAt)}), k.loadAmount(scratch, profitAt))
	})
}

func (k knapsackKernel) repair(refill bool) {
	k.start(residualAt, balanceAt)
	k.comment("drop")
	k.pass(true, []int{profitAt, residualAt, balanceAt}, func(s memberState) {
		balance := s.kept[balanceAt]
		k.subtractIf(s.chosen, balance, s.weight)
		fits := k.fits(balance)
		if refill {
			k.replaceIf(fits, s.kept[residualAt], balance)
		}
		k.addIf(k.both(s.chosen, fits), s.kept[profitAt], s.value)
		k.set(s.word, k.where(fits, s.word, k.andNot(s.word, s.bit)))
	})
	if refill {
		k.comment("refill")
		k.pass(true, []int{profitAt, residualAt}, k.refill)
	}
	k.finish(func(scratch *value) amount { return k.loadAmount(scratch, profitAt) })
}

func (k knapsackKernel) refill(s memberState) {
	residual := s.kept[residualAt]
	var fits *value
	if k.limbs == 1 {
		k.comment("an item that is in already is made too heavy to fit")
		after := k.subtract(residual, amount{k.where(s.chosen, k.integer(lane.SignBit), s.weight[0])})
		fits = k.fits(after)
		// A negative amount is large when unsigned, and a minimum is faster than a select.
		k.set(residual[0], k.minUnsigned(residual[0], after[0]))
	} else {
		after := k.subtract(residual, s.weight)
		fits = k.fits(amount{k.where(s.chosen, k.integer(lane.SignBit), after[0])})
		k.replaceIf(fits, residual, after)
	}
	k.addIf(fits, s.kept[profitAt], s.value)
	k.set(s.word, k.toggleIf(fits, s.word, s.bit))
}

func facility(k *builder) {
	bits, scores := k.arg("Bits"), k.arg("Scores")
	k.members(func() {
		k.comment("open the first facility where none is")
		opened, words := k.variable(k.integer(0)), k.copy(bits)
		k.groups("word", 32, func(*value) { k.set(opened, k.or(opened, k.next(words))) })
		k.store(bits, 0, k.toggleIf(k.equal(opened, k.integer(0)), k.load(bits, 0), k.integer(1)))

		left := k.values(2, func(i int) *value { return k.variable(k.fields("MaxCost", 2)[i]) })
		open, opening := k.arg("Open"), k.arg("Opening")
		k.groups("word", 32, func(items *value) {
			word := k.next(bits)
			k.eachBit(items, func(bit *value) {
				isOpen := k.has(word, bit)
				k.put(open, k.keep(isOpen, k.integer(math.MaxUint32)))
				k.subtractIf(isOpen, left, amount{k.nextSplat(opening), k.nextSplat(opening)})
			})
		})
		customer := k.arg("Assignments")
		k.times("customer", k.arg("Customers"), func() {
			k.setAmount(left, k.subtract(left, k.cheapest(k.arg("Open"), k.copy(customer))))
			k.add(operation{name: "skipValues", args: []*value{customer}, number: k.offset("CustomerStep"), comment: "CustomerStep"})
		})
		k.put(scores, left[0])
		k.put(scores, left[1])
	})
}

// cheapest scans a customer's assignments until every lane has found an open facility, and returns
// the cost.
func (k *builder) cheapest(open, assignments *value) amount {
	cost := k.values(2, func(int) *value { return k.variable(k.integer(0)) })
	unserved := k.variable(k.integer(math.MaxUint32))
	k.loop("assignment", func(again string) {
		for range lane.AssignmentGroup {
			isOpen := k.compute(vector, "nextLookup", open, assignments)
			served := k.and(unserved, isOpen)
			k.set(unserved, k.andNot(unserved, isOpen))
			for _, limb := range cost {
				k.set(limb, k.or(limb, k.and(served, k.nextSplat(assignments))))
			}
		}
		k.add(operation{name: "unlessZero", args: []*value{k.lanesOf(k.has(unserved, k.integer(1)))}, label: again})
	})
	return cost
}

func cheapestOfFew(k *builder) {
	const vectors = 2 * lane.CheapestBlock
	highs, lows := k.variable(k.integer(0)), k.variable(k.integer(0))
	block := k.arg("Costs")
	k.times("block", k.arg("Blocks"), func() {
		least := k.values(vectors, func(int) *value { return k.variable(k.integer(math.MaxUint32)) })
		rows := k.arg("Rows")
		k.times("open", k.arg("Open"), func() {
			costs := k.compute(scalar, "plusValues", block, k.compute(scalar, "nextScalar", rows))
			for i, half := range least {
				k.set(half, k.minUnsigned(half, k.load(costs, i)))
			}
		})
		for i := 0; i < vectors; i += 2 {
			k.set(highs, k.plus(highs, least[i]))
			k.set(lows, k.plus(lows, k.and(least[i+1], k.field("Low"))))
		}
		k.skip(block, vectors)
	})
	sums := k.arg("Sums")
	k.store(sums, 0, highs)
	k.store(sums, 1, lows)
}
