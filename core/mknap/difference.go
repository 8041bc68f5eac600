package mknap

import (
	"math"
	"math/bits"
	"slices"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/internal/lane"
)

// incrementalTables let a tracker score a solution from its parent's remaining capacities,
// by adding up only the items that changed. The filters let repair skip most other items.
type incrementalTables struct {
	*problem
	packing
	packed  []uint64 // the weights, item by item
	empty   []uint64 // the remaining capacities of an empty knapsack
	filters []weightFilter
}

var _ lane.Incremental = (*problem)(nil)

func newIncrementalTables(p *problem) *incrementalTables {
	rows := make([][]int64, len(p.capacities))
	var largest int64
	for i := range rows {
		for _, weights := range p.weights {
			rows[i] = append(rows[i], weights[i])
		}
		largest = max(largest, total(rows[i]))
	}
	d := &incrementalTables{problem: p, packing: newPacking(len(rows), largest)}
	d.empty = d.packCapacities(p.capacities)
	for _, weights := range p.weights {
		d.packed = append(d.packed, d.pack(weights)...)
	}
	for i, row := range rows {
		d.filters = append(d.filters, newWeightFilter(&d.packing, i, row))
	}
	return d
}

// A tracker holds the totals of one solution, and of the candidate that is being scored.
type tracker struct {
	*incrementalTables
	current, trial solutionTotals
	// candidates is a buffer with a bit for each item that may fit.
	candidates []uint64
}

type solutionTotals struct {
	remaining []uint64
	profit    int64
}

func (p *problem) TrackerMemory() int64 {
	const fixed = 128
	return fixed + 8*int64(2*len(p.capacities)+len(p.order)/64+1)
}

func (p *problem) NewTracker() lane.Tracker {
	d := p.incrementalTables()
	return &tracker{
		incrementalTables: d,
		current:           solutionTotals{remaining: slices.Clone(d.empty)},
		trial:             solutionTotals{remaining: make([]uint64, d.words)},
		candidates:        make([]uint64, (len(p.order)+63)/64),
	}
}

func (d *incrementalTables) weightsOf(item int) []uint64 { return d.packed[item*d.words:][:d.words] }

func (d *incrementalTables) add(l *solutionTotals, item int) {
	weights := d.weightsOf(item)
	remaining := l.remaining[:len(weights)]
	for i, word := range weights {
		remaining[i] -= word
	}
	l.profit += d.profits[item]
}

func (d *incrementalTables) remove(l *solutionTotals, item int) {
	weights := d.weightsOf(item)
	remaining := l.remaining[:len(weights)]
	for i, word := range weights {
		remaining[i] += word
	}
	l.profit -= d.profits[item]
}

// applyChanges turns the totals of the tracked solution into those of the draft.
func (d *incrementalTables) applyChanges(l *solutionTotals, tracked []uint64, draft *lane.BitString) {
	for word := range draft.ChangedWords {
		before, after := tracked[word], draft.Words[word]
		for removed := before &^ after; removed != 0; removed &= removed - 1 {
			d.remove(l, 64*word+bits.TrailingZeros64(removed))
		}
		for added := after &^ before; added != 0; added &= added - 1 {
			d.add(l, 64*word+bits.TrailingZeros64(added))
		}
	}
}

func (t *tracker) Update(tracked []uint64, d *lane.BitString) { t.applyChanges(&t.current, tracked, d) }

func (t *tracker) Score(tracked []uint64, d *lane.BitString) lane.Score {
	copy(t.trial.remaining, t.current.remaining)
	t.trial.profit = t.current.profit
	t.applyChanges(&t.trial, tracked, d)
	if t.infeasible(t.trial.remaining) {
		if t.constraint == knapsack.Reject {
			return lane.Split(0)
		}
		t.drop(d)
	}
	if t.constraint == knapsack.Repair {
		t.addFitting(d)
	}
	return lane.Split(t.trial.profit)
}

func (t *tracker) drop(d *lane.BitString) {
	for word := len(d.Words) - 1; ; word-- {
		for d.Words[word] != 0 {
			last := 64*word + bits.Len64(d.Words[word]) - 1
			d.Flip(last)
			t.remove(&t.trial, last)
			if !t.infeasible(t.trial.remaining) {
				return
			}
		}
	}
}

func (t *tracker) addFitting(d *lane.BitString) {
	t.findCandidates(d.Words)
	for word, candidates := range t.candidates {
		for ; candidates != 0; candidates &= candidates - 1 {
			item := 64*word + bits.TrailingZeros64(candidates)
			if t.fits(t.weightsOf(item), t.trial.remaining) {
				d.Flip(item)
				t.add(&t.trial, item)
			}
		}
	}
}

// findCandidates marks the items that are not chosen, and that pass every constraint's filter.
func (t *tracker) findCandidates(chosen []uint64) {
	candidates := t.candidates[:len(chosen)]
	for word, set := range chosen {
		candidates[word] = ^set
	}
	candidates[len(chosen)-1] &= math.MaxUint64 >> (64*len(chosen) - len(t.order))
	amountMask := uint64(1)<<(t.width-1) - 1
	for i := range t.filters {
		s := &t.filters[i]
		level := t.trial.remaining[s.word] >> (s.place & 63) & amountMask >> (s.step & 63)
		if level < s.top {
			light := s.light[int(level)*len(candidates):][:len(candidates)]
			for word := range candidates {
				candidates[word] &= light[word]
			}
		}
	}
}
