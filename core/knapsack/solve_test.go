package knapsack

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"
)

// drawInstance mixes the shapes that stress different parts of the solver:
// ties, zeros, common factors, correlation and numbers near the limit.
func drawInstance(r *rand.Rand, n int, top int64) *Instance {
	in := &Instance{Profits: make([]int64, n), Weights: make([]int64, n)}
	shape, half := r.IntN(7), top/2+1
	var total int64
	for i := range n {
		profit, weight := r.Int64N(half), r.Int64N(half)
		switch shape {
		case 1:
			profit = weight + top/10
		case 2:
			weight = profit + top/10
		case 3:
			profit = weight
		case 4:
			profit, weight = profit/3*3, weight/2*2
		case 5:
			profit = weight + top/10 + r.Int64N(3)
		case 6:
			profit = (weight + 2) / 3 * 3
		}
		in.Profits[i], in.Weights[i] = profit, weight
		total += weight
	}
	in.Capacity = r.Int64N(total + total/8 + 1)
	return in
}

func optimumByEnumeration(in *Instance) int64 {
	var from func(i int, residual int64) int64
	from = func(i int, residual int64) int64 {
		if i == len(in.Profits) {
			return 0
		}
		best := from(i+1, residual)
		if in.Weights[i] <= residual {
			best = max(best, in.Profits[i]+from(i+1, residual-in.Weights[i]))
		}
		return best
	}
	return from(0, in.Capacity)
}

func optimumByDP(in *Instance) int64 {
	best := make([]int64, in.Capacity+1)
	for i, weight := range in.Weights {
		for residual := in.Capacity; residual >= weight; residual-- {
			best[residual] = max(best[residual], best[residual-weight]+in.Profits[i])
		}
	}
	return best[in.Capacity]
}

// checkSolution checks a solution's totals, its feasibility, its bound and its claim of optimality.
func checkSolution(t *testing.T, in *Instance, s Solution, err error, optimum int64) {
	t.Helper()
	if err != nil {
		t.Fatalf("%+v: %v", in, err)
	}
	var profit, weight int64
	for i, chosen := range s.Chosen {
		if chosen {
			profit += in.Profits[i]
			weight += in.Weights[i]
		}
	}
	if profit != s.Profit || weight != s.Weight || weight > in.Capacity || s.Bound < optimum || s.Optimal && profit != optimum {
		t.Fatalf("%+v\ngave %+v; its items have profit %d and weight %d, and the optimum is %d", in, s, profit, weight, optimum)
	}
}

func TestSolveAgreesWithEnumeration(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for trial := range 12000 {
		n := 1 + r.IntN(13)
		in := drawInstance(r, n, []int64{6, 100, 1e6, 1e15, maxTotal / int64(n)}[trial%5])
		optimum := optimumByEnumeration(in)
		s, err := Solve(t.Context(), in, Limits{})
		checkSolution(t, in, s, err, optimum)
		if !s.Optimal {
			t.Fatalf("%+v was not proven", in)
		}
		s, err = Greedy(in)
		checkSolution(t, in, s, err, optimum)
	}
}

func TestSolveAgreesWithDynamicProgramming(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 300 {
		in := drawInstance(r, 40+r.IntN(200), 20+r.Int64N(600))
		s, err := Solve(t.Context(), in, Limits{})
		checkSolution(t, in, s, err, optimumByDP(in))
		if !s.Optimal {
			t.Fatalf("%+v was not proven", in)
		}
	}
}

func TestShortMemoryGivesAValidBound(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	stopped := 0
	for range 400 {
		in := drawInstance(r, 20+r.IntN(130), 1000)
		optimum := optimumByDP(in)
		for memory := int64(1); memory < 1<<18; memory *= 3 {
			s, err := Solve(t.Context(), in, Limits{Memory: memory})
			checkSolution(t, in, s, err, optimum)
			if s.Profit < optimum {
				stopped++
			}
		}
	}
	if stopped < 100 {
		t.Errorf("only %d searches were cut short of the optimum", stopped)
	}
}

