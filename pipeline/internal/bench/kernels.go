package bench

import (
	"math/rand/v2"
	"slices"
	"time"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/core/facility"
	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/internal/lane"
)

// Single kernels are timed with the paper's population size and its largest number of items.
const members, items = 20, 24

// addKernels times each kernel of a back end, for one member in one lane.
func (s *suite) addKernels(kernel core.Kernel, paper *knapsack.Instance) error {
	k, source := lane.BackEnds[string(kernel)], rand.New(rand.NewPCG(1, 1))
	words := func(n int) []uint32 {
		all := lane.Make[uint32](n * k.Lanes)
		for i := range all {
			all[i] = source.Uint32() >> (32 - items)
		}
		return all
	}
	common := lane.Common{Stream: words(lane.StreamVectors), Members: members, Items: items, Upper: 1}
	rows := func() []float32 {
		out := lane.Make[float32]((members + 2) * items * k.Lanes)
		k.RandomPositions(&lane.RandomPositions{Common: common, Out: out})
		return out
	}
	scores := func() []int32 { return lane.Make[int32](members * lane.ScoreVectors * k.Lanes) }
	curve := lane.Curve{Scale: 1, Max: 1, Min: 0.001, Offset: 0.5, P: [6]float32{1, 1, 1, 1, 1, 1}, Q: [7]float32{2, 2, 2, 2, 2, 2, 2}}
	sampling := lane.Sampling{Curve: curve, Parents: words(members), Bits: words(members)}
	move := lane.Move{Common: common, Positions: rows(), Best: rows(), Out: rows()}
	steps := &lane.ZebraSteps{Common: common, EscapeScale: 0.01, Size: members, Steps: rows(), Attacked: scores()}
	k.DefenceSteps(steps)
	accept := &lane.Accept{Members: members, From: lane.Population{Scores: scores()}, To: lane.Population{Scores: scores()}, ScoreLimits: scores(), Accepted: words(members)}
	add := func(name string, call func()) {
		s.add(detailRounds, label{kernelGroup, name, "", items, string(kernel)}, func() (float64, error) { return timeCall(call) / members / float64(k.Lanes), nil })
	}
	// These names are stored in the result files, so some differ from the kernels' names.
	add("toss", bind(k.RandomBits, &lane.RandomBits{Common: common, Bits: words(members)}))
	add("scatter", bind(k.RandomPositions, &lane.RandomPositions{Common: common, Out: rows()}))
	add("plan", bind(k.DefenceSteps, steps))
	add("fetch", bind(k.GatherTargets, &lane.GatherTargets{Common: common, ByLane: rows(), Attacked: steps.Attacked, Out: rows()}))
	for form, name := range [lane.Forms]string{"polynomial", "quotient", "rational", "root", "power"} {
		sampling.Form = lane.Form(form)
		add("stride-"+name, bind(k.MoveZebras[form], &lane.MoveZebras{Common: common, Sampling: sampling, Steps: steps.Steps, Positions: rows(), Targets: rows(), Draws: words(lane.DrawVectors), Out: rows()}))
		add("binarise-"+name, bind(k.Binarise[form], &lane.Binarise{Common: common, Sampling: sampling, Positions: rows()}))
	}
	add("xor", bind(k.Xor, &lane.Xor{Common: common, Words: 1, Size: members, Own: words(members), Population: words(members), Leader: words(1), Out: words(members)}))
	add("accept", bind(k.Accept, accept))
	add("promote", bind(k.KeepBest, accept))
	add("particle", bind(k.Particle, &lane.Particle{Move: move, Inertia: 0.7, Acceleration: 1.5, MaxVelocity: 1, PersonalBest: rows(), Velocities: rows()}))
	add("whale", bind(k.Whale, &lane.Whale{Move: move, MaxA: 1.5}))
	add("equilibrium", bind(k.Equilibrium, &lane.Equilibrium{Move: move, Time: 0.5, Gain: 1, GenerationProbability: 0.5}))
	add("flower", bind(k.Flower, &lane.Flower{Move: move, SwitchProbability: 0.8, Scale: 0.07}))
	add("bat", bind(k.Bat, &lane.Bat{Move: move, MaxFrequency: 2, PulseRate: 0.5, Loudness: 0.5, WalkStep: 0.001, MaxVelocity: 1, Velocities: rows(), ScoreLimits: scores()}))

	sites := &facility.Instance{Opening: paper.Weights, Service: slices.Repeat([][]int64{paper.Profits}, items)}
	for _, name := range []string{"reject", "drop", "repair", "facility"} {
		problem, err := sites.Problem()
		if name != "facility" {
			problem, err = paper.Problem(knapsack.Constraint(name))
		}
		if err != nil {
			return err
		}
		p := problem.(lane.Problem).Traits().Vector
		score, fresh, bits, out := p.Scorer(k, slices.Repeat([]lane.Vector{p}, k.Lanes), members), words(members), words(members), scores()
		add(name, func() { score(members, bits[:copy(bits, fresh)], out) })
	}

	const evaluations = 100
	arithmetic := &lane.ArithmeticOnly{Common: common, Curve: curve, Position: 0.3, Target: 0.6, MinusI: -1, Slope: 0x1p-32, Intercept: 0.5, Sums: scores()}
	arithmetic.Items, arithmetic.Form = items*evaluations, lane.Polynomial
	s.add(summaryRounds, arithmeticOn(kernel), func() (float64, error) {
		return timeCall(bind(k.ArithmeticOnly, arithmetic)) / evaluations / float64(k.Lanes), nil
	})
	return nil
}

func bind[T any](kernel func(*T), args *T) func() { return func() { kernel(args) } }

// timeCall returns the mean nanoseconds of a call, measured over a few milliseconds.
func timeCall(call func()) float64 {
	for calls := 16; ; calls *= 2 {
		start := time.Now()
		for range calls {
			call()
		}
		if took := time.Since(start); took > 4*time.Millisecond {
			return float64(took) / float64(calls)
		}
	}
}
