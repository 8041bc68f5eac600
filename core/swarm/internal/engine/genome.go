package engine

import (
	"math"
	"math/bits"
	"slices"

	"github.com/binzoa/binzoa/internal/lane"
)

// A Genome is one solution of one run, for an algorithm that moves in Go. It
// notes which words change, so that a few flips cost no pass over the items.
type Genome struct {
	lane.BitString
	Score lane.Score

	items int
	// A candidate's parent is the member that it was made from, as that was at some version.
	parent  *Genome
	version uint64
	// A member counts its set bits, has a bit for each word with any set and with
	// any clear, and has a tracker where it is scored by difference.
	ones             int
	anySet, anyClear []uint64
	tracker          lane.Tracker
}

// CopyFrom makes a candidate a copy of a member, which must then stay as it is
// until the candidate has been evaluated.
func (g *Genome) CopyFrom(member *Genome) {
	if g.isCopyOf(member) {
		for word := range g.ChangedWords {
			g.Words[word] = member.Words[word]
		}
	} else {
		copy(g.Words, member.Words)
		g.parent = member
		g.version = member.version
	}
	g.clearChanged()
}

// ReplaceWith gives a member the bits and the score of a candidate.
func (g *Genome) ReplaceWith(candidate *Genome) {
	if !candidate.isCopyOf(g) {
		for word := range g.Words {
			if g.Words[word] != candidate.Words[word] {
				candidate.Toggle(word, 0)
			}
		}
	}
	if g.tracker != nil {
		g.tracker.Update(g.Words, &candidate.BitString)
	}
	for word := range candidate.ChangedWords {
		value := candidate.Words[word]
		g.ones += bits.OnesCount64(value) - bits.OnesCount64(g.Words[word])
		g.Words[word] = value
		setFlag(g.anySet, word, value)
		setFlag(g.anyClear, word, ^value)
	}
	g.Score = candidate.Score
	g.version++
	candidate.parent = g
	candidate.version = g.version
	candidate.clearChanged()
}

// setFlag records whether a word has any of some bits.
func setFlag(words []uint64, word int, value uint64) {
	words[word>>6] = words[word>>6]&^(1<<(word&63)) | min(value, 1)<<(word&63)
}

func (g *Genome) isCopyOf(member *Genome) bool {
	return g.parent == member && g.version == member.version
}

func (g *Genome) clearChanged() {
	g.Changed[0] = 0 // most genomes have only this one, and a call to clear it would show
	if len(g.Changed) > 1 {
		clear(g.Changed)
	}
}

// set gives a word its value.
func (g *Genome) set(word int, value uint64) {
	if differ := g.Words[word] ^ value; differ != 0 {
		g.Toggle(word, differ)
	}
}

// Unchanged reports whether a candidate still equals its parent.
func (g *Genome) Unchanged() bool {
	for word := range g.ChangedWords {
		if g.Words[word] != g.parent.Words[word] {
			return false
		}
	}
	return true
}

// Equals reports whether all bits are the same.
func (g *Genome) Equals(other *Genome) bool {
	// A candidate is likeliest to differ where it was changed.
	for word := range g.ChangedWords {
		if g.Words[word] != other.Words[word] {
			return false
		}
	}
	return slices.Equal(g.Words, other.Words)
}

// Count is the number of a candidate's set bits.
func (g *Genome) Count() int {
	if len(g.Words) == 1 {
		return bits.OnesCount64(g.Words[0])
	}
	ones := g.parent.ones
	for word := range g.ChangedWords {
		ones += bits.OnesCount64(g.Words[word]) - bits.OnesCount64(g.parent.Words[word])
	}
	return ones
}

// Clear unsets every bit.
func (g *Genome) Clear() {
	for word := range g.Words {
		g.set(word, 0)
	}
}

// Randomise fills the bits with coin flips, a draw for each 32.
func (g *Genome) Randomise(s *lane.Stream) {
	for word := range g.Words {
		left := g.items - 64*word
		random := uint64(s.Next())
		if left > 32 {
			random |= uint64(s.Next()) << 32
		}
		g.set(word, random&(math.MaxUint64>>max(0, 64-left)))
	}
}

// mayDiffer has a bit for each word of a group that is not empty in both members, nor full in both.
func mayDiffer(a, b *Genome, group int) uint64 {
	return (a.anySet[group] | b.anySet[group]) & (a.anyClear[group] | b.anyClear[group])
}

// Xor changes the bits in which two members differ.
func (g *Genome) Xor(a, b *Genome) {
	for group := range g.Changed {
		for words := mayDiffer(a, b, group); words != 0; words &= words - 1 {
			word := 64*group + bits.TrailingZeros64(words)
			differ := a.Words[word] ^ b.Words[word]
			g.Words[word] ^= differ
			g.Changed[group] |= min(differ, 1) << (word & 63) // without a branch, which could not be predicted
		}
	}
}

// UniformCrossover gives a candidate each bit that differs from a member's with chance
// 1/2. It draws once for each 32 items that hold a difference.
func (g *Genome) UniformCrossover(member *Genome, s *lane.Stream) {
	for group, changed := range g.Changed {
		for words := mayDiffer(g.parent, member, group) | changed; words != 0; words &= words - 1 {
			word := 64*group + bits.TrailingZeros64(words)
			differ := g.Words[word] ^ member.Words[word]
			if differ == 0 {
				continue
			}
			var random uint64
			if uint32(differ) != 0 {
				random = uint64(s.Next())
			}
			if differ>>32 != 0 {
				random |= uint64(s.Next()) << 32
			}
			g.set(word, g.Words[word]^differ&random)
		}
	}
}

// ApplyDifference makes the changes that turn from into to, where they are not made already.
func (g *Genome) ApplyDifference(from, to *Genome) {
	before, after := from.Words[:len(g.Words)], to.Words[:len(g.Words)]
	for word, own := range g.Words {
		g.Toggle(word, (before[word]^after[word])&(own^after[word]))
	}
}
