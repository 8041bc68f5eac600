package engine

import "math/bits"

// Exchange removes some items from a candidate and adds others. ranks[:removals] select the items
// to remove: rank 0 is the last 1 bit, rank 1 the one before it, and so on. The other ranks select
// the items to add: rank 0 is the first 0 bit.
//
// All ranks refer to the bits before the call, and a repeated rank changes its item only once.
// Exchange overwrites ranks.
func (g *Genome) Exchange(ranks []int, removals int) {
	if len(g.Words) == 1 {
		g.Toggle(0, exchangeMask(g.Words[0], ranks, removals))
		return
	}
	for i, rank := range ranks {
		if i < removals {
			ranks[i] = g.lastSet(rank)
		} else {
			ranks[i] = g.firstClear(rank)
		}
	}
	for i, item := range ranks {
		if isSet := g.Words[item>>6]>>(item&63)&1 == 1; isSet == (i < removals) {
			g.Flip(item)
		}
	}
}

// exchangeMask returns the bits that Exchange flips in a solution of one word. It is faster than
// the general case, because it counts the bits only once.
func exchangeMask(word uint64, ranks []int, removals int) (mask uint64) {
	const clearIfEmpty = 0x4038302820181008 // byteSums of a word with all bits set
	ones := byteSums(word)
	last := int(ones>>56) - 1
	for i, rank := range ranks {
		among, sums, n := ^word, clearIfEmpty-ones, rank
		if i < removals {
			among, sums, n = word, ones, last-rank
		}
		mask |= 1 << (nthBit(among, sums, n) & 63)
	}
	return mask
}

// lastSet returns the index of the candidate's 1 bit that has n more 1 bits after it.
func (g *Genome) lastSet(n int) int {
	for group := len(g.Changed) - 1; ; group-- {
		for words := g.parent.anySet[group] | g.Changed[group]; words != 0; {
			last := bits.Len64(words) - 1
			words &^= 1 << (last & 63)
			word := 64*group + last
			if n -= bits.OnesCount64(g.Words[word]); n < 0 {
				return 64*word + nthBit(g.Words[word], byteSums(g.Words[word]), -n-1)
			}
		}
	}
}

// firstClear returns the index of the candidate's 0 bit that has n more 0 bits before it.
func (g *Genome) firstClear(n int) int {
	for group := 0; ; group++ {
		for words := g.parent.anyClear[group] | g.Changed[group]; words != 0; words &= words - 1 {
			word := 64*group + bits.TrailingZeros64(words)
			count := bits.OnesCount64(^g.Words[word])
			if n < count {
				return 64*word + nthBit(^g.Words[word], byteSums(^g.Words[word]), n)
			}
			n -= count
		}
	}
}

// fullWords counts the leading words of a candidate that are known to be all ones.
func (g *Genome) fullWords() int {
	for group, changed := range g.Changed {
		if words := g.parent.anyClear[group] | changed; words != 0 {
			return 64*group + bits.TrailingZeros64(words)
		}
	}
	return len(g.Words)
}

// byteSums returns prefix sums: byte i holds the number of 1 bits in bytes 0 to i of the word.
func byteSums(word uint64) uint64 {
	counts := word - word>>1&(0x55*eachByte)
	counts = counts&(0x33*eachByte) + counts>>2&(0x33*eachByte)
	return (counts + counts>>4) & (0x0f * eachByte) * eachByte
}

// nthBit returns the index of the 1 bit that has n more 1 bits below it. sums is byteSums(word). To
// avoid unpredictable branches, it compares n with all eight sums at once.
func nthBit(word, sums uint64, n int) int {
	const tops = 0x80 * eachByte
	beyond := ^((uint64(n)*eachByte | tops) - sums) & tops // the top bit of each byte whose sum exceeds n
	place := bits.TrailingZeros64(beyond) & 56
	before := int(uint8(sums << 8 >> place))
	return place + int(bitsOfByte[uint8(word>>place)][(n-before)&7])
}

// bitsOfByte lists, for each value of a byte, the indices of its 1 bits.
var bitsOfByte = func() (places [256][8]uint8) {
	for value := range places {
		for n, left := 0, uint8(value); left != 0; n, left = n+1, left&(left-1) {
			places[value][n] = uint8(bits.TrailingZeros8(left))
		}
	}
	return places
}()
