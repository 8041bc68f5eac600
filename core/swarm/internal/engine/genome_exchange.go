package engine

import "math/bits"

// Exchange clears and sets some of a candidate's items. The first so many depths
// count set items from the last, and the others clear items from the first. All
// are found before any is changed, and one that is named twice changes once.
// It overwrites depths.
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

// exchangeMask is the bits of a lone word that Exchange changes. It counts the word's bits only once.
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

// lastSet returns the candidate's set item that has n set items after it.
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

// firstClear returns the candidate's clear item that has n clear items before it.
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

// fullWords counts words at a candidate's start that are sure to have all bits set.
func (g *Genome) fullWords() int {
	for group, changed := range g.Changed {
		if words := g.parent.anyClear[group] | changed; words != 0 {
			return 64*group + bits.TrailingZeros64(words)
		}
	}
	return len(g.Words)
}

// byteSums has in each byte the number of the word's set bits up to that byte's end.
func byteSums(word uint64) uint64 {
	counts := word - word>>1&(0x55*eachByte)
	counts = counts&(0x33*eachByte) + counts>>2&(0x33*eachByte)
	return (counts + counts>>4) & (0x0f * eachByte) * eachByte
}

// nthBit is the place of the set bit that has n below it. It takes no branch,
// as none could be predicted: it compares n with all eight sums at once.
func nthBit(word, sums uint64, n int) int {
	const tops = 0x80 * eachByte
	beyond := ^((uint64(n)*eachByte | tops) - sums) & tops // a top bit for each sum over n
	place := bits.TrailingZeros64(beyond) & 56
	before := int(uint8(sums << 8 >> place))
	return place + int(bitsOfByte[uint8(word>>place)][(n-before)&7])
}

// bitsOfByte lists the places of each byte's set bits.
var bitsOfByte = func() (places [256][8]uint8) {
	for value := range places {
		for n, left := 0, uint8(value); left != 0; n, left = n+1, left&(left-1) {
			places[value][n] = uint8(bits.TrailingZeros8(left))
		}
	}
	return places
}()
