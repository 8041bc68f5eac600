package knapsack

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"testing"
)

// instanceOf converts a sortedInstance to an Instance, for the reference solvers.
func instanceOf(s sortedInstance) *Instance {
	in := &Instance{Capacity: s.capacity}
	for _, it := range s.items {
		in.Profits, in.Weights = append(in.Profits, it.profit), append(in.Weights, it.weight)
	}
	return in
}

// drawItems draws n items, and a capacity between 0 and their total weight.
func drawItems(r *rand.Rand, n int, next func() item) *Instance {
	var s sortedInstance
	for range n {
		it := next()
		s.items = append(s.items, it)
		s.capacity += it.weight
	}
	s.capacity = r.Int64N(s.capacity + 1)
	return instanceOf(s)
}

// drawOnLines puts items on up to four parallel lines, which may lie below the origin.
func drawOnLines(r *rand.Rand, n int, top int64) *Instance {
	slope := item{1 + r.Int64N(3), 1 + r.Int64N(3)}
	step, lowest, count := 2+r.Int64N(top/2), r.Int64N(4)-1, 1+r.Int64N(4)
	return drawItems(r, n, func() item {
		times := 1 + r.Int64N(top)
		profit := times*slope.profit + (lowest+r.Int64N(count))*step
		return item{max(profit, 0), times * slope.weight}
	})
}

// drawTied makes most items multiples of up to three base items with similar profit/weight.
func drawTied(r *rand.Rand, n int, top, multiples int64) *Instance {
	draw := func() item {
		weight := 1 + r.Int64N(top)
		return item{weight + r.Int64N(top/4+1), weight}
	}
	bases := []item{draw(), draw(), draw()}[:1+r.IntN(3)]
	return drawItems(r, n, func() item {
		if r.IntN(12) == 0 {
			return draw()
		}
		base, times := bases[r.IntN(len(bases))], 1+r.Int64N(multiples)
		return item{times * base.profit, times * base.weight}
	})
}

// drawWithOptimum returns an instance and its optimum. It draws either a few items of any size, or
// many small ones.
func drawWithOptimum(r *rand.Rand, trial int, draw func(n int, top int64) *Instance) (sortedInstance, int64) {
	if trial%8 == 0 {
		s := reduce(draw(40+r.IntN(60), 4+r.Int64N(40))).sortedInstance
		return s, optimumByDP(instanceOf(s))
	}
	s := reduce(draw(2+r.IntN(11), 4<<r.IntN(53))).sortedInstance
	return s, optimumByEnumeration(instanceOf(s))
}

func TestLinesBoundsAreValidAndHelp(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	var relaxedHelped, exactHelped, gaveUp int
	for trial := range 8000 {
		s, optimum := drawWithOptimum(r, trial, func(n int, top int64) *Instance { return drawOnLines(r, n, top) })
		root := s.relax()
		l := s.findLines(root)
		if l == nil {
			continue
		}
		relaxed := l.relaxedBound(s, root)
		exact, ok := l.exactBound(t.Context(), s, root, r.Int64N(40), r.Int64N(1000))
		if !ok {
			exact = relaxed
			gaveUp++
		}
		if exact < optimum || relaxed < exact || root.bound < relaxed {
			t.Fatalf("%+v: optimum %d, and bounds %d, %d and %d", s, optimum, exact, relaxed, root.bound)
		}
		if relaxed < root.bound {
			relaxedHelped++
		}
		if exact < relaxed {
			exactHelped++
		}
	}
	if min(relaxedHelped, exactHelped, gaveUp) < 100 {
		t.Errorf("rounding helped %d times; the search helped %d and gave up %d", relaxedHelped, exactHelped, gaveUp)
	}
}

