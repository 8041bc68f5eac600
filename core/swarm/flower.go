package swarm

import (
	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

// mantegnaSigma is the standard deviation σ in Mantegna's method for Lévy steps of index 1.5.
const mantegnaSigma = 0.6965745

// searchFlowers implements the flower pollination algorithm (FPS2) of Yang (2012). See also
//
//	Yang X.-S., Karamanoglu M., He X. (2014). Flower pollination algorithm: a novel approach for
//	multiobjective optimization. Engineering Optimization 46(9), 1222–1237.
//
// In each iteration, each flower x makes one of two moves, and keeps it unless the score is worse:
//
//	x ← x + γ·L·(best - x)    global pollination, with probability p
//	x ← x + ε·(y - z)         local pollination, otherwise
//
// L is a Lévy step, drawn for each coordinate. y and z are two random flowers, and ε is uniform in
// [0, 1].
//
// The parameters are fixed:
//   - The switch probability p is 0.8.
//   - The step scale γ is 0.1, and the index of the Lévy distribution is 1.5.
//
// The options are those of samplingOptions, with the transfer function S2 by default.
func searchFlowers(b *engine.Batch, _ options) {
	p := engine.NewRealPopulation(b)
	p.AcceptTies()
	move := &lane.Flower{Move: p.MoveArgs(&p.Best), SwitchProbability: 0.8, Scale: 0.1 * mantegnaSigma}
	for p.NextIteration() {
		p.UpdateBest()
		b.Kernels.Flower(move)
		p.EvaluateCandidates()
		p.KeepBetter(&p.Members, &p.Candidates)
	}
}
