package swarm

import (
	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

// mantegnaSigma scales Mantegna's Lévy steps of index 1.5.
const mantegnaSigma = 0.6965745

// searchFlowers is the flower pollination algorithm (Yang, 2012). Each flower
// takes one of these moves, and keeps it unless it is worse:
//
//	x ← x + γ·L·(best - x)     with chance p, for a Lévy step L an item
//	x ← x + ε·(y - z)          else, for two random flowers and ε in [0, 1]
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
