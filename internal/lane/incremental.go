package lane

import "math/bits"

// A BitString is one run's solution as Go holds it, 64 items to a word, with a note
// of the words that may differ from those of the solution that it was made from.
type BitString struct {
	Words   []uint64
	Changed []uint64 // a bit for each word
}

// Flip changes one item.
func (d *BitString) Flip(item int) { d.Toggle(item>>6, 1<<(item&63)) }

// Toggle changes the items of a word that are in the mask.
func (d *BitString) Toggle(word int, mask uint64) {
	d.Words[word] ^= mask
	d.Changed[word>>6] |= 1 << (word & 63)
}

// ChangedWords yields the words that are noted as changed, in rising order.
func (d *BitString) ChangedWords(yield func(word int) bool) {
	for group, changed := range d.Changed {
		for ; changed != 0; changed &= changed - 1 {
			if !yield(group<<6 + bits.TrailingZeros64(changed)) {
				return
			}
		}
	}
}

// Incremental is a problem that can score a solution by how it differs from
// another, at less than the cost of a pass over its items.
type Incremental interface {
	// NewTracker starts to follow a solution, which is empty at first.
	NewTracker() Tracker
	// TrackerMemory bounds the bytes of one tracker.
	TrackerMemory() int64
	// Value is the objective value that a score stands for.
	Value(Score) float64
}

// A Tracker keeps what it needs to know of one solution. In both methods,
// tracked is that solution's words, and the draft was made from it.
type Tracker interface {
	// Score repairs and scores the draft exactly as the problem's full score does.
	Score(tracked []uint64, d *BitString) Score
	// Update makes the draft the tracked solution. The caller then copies its words.
	Update(tracked []uint64, d *BitString)
}
