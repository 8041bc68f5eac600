package main

import (
	"math"

	"github.com/binzoa/binzoa/internal/lane"
)

// minusI returns -I, where I is 1 or 2 at random.
func (k *builder) minusI(draw *value) *value {
	return k.where(k.has(draw, k.integer(1)), k.float(-2), k.float(-1))
}

func foragingSteps(k *builder) {
	k.withStream(func(draw func() *value) {
		steps := k.arg("Steps")
		draw()
		k.members(func() {
			k.put(steps, k.minusI(draw()))
			k.put(steps, k.float(0x1p-32))
			k.put(steps, k.float(0.5))
		})
	})
}

func defenceSteps(k *builder) {
	k.withStream(func(draw func() *value) {
		steps, attacked := k.arg("Steps"), k.arg("Attacked")
		shared := k.and(draw(), k.field("Shared"))
		escapeScale := k.scale(k.field("EscapeScale"), 0x1p-31)
		rows := k.plus(k.field("Size"), k.integer(1))
		byLane := k.product(k.product(k.laneNumbers(), rows), k.field("Items"))
		k.members(func() {
			own := draw()
			attack := k.or(shared, k.andNot(own, k.field("Shared")))
			lion := k.has(attack, k.integer(lane.LionBit))
			k.put(steps, k.where(lion, k.float(1), k.minusI(own)))
			k.put(steps, k.where(lion, escapeScale, k.float(0x1p-32)))
			k.put(steps, k.where(lion, k.integer(0), k.float(0.5)))
			choice := k.where(lion, k.field("Size"), k.intN(attack, k.field("Size")))
			k.put(attacked, k.plus(byLane, k.product(choice, k.field("Items"))))
		})
	})
}

func gatherTargets(k *builder) {
	// A vector is loaded in pieces, each of which is consecutive items of one lane. If a vector
	// holds two pieces of eight items, that halves the number of loads.
	size := max(4, k.target.lanes/2)
	attacked, row := k.arg("Attacked"), k.arg("Out")
	if size == 8 {
		k.add(operation{name: "readyPieces"})
	}
	k.members(func() {
		byLane, out := k.arg("ByLane"), k.copy(row)
		k.groups("block", size, func(*value) {
			items := k.transposed(byLane, attacked, 0)
			if size == 8 {
				upper, later := k.transposed(byLane, attacked, 8), make([]*value, 4)
				for i, lower := range items {
					items[i], later[i] = k.compute(vector, "evenQuads", lower, upper[i]), k.compute(vector, "oddQuads", lower, upper[i])
				}
				items = append(items, later...)
			}
			for i, item := range items {
				k.store(out, i, item)
			}
			k.skip(out, size)
			k.skipBytes(byLane, 4*size)
		})
		k.skip(attacked, 1)
		k.skipBy(row, "Items")
	})
}

// transposed loads the pieces of up to eight lanes, starting at lane first, and transposes each 4×4
// block.
func (k *builder) transposed(byLane, attacked *value, first int) (out []*value) {
	var in [4]*value
	for i := range in {
		in[i] = k.add(operation{name: "pieces", result: k.newValue(vector), args: []*value{byLane, attacked}, number: first + i})
	}
	for _, zip := range []string{"zipLow32", "zipHigh32"} {
		a, b := k.compute(vector, zip, in[0], in[1]), k.compute(vector, zip, in[2], in[3])
		out = append(out, k.compute(vector, "zipLow64", a, b), k.compute(vector, "zipHigh64", a, b))
	}
	return out
}

func (k *builder) moveItem(x, target, minusI, slope, intercept, draw *value) *value {
	k.comment("x + r(target - Ix)")
	r := k.fma(k.signed(k.shiftLeft(draw, 16)), slope, intercept)
	return k.flushAndClamp(k.fma(r, k.fma(minusI, x, target), x))
}

// moveItemWithoutUpperClamp is a faster moveItem for lane.MoveZebras.NoUpperClamp. The float32
// values from 128 to 256 are 2^-16 apart, so it builds r from its bits without a conversion.
func (k *builder) moveItemWithoutUpperClamp(x, target, minusI, draw *value) *value {
	k.comment("x + r(target - Ix), which cannot pass the upper bound")
	r := k.fsub(k.andXor(draw, k.integer(0xffff), k.integer(math.Float32bits(128)|0x8000)), k.float(128))
	return k.fmax(k.flush(k.fma(r, k.fma(minusI, x, target), x)), k.field("Lower"))
}

// moveZebras moves the items of a word in one loop, and samples them in another. In a single loop,
// the chain of dependent operations would be too long for the CPU to overlap enough items.
func moveZebras(k *builder, form lane.Form) {
	k.withStream(func(draw func() *value) {
		steps, positions, targets, out := k.arg("Steps"), k.arg("Positions"), k.arg("Targets"), k.arg("Out")
		sample := k.sampler()
		k.members(func() {
			minusI, slope, intercept := k.next(steps), k.next(steps), k.next(steps)
			var draws *value
			sample(func(left *value) {
				lines := k.arg("Prefetch")
				k.when(lines, func() {
					ahead := k.copy(positions)
					k.times("prefetch", lines, func() {
						k.prefetch(ahead, 4096)
						k.skipBytes(ahead, lane.LineBytes)
					})
				})
				moveWord := func(item func(x, target, draw *value) *value) {
					moved, kept := k.copy(out), k.arg("Draws")
					k.unrolled("item", k.itemsInWord(left), func() {
						random := draw()
						k.put(kept, random)
						k.put(moved, item(k.next(positions), k.next(targets), random))
					})
				}
				k.ifElse(k.arg("NoUpperClamp"), func() {
					moveWord(func(x, target, draw *value) *value { return k.moveItemWithoutUpperClamp(x, target, minusI, draw) })
				}, func() {
					moveWord(func(x, target, draw *value) *value { return k.moveItem(x, target, minusI, slope, intercept, draw) })
				})
				draws = k.arg("Draws")
			}, func() *value { return k.belowCurve(form, k.next(out), k.next(draws)) })
			k.skipBy(targets, "TargetSkip")
		})
	})
}

func xor(k *builder) {
	k.withStream(func(draw func() *value) {
		own, out := k.arg("Own"), k.arg("Out")
		k.members(func() {
			other := k.rowOf(k.intN(draw(), k.field("Size")), k.field("Words"))
			population, leader := k.arg("Population"), k.arg("Leader")
			k.times("word", k.arg("Words"), func() {
				k.put(out, k.xor(k.xor(k.next(own), k.next(leader)), k.gather(population, other)))
				k.skip(population, 1)
			})
		})
	})
}

func arithmeticOnly(k *builder) {
	k.withStream(func(draw func() *value) {
		weight, profit := k.variable(k.integer(0)), k.variable(k.integer(0))
		x, probability, random := k.variable(k.integer(0)), k.variable(k.integer(0)), draw()
		k.items(func() {
			chosen := k.fless(k.signed(random), probability)
			k.set(weight, k.plusIf(chosen, weight, k.field("Weight")))
			k.set(profit, k.plusIf(chosen, profit, k.field("Profit")))
			k.set(probability, k.polynomial(x))
			k.set(x, k.moveItem(k.field("Position"), k.field("Target"), k.field("MinusI"), k.field("Slope"), k.field("Intercept"), random))
			draw()
		})
		sums := k.arg("Sums")
		k.store(sums, 0, weight)
		k.store(sums, 1, profit)
	})
}
