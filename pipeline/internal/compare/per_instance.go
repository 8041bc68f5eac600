package compare

import (
	"slices"

	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// A Bout is the test of two methods' runs on one instance.
type Bout struct {
	Test
	Instance *Instance
	Design   Design
	A12      float64 // the probability that a run of the first method is better than one of the second
	// Unpaired counts the runs that a paired test had no partner for.
	Unpaired int
}

// Design is what the runs of two methods have in common, which decides the test.
type Design int

// The designs.
const (
	Independent Design = iota // nothing: the rank-sum test
	Paired                    // the two runs of a pair had the same problem: the signed-rank test
	OneSample                 // one method has a single score: the signed-rank test of the differences from it
)

// independentRuns is the size of a rank-sum test.
type independentRuns struct{ first, second int }

func (s independentRuns) needed(factor int) int {
	return stats.SamplesNeeded(s.first, s.second, factor)
}

func newBout(own, theirs *Cell) *Bout {
	in := own.Instance
	x, y := own.Scores, theirs.Scores
	if in.Minimize {
		x, y = y, x
	}
	rankSum := stats.Unpaired(x, y)
	bout := &Bout{Instance: in, A12: rankSum.Statistic / float64(len(x)*len(y))}
	if theirs.constant() {
		leads := make([]float64, own.N)
		for i, score := range own.Scores {
			leads[i] = in.Loss(theirs.Mean) - in.Loss(score)
		}
		bout.Test, bout.Design = testPairedRuns(leads), OneSample
	} else if leads := pairedLeads(own, theirs); leads != nil {
		bout.Test, bout.Design = testPairedRuns(inGrains(leads)), Paired
		bout.Unpaired = own.N + theirs.N - 2*len(leads)
	} else {
		bout.Test = Test{P: rankSum.P, Sign: rankSum.Sign, size: independentRuns{len(x), len(y)}}
	}
	return bout
}

// pairedRuns is the size of a signed-rank test of runs.
type pairedRuns struct {
	all     int
	unequal unequalPairs
}

// nearlyAllEqual is the percentage of equal pairs from which two methods tie, although the test leaves those out.
const nearlyAllEqual = 80

// needed counts the equal pairs too, so that it can be compared with the runs of the study.
func (s pairedRuns) needed(factor int) int {
	equal, needed := s.all-int(s.unequal), s.unequal.needed(factor)
	if needed == 0 || s.all >= needed && 100*equal >= nearlyAllEqual*s.all {
		return 0
	}
	return equal + needed
}

func testPairedRuns(leads []float64) Test {
	test := *PairedTest(leads, make([]float64, len(leads)))
	test.size = pairedRuns{len(leads), test.size.(unequalPairs)}
	return test
}

// shortOfUnequalPairs reports whether equal pairs add to the runs that the test needs.
func (b *Bout) shortOfUnequalPairs() bool {
	size, paired := b.size.(pairedRuns)
	return paired && int(size.unequal) < size.all && b.Adjusted.Outcome == TooFew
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
