package verdict

import (
	"math"
	"slices"

	"github.com/binzoa/binzoa/internal/samebits"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// Tally sums a method up over the instances that it ran on.
type Tally struct {
	DMO, Variance   float64 // the sum of the instances' DMO, and its sampling variance
	Runs, Successes int
	Instances       int
	Items           int // of the largest
	Solved          int // instances on which the first twenty runs were all optimal
	// AllOptimalP is the p-value of a permutation test against 20 optimal runs on each instance. It is the
	// probability that a random choice of 20 from the pooled runs has only optimal runs, on every instance.
	AllOptimalP float64
	// ERT is the evaluations spent for each run that reached the optimum.
	ERT, logERTVariance float64
	// Counted is the most evaluations of any run.
	Counted int64
}

// Tally sums a method up over the instances of the given sizes, or all of them.
func (e *Evidence) Tally(m Method, sizes ...int) Tally {
	samples := slices.DeleteFunc(slices.Clone(e.samples[m]), func(s *sample) bool {
		return len(sizes) > 0 && !slices.Contains(sizes, s.dimension)
	})
	if len(samples) == 0 {
		e.lack("there are no runs of %v", m)
	}
	t := Tally{Instances: len(samples), AllOptimalP: 1}
	var spent float64
	for _, s := range samples {
		summary := stats.Summarize(s.scores, false)
		spread := 100 * summary.Std / s.optimum
		t.DMO += stats.DMO(summary.Mean, s.optimum, false)
		t.Variance += float64(spread*spread) / float64(summary.N-1)
		t.Runs += summary.N
		t.Items = max(t.Items, s.dimension)
		t.Counted = max(t.Counted, s.counted)
		misses := 0
		for run, score := range s.scores {
			spent += s.costs[run]
			if score != s.optimum {
				t.AllOptimalP *= float64(summary.N-misses) / float64(summary.N+published.Runs-misses)
				misses++
			}
		}
		t.Successes += summary.N - misses
		if slices.Min(s.scores[:min(summary.N, published.Runs)]) == s.optimum {
			t.Solved++
		}
	}
	t.ERT = stats.ERT(spent, t.Successes)
	for _, s := range samples {
		t.logERTVariance += s.residualVariance(t.ERT) / float64(spent*spent)
	}
	return t
}

// PercentOptimal is the share of the runs that reached the optimum.
func (t Tally) PercentOptimal() float64 { return 100 * float64(t.Successes) / float64(t.Runs) }

// residualVariance is the variance of (total cost - ert * successes). Divided by the squared total cost, it
// is the variance of log ERT by the delta method.
func (s *sample) residualVariance(ert float64) float64 {
	residuals := slices.Clone(s.costs)
	for run, score := range s.scores {
		if score == s.optimum {
			residuals[run] -= ert
		}
	}
	n, spread := float64(len(residuals)), stats.Summarize(residuals, false).Std
	return float64(spread*spread) * n * n / (n - 1)
}

// A loss is an estimate of which less is better, with its sampling variance.
type loss struct{ value, variance float64 }

func (t Tally) dmoLoss() loss { return loss{t.DMO, t.Variance} }

func (t Tally) ertLoss() loss { return loss{samebits.Log(t.ERT), t.logERTVariance} }

// differs is the p-value of the difference of two losses, by the normal approximation.
func (l loss) differs(other loss) float64 {
	if l.value == other.value {
		return 1
	}
	return stats.NormalP((l.value - other.value) / math.Sqrt(l.variance+other.variance))
}

// Differs is the p-value of the difference of two summed DMO.
func (t Tally) Differs(other Tally) float64 { return t.dmoLoss().differs(other.dmoLoss()) }

// PrintedDMO is a variant's DMO by Eq. 11 from the published means, summed over
// the instances of the given sizes, or all of them.
func PrintedDMO(p *published.Paper, e *Evidence, algorithm string, sizes ...int) (sum float64) {
	for _, f := range e.Facts {
		if len(sizes) == 0 || slices.Contains(sizes, f.Dimension) {
			sum += stats.DMO(p.Of(published.Mean, algorithm, f.Name), float64(f.Optimum), false)
		}
	}
	return sum
}
