package features

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"sync/atomic"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/internal/lane"
	"golang.org/x/sync/errgroup"
)

// outerFolds is the number of parts that are each kept from one search of Select.
const outerFolds = 10

// Search holds the settings of [Select]. The result does not depend on Workers or on the
// kernel.
type Search struct {
	Algorithm *swarm.Algorithm
	Settings  swarm.Settings
	Seed      int64
	// Workers is the number of parallel searches; 0 means one for each core.
	Workers int
	// Progress, if not nil, is called with the fraction of the work that is done. It is called
	// often, and from several goroutines.
	Progress func(share float64)
}

// Selection is the result of [Select]. Accuracies are fractions from 0 to 1.
type Selection struct {
	// Chosen marks the features that a search on all rows selected.
	Chosen []bool
	// SearchAccuracy is the accuracy during that search. It is an optimistic estimate.
	SearchAccuracy float64

	// Folds is the number of outer cross-validation folds. Each has its own search, which does
	// not see the fold's test rows.
	Folds int
	// Times counts, for each feature, how many of those searches selected it.
	Times []int
	// TestAccuracy is the accuracy of their selections on the test rows. It estimates how well
	// this selection procedure does on new data.
	TestAccuracy float64
	// The test accuracies of three baselines: all features, greedy forward selection, and
	// always predicting the majority class.
	AllFeaturesAccuracy, GreedyAccuracy, NoFeaturesAccuracy float64
}

// Select selects features, and evaluates the selection by nested cross-validation.
func Select(ctx context.Context, in *Instance, s Search) (Selection, error) {
	kernel, err := core.ParseKernel(string(s.Settings.Kernel))
	if err = cmp.Or(err, in.Validate()); err != nil {
		return Selection{}, err
	}
	if s.Algorithm == nil {
		return Selection{}, errors.New("the search has no algorithm")
	}
	stream := splitStream(s.Seed, 0)
	splits := append([]split{{rest: in.allRows()}}, in.stratify(in.allRows(), outerFolds, &stream)...)
	_, budget := s.Algorithm.Budget(s.Settings)
	n := &nesting{Search: s, table: newTable(in), kernels: lane.BackEnds[string(kernel)]}
	n.steps = float64(budget) * float64(len(splits))

	folds := make([]fold, len(splits))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(max(0, s.Workers), runtime.GOMAXPROCS(0)))
	for i, rows := range splits {
		group.Go(func() (err error) {
			folds[i], err = n.search(ctx, rows, int64(i))
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return Selection{}, err
	}
	return summarise(folds[0], folds[1:]), nil
}

// A nesting is the state of one call of Select.
type nesting struct {
	Search
	table   *table
	kernels *lane.Kernels
	steps   float64 // the evaluations of all the searches
	done    atomic.Int64
}

// A fold is the outcome of one search.
type fold struct {
	chosen                 []bool
	own, all, greedy, none assessment
}

func (n *nesting) search(ctx context.Context, rows split, run int64) (fold, error) {
	p := n.table.problem(rows, n.Seed, run)
	watched := &watchedProblem{problem: p, nesting: n}
	result, err := n.Algorithm.Run(ctx, n.Settings, swarm.Job{Problem: watched, Seed: n.Seed, Run: run})
	if err != nil {
		return fold{}, err
	}
	n.advance(result.Evaluations - watched.scored) // a subset met again is not scored again
	s := p.newScorer(n.kernels)
	if len(rows.aside) == 0 {
		return fold{chosen: result.Solution, own: s.assess(result.Solution)[0]}, nil
	}
	greedy, err := s.forward(ctx)
	if err != nil {
		return fold{}, err
	}
	found := s.assess(result.Solution, p.everyFeature(), greedy, make([]bool, p.Dimension()))
	return fold{chosen: result.Solution, own: found[0], all: found[1], greedy: found[2], none: found[3]}, nil
}

func (n *nesting) advance(evaluations int64) {
	if n.Progress != nil {
		n.Progress(float64(n.done.Add(evaluations)) / n.steps)
	}
}

// A watchedProblem reports each subset that its one search scores.
type watchedProblem struct {
	*problem
	nesting *nesting
	scored  int64
}

func (w *watchedProblem) Traits() lane.Traits {
	traits := w.problem.Traits()
	traits.Expensive = w
	return traits
}

func (w *watchedProblem) Scorer(kernels *lane.Kernels) func([]bool) float64 {
	score := w.problem.Scorer(kernels)
	return func(kept []bool) float64 {
		w.scored++
		w.nesting.advance(1)
		return score(kept)
	}
}

func summarise(whole fold, outer []fold) Selection {
	times := make([]int, len(whole.chosen))
	var own, all, greedy, none tally
	for _, f := range outer {
		own.add(f.own.test)
		all.add(f.all.test)
		greedy.add(f.greedy.test)
		none.add(f.none.test)
		for feature, kept := range f.chosen {
			if kept {
				times[feature]++
			}
		}
	}
	return Selection{
		Chosen:              whole.chosen,
		SearchAccuracy:      whole.own.search.accuracy(),
		Folds:               len(outer),
		Times:               times,
		TestAccuracy:        own.accuracy(),
		AllFeaturesAccuracy: all.accuracy(),
		GreedyAccuracy:      greedy.accuracy(),
		NoFeaturesAccuracy:  none.accuracy(),
	}
}
