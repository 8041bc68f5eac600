package swarm

import (
	"errors"
	"slices"

	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

func evolutionary() definition {
	return definition{
		Info:    Info{"EA", "(1+1) evolutionary algorithm with the same budget as BinZOA: a strong baseline"},
		domain:  onBits,
		repairs: true,
		options: []option{choice("start", "random", "greedy")},
		cost:    costs(0, 2),
		search:  searchEvolutionary,
		single:  true,
		check: func(o options, traits lane.Traits) error {
			if o["start"] == "greedy" && traits.Greedy == nil {
				return errors.New("this problem has no greedy solution to start from: remove start=greedy")
			}
			return nil
		},
	}
}

// maxFlips limits the number of bits that one mutation flips. The probability of more flips is
// below 2^-32.
const maxFlips = 13

// searchEvolutionary implements the (1+1) evolutionary algorithm (EA) with standard bit mutation,
// the textbook baseline.
//
// It keeps one parent of n bits. Each step flips every bit with probability 1/n, and the child
// replaces the parent unless it is worse. At least one bit always flips, so that no evaluation is
// spent on a copy of the parent. The population size affects only the budget.
//
// The mutation rate is fixed. There is one option:
//   - start (default random) is the first solution: random bits, or with greedy the problem's
//     greedy solution.
func searchEvolutionary(b *engine.Batch, o options) {
	search := engine.NewLocalSearch(b, func(r *engine.Run, first *engine.Genome) {
		if o["start"] == "greedy" {
			r.Greedy(first)
		} else {
			first.Randomise(&r.Stream)
		}
	})
	cumulative := flipCountCDF(b.Items)
	flips := make([]int, 0, maxFlips)
	mutation := func(s *lane.Stream) []int {
		u := s.Uniform()
		flips = append(flips[:0], s.IntN(b.Items))
		for cumulative[len(flips)-1] < u {
			if item := s.IntN(b.Items); !slices.Contains(flips, item) {
				flips = append(flips, item)
			}
		}
		return flips
	}
	for !b.Done() {
		search.Step(mutation)
	}
}

// flipCountCDF returns, at index k-1, the probability that at most k of n bits flip, given that at
// least one flips.
func flipCountCDF(n int) []float64 {
	cumulative := []float64{1}
	for k, term := 1, 1.0; k < min(n, maxFlips); k++ {
		term = float64(term*float64(n-k)) / (float64(k+1) * float64(n-1))
		cumulative = append(cumulative, cumulative[k-1]+term)
	}
	for k := range cumulative {
		cumulative[k] /= cumulative[len(cumulative)-1]
	}
	return cumulative
}
