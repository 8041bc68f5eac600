package study

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/internal/handling"
	"github.com/binzoa/binzoa/internal/suggest"
)

const (
	defaultName       = "study"
	defaultPopulation = 20
	defaultIterations = 5000
	defaultRuns       = 20
	defaultSeed       = 1
)

var errTwoBudgets = errors.New("give the budget in iterations or in evaluations, not in both")

// orDefault is a list, or the default if it is empty.
func orDefault[T any](list []T, standard T) []T {
	if len(list) == 0 {
		return []T{standard}
	}
	return list
}

// check refuses an experiment that is incomplete or out of range, before any
// instance is fetched for it.
func (e *Experiment) check() error {
	switch {
	case len(e.Algorithms) == 0:
		return e.locate("", errors.New(`no algorithms were given: add algorithms = ["BinZOA4"] or --algorithm`))
	case len(e.Instances)+len(e.Loaded)+len(e.Problems) == 0:
		return e.locate("", errors.New(`no instances were given: add instances = ["kreher"] or --instance`))
	case len(e.Iterations) > 0 && len(e.Evaluations) > 0:
		return errTwoBudgets
	case e.Runs < 0 || e.Runs > maxRuns:
		return e.locate("runs", fmt.Errorf("the number of runs is %d, "+
			"but must be from 1 to %d", e.Runs, maxRuns))
	case slices.Min(orDefault(e.Populations, 1)) < 1:
		return e.locate("population", errors.New("the population must be at least 1"))
	case slices.Min(orDefault(e.Iterations, 1)) < 1:
		return e.locate("iterations", errors.New("the iterations must be at least 1"))
	case slices.Min(orDefault(e.Evaluations, 1)) < 1:
		return e.locate("evaluations", errors.New("the evaluations must be at least 1"))
	}
	for _, name := range e.Constraints {
		if _, err := handling.Parse(name); err != nil {
			return e.locate("constraints", err)
		}
	}
	return e.checkSize(1)
}

// checkSize refuses an experiment with too many combinations.
func (e *Experiment) checkSize(instances int) error {
	cells := float64(instances)
	for _, n := range []int{
		len(e.Algorithms), len(e.Transfers), len(e.Options), len(e.Constraints),
		len(e.Populations), len(e.Iterations), len(e.Evaluations), len(e.Seeds),
	} {
		cells *= float64(max(1, n))
	}
	if cells > maxCells {
		return e.locate("", tooManyCells(cells))
	}
	return nil
}

func tooManyCells(cells float64) error {
	return fmt.Errorf("the study has %.0f combinations of settings and instances, "+
		"and the limit is %d: split it", cells, maxCells)
}

// algorithms returns every combination of algorithm, transfer function and set of options.
func (e *Experiment) algorithms() ([]*swarm.Algorithm, error) {
	sets, err := e.optionSets()
	if err != nil {
		return nil, err
	}
	var all []*swarm.Algorithm
	taken, refused := map[string]bool{}, map[string]error{}
	for _, name := range e.Algorithms {
		if _, err := swarm.New(name, nil); err != nil {
			return nil, e.locate("algorithms", err)
		}
		for _, set := range sets {
			set = maps.Clone(set)
			a, err := swarm.New(name, set)
			for unknownOption(err) != "" {
				refused[unknownOption(err)] = cmp.Or(refused[unknownOption(err)], err)
				delete(set, unknownOption(err))
				a, err = swarm.New(name, set)
			}
			if err != nil {
				return nil, e.locate(e.keyOf(err), err)
			}
			for option := range set {
				taken[option] = true
			}
			all = append(all, a)
		}
	}
	for _, option := range slices.Sorted(maps.Keys(refused)) {
		if !taken[option] {
			return nil, e.locate(e.keyOf(refused[option]), refused[option])
		}
	}
	return all, nil
}

// keyOf is the key that an error about an option belongs to.
func (e *Experiment) keyOf(err error) string {
	unknown, ok := errors.AsType[*suggest.UnknownError](err)
	if ok && len(e.Transfers) > 0 && (unknown.Name == "transfer" || slices.Contains(e.Transfers, unknown.Name)) {
		return "transfers"
	}
	return "options"
}

func unknownOption(err error) string {
	if unknown, ok := errors.AsType[*suggest.UnknownError](err); ok && unknown.Kind == "option" {
		return unknown.Name
	}
	return ""
}

func (e *Experiment) optionSets() (sets []map[string]string, err error) {
	for _, transfer := range orDefault(e.Transfers, "") {
		for _, text := range orDefault(e.Options, "") {
			set, err := swarm.ParseOptions(text)
			if err != nil {
				return nil, e.locate("options", err)
			}
			if transfer != "" {
				for name := range set {
					if strings.EqualFold(name, "transfer") {
						return nil, e.locate("options", errors.New("the transfer function is given both as an option and in the list of transfers: keep one"))
					}
				}
				set["transfer"] = transfer
			}
			sets = append(sets, set)
		}
	}
	return sets, nil
}

// constraints returns the canonical names of the kinds of constraint handling for an algorithm.
func (e *Experiment) constraints(a *swarm.Algorithm) (names []string) {
	standard := handling.Reject
	if a.Repairs() {
		standard = handling.Repair
	}
	for _, name := range orDefault(e.Constraints, standard) {
		constraint, _ := handling.Parse(name) // checked by check
		names = append(names, constraint)
	}
	return names
}

// settings returns every combination of population and budget.
func (e *Experiment) settings() (all []swarm.Settings) {
	for _, population := range orDefault(e.Populations, defaultPopulation) {
		for _, evaluations := range orDefault(e.Evaluations, 0) {
			for _, iterations := range orDefault(e.Iterations, defaultIterations) {
				all = append(all, swarm.Settings{Population: population, Iterations: iterations, Evaluations: evaluations})
			}
		}
	}
	return all
}
