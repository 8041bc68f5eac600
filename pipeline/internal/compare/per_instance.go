package compare

import (
	"iter"
	"slices"

	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// A Bout is the test of two methods' runs on one instance.
type Bout struct {
	Duel
	Design Design
	// Unpaired counts the runs that a paired test had no partner for.
	Unpaired int
	// Alone is the decision without adjustment, and Adjusted the one after Holm's.
	Alone, Adjusted Decision

	size testSize
}

// Design is what the runs of two methods have in common, which decides the test.
type Design int

// The designs.
const (
	Independent Design = iota // nothing: the rank-sum test
	Paired                    // the two runs of a pair had the same problem: the signed-rank test
	OneSample                 // one method has a single score: the signed-rank test of the differences from it
)

// testSize is either the sizes of two independent samples, or a number of pairs.
type testSize struct{ first, second, pairs int }

func (s testSize) needed(factor int) int {
	if s.pairs > 0 {
		return stats.PairsNeeded(s.pairs, factor)
	}
	return stats.SamplesNeeded(s.first, s.second, factor)
}

func newBout(own, theirs *Cell) *Bout {
	in := own.Instance
	x, y := own.Scores, theirs.Scores
	if in.Minimize {
		x, y = y, x
	}
	test := stats.Unpaired(x, y)
	a12 := test.Statistic / float64(len(x)*len(y))
	bout := &Bout{Duel: Duel{Instance: in, P: test.P, Sign: test.Sign}, size: testSize{first: len(x), second: len(y)}}
	if theirs.constant() {
		leads := make([]float64, own.N)
		for i, score := range own.Scores {
			leads[i] = in.Loss(theirs.Mean) - in.Loss(score)
		}
		test = stats.SignedRank(leads, make([]float64, len(leads)))
		bout.P, bout.Sign, bout.Design, bout.size = test.P, test.Sign, OneSample, testSize{pairs: own.N}
	} else if leads := pairedLeads(own, theirs); leads != nil {
		bout = pairedTest(in, leads)
		bout.Unpaired = own.N + theirs.N - 2*len(leads)
	}
	bout.A12 = a12
	return bout
}

func pairedTest(in *Instance, leads []float64) *Bout {
	test := testLeads(leads)
	return &Bout{Duel: Duel{Instance: in, P: test.P, Sign: test.Sign}, Design: Paired, size: testSize{pairs: len(leads)}}
}

// decideTogether decides some tests, each alone and after Holm's adjustment over all of them.
func decideTogether(bouts []*Bout) {
	ps := make([]float64, len(bouts))
	for i, bout := range bouts {
		ps[i] = bout.P
	}
	adjusted := stats.Holm(ps)
	type question struct {
		size   testSize
		factor int
	}
	answers := map[question]int{} // most tests have the same size, and an answer costs several tests
	needed := func(q question) func() int {
		return func() int {
			if _, known := answers[q]; !known {
				answers[q] = q.size.needed(q.factor)
			}
			return answers[q]
		}
	}
	factor := stats.HolmFactor(adjusted)
	for i, bout := range bouts {
		bout.Holm = adjusted[i]
		bout.Alone = decide(bout.P, bout.Sign, needed(question{bout.size, 1}))
		bout.Adjusted = decide(bout.Holm, bout.Sign, needed(question{bout.size, factor}))
	}
}

// tallies counts the outcomes of some tests, without and with the adjustment.
func tallies(bouts iter.Seq[*Bout]) (alone, adjusted Tally) {
	for bout := range bouts {
		alone.add(bout.Alone)
		adjusted.add(bout.Adjusted)
	}
	return alone, adjusted
}

// pairedLeads is nil unless each run of one cell shares its problem with a run of the other. A run's
// number alone makes no pair: but for that problem, two methods draw nothing in common.
func pairedLeads(own, theirs *Cell) (leads []float64) {
	in := own.Instance
	if !in.resampled || own.Method.Imported || theirs.Method.Imported {
		return nil
	}
	for _, r := range own.runs {
		if i, found := slices.BinarySearchFunc(theirs.runs, r.runKey, run.compare); found {
			leads = append(leads, in.Loss(theirs.runs[i].best)-in.Loss(r.best))
		}
	}
	if len(leads) < min(own.N, theirs.N) {
		return nil
	}
	return leads
}