// countdown is a context that ends after a given number of calls to Err.
type countdown struct {
	context.Context
	left *int
}

func (c countdown) Err() error {
	if *c.left--; *c.left < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestAnEndedContextGivesAValidBound(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	stopped := 0
	for range 300 {
		in := drawInstance(r, 60, 2000)
		optimum := optimumByDP(in)
		for checks := 0; checks < 60; checks += 3 {
			left := checks
			s, err := Solve(countdown{t.Context(), &left}, in, Limits{})
			checkSolution(t, in, s, err, optimum)
			if s.Profit < optimum {
				stopped++
			}
		}
	}
	if stopped < 100 {
		t.Errorf("only %d searches were cut short of the optimum", stopped)
	}
}

func TestCardinalityBoundIsValidAndHelps(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	tighter := 0
	for trial := range 6000 {
		in := drawInstance(r, 10, []int64{50, 1e4, maxTotal / 10}[trial%3])
		s := reduce(in).sortedInstance
		if len(s.items) == 0 {
			continue
		}
		plain := instanceOf(s)
		optimum := optimumByEnumeration(plain)
		bound := s.cardinalityBound(t.Context(), optimum-1)
		if bound < optimum {
			t.Fatalf("%+v: bound %d, optimum %d", plain, bound, optimum)
		}
		if bound < s.relax().bound {
			tighter++
		}
	}
	if tighter < 1000 {
		t.Errorf("tighter than the relaxation only %d times", tighter)
	}
}

// Dominance alone needs gigabytes for these; the cardinality bound and pairing
// must prove them within a small memory bound.
func TestCorrelatedInstancesWithLargeNumbersAreProven(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	for _, offset := range []item{{1e5, 0}, {0, 1e5}, {0, 0}} {
		in := &Instance{}
		for range 2000 {
			base := 1 + r.Int64N(1e6)
			in.Profits, in.Weights = append(in.Profits, base+offset.profit), append(in.Weights, base+offset.weight)
			in.Capacity += base / 2
		}
		if s, err := Solve(t.Context(), in, Limits{Memory: 64 << 20}); err != nil || !s.Optimal {
			t.Errorf("offset %v: profit %d, bound %d, error %v", offset, s.Profit, s.Bound, err)
		}
	}
}

func TestGreedySkipsWhatDoesNotFit(t *testing.T) {
	s, err := Greedy(&Instance{Profits: []int64{60, 100, 120, 5}, Weights: []int64{10, 20, 30, 15}, Capacity: 50})
	if err != nil || s.Profit != 165 || s.Bound != 240 || s.Optimal {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestInvalidInstancesAreRefused(t *testing.T) {
	one := []int64{1}
	for want, in := range map[string]*Instance{
		"no items":           nil,
		"but 0 weights":      {Profits: one},
		"but 2 names":        {Profits: one, Weights: one, Items: []string{"a", "b"}},
		"negative weight":    {Profits: one, Weights: []int64{-1}},
		"capacity is neg":    {Profits: one, Weights: one, Capacity: -1},
		"capacity reaches":   {Profits: one, Weights: one, Capacity: 1 << 62},
		"total profit reach": {Profits: []int64{1 << 61, 1 << 61}, Weights: []int64{1, 1}},
		"0 to 18 decimals":   {Profits: one, Weights: one, ProfitDecimals: 19},
	} {
		if _, err := Solve(t.Context(), in, Limits{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func BenchmarkSolveMillionUncorrelated(b *testing.B) {
	r := rand.New(rand.NewPCG(7, 7))
	in := &Instance{}
	for range 1_000_000 {
		weight := 1 + r.Int64N(1e6)
		in.Profits, in.Weights = append(in.Profits, 1+r.Int64N(1e6)), append(in.Weights, weight)
		in.Capacity += weight / 2
	}
	for b.Loop() {
		if s, err := Solve(b.Context(), in, Limits{}); err != nil || !s.Optimal {
			b.Fatal(s.Profit, s.Bound, err)
		}
	}
}
