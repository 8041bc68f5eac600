package stats

import (
	"math"
	"slices"
)

// Ranking is Friedman's test of k methods over the same problems, with its
// post-hoc comparisons.
type Ranking struct {
	MeanRanks []float64 // of each method; 1 is best
	Statistic float64   // χ² with k − 1 degrees of freedom, corrected for ties
	P         float64
	First     int       // the method with the least mean rank; the earliest of equals
	Holm      []float64 // each method against First, adjusted; 1 for First itself
	Critical  float64   // Nemenyi's critical difference of mean ranks at Alpha
	Unequal   int       // the problems on which the methods do not all tie, which alone add to Statistic
	// Needed is 0 if the test can be significant, and otherwise the Unequal problems that it needs.
	// P is then no evidence, even if it is below Alpha.
	Needed int

	standardError float64
}

// Friedman ranks methods by losses[problem][method], less being better. It needs
// at least one problem and two methods.
func Friedman(losses [][]float64) Ranking {
	methods := len(losses[0])
	n, k := float64(len(losses)), float64(methods)
	r := Ranking{MeanRanks: make([]float64, methods), P: 1, standardError: rankStandardError(methods, len(losses))}
	var ties, squares float64
	var unequal [][]float64
	for _, row := range losses {
		ranks, t := rank(row)
		ties += t
		if slices.Min(row) < slices.Max(row) {
			unequal = append(unequal, row)
		}
		for j, v := range ranks {
			r.MeanRanks[j] += v
		}
	}
	for j, sum := range r.MeanRanks {
		d := sum - float64(n*(k+1)/2)
		squares += float64(d * d)
		r.MeanRanks[j] = sum / n
	}
	if squares > 0 {
		r.Statistic = 12 * squares / (float64(n*k*(k+1)) - ties/(k-1))
		r.P = ChiSquareP(r.Statistic, methods-1)
	}
	r.Unequal, r.Needed = len(unequal), problemsNeeded(methods, unequal)
	r.First = ascending(r.MeanRanks)[0]
	r.Holm = r.Against(r.First)
	r.Critical = float64(rangeQuantile(methods) / math.Sqrt2 * r.standardError)
	return r
}

// rankStandardError is the standard error of a difference of mean ranks, for k methods on n problems.
func rankStandardError(k, n int) float64 { return math.Sqrt(float64(k*(k+1)) / float64(6*n)) }

// Against compares every method with one of them by mean rank, and returns the
// p-values after Holm's adjustment.
func (r Ranking) Against(control int) []float64 {
	var raw []float64
	for j, rank := range r.MeanRanks {
		if j != control {
			raw = append(raw, NormalP((rank-r.MeanRanks[control])/r.standardError))
		}
	}
	adjusted := Holm(raw)
	return append(adjusted[:control:control], append([]float64{1}, adjusted[control:]...)...)
}
