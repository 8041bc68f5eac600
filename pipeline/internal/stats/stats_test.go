package stats

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
)

func near(a, b, tolerance float64) bool {
	return a == b || math.Abs(a-b) <= tolerance*max(math.Abs(a), math.Abs(b))
}

func TestSignedRankGivesThePapersFigure(t *testing.T) {
	x, y := make([]float64, 20), make([]float64, 20)
	for i := range x {
		x[i] = float64(i + 1)
	}
	x[3] = -4
	if got := SignedRank(x, y); got.Statistic != 4 || got.Sign != 1 || !near(got.P, 0.000163, 0.003) {
		t.Errorf("20 pairs with W = 4: %+v", got)
	}
	if got := SignedRank(y, y); got != (Test{P: 1}) {
		t.Errorf("equal samples: %+v", got)
	}
}

func TestSummaries(t *testing.T) {
	if got := Summarize([]float64{2, 4, 4, 4, 5, 5, 7, 9}, true); got != (Summary{8, 2, 9, 5, 2}) {
		t.Errorf("Summarize = %+v", got)
	}
	if got := Summarize(slices.Repeat([]float64{481.069368}, 23), false); got.Mean != 481.069368 || got.Std != 0 {
		t.Errorf("equal decimals: %+v", got)
	}
	if DMO(99, 100, false) != 1 || DMO(101, 100, true) != 1 || DMO(0, 0, true) != 0 || !math.IsNaN(DMO(1, 0, true)) {
		t.Error("DMO is not the shortfall in percent")
	}
	if DMO(5, 5, false) != 0 || DMO(-99, -100, true) != 1 {
		t.Error("DMO is not measured from the size of the optimum")
	}
	if ERT(900, 3) != 300 || !math.IsInf(ERT(900, 0), 1) {
		t.Error("ERT is not the evaluations for each success")
	}
	if got := Holm([]float64{0.03125, 0.5, 0.015625, 0.03125, 0.75}); !slices.Equal(got, []float64{0.125, 1, 0.078125, 0.125, 1}) {
		t.Errorf("Holm = %v", got)
	}
	if got := Friedman([][]float64{{1, 1}, {2, 2}}); got.P != 1 || !slices.Equal(got.Holm, []float64{1, 1}) {
		t.Errorf("all tied: %+v", got)
	}
}

const scipy = `
import json, sys, warnings
import numpy as np
from scipy import stats
warnings.simplefilter("ignore")
out = []
for c in json.load(sys.stdin):
    x, y, m = np.array(c["X"]), np.array(c["Y"]), np.array(c["Losses"])
    d = (x - y)[x != y]
    if len(d) > 15:
        w = stats.wilcoxon(x, y, zero_method="wilcox", correction=False, method="approx").pvalue
    elif len(set(abs(d))) == len(d):
        w = stats.wilcoxon(d, method="exact").pvalue
    else:  # SciPy's exact law ignores ties, so enumerate the signs
        r = stats.rankdata(abs(d)) * np.sign(d)
        w = stats.permutation_test((r,), np.sum, vectorized=True, permutation_type="samples", n_resamples=np.inf).pvalue
    u = stats.mannwhitneyu(x, y[1:], method="asymptotic")
    f = stats.friedmanchisquare(*m.T)
    n, k = m.shape
    se = np.sqrt(k * (k + 1) / (6 * n))
    ranks = stats.rankdata(m, axis=1).mean(axis=0)
    ci = stats.binomtest(int((x > y).sum()), len(x)).proportion_ci(method="wilson")
    out.append([w, u.statistic, u.pvalue, np.mean(np.sign(x[:, None] - y) / 2 + 0.5), x.mean(), x.std(), f.statistic, f.pvalue,
        stats.studentized_range.ppf(0.95, k, np.inf) / np.sqrt(2) * se,
        min(1, (k - 1) * 2 * stats.norm.sf(np.ptp(ranks) / se)), ci.low, ci.high])
json.dump(out, sys.stdout)
`

