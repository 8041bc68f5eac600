package swarm_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/swarm"
)

// literal implements the paper's Figure 3 and Eq. 9 for one zebra and one item at a time, in
// float64 and with another generator. It returns the best score and the final mean position.
func literal(random *rand.Rand, p swarm.Problem, transfer func(float64) float64, n, iterations int, xor, printed bool) (best, mean float64) {
	type zebra struct {
		x    []float64
		bits []bool
		f    float64
	}
	evaluated := func(position func(j int) float64) zebra {
		z := zebra{x: make([]float64, p.Dimension()), bits: make([]bool, p.Dimension())}
		for j := range z.x {
			z.x[j] = min(max(position(j), 0), 1)
			z.bits[j] = random.Float64() < transfer(z.x[j]) // Eq. 7
		}
		z.f = p.Score(z.bits)
		best = max(best, z.f)
		return z
	}
	zebras := make([]zebra, n)
	accept := func(i int, z zebra) { // Eq. 4 and 6
		if printed && z.f < zebras[i].f || !printed && z.f > zebras[i].f {
			zebras[i] = z
		}
	}
	fittest := func() zebra { return slices.MaxFunc(zebras, func(a, b zebra) int { return int(a.f - b.f) }) }
	for i := range zebras {
		zebras[i] = evaluated(func(int) float64 { return random.Float64() })
	}
	leader := fittest()
	for t := 1; t <= iterations; t++ {
		if !printed { // with the printed rule no zebra improves, so the first leader stays
			leader = fittest()
		}
		for i, z := range zebras {
			I := math.Round(1 + random.Float64())
			accept(i, evaluated(func(j int) float64 { return z.x[j] + random.Float64()*(leader.x[j]-I*z.x[j]) })) // Eq. 3
		}
		for i, z := range zebras {
			attacked, I := zebras[random.IntN(n)], math.Round(1+random.Float64())
			if random.Float64() <= 0.5 { // Eq. 5
				accept(i, evaluated(func(j int) float64 {
					return z.x[j] + 0.01*(2*random.Float64()-1)*(1-float64(t)/float64(iterations))*z.x[j]
				}))
			} else {
				accept(i, evaluated(func(j int) float64 { return z.x[j] + random.Float64()*(attacked.x[j]-I*z.x[j]) }))
			}
		}
		for i := 0; xor && i < n; i++ {
			z, other := zebra{x: zebras[i].x}, zebras[random.IntN(n)]
			for j, bit := range zebras[i].bits {
				z.bits = append(z.bits, bit != (other.bits[j] != leader.bits[j])) // Eq. 9
			}
			z.f = p.Score(z.bits)
			accept(i, z)
		}
	}
	for _, z := range zebras {
		for _, x := range z.x {
			mean += x / float64(n*len(z.x))
		}
	}
	return max(best, fittest().f), mean
}

// welch is the difference of two means, in standard errors.
func welch(a, b []float64) float64 {
	moments := func(xs []float64) (mean, variance float64) {
		for _, x := range xs {
			mean += x / float64(len(xs))
		}
		for _, x := range xs {
			variance += (x - mean) * (x - mean) / float64(len(xs)*(len(xs)-1))
		}
		return mean, variance
	}
	meanA, varianceA := moments(a)
	meanB, varianceB := moments(b)
	return math.Abs(meanA-meanB) / math.Sqrt(varianceA+varianceB)
}

func TestZebrasAgreeWithThePseudocode(t *testing.T) {
	const runs, population, iterations, limit = 600, 10, 20, 3.5
	s4 := func(x float64) float64 { return 1 / (1 + math.Exp(-x/3)) }
	for _, c := range []struct {
		name, options   string
		constraint      knapsack.Constraint
		transfer        func(float64) float64
		printed, agrees bool
	}{
		{"BinZOA4", "", knapsack.Reject, s4, false, true},
		{"BinZOA6", "", knapsack.Reject, math.Tanh, false, true},
		{"BinZOA6", "", knapsack.Drop, math.Tanh, false, true},
		{"BinZOAX", "", knapsack.Reject, s4, false, true},
		{"BinZOAX", "", knapsack.Repair, s4, false, true},
		{"BinZOA6", "accept=printed", knapsack.Reject, math.Tanh, true, true},
		{"BinZOA6", "rule=above", knapsack.Reject, func(x float64) float64 { return 1 - math.Tanh(x) }, false, true},
		// These cases have a wrong step, which the comparison must detect.
		{"BinZOA6", "moves=none", knapsack.Reject, math.Tanh, false, false},
		{"BinZOA6", "lion=kept", knapsack.Reject, math.Tanh, false, false},
		{"BinZOA6", "accept=printed", knapsack.Reject, math.Tanh, false, false},
		{"BinZOAX", "xor=none", knapsack.Repair, s4, false, false},
	} {
		p := problem(instance(30, 7, 1000), c.constraint)
		var want, got [2][]float64 // best scores and mean positions
		random := rand.New(rand.NewPCG(3, 3))
		jobs := make([]swarm.Job, runs)
		got[1] = make([]float64, runs)
		for run := range jobs {
			best, mean := literal(random, p, c.transfer, population, iterations, c.name == "BinZOAX", c.printed)
			want[0], want[1] = append(want[0], best), append(want[1], mean)
			jobs[run] = swarm.Job{Problem: p, Run: int64(run), Watch: func(_ int, mean float64) { got[1][run] = mean }}
		}
		for _, r := range runAll(t, algorithm(c.name, c.options), swarm.Settings{Population: population, Iterations: iterations}, jobs) {
			got[0] = append(got[0], r.Best)
		}
		scores, positions := welch(got[0], want[0]), welch(got[1], want[1])
		if (max(scores, positions) < limit) != c.agrees {
			t.Errorf("%s %s, %s: scores differ by %.1f standard errors and positions by %.1f", c.name, c.options, c.constraint, scores, positions)
		}
	}
}
