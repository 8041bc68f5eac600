package knapsack

import (
	"math"
	"math/bits"

	"github.com/binzoa/binzoa/internal/lane"
)

// A tracker implements lane.Tracker. It stores the totals of the tracked solution, and indexes its
// chosen items and its lightest unchosen items. So dropping and refilling need not scan all items.
type tracker struct {
	*problem
	tracked  totals
	occupied []uint64 // a bit for each word with a chosen item
	lightest minTree  // for each word, the smallest weight of an unchosen item
}

// totals are the residual capacity and the profit of a solution. The residual is negative if the
// solution is infeasible.
type totals struct{ residual, profit int64 }

var _ lane.Incremental = (*problem)(nil)

func (p *problem) words() int { return (len(p.order) + 63) / 64 }

func (p *problem) TrackerMemory() int64 { return 256 + 40*int64(p.words()) }

func (p *problem) NewTracker() lane.Tracker {
	t := &tracker{
		problem:  p,
		tracked:  totals{residual: p.capacity},
		occupied: make([]uint64, (p.words()+63)/64),
		lightest: newMinTree(p.words()),
	}
	for word := range p.words() {
		t.lightest.set(word, p.leastWeight(word, math.MaxUint64))
	}
	return t
}

// itemMask returns the bits of a word that hold items.
func (p *problem) itemMask(word int) uint64 {
	return math.MaxUint64 >> max(0, 64*(word+1)-len(p.order))
}

// leastWeight returns the smallest weight among the items of a word that are in the mask.
func (p *problem) leastWeight(word int, mask uint64) int64 {
	least := int64(math.MaxInt64)
	for mask &= p.itemMask(word); mask != 0; mask &= mask - 1 {
		least = min(least, p.weights[64*word+bits.TrailingZeros64(mask)])
	}
	return least
}

func (t *tracker) Update(tracked []uint64, d *lane.BitString) {
	t.tracked = t.totalsOf(tracked, d)
	for word := range d.ChangedWords {
		if d.Words[word] == tracked[word] {
			continue
		}
		added, removed := d.Words[word]&^tracked[word], tracked[word]&^d.Words[word]
		if least := t.lightest.at(word); t.leastWeight(word, added) == least {
			t.lightest.set(word, t.leastWeight(word, ^d.Words[word]))
		} else if lighter := t.leastWeight(word, removed); lighter < least {
			t.lightest.set(word, lighter)
		}
		t.occupied[word>>6] &^= 1 << (word & 63)
		if d.Words[word] != 0 {
			t.occupied[word>>6] |= 1 << (word & 63)
		}
	}
}

func (t *tracker) Score(tracked []uint64, d *lane.BitString) lane.Score {
	sum := t.totalsOf(tracked, d)
	if sum.residual < 0 {
		if t.constraint == Reject {
			return lane.Split(0)
		}
		sum = t.drop(sum, d)
	}
	if t.constraint == Repair {
		sum = t.refill(sum, tracked, d)
	}
	return lane.Split(sum.profit)
}

// totalsOf returns the totals of d, before any repair.
func (t *tracker) totalsOf(tracked []uint64, d *lane.BitString) totals {
	sum := t.tracked
	for word := range d.ChangedWords {
		now := d.Words[word]
		for flipped := now ^ tracked[word]; flipped != 0; flipped &= flipped - 1 {
			bit := bits.TrailingZeros64(flipped)
			sign := 2*int64(now>>bit&1) - 1
			sum.residual -= sign * t.weights[64*word+bit]
			sum.profit += sign * t.profits[64*word+bit]
		}
	}
	return sum
}

// drop removes the last chosen items until the rest fit.
func (t *tracker) drop(sum totals, d *lane.BitString) totals {
	for group := len(t.occupied) - 1; sum.residual < 0; group-- {
		for words := t.occupied[group] | d.Changed[group]; words != 0 && sum.residual < 0; {
			last := bits.Len64(words) - 1
			words &^= 1 << last
			for word := 64*group + last; d.Words[word] != 0 && sum.residual < 0; {
				rank := 64*word + bits.Len64(d.Words[word]) - 1
				d.Flip(rank)
				sum.residual += t.weights[rank]
				sum.profit -= t.profits[rank]
			}
		}
	}
	return sum
}

// refill adds each item that fits, in order. Such an item was either removed from the tracked
// solution, or is in a word whose lightest unchosen item fits.
func (t *tracker) refill(sum totals, tracked []uint64, d *lane.BitString) totals {
	light := t.lightest.first(0, sum.residual) // the residual only decreases, so earlier words never fit
	for word := range d.ChangedWords {
		if light <= word {
			sum, light = t.refillThrough(sum, d, light, word)
		}
		sum = t.add(sum, d, word, tracked[word]&^d.Words[word])
	}
	sum, _ = t.refillThrough(sum, d, light, len(d.Words)-1)
	return sum
}

// refillThrough refills the words from light to last that have an unchosen item that fits. It
// returns the new totals and the next such word.
func (t *tracker) refillThrough(sum totals, d *lane.BitString, light, last int) (totals, int) {
	for ; light <= last; light = t.lightest.first(light+1, sum.residual) {
		if t.lightest.at(light) <= sum.residual {
			sum = t.add(sum, d, light, ^d.Words[light]&t.itemMask(light))
		}
	}
	return sum, light
}

// add adds each item in the mask that fits. The items must be unchosen.
func (t *tracker) add(sum totals, d *lane.BitString, word int, items uint64) totals {
	weights := t.weights[64*word:]
	for ; items != 0; items &= items - 1 {
		if bit := bits.TrailingZeros64(items); weights[bit] <= sum.residual {
			d.Toggle(word, 1<<bit)
			sum.residual -= weights[bit]
			sum.profit += t.profits[64*word+bit]
		}
	}
	return sum
}
