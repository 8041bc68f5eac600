package swarm

import (
	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
	"github.com/binzoa/binzoa/internal/samebits"
)

// searchEquilibrium is the equilibrium optimizer (Faramarzi et al., 2020), with
// a1 = 2, a2 = 1, GP = 0.5 and V = 1. Each particle relaxes towards e, one of
// the four best so far or their mean, and keeps the move unless it is worse:
//
//	F = a1·sign(r - 1/2)·(e^(-λt) - 1),  G = GCP·(e - λx)·F
//	x ← e + (x - e)·F + (G/λ)·(1 - F)
func searchEquilibrium(b *engine.Batch, _ options) {
	p := engine.NewRealPopulation(b)
	p.AcceptTies()
	pool := p.NewMembers(lane.PoolSize)
	// Each place takes only what is worse than the one above, so the four differ.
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
		move.Time = float32(samebits.Exp(elapsed * samebits.Log(1-elapsed))) // (1 - t/T)^(a2·t/T)
		move.Gain = 2 * move.Time
		b.Kernels.Equilibrium(move)
		p.EvaluateCandidates()
		updatePool(&p.Candidates)
		p.KeepBetter(&p.Members, &p.Candidates)
	}
}
