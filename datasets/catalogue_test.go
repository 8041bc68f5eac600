package datasets

import (
	"math"
	"testing"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/internal/testenv"
)

func TestEveryBenchmarkFileIsRecognisedAndMatchesTheCatalogue(t *testing.T) {
	options := Options{Data: testenv.Data(t)}
	for _, in := range mustLoad(t, options, "kreher", "pisinger", "low-dimensional", "jooken", "orlib-uncap") {
		entries, err := Select(in.Name)
		if err != nil || entries[0].Dimension != in.Dimension() {
			t.Errorf("%s has dimension %d: %v, %v", in.Name, in.Dimension(), entries, err)
		}
		detected, err := ReadFile(in.Path, ReadOptions{}, func(warning string) { t.Error(warning) })
		if err != nil || detected[0].Checksum != in.Checksum {
			t.Errorf("%s reads differently when its format is not given: %v", in.Path, err)
		}
	}
}

func TestListedOptimaAreProven(t *testing.T) {
	for _, in := range mustLoad(t, Options{Data: testenv.Data(t)}, "kreher", "pisinger", "low-dimensional") {
		s, err := knapsack.Solve(t.Context(), in.Knapsack, knapsack.Limits{})
		if got := float64(s.Profit) / math.Pow10(in.Knapsack.ProfitDecimals); err != nil || !s.Optimal || got != *in.Optimum {
			t.Errorf("%s: got %v (proven %v, %v), listed %v", in.Name, got, s.Optimal, err, *in.Optimum)
		}
	}
}

func TestHardInstancesGetNoFalseClaim(t *testing.T) {
	for _, in := range mustLoad(t, Options{Data: testenv.Data(t)}, "jooken") {
		s, err := knapsack.Solve(t.Context(), in.Knapsack, knapsack.Limits{Memory: 4 << 20})
		if optimum := int64(*in.Optimum); err != nil || s.Profit > optimum || s.Bound < optimum || s.Optimal && s.Profit != optimum {
			t.Errorf("%s: profit %d, bound %d, proven %v, %v; listed %d", in.Name, s.Profit, s.Bound, s.Optimal, err, optimum)
		}
	}
}
