package swarm

import "github.com/binzoa/binzoa/core/swarm/internal/engine"

func random() definition {
	return definition{
		Info:    Info{"Random", "uniform random search with the same budget as BinZOA: the simplest baseline"},
		domain:  onBits,
		options: []option{choice("xor", "none", "phase")},
		cost:    twoPhases(0, 2),
		search:  searchRandom,
	}
}

// searchRandom is BinZOA with coin flips for moves. Its herd matters only to
// the XOR phase, which lets an ablation tell that step from the zebras.
func searchRandom(b *engine.Batch, o options) {
	withXor := o["xor"] == "phase"
	h := engine.NewHerd(b)
	h.Toss(&h.Members)
	b.Evaluate(&h.Members, b.Size)
	for b.Advance() {
		h.Elect()
		for range 2 {
			h.Toss(&h.Candidates)
			b.Evaluate(&h.Candidates, b.Size)
			if withXor {
				h.KeepBetter(&h.Members, &h.Candidates)
			}
		}
		if withXor {
			xorPhase(h)
		}
	}
}