func TestTiesGiveTheOptimum(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 9))
	var solved, linked, gaveUp int
	for trial := range 8000 {
		s, optimum := drawWithOptimum(r, trial, func(n int, top int64) *Instance { return drawTied(r, n, top, 20) })
		root := s.relax()
		if root.breakIndex == len(s.items) {
			continue
		}
		tied, known := s.tiesOf(root.breakIndex), max(optimum-r.Int64N(3)*r.Int64N(optimum), 0)
		found := s.solveByTies(t.Context(), tied, known, 1<<r.IntN(30), 1<<r.IntN(18))
		if found == nil {
			gaveUp++
			continue
		}
		if found.profit != optimum || (found.others == nil) != (known == optimum) {
			t.Fatalf("%+v: got %+v from %d, and the optimum is %d", s, found, known, optimum)
		}
		if known == optimum {
			continue
		}
		var total item
		for i, taken := range tied.complete(t.Context(), found) {
			if taken {
				total = item{total.profit + s.items[i].profit, total.weight + s.items[i].weight}
			}
		}
		if total.profit != optimum || total.weight > s.capacity {
			t.Fatalf("%+v: the choice comes to %+v, and the optimum is %d", s, total, optimum)
		}
		solved++
		if len(s.items)-len(tied.multiples) > blockSteps {
			linked++
		}
	}
	if min(solved, linked, gaveUp) < 100 {
		t.Errorf("%d solved, %d of them with many other items; %d given up", solved, linked, gaveUp)
	}
}

func TestSumsAgreeWithATable(t *testing.T) {
	r := rand.New(rand.NewPCG(10, 10))
	for range 300 {
		numbers, limit := make([]int64, 1+r.IntN(10)), r.Int64N(900)
		table := make([]bool, limit+1)
		table[0] = true
		for i := range numbers {
			numbers[i] = (1 + r.Int64N(12)) * []int64{1, 21, wordBits}[r.IntN(3)]
			for total := limit; total >= numbers[i]; total-- {
				table[total] = table[total] || table[total-numbers[i]]
			}
		}
		got := make(subsetSums, sumsWords(limit))
		got.collect(t.Context(), numbers)
		var greatest int64
		for total := range limit + 1 {
			if table[total] {
				greatest = total
			}
			if got.has(total) != table[total] || got.atMost(total) != greatest {
				t.Fatalf("%v: wrong at %d", numbers, total)
			}
		}
	}
}

func TestExtraBoundsHoldUnderEveryLimit(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 11))
	var solvedByTies, stopped int
	for trial := range 400 {
		in := drawTied(r, 10+r.IntN(50), 12, 100)
		if trial%4 == 0 {
			in = drawOnLines(r, 20+r.IntN(80), 300)
		}
		optimum := optimumByDP(in)
		for memory := int64(1); memory < 1<<20; memory *= 3 {
			s, err := Solve(t.Context(), in, Limits{Memory: memory})
			checkSolution(t, in, s, err, optimum)
			p := newSolver(reduce(in).sortedInstance, memory)
			p.run(t.Context())
			if p.tied != nil && p.tied.profit > p.best {
				solvedByTies++
				if !s.Optimal {
					t.Fatalf("%+v: the ties' optimum was not used", in)
				}
			}
			checks := r.IntN(150)
			s, err = Solve(countdown{t.Context(), &checks}, in, Limits{Memory: memory})
			checkSolution(t, in, s, err, optimum)
			if !s.Optimal && checks < 0 {
				stopped++
			}
		}
	}
	if min(solvedByTies, stopped) < 100 {
		t.Errorf("the ties finished %d searches, and the context stopped %d", solvedByTies, stopped)
	}
}

func TestALongSearchTakesTheSolutionFromTheTies(t *testing.T) {
	r := rand.New(rand.NewPCG(14, 14))
	left := 0
	for range 300 {
		in := drawTied(r, 10+r.IntN(50), 12, 100)
		reduced := reduce(in)
		p := newSolver(reduced.sortedInstance, DefaultMemory)
		p.work = maxWorkAfterTies
		s := reduced.solution(p.run(t.Context()))
		checkSolution(t, in, s, nil, optimumByDP(in))
		if !s.Optimal {
			t.Fatalf("%+v was not proven", in)
		}
		if p.tied != nil && p.tied.profit > p.best {
			left++
		}
	}
	if left < 30 {
		t.Errorf("only %d solutions came from the ties", left)
	}
}

