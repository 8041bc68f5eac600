package verdict

import (
	"cmp"
	"slices"

	"github.com/binzoa/binzoa/internal/lane"
	"github.com/binzoa/binzoa/internal/samebits"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// The test of a printed number estimates how often 20 new runs would give a value at least as extreme. It
// works for any statistic, because it simulates the runs.
const (
	// FalseDiscoveryRate is the expected share of false "not reproduced" verdicts in a table.
	FalseDiscoveryRate = 0.05
	// LeastTail, a share of the optimum, is the least by which a run that is
	// worse than all of ours is expected to be worse. It is about the step from
	// an optimum to the next best solution in Kreher's instances.
	LeastTail = 0.0025
	// Simulations is the most that a cell gets, which puts the least p-value
	// at half of what a table of 235 cells needs.
	Simulations = 20_000
	// enough hits in each tail settle a p-value early (Besag and Clifford, 1991).
	enough = 50
)

// An urn predicts further runs from ours.
type urn struct {
	scores               []float64
	optimum, worst, tail float64
	drawn                [published.Runs]float64
}

func newUrn(scores []float64, optimum float64) *urn {
	s := stats.Summarize(scores, false)
	return &urn{scores: scores, optimum: optimum, worst: s.Worst, tail: max(s.Std, float64(LeastTail*optimum))}
}

// draw simulates 20 runs with a Pólya urn. Each is one of our runs or a copy of one already drawn, which
// accounts for the sampling error of our own runs. The urn also has two artificial runs, one optimal and
// one worse than all of ours, so that the result can vary even if our runs are all equal. The next call
// overwrites the result.
func (u *urn) draw(stream *lane.Stream) []float64 {
	runs := u.drawn[:]
	for i := range runs {
		switch pick := stream.IntN(len(u.scores)+2+i) - len(u.scores); {
		case pick < 0:
			runs[i] = u.scores[pick+len(u.scores)]
		case pick < i:
			runs[i] = runs[pick]
		case pick == i:
			runs[i] = u.optimum
		default:
			runs[i] = u.worst + float64(u.tail*samebits.Log(1-stream.Uniform()))
		}
	}
	return runs
}

// monteCarloP is the two-sided Monte Carlo p-value of a printed number. A simulated value within the
// tolerance counts in both tails.
func monteCarloP(printed, tolerance float64, simulate func() float64) float64 {
	var below, above, n int
	for ; n < Simulations && min(below, above) < enough; n++ {
		x := simulate()
		if x <= printed+tolerance {
			below++
		}
		if x >= printed-tolerance {
			above++
		}
	}
	return min(1, float64(2*(min(below, above)+1))/float64(n+1))
}

// benjaminiHochbergLimit is the largest p-value that the Benjamini-Hochberg procedure rejects, or 0.
func benjaminiHochbergLimit(p []float64) float64 {
	p = slices.SortedFunc(slices.Values(p), func(a, b float64) int { return cmp.Compare(b, a) })
	for i, x := range p {
		if x <= FalseDiscoveryRate*float64(len(p)-i)/float64(len(p)) {
			return x
		}
	}
	return 0
}
