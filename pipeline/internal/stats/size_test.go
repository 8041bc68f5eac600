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
import json, sys, warnings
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
for k in 3, 4, 9, 20:
    z = lambda n: (k - 1) / np.sqrt(k * (k + 1) / (6 * n))
    out.append(["Friedman", k, needed(lambda n: stats.friedmanchisquare(*[[j] * n for j in range(k)]).pvalue)])
    out.append(["post-hoc", k, needed(lambda n: (k - 1) * 2 * stats.norm.sf(z(n)))])
    out.append(["Nemenyi", k, needed(lambda n: stats.studentized_range.sf(z(n) * np.sqrt(2), k, np.inf))])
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
		"post-hoc": func(k int) int { return PostHocProblems(k, k-1) },
		"Nemenyi":  NemenyiProblems,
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