// The search alone needs over 20 million states for each of these.
func TestExtraBoundsEndTheSearchEarly(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 15))
	for name, next := range map[string]func() item{
		"spanner": func() item {
			base, times := []item{{1301, 1101}, {1907, 1707}}[r.IntN(2)], 1+r.Int64N(10)
			return item{times * base.profit, times * base.weight}
		},
		"two lines": func() item {
			weight := 1 + r.Int64N(10_000)
			if weight%6 == 0 {
				return item{weight + 3000, weight}
			}
			return item{weight + 2000, weight}
		},
	} {
		r = rand.New(rand.NewPCG(15, 15))
		in := drawItems(r, 10_000, next)
		in.Capacity = 40_000_000
		p := newSolver(reduce(in).sortedInstance, DefaultMemory)
		if _, bound := p.run(t.Context()); p.best != bound || p.work > 6_000_000 {
			t.Errorf("%s: profit %d and bound %d after %d states", name, p.best, bound, p.work)
		}
	}
}

// drawSparseSums draws a subset-sum instance that no solution fills exactly. The weights are just
// above multiples of a large number, and the capacity is just below one.
func drawSparseSums(r *rand.Rand) *Instance {
	const large = 4001
	in := &Instance{Capacity: 1500*large - 1}
	for range 60 {
		times := 1 + r.Int64N(200)
		in.Weights = append(in.Weights, times*large+r.Int64N(times+1))
	}
	in.Profits = slices.Clone(in.Weights)
	return in
}

func TestTiesProveAnOptimumWhenStatesExceedTheMemory(t *testing.T) {
	const memory = 4 << 20
	in := drawSparseSums(rand.New(rand.NewPCG(12, 12)))
	// The ties need not be all of the items.
	in.Profits, in.Weights = append(in.Profits, 1200, 2300, 90), append(in.Weights, 1100, 2500, 100)
	s, err := Solve(t.Context(), in, Limits{Memory: memory})
	checkSolution(t, in, s, err, optimumByDP(in))
	if !s.Optimal {
		t.Errorf("profit %d, bound %d", s.Profit, s.Bound)
	}
}

func TestTiesStayWithinTheMemoryLimit(t *testing.T) {
	s := reduce(drawSparseSums(rand.New(rand.NewPCG(12, 12)))).sortedInstance
	tied, solved := s.tiesOf(s.relax().breakIndex), 0
	for memory := uint64(1 << 16); memory < 1<<22; memory += memory / 2 {
		var before, between, after runtime.MemStats
		runtime.ReadMemStats(&before)
		found := s.solveByTies(t.Context(), tied, 0, 1<<40, int64(memory))
		runtime.ReadMemStats(&between)
		if found != nil {
			tied.complete(t.Context(), found)
			solved++
		}
		runtime.ReadMemStats(&after)
		if most := max(between.TotalAlloc-before.TotalAlloc, after.TotalAlloc-between.TotalAlloc); most > memory {
			t.Errorf("%d bytes taken of %d", most, memory)
		}
	}
	if solved == 0 {
		t.Error("no memory was enough")
	}
}

// readDoubling reads a subset-sum instance of 82 items in seven sequences, in which each item is
// twice the previous one. No solution fills the capacity, and the states exceed the default memory.
func readDoubling(t testing.TB) *Instance {
	t.Helper()
	data, err := os.ReadFile("testdata/doubling-subset-sum.txt")
	if err != nil {
		t.Fatal(err)
	}
	text := bytes.NewReader(data)
	var n int
	var s sortedInstance
	if _, err := fmt.Fscan(text, &n, &s.capacity); err != nil {
		t.Fatal(err)
	}
	s.items = make([]item, n)
	for i := range s.items {
		if _, err := fmt.Fscan(text, &s.items[i].profit, &s.items[i].weight); err != nil {
			t.Fatal(err)
		}
	}
	return instanceOf(s)
}

func TestTheDoublingSubsetSumIsProven(t *testing.T) {
	in := readDoubling(t)
	s, err := Solve(t.Context(), in, Limits{})
	checkSolution(t, in, s, err, 111045902)
	if !s.Optimal {
		t.Errorf("profit %d, bound %d", s.Profit, s.Bound)
	}
}

func BenchmarkSolveDoublingSubsetSum(b *testing.B) {
	in := readDoubling(b)
	for b.Loop() {
		if s, err := Solve(b.Context(), in, Limits{}); err != nil || !s.Optimal {
			b.Fatal(s.Profit, s.Bound, err)
		}
	}
}
