package compare

import (
	"strconv"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// Level is stats.Alpha for prose.
var Level = document.N("alpha", strconv.FormatFloat(stats.Alpha, 'f', -1, 64))

// A Test is a two-sided test of one method against another. Adjust sets Holm and the decisions.
type Test struct {
	P    float64
	Sign int     // +1 where the first method tends to be better, -1 where the second does
	Holm float64 // P after Holm's adjustment
	// Alone is the decision without adjustment, and Adjusted the one after Holm's.
	Alone, Adjusted Decision

	size sampleSize
}

// A sampleSize gives the size that a test needs if its p-value is multiplied by a factor, or 0 if it is large enough.
type sampleSize interface{ needed(factor int) int }

// unequalPairs is the size of a signed-rank test, which leaves out equal pairs.
type unequalPairs int

func (n unequalPairs) needed(factor int) int { return stats.PairsNeeded(int(n), factor) }

// PairedTest is the signed-rank test of x against y, which have the same length. A Win means that x is the greater.
func PairedTest(x, y []float64) *Test {
	test := stats.SignedRank(x, y)
	var unequal unequalPairs
	for i := range x {
		if x[i] != y[i] {
			unequal++
		}
	}
	return &Test{P: test.P, Sign: test.Sign, size: unequal}
}

// test lets Adjust and tallies take any type that embeds a Test.
func (t *Test) test() *Test { return t }

type hasTest interface{ test() *Test }

// Adjust applies Holm's adjustment to a family of tests, and decides each with and without it.
func Adjust[T hasTest](family []T) {
	ps := make([]float64, len(family))
	for i, member := range family {
		ps[i] = member.test().P
	}
	adjusted := stats.Holm(ps)
	type query struct {
		size   sampleSize
		factor int
	}
	cache := map[query]int{} // most tests have the same size, and each answer costs several tests
	needed := func(q query) func() int {
		return func() int {
			if _, known := cache[q]; !known {
				cache[q] = q.size.needed(q.factor)
			}
			return cache[q]
		}
	}
	factor := stats.HolmFactor(adjusted)
	for i, member := range family {
		t := member.test()
		t.Holm = adjusted[i]
		t.Alone = decide(t.P, t.Sign, needed(query{t.size, 1}))
		t.Adjusted = decide(t.Holm, t.Sign, needed(query{t.size, factor}))
	}
}

// tallies counts the outcomes of some tests, without and with the adjustment.
func tallies[T hasTest](tests []T) (alone, adjusted Tally) {
	for _, t := range tests {
		alone.add(t.test().Alone)
		adjusted.add(t.test().Adjusted)
	}
	return alone, adjusted
}

// HolmCell is the adjusted p-value, in bold if it is significant.
func (t *Test) HolmCell() document.Cell {
	return document.Cell{Text: document.PValue(t.Holm), Bold: t.Adjusted.Significant()}
}
