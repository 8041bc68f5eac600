package lane

import "math/bits"

// A BitString is one run's solution, packed 64 items to a word. It marks the words that may differ
// from the solution that it was copied from.
type BitString struct {
	Words   []uint64
	Changed []uint64 // a bit for each word
}

// Flip changes one item.
func (d *BitString) Flip(item int) { d.Toggle(item>>6, 1<<(item&63)) }

// Toggle flips the items of a word that are in the mask, and marks the word as changed.
func (d *BitString) Toggle(word int, mask uint64) {
	d.Words[word] ^= mask
	d.Changed[word>>6] |= 1 << (word & 63)
}

// ChangedWords yields the indices of the words that are marked as changed, in increasing order.
func (d *BitString) ChangedWords(yield func(word int) bool) {
	for group, changed := range d.Changed {
		for ; changed != 0; changed &= changed - 1 {
			if !yield(group<<6 + bits.TrailingZeros64(changed)) {
				return
			}
		}
	}
}

// Incremental is a problem with incremental (delta) evaluation: it scores a solution from its
// difference to a known solution, which is faster than reading all items.
type Incremental interface {
	// NewTracker returns a tracker whose solution is all zeros.
	NewTracker() Tracker
	// TrackerMemory returns an upper bound on the bytes of one tracker.
	TrackerMemory() int64
	// Value converts a score to the objective value.
	Value(Score) float64
}

// A Tracker holds the state, such as totals, that incremental scoring needs for one solution. In
// both methods, tracked is the words of that solution, and d is a changed copy of it.
type Tracker interface {
	// Score repairs and scores d, with exactly the same result as the problem's full scoring.
	Score(tracked []uint64, d *BitString) Score
	// Update makes d the tracked solution. The caller then copies d's words to tracked.
	Update(tracked []uint64, d *BitString)
}
