package mknap

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/binzoa/binzoa/internal/lane"
)

// neighbourhoodSearch improves the best solution of a search by large neighbourhood search.
// Each step frees a few items, keeps the others as they are, and solves that subproblem
// by branch and bound. It prefers items whose reduced costs at the root are near 0,
// because good solutions differ from the LP solution mostly in those.
type neighbourhoodSearch struct {
	main       *search
	memory     int64
	candidates []candidate
	// size is the number of items to free. It grows after a step that finishes, and otherwise shrinks.
	size   int
	random lane.Stream
}

type candidate struct {
	item        int
	reducedCost float64
	priority    float64 // in the current step; the lowest are freed
}

func newNeighbourhoodSearch(main *search, memory int64) *neighbourhoodSearch {
	const firstSize, mostCandidates = 20, 1000
	candidates := make([]candidate, len(main.sub.Profits))
	for item, profit := range main.sub.Profits {
		cost := float64(profit) - main.root.surrogateWeight(item)
		candidates[item] = candidate{item, cost, math.Abs(cost)}
	}
	slices.SortFunc(candidates, compareCandidates)
	return &neighbourhoodSearch{
		main: main, memory: memory, candidates: candidates[:min(len(candidates), mostCandidates)],
		size: firstSize, random: lane.NewStream([]byte("neighbourhood search")),
	}
}

func compareCandidates(a, b candidate) int {
	return cmp.Or(cmp.Compare(a.priority, b.priority), a.item-b.item)
}

// run makes steps until ctx ends or they have done the given amount of work.
func (n *neighbourhoodSearch) run(ctx context.Context, work int64) {
	const leastSteps = 32
	for left := work; left > 0 && ctx.Err() == nil; {
		left -= n.step(ctx, work/leastSteps)
	}
}

// step searches one neighbourhood with a limit on the work, and returns the work done.
func (n *neighbourhoodSearch) step(ctx context.Context, work int64) int64 {
	whole := n.main.sub
	items := n.chooseItems()
	kept := slices.Clone(n.main.best)
	keptProfit := n.main.bestProfit
	for _, item := range items {
		if kept[item] {
			kept[item] = false
			keptProfit -= whole.Profits[item]
		}
	}
	remaining := slices.Clone(whole.Capacities)
	subtract(remaining, whole.weightsOf(kept))
	setupWork := int64(len(whole.columns) + 100*len(n.candidates))
	sub := newSubproblem(&whole.Instance, items, remaining)
	if len(sub.Profits) == 0 {
		return setupWork
	}
	s := newSearch(ctx, sub, (n.main.bestProfit-keptProfit)/sub.profitUnit, n.memory)
	s.run(ctx, work)
	if s.best != nil {
		for i, selected := range s.best {
			kept[sub.source[i]] = selected
		}
		n.main.best, n.main.bestProfit = kept, keptProfit+s.bestProfit*sub.profitUnit
	}
	if s.finished {
		n.size = min(n.size+1+n.size/16, len(n.candidates))
	} else {
		n.size -= n.size / 16
	}
	return setupWork + s.lp.work
}

func (n *neighbourhoodSearch) chooseItems() []int {
	for i := range n.candidates {
		c := &n.candidates[i]
		factor := n.random.Uniform()
		// An item in which the best solution differs from the LP solution is more likely to be wrong.
		if n.main.best[c.item] != (c.reducedCost > 0) {
			factor /= 4
		}
		c.priority = math.Abs(c.reducedCost) * factor
	}
	slices.SortFunc(n.candidates, compareCandidates)
	items := make([]int, min(n.size, len(n.candidates)))
	for i := range items {
		items[i] = n.candidates[i].item
	}
	return items
}
