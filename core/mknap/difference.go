package mknap

import (
	"math"
	"math/bits"
	"slices"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/internal/lane"
)

// differences scores a solution from the room that its parent left. Only the
// items that changed are weighed, and sieves spare the refill most of the others.
type differences struct {
	*problem
	packing
	packed []uint64 // the weights, item by item
	empty  []uint64 // the room in an empty knapsack
	sieves []sieve
}

var _ lane.Incremental = (*problem)(nil)

func newDifferences(p *problem) *differences {
	rows := make([][]int64, len(p.capacities))
	var largest int64
	for i := range rows {
		for _, weights := range p.weights {
			rows[i] = append(rows[i], weights[i])
		}
		largest = max(largest, total(rows[i]))
	}
	d := &differences{problem: p, packing: newPacking(len(rows), largest)}
	d.empty = d.room(p.capacities)
	for _, weights := range p.weights {
		d.packed = append(d.packed, d.pack(weights)...)
	}
	for i, row := range rows {
		d.sieves = append(d.sieves, newSieve(&d.packing, i, row))
	}
	return d
}

// A tracker is the room and the profit of one solution.
type tracker struct {
	*differences
	held, trial load
	// candidates is scratch: a bit for each item that may fit.
	candidates []uint64
}

type load struct {
	room   []uint64
	profit int64
}

func (p *problem) TrackerMemory() int64 {
	const fixed = 128
	return fixed + 8*int64(2*len(p.capacities)+len(p.order)/64+1)
}

func (p *problem) NewTracker() lane.Tracker {
	d := p.differences()
	return &tracker{
		differences: d,
		held:        load{room: slices.Clone(d.empty)},
		trial:       load{room: make([]uint64, d.words)},
		candidates:  make([]uint64, (len(p.order)+63)/64),
	}
}

func (d *differences) weightsOf(item int) []uint64 { return d.packed[item*d.words:][:d.words] }

func (d *differences) put(l *load, item int) {
	weights := d.weightsOf(item)
	room := l.room[:len(weights)]
	for i, word := range weights {
		room[i] -= word
	}
	l.profit += d.profits[item]
}

func (d *differences) take(l *load, item int) {
	weights := d.weightsOf(item)
	room := l.room[:len(weights)]
	for i, word := range weights {
		room[i] += word
	}
	l.profit -= d.profits[item]
}

// shift brings the load of the tracked solution to that of the draft.
func (d *differences) shift(l *load, tracked []uint64, draft *lane.BitString) {
	for word := range draft.ChangedWords {
		before, after := tracked[word], draft.Words[word]
		for left := before &^ after; left != 0; left &= left - 1 {
			d.take(l, 64*word+bits.TrailingZeros64(left))
		}
		for joined := after &^ before; joined != 0; joined &= joined - 1 {
			d.put(l, 64*word+bits.TrailingZeros64(joined))
		}
	}
}

func (t *tracker) Update(tracked []uint64, d *lane.BitString) { t.shift(&t.held, tracked, d) }

func (t *tracker) Score(tracked []uint64, d *lane.BitString) lane.Score {
	copy(t.trial.room, t.held.room)
	t.trial.profit = t.held.profit
	t.shift(&t.trial, tracked, d)
	if t.overweight(t.trial.room) {
		if t.constraint == knapsack.Reject {
			return lane.Split(0)
		}
		t.drop(d)
	}
	if t.constraint == knapsack.Repair {
		t.refill(d)
	}
	return lane.Split(t.trial.profit)
}

func (t *tracker) drop(d *lane.BitString) {
	for word := len(d.Words) - 1; ; word-- {
		for d.Words[word] != 0 {
			last := 64*word + bits.Len64(d.Words[word]) - 1
			d.Flip(last)
			t.take(&t.trial, last)
			if !t.overweight(t.trial.room) {
				return
			}
		}
	}
}

func (t *tracker) refill(d *lane.BitString) {
	t.sift(d.Words)
	for word, candidates := range t.candidates {
		for ; candidates != 0; candidates &= candidates - 1 {
			item := 64*word + bits.TrailingZeros64(candidates)
			if t.fits(t.weightsOf(item), t.trial.room) {
				d.Flip(item)
				t.put(&t.trial, item)
			}
		}
	}
}

// sift leaves as candidates the items that are not chosen, and pass the sieve of every tight constraint.
func (t *tracker) sift(chosen []uint64) {
	candidates := t.candidates[:len(chosen)]
	for word, set := range chosen {
		candidates[word] = ^set
	}
	candidates[len(chosen)-1] &= math.MaxUint64 >> (64*len(chosen) - len(t.order))
	amount := uint64(1)<<(t.width-1) - 1
	for i := range t.sieves {
		s := &t.sieves[i]
		level := t.trial.room[s.word] >> (s.place & 63) & amount >> (s.step & 63)
		if level < s.top {
			light := s.light[int(level)*len(candidates):][:len(candidates)]
			for word := range candidates {
				candidates[word] &= light[word]
			}
		}
	}
}