func TestAgainstSciPy(t *testing.T) {
	python := testenv.Python(t, "scipy")
	type sample struct {
		X, Y   []float64
		Losses [][]float64
	}
	rng := rand.New(rand.NewPCG(1, 2))
	var samples []sample
	for i := range 60 {
		levels := []int{4, 12, 1 << 30}[i%3] // few levels give ties and zero differences
		draw := func(n int) []float64 {
			v := make([]float64, n)
			for j := range v {
				v[j] = float64(rng.IntN(levels)) / 4
			}
			return v
		}
		s := sample{X: draw(8 + i/2), Y: draw(8 + i/2)}
		for range 3 + i%20 {
			s.Losses = append(s.Losses, draw(3+i/2))
			s.Losses[len(s.Losses)-1][0] -= float64(i % 2 * levels)
		}
		samples = append(samples, s)
	}
	input, _ := json.Marshal(samples)
	cmd := exec.CommandContext(t.Context(), python, "-c", scipy)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), t.Output()
	output, err := cmd.Output()
	var want [][]float64
	if err != nil || json.Unmarshal(output, &want) != nil || len(want) != len(samples) {
		t.Fatalf("SciPy: %v: %s", err, output)
	}
	names := []string{"signed-rank p", "U", "rank-sum p", "A12", "mean", "std", "χ²", "Friedman p", "CD", "least Holm p", "lower", "upper"}
	for i, s := range samples {
		wins := 0
		for j := range s.X {
			if s.X[j] > s.Y[j] {
				wins++
			}
		}
		u, f, d := RankSum(s.X, s.Y[1:]), Friedman(s.Losses), Summarize(s.X, false)
		lower, upper := Wilson(wins, len(s.X))
		got := []float64{SignedRank(s.X, s.Y).P, u.Statistic, u.P, A12(s.X, s.Y), d.Mean, d.Std, f.Statistic, f.P, f.Critical, slices.Min(f.Holm), lower, upper}
		for j, name := range names {
			if !near(got[j], want[i][j], 1e-7) {
				t.Errorf("sample %d: %s = %v, SciPy has %v", i, name, got[j], want[i][j])
			}
		}
	}
}

func TestTheSampleVarianceDividesByOneLessThanTheCount(t *testing.T) {
	// The squared deviations of 1 and 5 add up to 8.
	if s := Summarize([]float64{1, 5}, false); s.Std != 2 || !near(s.SD(), math.Sqrt(8), 1e-15) {
		t.Errorf("Std = %g and SD = %g", s.Std, s.SD())
	}
	if sd := Summarize([]float64{1}, false).SD(); !math.IsNaN(sd) {
		t.Errorf("one value has the SD %g", sd)
	}
}

func TestFriedmanCountsTheProblemsWithUnequalLosses(t *testing.T) {
	if r := Friedman([][]float64{{1, 2, 3}, {5, 5, 5}, {2, 2, 1}}); r.Unequal != 2 {
		t.Errorf("%+v", r)
	}
}

// Means that differ in their last bit would not tie in a ranking.
func TestWholeScoresWithOneSumHaveOneMean(t *testing.T) {
	for least := range 34 {
		if mean := Mean([]float64{float64(least), 33, float64(67 - least)}); mean != 100.0/3 {
			t.Errorf("with %d, the mean is %v", least, mean)
		}
	}
}

func TestTheSignSaysWhichSampleIsGreater(t *testing.T) {
	x, y := []float64{1, 5, 7, 9}, []float64{2, 3, 4, 5}
	for name, test := range map[string]func(x, y []float64) Test{"SignedRank": SignedRank, "Unpaired": Unpaired} {
		if test(x, y).Sign != 1 || test(y, x).Sign != -1 || test(x, x).Sign != 0 {
			t.Errorf("%s: the signs are %d, %d and %d", name, test(x, y).Sign, test(y, x).Sign, test(x, x).Sign)
		}
	}
}

// For samples without overlap, an exact p-value is twice the probability of one arrangement.
func TestTheLargestSamplesThatAreTestedExactly(t *testing.T) {
	for _, c := range []struct {
		name  string
		test  Test
		p     float64
		exact bool
	}{
		{"15 pairs", SignedRank(rising(0, 15), make([]float64, 15)), 2.0 / (1 << 15), true},
		{"16 pairs", SignedRank(rising(0, 16), make([]float64, 16)), 2.0 / (1 << 16), false},
		{"8 and 8 runs", Unpaired(rising(0, 8), rising(8, 8)), 2.0 / 12870, true},
		{"9 and 9 runs", Unpaired(rising(0, 9), rising(9, 9)), 2.0 / 48620, false},
		{"498 and 2 runs", Unpaired(rising(0, 498), rising(498, 2)), 2.0 / (500 * 499 / 2), true},
		{"499 and 2 runs", Unpaired(rising(0, 499), rising(499, 2)), 2.0 / (501 * 500 / 2), false},
	} {
		if near(c.test.P, c.p, 1e-12) != c.exact {
			t.Errorf("%s: p = %g, and the exact one is %g", c.name, c.test.P, c.p)
		}
	}
}
