package verdict

import (
	"math"
	"slices"
	"testing"

	"github.com/binzoa/binzoa/internal/lane"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

func TestBenjaminiHochbergLimit(t *testing.T) {
	// For four p-values the thresholds are 0.0125, 0.025, 0.0375 and 0.05.
	for want, p := range map[float64][]float64{
		0: {0.013, 0.026, 0.038, 0.051}, 0.012: {0.5, 0.012, 0.026, 0.038}, 0.037: {0.036, 0.9, 0.037, 0.035},
		0.05: {0.05, 0.05, 0.05, 0.05},
	} {
		if got := benjaminiHochbergLimit(p); got != want {
			t.Errorf("%v: got %v, want %v", p, got, want)
		}
	}
}

func TestMonteCarloPCountsBothTails(t *testing.T) {
	for _, c := range []struct{ printed, tolerance, want float64 }{
		{-1, 0, 2.0 / (Simulations + 1)},
		{1000, 0, 2.0 / (Simulations + 1)},
		{0, 0, 2 * 21.0 / (Simulations + 1)}, // one value in each of 20 cycles
		{-1, 1, 2 * 21.0 / (Simulations + 1)},
		{1000, 1, 2 * 21.0 / (Simulations + 1)},
		{9, 0, 2 * 51.0 / 4011}, // the 50th value in the lower tail is the 4,010th
		{500, 1000, 1},
	} {
		next := -1
		cycle := func() float64 { next++; return float64(next % 1000) }
		if got := monteCarloP(c.printed, c.tolerance, cycle); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

// The draws of a Pólya urn are exchangeable, so each has the distribution of the first.
func TestTheUrnGivesEachRunAndBothArtificialRunsEqualShares(t *testing.T) {
	const samples = 4000
	u, stream := newUrn([]float64{9000, 9002}, 10_000), lane.NewStream([]byte("urn"))
	counts := map[float64]float64{}
	var below, optimalShares []float64
	for range samples {
		var optimal float64
		for _, score := range u.draw(&stream) {
			if score < 9000 {
				below, score = append(below, 9000-score), 0
			} else if score == 10_000 {
				optimal += 1.0 / published.Runs
			}
			counts[score] += 1.0 / (samples * published.Runs)
		}
		optimalShares = append(optimalShares, optimal)
	}
	for _, score := range []float64{0, 9000, 9002, 10_000} {
		if math.Abs(counts[score]-0.25) > 0.015 {
			t.Errorf("%v has the share %v", score, counts[score])
		}
	}
	// The number of optimal runs is beta-binomial(20, 1, 3), whose standard deviation is √18.
	spread := stats.Summarize(optimalShares, false).Std * published.Runs
	if tail := stats.Mean(below); math.Abs(tail-25) > 2 || math.Abs(spread-math.Sqrt(18)) > 0.2 {
		t.Errorf("the mean tail is %v, and the number of optimal runs varies by %v", tail, spread)
	}
	if wide := newUrn(slices.Repeat([]float64{100, 300}, 5), 1000); wide.tail != 100 {
		t.Errorf("the tail of varied runs is %v", wide.tail)
	}
}
