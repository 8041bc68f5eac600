package main

import "github.com/binzoa/binzoa/internal/lane"

func (k *builder) polynomial(x *value) *value {
	return k.fmul(x, k.horner(k.fields("P", 4), k.fmul(x, x)))
}

func (k *builder) belowCurve(form lane.Form, x, draw *value) *value {
	k.comment("u < T(x)")
	if form == lane.Polynomial {
		return k.fless(k.signed(draw), k.polynomial(x))
	}
	u := k.fma(k.signed(draw), k.float(0x1p-32), k.field("Offset"))
	switch form {
	case lane.Quotient:
		square := k.fmul(x, x)
		x = k.andNot(x, k.field("Even"))
		return k.fless(k.fmul(u, k.horner(k.fields("Q", 4), square)), k.fmul(x, k.horner(k.fields("P", 3), square)))
	case lane.Power:
		a := k.clamp(k.abs(k.fmul(x, k.field("Scale"))), k.field("Min"), k.field("Max"))
		return k.fless(k.horner(k.fields("Q", 5), u), k.horner(k.fields("P", 5), a))
	default:
		y := k.fma(x, k.field("Scale"), k.field("Shift"))
		a := k.fmin(k.abs(y), k.field("Max"))
		factor := a
		if form == lane.Root {
			u = k.fmul(u, u)
		} else {
			factor = k.or(a, k.and(y, k.field("Odd")))
		}
		return k.fless(k.fmul(u, k.horner(k.fields("Q", 7), a)), k.fmul(factor, k.horner(k.fields("P", 6), a)))
	}
}

// sampler returns a function that packs one member's bits into words. That function calls prepare
// before each word, and item to get the mask of each bit.
func (k *builder) sampler() func(prepare func(left *value), item func() *value) {
	parents, bits := k.arg("Parents"), k.arg("Bits")
	return func(prepare func(left *value), item func() *value) {
		k.groups("word", 32, func(left *value) {
			prepare(left)
			word := k.variable(k.integer(0))
			k.eachBitUnrolled(left, func(bit *value) { k.set(word, k.setIf(item(), word, bit)) })
			k.put(bits, k.xor(word, k.and(k.next(parents), k.field("Flip"))))
		})
	}
}

func binarise(k *builder, form lane.Form) {
	k.withStream(func(draw func() *value) {
		positions, sample := k.arg("Positions"), k.sampler()
		k.members(func() {
			sample(func(*value) {}, func() *value {
				k.prefetchAhead(positions)
				return k.belowCurve(form, k.next(positions), draw())
			})
		})
	})
}

func randomBits(k *builder) {
	k.withStream(func(draw func() *value) {
		bits := k.arg("Bits")
		k.members(func() {
			var last *value
			k.groups("word", 32, func(*value) {
				last = draw()
				k.put(bits, last)
			})
			k.store(bits, -1, k.and(last, k.field("LastWordMask")))
		})
	})
}

func randomPositions(k *builder) {
	k.withStream(func(draw func() *value) {
		out, span := k.arg("Out"), k.fsub(k.field("Upper"), k.field("Lower"))
		k.members(func() {
			k.items(func() { k.put(out, k.flushAndClamp(k.fma(k.uniform01(draw()), span, k.field("Lower")))) })
		})
	})
}
