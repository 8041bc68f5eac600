package swarm

import (
	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

// searchWhales implements the whale optimisation algorithm (WOS2), which is described in
//
//	Mirjalili S., Lewis A. (2016). The whale optimization algorithm. Advances in Engineering
//	Software 95, 51–67.
//
// In each iteration, each whale x draws A from [-a, a], C from [0, 2] and l from [-1, 1]. It makes
// one of three moves, and keeps it even if the score is worse:
//
//	x ← best + |best - x|·exp(b·l)·cos(2πl)    spiral, with probability 0.5
//	x ← best - A·|C·best - x|                  otherwise, if |A| ≤ 1
//	x ← other - A·|C·other - x|                otherwise, for a random whale
//
// The parameters are fixed:
//   - a decreases linearly from 2 to 0 during the run.
//   - The spiral constant b is 1.
//
// The options are those of samplingOptions, with the transfer function S2 by default.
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
