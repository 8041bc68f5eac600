package swarm_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/swarm"
)

const baselinePopulation, baselineBudget = 10, 300

type scored struct {
	bits  []bool
	score float64
}

// A scoreSum adds up all scores of a run. The sum depends on the whole run, unlike the best score.
type scoreSum struct {
	swarm.Problem
	total float64
}

func (t *scoreSum) Score(bits []bool) float64 {
	score := t.Problem.Score(bits)
	t.total += score
	return score
}

func sampled(p swarm.Problem, bit func(item int) bool) scored {
	bits := make([]bool, p.Dimension())
	for item := range bits {
		bits[item] = bit(item)
	}
	return scored{bits, p.Score(bits)}
}

// literalGA is the steady-state algorithm, step by step.
func literalGA(random *rand.Rand, p swarm.Problem, flips int) {
	var members []scored
	for range baselinePopulation {
		members = append(members, sampled(p, func(int) bool { return random.IntN(2) == 0 }))
	}
	tournament := func() scored {
		a, b := members[random.IntN(len(members))], members[random.IntN(len(members))]
		if b.score > a.score {
			return b
		}
		return a
	}
	for range baselineBudget - baselinePopulation {
		parents, mutated := [2]scored{tournament(), tournament()}, random.Perm(p.Dimension())[:flips]
		child := sampled(p, func(item int) bool {
			return parents[random.IntN(2)].bits[item] != slices.Contains(mutated, item)
		})
		if slices.ContainsFunc(members, func(m scored) bool { return slices.Equal(m.bits, child.bits) }) {
			continue
		}
		worst := 0
		for i, m := range members {
			if m.score < members[worst].score {
				worst = i
			}
		}
		members[worst] = child
	}
}

// literalBPSO is BPSO, step by step. All particles move at the same time.
func literalBPSO(random *rand.Rand, p swarm.Problem, acceleration, maxVelocity float64) {
	sample := func(velocity []float64) scored {
		return sampled(p, func(item int) bool { return random.Float64() < 1/(1+math.Exp(-velocity[item])) })
	}
	var velocities [baselinePopulation][]float64
	var particles, own [baselinePopulation]scored
	for i := range particles {
		for range p.Dimension() {
			velocities[i] = append(velocities[i], maxVelocity*(2*random.Float64()-1))
		}
		particles[i] = sample(velocities[i])
	}
	value := map[bool]float64{true: 1}
	best := scored{score: -1}
	for range baselineBudget/baselinePopulation - 1 {
		for i, x := range particles {
			if own[i].bits == nil || x.score > own[i].score {
				own[i] = x
			}
			if x.score > best.score {
				best = x
			}
		}
		for i, x := range particles {
			for item, v := range velocities[i] {
				v += acceleration * random.Float64() * (value[own[i].bits[item]] - value[x.bits[item]])
				v += acceleration * random.Float64() * (value[best.bits[item]] - value[x.bits[item]])
				velocities[i][item] = max(-maxVelocity, min(maxVelocity, v))
			}
			particles[i] = sample(velocities[i])
		}
	}
}

func TestBaselinesAgreeWithTheirPseudocode(t *testing.T) {
	const runs, limit = 300, 3.5
	p := problem(instance(30, 7, 1000), knapsack.Drop)
	for i, c := range []struct {
		name    string
		literal func(*rand.Rand, swarm.Problem)
		agrees  bool
	}{
		{"GA", func(r *rand.Rand, p swarm.Problem) { literalGA(r, p, 2) }, true},
		{"BPSO", func(r *rand.Rand, p swarm.Problem) { literalBPSO(r, p, 2, 6) }, true},
		// These cases have a wrong parameter, which the comparison must detect.
		{"GA", func(r *rand.Rand, p swarm.Problem) { literalGA(r, p, 1) }, false},
		{"BPSO", func(r *rand.Rand, p swarm.Problem) { literalBPSO(r, p, 1, 6) }, false},
		{"BPSO", func(r *rand.Rand, p swarm.Problem) { literalBPSO(r, p, 2, 2) }, false},
	} {
		random := rand.New(rand.NewPCG(5, 5))
		s := swarm.Settings{Population: baselinePopulation, Evaluations: baselineBudget}
		var got, want []float64
		for run := range int64(runs) {
			ours, literal := &scoreSum{Problem: p}, &scoreSum{Problem: p}
			must(algorithm(c.name, "").Run(t.Context(), s, swarm.Job{Problem: ours, Run: run}))
			c.literal(random, literal)
			got, want = append(got, ours.total), append(want, literal.total)
		}
		if errors := welch(got, want); (errors < limit) != c.agrees {
			t.Errorf("case %d: %s differs by %.1f standard errors", i, c.name, errors)
		}
	}
}
