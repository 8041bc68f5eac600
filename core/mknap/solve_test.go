package mknap

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"slices"
	"testing"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/internal/testenv"
)

// enumerate returns the optimum by trying every feasible subset.
func enumerate(in *Instance) int64 {
	remaining := slices.Clone(in.Capacities)
	var from func(item int) int64
	from = func(item int) int64 {
		if item == len(in.Profits) {
			return 0
		}
		best := from(item + 1)
		for i, row := range in.Weights {
			remaining[i] -= row[item]
		}
		if slices.Min(remaining) >= 0 {
			best = max(best, in.Profits[item]+from(item+1))
		}
		for i, row := range in.Weights {
			remaining[i] += row[item]
		}
		return best
	}
	return from(0)
}

// awkwardInstance has up to 14 items, with zeros, ties, copies, items that never fit, common
// factors, and numbers that differ by less than float64 can represent.
func awkwardInstance(source *rand.Rand) *Instance {
	const huge = maxTotal / 15
	items := 1 + source.IntN(14)
	newRow := func() []int64 {
		draw := []func() int64{
			func() int64 { return source.Int64N(3) },
			func() int64 { return source.Int64N(30) },
			func() int64 { return 6 * source.Int64N(1000) },
			func() int64 { return source.Int64N(huge) },
			func() int64 { return huge - source.Int64N(8) },
			func() int64 { return source.Int64N(huge) >> source.IntN(60) },
			func() int64 { return source.Int64N(2)*(huge-9) + source.Int64N(9) },
		}[source.IntN(7)]
		row := make([]int64, items)
		for item := range row {
			row[item] = draw()
		}
		return row
	}
	in := &Instance{Profits: newRow()}
	for range 1 + source.IntN(5) {
		in.Weights = append(in.Weights, newRow())
	}
	if source.IntN(4) == 0 {
		copy(in.Weights[0], in.Profits)
	}
	for range source.IntN(2) * items {
		to, from := source.IntN(items), source.IntN(items)
		for _, row := range append([][]int64{in.Profits}, in.Weights...) {
			row[to] = row[from] + int64(source.IntN(12)/11) // sometimes not quite a copy
		}
	}
	for _, row := range in.Weights {
		capacity := -source.Int64N(2) // so that a subset fits exactly, or misses by 1
		for _, weight := range row {
			capacity += weight * int64(min(source.IntN(3), 1))
		}
		in.Capacities = append(in.Capacities, max(capacity, 0))
	}
	return in
}

// correlatedInstance is hard for its size, because each profit is close to the item's mean weight.
func correlatedInstance(source *rand.Rand, items, constraints int) *Instance {
	in := random(source, items, constraints, 1000)
	for i, row := range in.Weights {
		in.Capacities[i] = total(row) / 2
		for item, weight := range row {
			in.Profits[item] += 2 * weight / int64(constraints)
		}
	}
	return in
}

func mustSolve(ctx context.Context, t *testing.T, in *Instance, memory int64) Solution {
	t.Helper()
	s, err := Solve(ctx, in, knapsack.Limits{Memory: memory})
	if err != nil {
		t.Fatal(err)
	}
	if profit, feasible := totals(in, s.Chosen); !feasible || profit != s.Profit || s.Optimal != (profit == s.Bound) {
		t.Fatalf("%+v has the profit %d, feasible %v, in %+v", s, profit, feasible, in)
	}
	return s
}

// memoryLimits give a queue with no limit in practice, a queue of a few branches, and none.
var memoryLimits = []int64{knapsack.DefaultMemory, 1000, 1}

func TestSolveAgreesWithEnumeration(t *testing.T) {
	source := rand.New(rand.NewPCG(5, 5))
	for trial := range 4000 {
		in := awkwardInstance(source)
		want := enumerate(in)
		for _, memory := range memoryLimits {
			if s := mustSolve(t.Context(), t, in, memory); s.Profit != want || !s.Optimal {
				t.Fatalf("trial %d, memory %d: got %+v, want %d, for %+v", trial, memory, s, want, in)
			}
		}
	}
}

