package mknap_test

import (
	"context"
	"math"
	"testing"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/mknap"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/internal/testenv"
)

// solveAll solves named instances without their stated optima, and passes each solution to check.
func solveAll(ctx context.Context, t *testing.T, names []string, count int, check func(in *datasets.Instance, profit, bound float64)) {
	t.Helper()
	instances, err := datasets.Load(t.Context(), names, datasets.Options{Data: testenv.Data(t), Offline: true})
	if err != nil || len(instances) != count {
		t.Fatalf("%d instances, want %d: %v", len(instances), count, err)
	}
	for _, in := range instances {
		k := *in.Data.(*mknap.Instance)
		k.Stated = 0
		s, err := mknap.Solve(ctx, &k, knapsack.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		unit := math.Pow10(k.ProfitDecimals)
		if score, feasible := in.Kind().Check(asFloats(s.Chosen)); !feasible || score != float64(s.Profit)/unit {
			t.Errorf("%s: the solution scores %v, not %d, or is infeasible", in.Name, score, s.Profit)
		}
		check(in, float64(s.Profit)/unit, float64(s.Bound)/unit)
	}
}

func asFloats(chosen []bool) []float64 {
	solution := make([]float64, len(chosen))
	for item := range chosen {
		if chosen[item] {
			solution[item] = 1
		}
	}
	return solution
}

func TestSolveProvesTheListedOptima(t *testing.T) {
	solveAll(t.Context(), t, []string{"mknap1", "sac94", "5.100-00"}, 56, func(in *datasets.Instance, profit, bound float64) {
		if profit != *in.Optimum || bound != profit {
			t.Errorf("%s: profit %v and bound %v, want %v", in.Name, profit, bound, *in.Optimum)
		}
	})
}

func TestAnUnfinishedSolveHasABoundAboveEveryPublishedValue(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	solveAll(ctx, t, []string{"chu-beasley"}, 270, func(in *datasets.Instance, profit, bound float64) {
		published := in.Optimum
		if published == nil {
			published = in.BestKnown
		}
		if profit > *published || bound < *published {
			t.Errorf("%s: profit %v and bound %v, but %v is published", in.Name, profit, bound, *published)
		}
	})
}
