package engine

import (
	"math"
	"math/bits"
)

const multiplier = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio

// A Hasher hashes candidates, 32 items at a time. Changing the hash function changes the results of
// seeded runs.
type Hasher struct {
	words       int      // 64-bit words of which both halves hold items
	hasHalfWord bool     // whether a word with at most 32 items follows
	afterFull   []uint64 // the state after i words of all ones, a common prefix if items are ranked
}

// NewHasher returns a Hasher for genomes with the given number of items.
func NewHasher(items int) *Hasher {
	steps := (items + 31) / 32
	h := &Hasher{words: steps / 2, hasHalfWord: steps%2 == 1, afterFull: make([]uint64, steps/2+1)}
	for word := range h.words {
		h.afterFull[word+1] = mixWord(h.afterFull[word], math.MaxUint64)
	}
	return h
}

// Hash writes the hash of each candidate to hashes. Each step of a hash depends on the previous
// step, so it interleaves four candidates to keep the CPU busy.
func (h *Hasher) Hash(candidates []*Genome, hashes []uint64) {
	last := len(candidates) - 1
	for i := 0; i <= last && h.words > 0; i += 4 {
		j, k, l := min(i+1, last), min(i+2, last), min(i+3, last)
		hashes[i], hashes[j], hashes[k], hashes[l] = h.mixFour(candidates[i], candidates[j], candidates[k], candidates[l])
	}
	for i, g := range candidates {
		var state uint64
		if h.words > 0 {
			state = hashes[i]
		}
		if h.hasHalfWord {
			state = mixHalf(state, g.Words[h.words])
		}
		hashes[i] = (state ^ state>>32) * multiplier
	}
}

func (h *Hasher) mixFour(a, b, c, d *Genome) (ofA, ofB, ofC, ofD uint64) {
	from := min(a.fullWords(), b.fullWords(), c.fullWords(), d.fullWords(), h.words)
	state := h.afterFull[from]
	ofA, ofB, ofC, ofD = state, state, state, state
	as := a.Words[from:h.words]
	bs, cs, ds := b.Words[from:][:len(as)], c.Words[from:][:len(as)], d.Words[from:][:len(as)]
	for i := range as {
		ofA = mixWord(ofA, as[i])
		ofB = mixWord(ofB, bs[i])
		ofC = mixWord(ofC, cs[i])
		ofD = mixWord(ofD, ds[i])
	}
	return ofA, ofB, ofC, ofD
}

func mixWord(h, word uint64) uint64 { return mixHalf(mixHalf(h, uint64(uint32(word))), word>>32) }

func mixHalf(h, half uint64) uint64 {
	return (bits.RotateLeft64(h, 29) ^ half) * multiplier
}
