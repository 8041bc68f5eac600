package stats

import (
	"encoding/json"
	"math/rand/v2"
	"os/exec"
	"slices"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
)

// sizesBySciPy tests the most extreme samples of every size, and finds the first that is significant.
const sizesBySciPy = `
import itertools, json, math, sys, warnings
import numpy as np
from scipy import stats
warnings.simplefilter("ignore")
def needed(p):
    return next(n for n in range(1, 50) if p(n) < 0.05)
signed = {n: stats.wilcoxon(np.arange(1, n + 1), method="exact" if n <= 15 else "approx").pvalue for n in range(1, 50)}
summed = {n: stats.mannwhitneyu(np.arange(n), np.arange(n) + n, method="exact" if n <= 8 else "asymptotic").pvalue
    for n in range(1, 50)}
out = []
for f in 1, 2, 8, 25, 150, 400, 5000:
    out.append(["pairs", f, needed(lambda n: f * signed[n])])
    out.append(["samples", f, needed(lambda n: f * summed[n])])
def exact(k, n, statistic):  # counts every ranking of a few problems; more are always enough
    if math.factorial(k) ** n > 20000:
        return 0
    sums = np.array(list(itertools.product(itertools.permutations(range(k)), repeat=n))).sum(axis=1)
    return np.mean(statistic(sums) == statistic(sums).max())
for k in 2, 3, 4, 9, 20:
    z = lambda n: (k - 1) / np.sqrt(k * (k + 1) / (6 * n))
    out.append(["Friedman", k, needed(lambda n: max(
        stats.chi2.sf(n * (k - 1), k - 1), exact(k, n, lambda s: s.var(axis=1).round(9))))])
    out.append(["post-hoc", k, needed(lambda n: (k - 1) * max(
        2 * stats.norm.sf(z(n)), exact(k, n, lambda s: abs(s[:, 0] - s[:, 1]))))])
    out.append(["Nemenyi", k, needed(lambda n: max(
        stats.studentized_range.sf(z(n) * np.sqrt(2), k, np.inf), exact(k, n, lambda s: np.ptp(s, axis=1))))])
json.dump([dict(zip(("Test", "Of", "Needed"), row)) for row in out], sys.stdout)
`

func TestNeededSizesAgainstSciPy(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), testenv.Python(t, "scipy"), "-c", sizesBySciPy)
	cmd.Stderr = t.Output()
	output, err := cmd.Output()
	var cases []struct {
		Test       string
		Of, Needed int
	}
	if err != nil || json.Unmarshal(output, &cases) != nil || len(cases) == 0 {
		t.Fatalf("SciPy: %v: %s", err, output)
	}
	needed := map[string]func(int) int{
		"pairs":    func(factor int) int { return PairsNeeded(1, factor) },
		"samples":  func(factor int) int { return SamplesNeeded(1, 1, factor) },
		"Friedman": FriedmanProblems,
		"post-hoc": func(k int) int { return PostHocProblems(k, 0, k-1) },
		"Nemenyi":  func(k int) int { return NemenyiProblems(k, 0) },
	}
	for _, c := range cases {
		if got := needed[c.Test](c.Of); got != c.Needed {
			t.Errorf("%s, with %d: %d are needed, and by SciPy %d", c.Test, c.Of, got, c.Needed)
		}
	}
}

func TestHolmFactorIsWhatATestHasToOvercome(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	draw := func() float64 { return 0.2 * rng.Float64() * rng.Float64() * rng.Float64() }
	for range 2000 {
		p := []float64{0.9, draw(), draw(), draw(), draw(), draw()}
		factor := HolmFactor(Holm(p))
		lowered := slices.Concat([]float64{draw()}, p[1:])
		if got, want := significant(lowered[0], factor), Holm(lowered)[0] < Alpha; got != want {
			t.Fatalf("%v: with the factor %d the first is significant: %t", lowered, factor, got)
		}
	}
}

// smallestExactP permutes the ranks of each problem in every way, and gives the share with the greatest statistic.
func smallestExactP(losses [][]float64) float64 {
	sums := make([]float64, len(losses[0]))
	var greatest, extreme, all float64
	var place func(problem int, ranks []float64)
	place = func(problem int, ranks []float64) {
		for i, rank := range ranks {
			sums[len(ranks)-1] += rank
			place(problem, slices.Concat(ranks[:i], ranks[i+1:]))
			sums[len(ranks)-1] -= rank
		}
		if len(ranks) > 0 {
			return
		}
		if problem < len(losses) {
			place(problem+1, Ranks(losses[problem]))
			return
		}
		var squares float64
		for _, sum := range sums {
			squares += sum * sum
		}
		if all++; squares > greatest {
			greatest, extreme = squares, 1
		} else if squares == greatest {
			extreme++
		}
	}
	place(0, nil)
	return extreme / all
}

func TestFriedmanNeedsWhatTheExactTestNeedsWithTies(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for i := range 150 {
		k, n := 2+i%2, []int{5 + i%7, 3 + i%3}[i%2]
		losses := make([][]float64, n)
		for problem := range losses {
			for range k {
				losses[problem] = append(losses[problem], float64(rng.IntN(2+i%5/3)))
			}
		}
		r := Friedman(losses)
		if enough := smallestExactP(losses) < Alpha && r.Unequal >= 3; enough != (r.Needed == 0) {
			t.Errorf("%v: %d are needed, and the smallest exact p is %g", losses, r.Needed, smallestExactP(losses))
		}
	}
	// The χ² approximation gives 0.0498, but the exact p-value is 1/9.
	if r := Friedman(slices.Repeat([][]float64{{1, 2, 2}}, 3)); r.P >= Alpha || r.Needed != 4 {
		t.Errorf("two methods that always tie: %+v", r)
	}
}

func TestAPValueAtTheLevelIsNotSignificant(t *testing.T) {
	if factor := HolmFactor([]float64{Alpha, Alpha, 0.01}); factor != 2 {
		t.Errorf("the factor is %d", factor)
	}
	// One of 20 methods is the best on two problems with the probability 1/20.
	oneBest := append([]float64{0}, slices.Repeat([]float64{1}, 19)...)
	if r := Friedman([][]float64{oneBest, oneBest}); r.Needed != 3 {
		t.Errorf("%d problems are needed", r.Needed)
	}
}
