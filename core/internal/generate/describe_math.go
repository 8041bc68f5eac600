package main

import "github.com/binzoa/binzoa/internal/lane"

// withStream holds the random state in registers while body draws from it.
func (k *builder) withStream(body func(draw func() *value)) {
	p := k.arg("Stream")
	a, b, c, d := k.load(p, 0), k.load(p, 1), k.load(p, 2), k.load(p, 3)
	// The returned register is overwritten by the next call.
	body(func() *value {
		k.comment("draw")
		e := k.minus(a, k.rotate(b, 27))
		k.set(a, k.xor(b, k.rotate(c, 17)))
		k.set(b, k.plus(c, d))
		k.set(c, k.plus(d, e))
		k.set(d, k.plus(e, a))
		return d
	})
	p = k.arg("Stream")
	for i, word := range []*value{a, b, c, d} {
		k.store(p, i, word)
	}
}

func (k *builder) horner(coefficients []*value, x *value) *value {
	last := len(coefficients) - 1
	sum := coefficients[last]
	for i := last - 1; i >= 0; i-- {
		sum = k.fma(sum, x, coefficients[i])
	}
	return sum
}

func (k *builder) abs(x *value) *value                 { return k.and(x, k.integer(^uint32(lane.SignBit))) }
func (k *builder) negate(x *value) *value              { return k.xor(x, k.integer(lane.SignBit)) }
func (k *builder) scale(x *value, by float32) *value   { return k.fmul(x, k.float(by)) }
func (k *builder) clamp(x, lower, upper *value) *value { return k.fmin(k.fmax(x, lower), upper) }

func (k *builder) flush(x *value) *value {
	return k.fsub(k.fadd(x, k.float(lane.Flush)), k.float(lane.Flush))
}

func (k *builder) flushAndClamp(x *value) *value {
	k.comment("flush and clamp")
	return k.clamp(k.flush(x), k.field("Lower"), k.field("Upper"))
}

func (k *builder) uniform01(draw *value) *value {
	return k.scale(k.signed(k.shiftRight(draw, 8)), 0x1p-24)
}

func (k *builder) intN(draw, n *value) *value {
	return k.truncate(k.fmul(k.uniform01(draw), k.signed(n)))
}

// rowOf returns the gather index of a member's first vector, in rows of the given length.
func (k *builder) rowOf(member, length *value) *value {
	return k.plus(k.product(k.product(member, length), k.integer(uint32(k.target.lanes))), k.laneNumbers())
}

func (k *builder) sinPi(h *value) *value {
	return k.fmul(h, k.horner(k.floats(lane.SinPi), k.fmul(h, h)))
}

func (k *builder) exp2(x *value) *value {
	rounded := k.fadd(x, k.float(lane.Rounder))
	power := k.horner(k.floats(lane.Exp2), k.fsub(x, k.fsub(rounded, k.float(lane.Rounder))))
	return k.plus(power, k.shiftLeft(rounded, 23))
}

func (k *builder) log2(x *value) *value {
	exponent := k.shiftRightSigned(k.minus(x, k.integer(lane.SqrtHalfBits)), 23)
	m := k.minus(x, k.shiftLeft(exponent, 23))
	y := k.fdiv(k.fsub(m, k.float(1)), k.fadd(m, k.float(1)))
	return k.fma(y, k.horner(k.floats(lane.Log2), k.fmul(y, y)), k.signed(exponent))
}