// The LP is damaged in every second trial, to show that no result depends on its accuracy.
func TestTheBoundIsValidAfterEveryNode(t *testing.T) {
	source := rand.New(rand.NewPCG(6, 6))
	damage := []float64{0, -1, 1.001, 3, 1e-300, 1e30, math.Inf(1), math.NaN()}
	for trial := range 2000 {
		in := awkwardInstance(source)
		if trial%5 == 0 {
			in = correlatedInstance(source, 14, 3)
		}
		sub := newSubproblem(in, sequence(len(in.Profits)), in.Capacities)
		if len(sub.Weights) == 0 {
			continue
		}
		want, memory := enumerate(in)/sub.profitUnit, memoryLimits[trial%3]
		s := newSearch(t.Context(), sub, 0, memory)
		for previous := s.bound(); !s.finished; previous = s.bound() {
			if trial%2 == 1 {
				s.lp.inverse[source.IntN(len(sub.Weights))][0] *= damage[source.IntN(len(damage))]
			}
			s.run(t.Context(), 1)
			if s.bound() < want || s.bound() > previous || s.bestProfit > want {
				t.Fatalf("trial %d: profit %d, bound %d after %d, optimum %d", trial, s.bestProfit, s.bound(), previous, want)
			}
			if bytes := int64(len(s.queue)) * 128; bytes > memory || len(s.stack) > len(sub.Profits) {
				t.Fatalf("trial %d: %d queued and %d stacked branches in %d bytes", trial, len(s.queue), len(s.stack), memory)
			}
		}
	}
}

func TestTheDualBoundIsExactForAnyDuals(t *testing.T) {
	source := rand.New(rand.NewPCG(7, 7))
	for trial := range 2000 {
		in := awkwardInstance(source)
		sub := newSubproblem(in, sequence(len(in.Profits)), in.Capacities)
		duals, exponent := make([]float64, len(sub.Weights)), source.IntN(200)-130
		for i := range duals {
			duals[i] = math.Ldexp(source.Float64(), exponent)
		}
		b := newDualBound(sub)
		b.compute(duals, newAssignment(sub))
		rounded := &relaxation{in: &sub.Instance}
		for _, multiplier := range b.multipliers {
			rounded.duals = append(rounded.duals, math.Ldexp(float64(multiplier), -int(b.shift)))
		}
		got := new(big.Int).Lsh(big.NewInt(int64(b.value.high)), 64)
		got.Add(got, new(big.Int).SetUint64(b.value.low))
		if want := rounded.bound(); new(big.Rat).SetFrac(got, new(big.Int).Lsh(big.NewInt(1), b.shift)).Cmp(want) != 0 {
			t.Fatalf("trial %d: got %v / 2^%d, want %v", trial, got, b.shift, want)
		}
	}
}

const milp = `
import json, sys
from scipy.optimize import Bounds, LinearConstraint, milp
optima = []
for k in json.load(sys.stdin):
    r = milp([-p for p in k["Profits"]], integrality=[1] * len(k["Profits"]), bounds=Bounds(0, 1),
             constraints=LinearConstraint(k["Weights"], ub=k["Capacities"]), options={"mip_rel_gap": 0})
    assert r.success
    optima.append(round(-r.fun))
json.dump(optima, sys.stdout)
`

func TestSolveAgreesWithSciPy(t *testing.T) {
	source := rand.New(rand.NewPCG(8, 8))
	var instances []*Instance
	for range 8 {
		instances = append(instances,
			random(source, 30+source.IntN(50), 2+source.IntN(6), 1000),
			random(source, 20+source.IntN(20), 2+source.IntN(20), 6),
			correlatedInstance(source, 20+source.IntN(12), 2+source.IntN(4)))
	}
	input, err := json.Marshal(instances)
	if err != nil {
		t.Fatal(err)
	}
	python := exec.CommandContext(t.Context(), testenv.Python(t, "scipy"), "-c", milp)
	python.Stdin = bytes.NewReader(input)
	output, err := python.Output()
	var optima []int64
	if err != nil || json.Unmarshal(output, &optima) != nil || len(optima) != len(instances) {
		t.Fatalf("SciPy gave %q: %v", output, err)
	}
	for i, in := range instances {
		for _, memory := range memoryLimits {
			if s := mustSolve(t.Context(), t, in, memory); s.Profit != optima[i] || !s.Optimal {
				t.Errorf("instance %d, memory %d: profit %d and bound %d, want %d", i, memory, s.Profit, s.Bound, optima[i])
			}
		}
	}
}

