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

// searchGenetic implements the steady-state genetic algorithm (GA) of
//
//	Chu P. C., Beasley J. E. (1998). A genetic algorithm for the multidimensional knapsack
//	problem. Journal of Heuristics 4(1), 63–86.
//
// Each step selects two parents by binary tournament, and makes one child by uniform crossover and
// mutation. The child is repaired and evaluated. Unless it duplicates a member, it replaces the
// worst member, even if it is worse.
//
// Two things differ from the source, so that GA runs on any problem under the same conditions as
// the other algorithms. The initial members are random bits, not randomly filled knapsacks. A
// duplicate child counts as an evaluation.
//
// GA has no options. Its parameters are:
//   - The population size (default 20). Chu and Beasley use 100.
//   - The tournament size and the number of bits that a mutation flips, both fixed at 2.
func searchGenetic(b *engine.Batch, _ options) {
	population := engine.NewGenomePopulation(b, b.Size, b.Size)
	population.Initialise(func(r *engine.Run, member *engine.Genome) { member.Randomise(&r.Stream) })

	sorted := population.SortedPopulations()
	for !b.Done() {
		for _, r := range population.Runs {
			p, child := sorted[r.Number], r.Candidates[0]
			child.CopyFrom(tournament(p))
			child.UniformCrossover(tournament(p), &p.Stream)
			mutate(p, child, b.Items)
		}
		population.Evaluate(1) // This also repairs the child.
		for _, r := range population.Runs {
			if p, child := sorted[r.Number], r.Candidates[0]; !p.Contains(child) {
				p.ReplaceWorst(child)
			}
		}
	}
}

// tournament returns the better of two random members.
func tournament(p *engine.SortedPopulation) *engine.Genome {
	one := p.Stream.IntN(p.Len())
	other := p.Stream.IntN(p.Len())
	return p.At(max(one, other))
}

// mutate flips two different random bits, or the only bit if there is just one.
func mutate(p *engine.SortedPopulation, child *engine.Genome, items int) {
	first := p.Stream.IntN(items)
	child.Flip(first)
	if items > 1 {
		child.Flip((first + 1 + p.Stream.IntN(items-1)) % items)
	}
}
