package stats

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os/exec"
	"slices"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
)

const smallSamples = `
import json, sys
import numpy as np
from scipy import stats
out = []
for x, y in json.load(sys.stdin):
    both = np.array(x + y, dtype=float)
    if min(len(x), len(y)) > 8:
        p = stats.mannwhitneyu(x, y, method="asymptotic").pvalue
    elif len(set(both)) == len(both):
        p = stats.mannwhitneyu(x, y, method="exact").pvalue
    else:  # SciPy's exact law ignores ties, so enumerate the splits
        r = stats.rankdata(both)
        total = lambda a, b, axis: a.sum(axis=axis)
        p = stats.permutation_test((r[:len(x)], r[len(x):]), total, vectorized=True, n_resamples=np.inf).pvalue
    q1, q2, q3 = np.percentile(both, [25, 50, 75])
    inside = (both >= q1 - 1.5 * (q3 - q1)) & (both <= q3 + 1.5 * (q3 - q1))
    whiskers = min(q1, both[inside].min()), max(q3, both[inside].max())
    out.append([p, both.std(ddof=1), whiskers[0], q1, q2, q3, whiskers[1], *np.unique(both[~inside])])
json.dump(out, sys.stdout)
`

func TestSmallSamplesAndBoxesAgainstSciPy(t *testing.T) {
	python := testenv.Python(t, "scipy")
	rng := rand.New(rand.NewPCG(5, 6))
	var samples [][2][]float64
	for i := range 36 {
		levels := []int{3, 8, 1 << 20}[i%3]
		draw := func(n int) (values []float64) {
			for range n {
				v := float64(rng.IntN(levels))
				values = append(values, v*v*v) // skewed, for outliers
			}
			return values
		}
		sizes := [][2]int{{2, 9}, {3, 3}, {7, 4}, {5, 8}, {30, 10}, {9, 9}}[i/6]
		samples = append(samples, [2][]float64{draw(sizes[0]), draw(sizes[1])})
	}
	input, _ := json.Marshal(samples)
	cmd := exec.CommandContext(t.Context(), python, "-c", smallSamples)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), t.Output()
	output, err := cmd.Output()
	var want [][]float64
	if err != nil || json.Unmarshal(output, &want) != nil || len(want) != len(samples) {
		t.Fatalf("SciPy: %v: %s", err, output)
	}
	for i, s := range samples {
		both := slices.Concat(s[0], s[1])
		box := NewBox(both)
		got := slices.Concat([]float64{Unpaired(s[0], s[1]).P, Summarize(both, false).SD()}, box.Marks[:], box.Outliers)
		if !slices.EqualFunc(got, want[i], func(a, b float64) bool { return near(a, b, 1e-9) }) {
			t.Errorf("sample %d: p, SD, marks and outliers are %v; SciPy has %v", i, got, want[i])
		}
	}
}

func TestEnoughRunsAreThoseThatCanBeSignificant(t *testing.T) {
	for m := 1; m <= 6; m++ {
		for n := 1; n <= 45; n++ {
			clearest := Unpaired(slices.Repeat([]float64{1}, m), make([]float64, n))
			if (SamplesNeeded(m, n, 1) == 0) != (clearest.P < Alpha) {
				t.Errorf("%d against %d runs: the least p is %g", m, n, clearest.P)
			}
		}
		clearest := SignedRank(slices.Repeat([]float64{1}, m), make([]float64, m))
		if (PairsNeeded(m, 1) == 0) != (clearest.P < Alpha) {
			t.Errorf("%d pairs: the least p is %g", m, clearest.P)
		}
	}
}
