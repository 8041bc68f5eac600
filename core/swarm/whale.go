package swarm

import (
	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

// searchWhales is the whale optimisation algorithm (Mirjalili and Lewis, 2016).
// With A uniform in ±a, C in [0, 2] and l in ±1, each whale takes one of:
//
//	x ← best + |best - x|·e^l·cos(2πl)     half the time
//	x ← best - A·|C·best - x|              else, if |A| ≤ 1
//	x ← other - A·|C·other - x|            else, for a random other whale
func searchWhales(b *engine.Batch, _ options) {
	p := engine.NewRealPopulation(b)
	move := &lane.Whale{}
	for p.NextIteration() {
		p.UpdateBest()
		move.Move = p.MoveArgs(&p.Best)
		move.MaxA = float32(2 * (1 - b.Progress()))
		b.Kernels.Whale(move)
		p.EvaluateCandidates()
		p.KeepAll()
	}
}
