package mknap

import (
	"math/bits"
	"slices"
)

// A packing stores an amount for each constraint in the bit fields of a few words,
// so that one addition updates several constraints. The top bit of a field is a guard
// bit. It is set in a remaining capacity, and becomes 0 if that capacity goes below 0.
type packing struct {
	width, perWord int // of a field in bits, and the fields of a word
	words          int
	guards         uint64
}

func newPacking(constraints int, largestTotal int64) packing {
	p := packing{width: bits.Len64(uint64(largestTotal)) + 1}
	p.perWord = 64 / p.width
	p.words = (constraints + p.perWord - 1) / p.perWord
	for field := range p.perWord {
		p.guards |= 1 << ((field+1)*p.width - 1)
	}
	return p
}

func (p *packing) pack(amounts []int64) []uint64 {
	words := make([]uint64, p.words)
	for i, amount := range amounts {
		words[i/p.perWord] |= uint64(amount) << (i % p.perWord * p.width)
	}
	return words
}

// packCapacities is like pack, but also sets the guard bits.
func (p *packing) packCapacities(capacities []int64) []uint64 {
	words := p.pack(capacities)
	for i := range words {
		words[i] |= p.guards
	}
	return words
}

// infeasible reports whether any remaining capacity is negative.
func (p *packing) infeasible(remaining []uint64) bool {
	kept := p.guards
	for _, word := range remaining {
		kept &= word
	}
	return kept != p.guards
}

// fits reports whether weights fit in the remaining capacities, none of which may be negative.
func (p *packing) fits(weights, remaining []uint64) bool {
	kept := p.guards
	weights = weights[:len(remaining)]
	for i, word := range remaining {
		kept &= word - weights[i]
	}
	return kept == p.guards
}

// levels is the number of equal ranges into which a weightFilter divides the weights.
const levels = 32

// A weightFilter tells which items are light enough for the remaining capacity of one
// constraint, for 64 items at a time. It may pass an item that is slightly too heavy.
type weightFilter struct {
	word, place int // of the constraint's field
	step        int // log2 of the weight between two levels
	// top is the first level that passes every item.
	top uint64
	// light has, for each level, a bit for each item whose weight is in that level or a lower one.
	light []uint64
}

func newWeightFilter(p *packing, constraint int, weights []int64) weightFilter {
	heaviest := uint64(slices.Max(weights))
	s := weightFilter{word: constraint / p.perWord, place: constraint % p.perWord * p.width}
	s.step = bits.Len64(heaviest / levels)
	s.top = heaviest >> s.step
	words := (len(weights) + 63) / 64
	s.light = make([]uint64, levels*words)
	for item, weight := range weights {
		s.light[int(weight>>s.step)*words+item/64] |= 1 << (item % 64)
	}
	for i := words; i < len(s.light); i++ {
		s.light[i] |= s.light[i-words]
	}
	return s
}