func TestCopiesOfAnItemDoNotMultiplyTheSearch(t *testing.T) {
	in := &Instance{
		Profits:    slices.Repeat([]int64{10, 13}, 40),
		Weights:    [][]int64{slices.Repeat([]int64{7, 4}, 40), slices.Repeat([]int64{3, 8}, 40)},
		Capacities: []int64{200, 200},
	}
	var want int64
	for first := range int64(200/7 + 1) {
		want = max(want, 10*first+13*min((200-7*first)/4, (200-3*first)/8))
	}
	s := newSearch(t.Context(), newSubproblem(in, sequence(80), in.Capacities), 0, knapsack.DefaultMemory)
	if s.run(t.Context(), 1<<20); !s.finished || s.bestProfit != want {
		t.Errorf("finished %v with %d, want %d", s.finished, s.bestProfit, want)
	}
}

func TestAWarmStartReachesTheSameOptimumWithLessWork(t *testing.T) {
	in := correlatedInstance(rand.New(rand.NewPCG(9, 9)), 100, 10)
	sub := newSubproblem(in, sequence(100), in.Capacities)
	s := newSearch(t.Context(), sub, 0, knapsack.DefaultMemory)
	s.run(t.Context(), 1<<20)
	var warmWork, coldWork int64
	for range 20 {
		if !s.nextBranch() {
			t.Fatal("the search ended too soon")
		}
		s.node.excludeTooHeavy()
		s.updateLP()
		rest := newSubproblem(&sub.Instance, s.node.free(), s.node.remaining)
		cold := newSimplex(&rest.Instance)
		cold.solve(t.Context())
		before := s.lp.work
		s.lp.solve(t.Context())
		warmWork, coldWork = warmWork+s.lp.work-before, coldWork+cold.work
		s.dual.compute(s.lp.unscaledDuals(), s.node)
		want, _ := newRelaxation(&rest.Instance, cold).bound().Float64()
		if got := s.dual.atMost(total(sub.Profits)) - s.node.profit; got/rest.profitUnit != int64(want) {
			t.Errorf("the bound is %d after a warm start, and %v after a cold one", got, want)
		}
	}
	if 2*warmWork > coldWork {
		t.Errorf("warm starts did %d work, and cold starts %d", warmWork, coldWork)
	}
}

func TestTheNeighbourhoodSearchImprovesOnGreedy(t *testing.T) {
	source := rand.New(rand.NewPCG(10, 10))
	for trial := range 5 {
		in := correlatedInstance(source, 150, 8)
		sub := newSubproblem(in, sequence(150), in.Capacities)
		s := newSearch(t.Context(), sub, 0, knapsack.DefaultMemory)
		greedy := s.bestProfit
		newNeighbourhoodSearch(s, knapsack.DefaultMemory).run(t.Context(), 1<<23)
		if profit, feasible := totals(&sub.Instance, s.best); !feasible || profit != s.bestProfit || profit <= greedy {
			t.Errorf("trial %d: profit %d, reported as %d, feasible %v; greedy has %d", trial, profit, s.bestProfit, feasible, greedy)
		}
	}
}

func TestACancelledSolveGivesTheGreedySolutionAndTheLPBound(t *testing.T) {
	in := correlatedInstance(rand.New(rand.NewPCG(11, 11)), 250, 30)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r := relax(in)
	bound, _ := r.bound().Float64()
	greedy, _ := totals(in, newProblem(r, knapsack.Repair).greedy())
	if s := mustSolve(ctx, t, in, 0); s.Profit != greedy || s.Bound != int64(bound) {
		t.Errorf("profit %d and bound %d, want %d and %v", s.Profit, s.Bound, greedy, bound)
	}
}

// Profits of 10 or 11 give many optimal solutions, so the digest depends on each step of the search.
func TestSolveChoosesTheSameOptimumOnEveryArchitecture(t *testing.T) {
	source, digest := rand.New(rand.NewPCG(12, 12)), sha256.New()
	for range 12 {
		in := correlatedInstance(source, 40, 6)
		for item := range in.Profits {
			in.Profits[item] = 10 + source.Int64N(2)
		}
		fmt.Fprint(digest, mustSolve(t.Context(), t, in, 0))
	}
	if got := fmt.Sprintf("%x", digest.Sum(nil)[:8]); got != "efaadd2aeee783f4" {
		t.Errorf("digest %s", got)
	}
}

func TestSolveRefusesBadArguments(t *testing.T) {
	valid := &Instance{Profits: []int64{1}, Weights: [][]int64{{1}}, Capacities: []int64{1}}
	for memory, in := range map[int64]*Instance{0: nil, -1: valid} {
		if _, err := Solve(t.Context(), in, knapsack.Limits{Memory: memory}); err == nil {
			t.Errorf("no error for %+v with %d bytes", in, memory)
		}
	}
}
