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
	population := engine.NewGenomePopulation(b, b.Size, b.Size)
	population.Initialise(func(r *engine.Run, member *engine.Genome) { member.Randomise(&r.Stream) })

	sorted := population.SortedPopulations()
	for !b.Done() {
		for _, r := range population.Runs {
			p, child := sorted[r.Number], r.Candidates[0]
			child.CopyFrom(tournament(p))
			child.UniformCrossover(tournament(p), &p.Stream) // uniform crossover
			mutate(p, child, b.Items)
		}
		population.Evaluate(1) // which repairs them
		for _, r := range population.Runs {
			if p, child := sorted[r.Number], r.Candidates[0]; !p.Contains(child) {
				p.ReplaceWorst(child)
			}
		}
	}
}

// tournament is the fitter of two random members.
func tournament(p *engine.SortedPopulation) *engine.Genome {
	one := p.Stream.IntN(p.Len())
	other := p.Stream.IntN(p.Len())
	return p.At(max(one, other))
}

// mutate flips two random bits.
func mutate(p *engine.SortedPopulation, child *engine.Genome, items int) {
	first := p.Stream.IntN(items)
	child.Flip(first)
	if items > 1 {
		child.Flip((first + 1 + p.Stream.IntN(items-1)) % items)
	}
}
