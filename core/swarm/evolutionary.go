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

// maxFlips is where the count of flips is cut off; more have a chance under 2^-32.
const maxFlips = 13

// searchEvolutionary flips each bit of one parent with chance 1/n, and keeps the
// child unless it is worse. A child with no flip is drawn again, not evaluated,
// so that the control wastes none of its budget.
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

// flipCountCDF is the distribution function of 1, 2, ... flips of n, given at least one.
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
