package stats

import (
	"math"
	"slices"
)

// Test is the outcome of a two-sided test of x against y.
type Test struct {
	Statistic float64
	P         float64
	Sign      int // +1 where x tends to be the greater, -1 where y does, else 0
}

// exactPairs is the most pairs for which MATLAB's signrank counts exactly.
const exactPairs = 15

// SignedRank is Wilcoxon's test of paired samples, as MATLAB's signrank made it
// for the paper: zero differences are dropped, up to 15 pairs are counted
// exactly, and more use the normal approximation with the correction for ties and none
// for continuity. The statistic is the lesser rank sum. Pairs end with the
// shorter sample.
func SignedRank(x, y []float64) Test {
	var sizes []float64
	var positive []bool
	for i := range min(len(x), len(y)) {
		if x[i] != y[i] {
			sizes = append(sizes, math.Abs(x[i]-y[i]))
			positive = append(positive, x[i] > y[i])
		}
	}
	ranks, ties := rank(sizes)
	var above, below float64
	for i, r := range ranks {
		if positive[i] {
			above += r
		} else {
			below += r
		}
	}
	t := Test{Statistic: min(above, below), Sign: sign(above - below)}
	if len(ranks) <= exactPairs {
		t.P = exactSignedRank(ranks, t.Statistic)
		return t
	}
	n := float64(len(ranks))
	variance := (float64(2*n*(n+1)*(n+n+1)) - ties) / 48
	t.P = NormalP((above - below) / 2 / math.Sqrt(variance))
	return t
}

// exactSignedRank counts the choices of signs whose rank sum is at most w.
// Shared ranks end in .5, so everything is doubled.
func exactSignedRank(ranks []float64, w float64) float64 {
	counts := make([]int, int(2*w)+1)
	counts[0] = 1
	for _, r := range ranks {
		for sum, step := len(counts)-1, int(2*r); sum >= step; sum-- {
			counts[sum] += counts[sum-step]
		}
	}
	total := 0
	for _, n := range counts {
		total += n
	}
	return min(1, float64(2*total)/float64(int(1)<<len(ranks)))
}

// RankSum is the Wilcoxon-Mann-Whitney test of independent samples, by the
// normal approximation with the corrections for ties and continuity. The statistic is the
// U of x.
func RankSum(x, y []float64) Test {
	ranks, ties := rank(slices.Concat(x, y))
	m, n := float64(len(x)), float64(len(y))
	u := -float64(len(x) * (len(x) + 1) / 2)
	for _, r := range ranks[:len(x)] {
		u += r
	}
	excess := u - float64(m*n/2)
	t := Test{Statistic: u, P: 1, Sign: sign(excess)}
	if math.Abs(excess) > 0.5 {
		variance := m * n / 12 * (m + n + 1 - ties/float64((m+n)*(m+n-1)))
		t.P = NormalP((math.Abs(excess) - 0.5) / math.Sqrt(variance))
	}
	return t
}

// A12 is the effect size of Vargha and Delaney: the probability that a value of x
// exceeds one of y, ties counting half. 0.5 means no effect.
func A12(x, y []float64) float64 {
	return RankSum(x, y).Statistic / float64(len(x)*len(y))
}

// Holm adjusts p-values so that rejecting those under a level keeps the probability
// of any false rejection under that level. The order is kept.
func Holm(p []float64) []float64 {
	adjusted := make([]float64, len(p))
	var most float64
	for step, i := range ascending(p) {
		most = max(most, float64(float64(len(p)-step)*p[i]))
		adjusted[i] = min(1, most)
	}
	return adjusted
}

func sign(x float64) int {
	switch {
	case x > 0:
		return 1
	case x < 0:
		return -1
	}
	return 0
}
