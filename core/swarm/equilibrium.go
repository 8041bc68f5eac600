package swarm

import (
	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
	"github.com/binzoa/binzoa/internal/samebits"
)

// searchEquilibrium implements the equilibrium optimizer (BEOV3) of Faramarzi et al. (2020). For a
// binary version, see
//
//	Abdel-Basset M., Mohamed R., Mirjalili S. (2021). A binary equilibrium optimization algorithm
//	for 0–1 knapsack problems. Computers & Industrial Engineering 151, 106946.
//
// The equilibrium pool holds the four best solutions so far. In iteration i of T, counted from 0,
// each particle x draws a target e: a member of the pool, or their mean. With λ and r uniform in
// [0, 1] for each coordinate:
//
//	t = (1 - i/T)^(a2·i/T)
//	F = a1·sign(r - 1/2)·(exp(-λt) - 1)
//	G = GCP·(e - λx)·F
//	x ← e + (x - e)·F + G/(λV)·(1 - F)
//
// GCP is 0 with probability GP, and otherwise uniform in [0, 0.5]. A particle keeps its move unless
// the new score is worse.
//
// The parameters are fixed:
//   - a1 = 2 weights exploration, and a2 = 1 weights exploitation.
//   - GP = 0.5 is the generation probability, and V = 1 is the volume.
//
// The options are those of samplingOptions, with the transfer function V3 by default.
func searchEquilibrium(b *engine.Batch, _ options) {
	p := engine.NewRealPopulation(b)
	p.AcceptTies()
	pool := p.NewMembers(lane.PoolSize)
	// A slot accepts only a score that is worse than that of the previous slot, so all four differ.
	updatePool := func(from *lane.Population) {
		p.KeepBest(&pool, from)
		for i := 1; i < lane.PoolSize; i++ {
			better := b.Slice(&pool, i-1)
			slot := b.Slice(&pool, i)
			p.KeepBestUnder(&slot, from, better.Scores)
		}
	}
	updatePool(&p.Members)
	move := &lane.Equilibrium{Move: p.MoveArgs(&pool), GenerationProbability: 0.5}
	for p.NextIteration() {
		iteration, iterations := b.Iteration()
		elapsed := float64(iteration-1) / float64(iterations)
		move.Time = float32(samebits.Exp(elapsed * samebits.Log(1-elapsed))) // t
		move.Gain = 2 * move.Time
		b.Kernels.Equilibrium(move)
		p.EvaluateCandidates()
		updatePool(&p.Candidates)
		p.KeepBetter(&p.Members, &p.Candidates)
	}
}
