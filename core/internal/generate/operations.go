package main

import "github.com/binzoa/binzoa/internal/lane"

// Memory. A pointer is a scalar, and offsets count vectors unless named bytes.

func (k *builder) width() int { return 4 * k.target.lanes }

func (k *builder) load(p *value, at int) *value {
	return k.add(operation{name: "load", result: k.newValue(vector), args: []*value{p}, number: at * k.width()})
}

func (k *builder) store(p *value, at int, x *value) {
	k.add(operation{name: "store", args: []*value{p, x}, number: at * k.width()})
}

// next loads a vector and advances the pointer. put does the same for a store.
func (k *builder) next(p *value) *value {
	return k.add(operation{name: "next", result: k.newValue(vector), args: []*value{p}, number: k.width()})
}

func (k *builder) put(p, x *value) {
	k.add(operation{name: "put", args: []*value{p, x}, number: k.width()})
}

// replace is like put, for an address that the loop also loads. It advances the pointer in a
// separate instruction, so that the next load does not wait for x.
func (k *builder) replace(p, x *value) {
	k.store(p, 0, x)
	k.skip(p, 1)
}

// nextSplat broadcasts a 32-bit value to every lane, and advances the pointer.
func (k *builder) nextSplat(p *value) *value { return k.compute(vector, "nextSplat", p) }

// gather loads each lane from base plus that lane's index, counted in values.
func (k *builder) gather(base, index *value) *value { return k.compute(vector, "gather", base, index) }

// prefetch requests the cache line at p + bytes. It cannot fault.
func (k *builder) prefetch(p *value, bytes int) {
	k.add(operation{name: "prefetch", args: []*value{p}, number: bytes})
}

// prefetchAhead prefetches the data that a loop over items will soon read through each pointer.
// This helps when a population is larger than the cache. It does nothing unless a vector fills a
// cache line.
func (k *builder) prefetchAhead(pointers ...*value) {
	const distance = 2048
	for _, p := range pointers {
		if k.width() == lane.LineBytes {
			k.prefetch(p, distance)
		}
	}
}

func (k *builder) copy(p *value) *value { return k.compute(scalar, "copy", p) }

func (k *builder) skipBytes(p *value, bytes int) {
	k.add(operation{name: "skip", args: []*value{p}, number: bytes})
}

func (k *builder) skip(p *value, vectors int) { k.skipBytes(p, vectors*k.width()) }

// skipBy advances p by the number of vectors in an int field of the argument.
func (k *builder) skipBy(p *value, field string) {
	k.add(operation{name: "skipVectors", args: []*value{p}, number: k.offset(field), comment: field})
}

// Integers and bits.

func (k *builder) plus(a, b *value) *value          { return k.compute(vector, "plus", a, b) }
func (k *builder) minus(a, b *value) *value         { return k.compute(vector, "minus", a, b) }
func (k *builder) product(a, b *value) *value       { return k.compute(vector, "product", a, b) }
func (k *builder) minUnsigned(a, b *value) *value   { return k.compute(vector, "minUnsigned", a, b) }
func (k *builder) and(a, b *value) *value           { return k.compute(vector, "and", a, b) }
func (k *builder) or(a, b *value) *value            { return k.compute(vector, "or", a, b) }
func (k *builder) xor(a, b *value) *value           { return k.compute(vector, "xor", a, b) }
func (k *builder) andNot(a, b *value) *value        { return k.compute(vector, "andNot", a, b) }
func (k *builder) laneNumbers() *value              { return k.uniform("laneNumbers", 0, "lane numbers") }
func (k *builder) shiftLeft(a *value, n int) *value { return k.shift("left", a, n) }

// andXor is (a and b) xor c, in one instruction where the target has it.
func (k *builder) andXor(a, b, c *value) *value {
	if k.target.templates["andXor"] == nil {
		return k.xor(k.and(a, b), c)
	}
	return k.compute(vector, "andXor", a, b, c)
}

func (k *builder) shiftRight(a *value, n int) *value       { return k.shift("right", a, n) }
func (k *builder) shiftRightSigned(a *value, n int) *value { return k.shift("rightSigned", a, n) }
func (k *builder) rotate(a *value, n int) *value           { return k.shift("rotate", a, n) }

func (k *builder) shift(name string, a *value, n int) *value {
	return k.add(operation{name: name, result: k.newValue(vector), args: []*value{a}, number: n})
}

// Floats.

func (k *builder) fadd(a, b *value) *value   { return k.compute(vector, "fadd", a, b) }
func (k *builder) fsub(a, b *value) *value   { return k.compute(vector, "fsub", a, b) }
func (k *builder) fmul(a, b *value) *value   { return k.compute(vector, "fmul", a, b) }
func (k *builder) fdiv(a, b *value) *value   { return k.compute(vector, "fdiv", a, b) }
func (k *builder) fmin(a, b *value) *value   { return k.compute(vector, "fmin", a, b) }
func (k *builder) fmax(a, b *value) *value   { return k.compute(vector, "fmax", a, b) }
func (k *builder) fma(a, b, c *value) *value { return k.compute(vector, "fma", a, b, c) }
func (k *builder) signed(a *value) *value    { return k.compute(vector, "signed", a) }
func (k *builder) truncate(a *value) *value  { return k.compute(vector, "truncate", a) }

// Masks.

func (k *builder) fless(a, b *value) *value       { return k.compute(mask, "fless", a, b) }
func (k *builder) greater(a, b *value) *value     { return k.compute(mask, "greater", a, b) }
func (k *builder) equal(a, b *value) *value       { return k.compute(mask, "equal", a, b) }
func (k *builder) has(word, bit *value) *value    { return k.compute(mask, "has", word, bit) } // bit must have exactly one bit set
func (k *builder) both(m, n *value) *value        { return k.compute(mask, "both", m, n) }
func (k *builder) either(m, n *value) *value      { return k.compute(mask, "either", m, n) }
func (k *builder) where(m, a, b *value) *value    { return k.compute(vector, "where", m, a, b) }
func (k *builder) keep(m, a *value) *value        { return k.compute(vector, "keep", m, a) }
func (k *builder) plusIf(m, a, b *value) *value   { return k.compute(vector, "plusIf", m, a, b) }
func (k *builder) minusIf(m, a, b *value) *value  { return k.compute(vector, "minusIf", m, a, b) }
func (k *builder) toggleIf(m, a, b *value) *value { return k.compute(vector, "toggleIf", m, a, b) }

// setIf sets a bit of word in the lanes of the mask. The bit must be 0 before.
func (k *builder) setIf(m, word, bit *value) *value { return k.compute(vector, "setIf", m, word, bit) }

// lanesOf is a scalar with a bit for each lane of the mask.
func (k *builder) lanesOf(m *value) *value {
	if k.target.laneBits {
		return k.compute(scalar, "lanesOf", m, k.uniform("laneBits", 0, "lane bits"))
	}
	return k.compute(scalar, "lanesOf", m)
}
