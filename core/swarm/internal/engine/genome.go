package engine

import (
	"math"
	"math/bits"
	"slices"

	"github.com/binzoa/binzoa/internal/lane"
)

// A Genome is one solution of one run, which Go code changes. It is a member or a candidate. An
// algorithm changes only candidates, and updates a member with ReplaceWith.
//
// A candidate records which words have changed, so the time for a few flips does not depend on the
// number of items.
type Genome struct {
	lane.BitString
	Score lane.Score

	items int
	// A candidate's parent is the member that it was copied from, and version is that member's
	// version at the time. A member's version increases whenever it is replaced.
	parent  *Genome
	version uint64
	// These fields are valid only for a member. ones counts its 1 bits. anySet and anyClear have a
	// bit for each word that contains a 1, or a 0. tracker is nil without incremental scoring.
	ones             int
	anySet, anyClear []uint64
	tracker          lane.Tracker
}

// CopyFrom makes the candidate g a copy of a member. The member must not change until g has been
// evaluated.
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

// ReplaceWith gives the member g the bits and the score of a candidate.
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

// setFlag sets the bit with index word if value is not 0, and otherwise clears it.
func setFlag(words []uint64, word int, value uint64) {
	words[word>>6] = words[word>>6]&^(1<<(word&63)) | min(value, 1)<<(word&63)
}

func (g *Genome) isCopyOf(member *Genome) bool {
	return g.parent == member && g.version == member.version
}

func (g *Genome) clearChanged() {
	g.Changed[0] = 0 // Most genomes have only this word, and calling clear would be measurably slower.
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
	// A candidate is most likely to differ in the words that were changed.
	for word := range g.ChangedWords {
		if g.Words[word] != other.Words[word] {
			return false
		}
	}
	return slices.Equal(g.Words, other.Words)
}

// Count returns the number of 1 bits in a candidate.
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

// Clear sets every bit to 0.
func (g *Genome) Clear() {
	for word := range g.Words {
		g.set(word, 0)
	}
}

// Randomise sets each bit to 1 with probability 0.5. It draws one random number for every 32 bits.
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

// mayDiffer returns a bit for each of the 64 words of a group. The bit is 0 if the word is all
// zeros in both members, or all ones in both.
func mayDiffer(a, b *Genome, group int) uint64 {
	return (a.anySet[group] | b.anySet[group]) & (a.anyClear[group] | b.anyClear[group])
}

// Xor flips the bits of g in which the members a and b differ.
func (g *Genome) Xor(a, b *Genome) {
	for group := range g.Changed {
		for words := mayDiffer(a, b, group); words != 0; words &= words - 1 {
			word := 64*group + bits.TrailingZeros64(words)
			differ := a.Words[word] ^ b.Words[word]
			g.Words[word] ^= differ
			g.Changed[group] |= min(differ, 1) << (word & 63) // avoids an unpredictable branch
		}
	}
}

// UniformCrossover takes each bit of the candidate g from the member with probability 0.5. It draws
// one random number for each block of 32 items in which the two differ.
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

// ApplyDifference gives g the bits of to, at the items where from and to differ.
func (g *Genome) ApplyDifference(from, to *Genome) {
	before, after := from.Words[:len(g.Words)], to.Words[:len(g.Words)]
	for word, own := range g.Words {
		g.Toggle(word, (before[word]^after[word])&(own^after[word]))
	}
}
