package swarm

import "github.com/binzoa/binzoa/core/swarm/internal/engine"

func genetic() definition {
	return definition{
		Info:    Info{"GA", "Chu and Beasley's steady-state genetic algorithm with the same budget as BinZOA"},
		domain:  onBits,
		repairs: true,
		cost:    costs(0, 2),
		search:  searchGenetic,
	}
}

// searchGenetic is the algorithm of Chu and Beasley (1998), whose population is
// 100. It differs in two ways, so that it runs on any problem and on the same
// terms as the others: the first members are coin flips, not random fillings of
// a knapsack, and a child that proves a duplicate has still cost an evaluation.
func searchGenetic(b *engine.Batch, _ options) {
	brood := engine.NewBrood(b, b.Size, b.Size)
	brood.Populate(func(r *engine.Run, member *engine.Genome) { member.Toss(&r.Stream) })

	populations := brood.Ladders()
	for !b.Done() {
		for _, r := range brood.Runs {
			p, child := populations[r.Number], r.Candidates[0]
			child.Inherit(tournament(p))
			child.Approach(tournament(p), &p.Stream) // uniform crossover
			mutate(p, child, b.Items)
		}
		brood.Evaluate(1) // which repairs them
		for _, r := range brood.Runs {
			if p, child := populations[r.Number], r.Candidates[0]; !p.Holds(child) {
				p.ReplaceWorst(child)
			}
		}
	}
}

// tournament is the fitter of two random members.
func tournament(p *engine.Ladder) *engine.Genome {
	one := p.Stream.Below(p.Len())
	other := p.Stream.Below(p.Len())
	return p.Rung(max(one, other))
}

// mutate flips two random bits.
func mutate(p *engine.Ladder, child *engine.Genome, items int) {
	first := p.Stream.Below(items)
	child.Flip(first)
	if items > 1 {
		child.Flip((first + 1 + p.Stream.Below(items-1)) % items)
	}
}
