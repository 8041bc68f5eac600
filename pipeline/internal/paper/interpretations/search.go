package interpretations

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
	"github.com/binzoa/binzoa/pipeline/study"
)

// The experiments of the search, and of its confirmation on fresh runs.
const (
	Search       = "readings"
	Confirmation = "confirmation"
)

const (
	searchSeed       = 4
	searchRuns       = 16
	confirmationSeed = 5
	confirmationRuns = 80
)

var axes = [][]string{
	{"", "lower=-1", "lower=-2,upper=2", "lower=-5,upper=5", "lower=-10,upper=10"},
	{"", "lion=kept"},
	{"", "moves=none", "accept=printed"},
	{"", "rule=above", "rule=flip"}, // flip is of the V shapes alone
}

// Grid is every combination of the axes, as options.
func Grid() []string {
	all := []string{""}
	for _, axis := range axes {
		var longer []string
		for _, interpretation := range all {
			for _, option := range axis {
				longer = append(longer, strings.Trim(interpretation+","+option, ","))
			}
		}
		all = longer
	}
	return all
}

// methodOf is a variant under an interpretation of the grid.
func methodOf(experiment, interpretation, variant string) (verdict.Method, error) {
	m := verdict.Variant(variant)
	options, err := swarm.ParseOptions(interpretation)
	if err != nil {
		return m, err
	}
	if variant <= "BinZOA4" && options["rule"] == "flip" {
		delete(options, "rule")
	}
	a, err := swarm.New(variant, options)
	if err != nil {
		return m, err
	}
	m.Study, m.Options = experiment, a.Options()
	return m, nil
}

// A choice gives the interpretations that a variant runs under.
type choice func(variant int) []string

func newStudy(p *published.Paper, name string, runs int, seed int64, interpretationsOf choice) (*study.Study, error) {
	s := &study.Study{Name: name}
	for i, variant := range p.Variants() {
		e := study.Experiment{Algorithms: []string{variant}, Runs: runs, Seeds: []int64{seed}, StopAtOptimum: true}
		for _, size := range Sizes {
			e.Instances = append(e.Instances, fmt.Sprint("kreher-", size))
		}
		for _, interpretation := range interpretationsOf(i) {
			m, err := methodOf(name, interpretation, variant)
			if err != nil {
				return nil, err
			}
			e.Options = append(e.Options, m.Options)
		}
		s.Experiments = append(s.Experiments, e)
	}
	return s, nil
}

// SearchStudy runs every variant under every interpretation of the grid.
func SearchStudy(p *published.Paper) (*study.Study, error) {
	return newStudy(p, Search, searchRuns, searchSeed, func(int) []string { return Grid() })
}

// ConfirmationStudy repeats the closest interpretation with a new seed, and also the closest one for each
// single variant. The best of many interpretations may fit only by chance.
func ConfirmationStudy(p *published.Paper, e *verdict.Evidence) (*study.Study, error) {
	ranked, err := Rank(p, e)
	if err != nil {
		return nil, err
	}
	return newStudy(p, Confirmation, confirmationRuns, confirmationSeed, func(variant int) []string {
		return []string{ranked[0].Interpretation, ClosestFor(ranked, variant).Interpretation}
	})
}

// A Row is how far each variant is from its published column under an interpretation.
type Row struct {
	Interpretation string
	Misfits        []Misfit
}

// Distance sums the row's χ².
func (r Row) Distance() (sum float64) {
	for _, m := range r.Misfits {
		sum += m.ChiSquare
	}
	return sum
}

// Matches counts the columns that the interpretation fits.
func (r Row) Matches() (n int) {
	for _, m := range r.Misfits {
		if m.Fits() {
			n++
		}
	}
	return n
}

// Measure compares one variant of an experiment with its published column.
func Measure(p *published.Paper, e *verdict.Evidence, experiment, interpretation, variant string) (Misfit, error) {
	m, err := methodOf(experiment, interpretation, variant)
	if err != nil {
		return Misfit{}, err
	}
	return Ours(e, m).Against(Published(p, e, variant)), e.Err()
}

// MeasureRow compares every variant.
func MeasureRow(p *published.Paper, e *verdict.Evidence, experiment, interpretation string) (Row, error) {
	row := Row{Interpretation: interpretation}
	for _, variant := range p.Variants() {
		misfit, err := Measure(p, e, experiment, interpretation, variant)
		if err != nil {
			return row, err
		}
		row.Misfits = append(row.Misfits, misfit)
	}
	return row, nil
}

// Rank orders the interpretations of the search from the closest.
func Rank(p *published.Paper, e *verdict.Evidence) (rows []Row, err error) {
	for _, interpretation := range Grid() {
		row, err := MeasureRow(p, e, Search, interpretation)
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	slices.SortStableFunc(rows, func(a, b Row) int { return cmp.Compare(a.Distance(), b.Distance()) })
	return rows, nil
}

// ClosestFor is the row that is closest to one variant's column.
func ClosestFor(rows []Row, variant int) Row {
	return slices.MinFunc(rows, func(a, b Row) int {
		return cmp.Compare(a.Misfits[variant].ChiSquare, b.Misfits[variant].ChiSquare)
	})
}
