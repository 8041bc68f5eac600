package verdict

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// The causes of misprints.
const (
	FromTheBestRun  = "measured from the best run, not the optimum"
	Swapped         = "worst and mean have changed places"
	notTheData      = "differs from the data"
	fromThatCell    = "measured from the misprinted optimum"
	ThousandsPoints = "has thousands points"
	outOfRange      = "is not a possible score"
	OtherInstance   = "is another instance's figure"
	ImpossibleStd   = "the scores rule this deviation out"
	notEquation11   = "does not follow from the mean by Eq. 11"
	notTheRow       = "the rest of its row rules it out"
	notTheSum       = "is not the sum of its column"
	notTheP         = "disagrees with the p-value"
	notTheRank      = "does not follow from the printed DMO"
	notAsBefore     = "differs from Tables 8-12"
	// undecided is the reason given for a cell that is in doubt.
	undecided = "its row is inconsistent, and other cells would explain that as well"
)

// A finding is a misprint that the audit found.
type finding struct {
	cause     string
	corrected string // what the cell must have been, where the paper shows it
}

// auditor finds misprints from the paper and the instances alone, never from our runs.
type auditor struct {
	*published.Paper
	evidence *Evidence
	found    map[published.Place]finding
}

func audit(p *published.Paper, e *Evidence) map[published.Place]finding {
	a := &auditor{p, e, map[published.Place]finding{}}
	// The sums are checked after the rows, because they use the corrected cells.
	for _, check := range []func(published.Place){a.fact, a.row, a.sum, a.decision, a.rank} {
		for _, at := range p.Places {
			check(at)
		}
	}
	return a.found
}

// correct returns the paper with every possible correction applied.
func correct(p *published.Paper, found map[published.Place]finding) *published.Paper {
	corrected := *p
	corrected.Text = maps.Clone(p.Text)
	for at, f := range found {
		if f.corrected != "" {
			corrected.Text[at] = f.corrected
		}
	}
	return &corrected
}

func (a *auditor) fact(at published.Place) {
	if at.Column != "" {
		return
	}
	if truth := a.evidence.Fact(at.Instance).value(at.Quantity); a.Value(at) != truth {
		a.found[at] = finding{notTheData, strconv.FormatFloat(truth, 'f', 0, 64)}
	}
}

func (f Fact) value(quantity string) float64 {
	return float64(map[string]int64{
		published.Capacity: f.Capacity, published.Dimension: int64(f.Dimension), published.Optimum: f.Optimum,
	}[quantity])
}

// sum checks a total. A total that correctly adds misprinted cells is a misprint with the same cause.
func (a *auditor) sum(at published.Place) {
	if at.Instance != published.Total {
		return
	}
	var asPrinted, asCorrected float64
	var cause string
	tolerance := a.Tolerance(at)
	for _, instance := range a.Instances(at.Table) {
		cell := at
		cell.Instance = instance
		value := a.Value(cell)
		asPrinted += value
		tolerance += a.Tolerance(cell)
		if f := a.found[cell]; f.corrected != "" {
			value, _ = strconv.ParseFloat(f.corrected, 64) // we wrote it
			cause = f.cause
		}
		asCorrected += value
	}
	if !(math.Abs(asPrinted-a.Value(at)) <= tolerance) {
		cause = notTheSum
	}
	if cause != "" {
		a.found[at] = finding{cause, decimalText(asCorrected)}
	}
}

// decimalText writes a corrected number to the eight decimals of the paper's DMO.
func decimalText(x float64) string {
	switch {
	case math.IsNaN(x):
		return ""
	case x == 0:
		return "0"
	}
	return strconv.FormatFloat(x, 'f', 8, 64)
}

// decision checks an h against its p-value.
func (a *auditor) decision(h published.Place) {
	p := h.With(published.P)
	p.Table--
	if h.Quantity == published.H && (a.Value(p) < stats.Alpha) != (a.Value(h) == 1) {
		a.found[h] = finding{cause: notTheP}
	}
}

func (a *auditor) rank(at published.Place) {
	printed := func(column string) float64 {
		return a.Value(published.Place{Table: at.Table, Instance: at.Instance, Column: column, Quantity: published.DMO})
	}
	if at.Quantity == published.Rank && denseRank(a.Columns(at.Table), at.Column, printed) != a.Value(at) {
		a.found[at] = finding{cause: notTheRank}
	}
}

// denseRank ranks one column among all by a loss, as the paper does: equals
// share a rank, and the next rank follows without a gap.
func denseRank(columns []string, column string, loss func(column string) float64) float64 {
	losses := make([]float64, len(columns))
	for i, c := range columns {
		losses[i] = loss(c)
	}
	own := losses[slices.Index(columns, column)]
	slices.Sort(losses)
	return float64(slices.Index(slices.Compact(losses), own) + 1)
}
