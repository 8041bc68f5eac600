package swarm

import "github.com/binzoa/binzoa/core/swarm/internal/engine"

func random() definition {
	return definition{
		Info:    Info{"Random", "uniform random search with the same budget as BinZOA: the simplest baseline"},
		domain:  onBits,
		options: []option{choice("xor", "none", "phase")},
		cost:    twoPhases(0, 2),
		search:  searchRandom,

		keepsNone: func(o options) bool { return o["xor"] == "none" },
	}
}

// searchRandom implements uniform random search (Random): each bit of each candidate is 1 with
// probability 0.5. Like BinZOA, it evaluates two candidates for each member in an iteration.
//
// There is one option:
//   - xor (default none): phase adds the XOR phase of BinZOAX, to measure its effect without the
//     zebras' moves. Only that phase uses the members.
func searchRandom(b *engine.Batch, o options) {
	withXor := o["xor"] == "phase"
	p := engine.NewPopulation(b)
	p.Randomise(&p.Members)
	b.Evaluate(&p.Members, b.Size)
	for b.NextIteration() {
		p.UpdateBest()
		for range 2 {
			p.Randomise(&p.Candidates)
			b.Evaluate(&p.Candidates, b.Size)
			if withXor {
				p.KeepBetter(&p.Members, &p.Candidates)
			}
		}
		if withXor {
			xorPhase(p)
		}
	}
}
