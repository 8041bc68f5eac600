package verdict

import (
	"cmp"
	"slices"

	"github.com/binzoa/binzoa/internal/lane"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// The verdicts on a printed number.
const (
	Exact         = "exact"
	Within        = "within sampling error"
	NotReproduced = "not reproduced"
	Misprint      = "misprint"
	NotComparable = "not comparable"
	InDoubt       = "in doubt" // one of several cells, any of which would explain an inconsistent row
)

// Kinds lists the verdicts on a printed number.
var Kinds = []string{Exact, Within, NotReproduced, Misprint, NotComparable, InDoubt}

// Cell is the verdict on one printed number.
type Cell struct {
	published.Place
	Printed string  `json:"printed"`
	Ours    float64 `json:"ours"` // from the twenty runs that our tables show; 0 for a timing
	P       float64 `json:"p"`    // 1 where there was nothing to test
	Verdict string  `json:"verdict"`
	Reason  string  `json:"reason,omitempty"` // of a misprint or a doubt
	// Corrected is what a misprint must have been, where the paper shows it.
	Corrected string `json:"mended,omitempty"`
	// Outcome is Exact, Within or NotReproduced for the number as printed or as
	// corrected, and empty where there is none to test.
	Outcome string `json:"outcome,omitempty"`
	// Informative marks a tested number that can tell algorithms apart. It is false for instance data, and for
	// an optimum, a zero or a tie that our runs also give.
	Informative bool `json:"telling"`
}

// Verdicts holds the verdicts on all numbers and claims.
type Verdicts struct {
	Cells   []Cell   `json:"cells"`
	Claims  []Claim  `json:"claims"`
	Central *Central `json:"central,omitempty"`
}

// Count is the number of cells with a verdict in a range of tables.
func (v *Verdicts) Count(verdict string, firstTable, lastTable int) (n int) {
	for _, c := range v.Cells {
		if c.Verdict == verdict && c.Table >= firstTable && c.Table <= lastTable {
			n++
		}
	}
	return n
}

// Counts is the number of cells with each verdict.
func (v *Verdicts) Counts() map[string]int {
	counts := map[string]int{}
	for _, kind := range Kinds {
		counts[kind] = v.Count(kind, 0, published.LastComparison)
	}
	return counts
}

// Informative counts the numbers that can tell methods apart, by their outcome.
func (v *Verdicts) Informative() map[string]int {
	counts := map[string]int{Exact: 0, Within: 0, NotReproduced: 0}
	for _, c := range v.Cells {
		if c.Informative {
			counts[c.Outcome]++
		}
	}
	return counts
}

// Judge gives a verdict on every number, and on every claim whose runs are there.
func Judge(p *published.Paper, e *Evidence) (*Verdicts, error) {
	claims, err := judgeClaims(p, e)
	if err != nil {
		return nil, err
	}
	return &Verdicts{Cells: judgeCells(p, e), Claims: claims, Central: central(claims, e)}, e.Err()
}

// A source returns a function that gives 20 runs of a method on an instance at each call.
type source func(m Method, instance string) func() []float64

func (e *Evidence) shown(m Method, instance string) func() []float64 {
	return func() []float64 { return e.Shown(m, instance) }
}

// predicted simulates new runs from ours. Each printed number has its own random stream.
func (e *Evidence) predicted(at published.Place) source {
	stream := lane.NewStream([]byte(at.String()))
	return func(m Method, instance string) func() []float64 {
		u := newUrn(e.Scores(m, instance), float64(e.Fact(instance).Optimum))
		return func() []float64 { return u.draw(&stream) }
	}
}

func judgeCells(p *published.Paper, e *Evidence) []Cell {
	found := audit(p, e)
	corrected := correct(p, found)
	cells := make([]Cell, len(p.Places))
	tested := map[int][]float64{}
	for i, at := range p.Places {
		c := Cell{Place: at, Printed: p.Text[at], Ours: Ours(p, e, at), P: 1}
		c.Reason, c.Corrected = found[at].cause, found[at].corrected
		switch {
		case at.Quantity == published.Seconds:
			c.Verdict = NotComparable
		case c.Reason == undecided:
			c.Verdict = InDoubt
		case c.Reason != "":
			c.Verdict = Misprint
		}
		if c.Verdict == "" || c.Corrected != "" {
			c.test(corrected, e)
			tested[at.Table] = append(tested[at.Table], c.P)
		}
		cells[i] = c
	}
	limits := map[int]float64{}
	for table, values := range tested {
		limits[table] = benjaminiHochbergLimit(values)
	}
	for i := range cells {
		c := &cells[i]
		if c.Outcome == Within && c.P <= limits[c.Table] {
			c.Outcome = NotReproduced
		}
		c.Verdict = cmp.Or(c.Verdict, c.Outcome)
	}
	return cells
}

// test finds the cell Exact, or else gives it a p-value.
func (c *Cell) test(p *published.Paper, e *Evidence) {
	if p.RoundsTo(c.Ours, c.Place) {
		c.Outcome, c.Informative = Exact, !uninformative(c.Place, p.Value(c.Place), e)
		return
	}
	c.Outcome, c.Informative = Within, true
	c.P = monteCarloP(p.Value(c.Place), p.Tolerance(c.Place), statistic(p, e, c.Place, e.predicted(c.Place)))
}

// uninformative reports whether a number is instance data, an optimum, a zero or a tie.
func uninformative(at published.Place, x float64, e *Evidence) bool {
	switch at.Quantity {
	case published.Best, published.Worst, published.Mean:
		return at.Instance != published.Total && x == float64(e.Fact(at.Instance).Optimum)
	case published.Std, published.DMO, published.H:
		return x == 0
	case published.P, published.Rank:
		return x == 1
	}
	return true
}

// Ours is the number that we print at a place of the paper's, or 0 for a timing.
func Ours(p *published.Paper, e *Evidence, at published.Place) float64 {
	return statistic(p, e, at, e.shown)()
}

// statistic returns how the number at a place is computed from a source's runs.
func statistic(p *published.Paper, e *Evidence, at published.Place, from source) func() float64 {
	if at.Instance == published.Total {
		var terms []func() float64
		for _, at.Instance = range p.Instances(at.Table) {
			terms = append(terms, statistic(p, e, at, from))
		}
		return func() (sum float64) {
			for _, term := range terms {
				sum += term()
			}
			return sum
		}
	}
	fact := e.Fact(at.Instance)
	runsOf := func(column string) func() []float64 { return from(MethodAt(at.Table, column), at.Instance) }
	switch at.Quantity {
	case published.Best, published.Worst, published.Mean, published.Std, published.DMO:
		runs := runsOf(at.Column)
		return func() float64 { return Statistic(at.Quantity, runs(), fact) }
	case published.P, published.H:
		first, second := runsOf("BinZOA4"), runsOf(at.Column)
		return func() float64 {
			p := stats.SignedRank(first(), second()).P
			if at.Quantity == published.P {
				return p
			}
			if p < stats.Alpha {
				return 1
			}
			return 0
		}
	case published.Rank:
		columns, runs := p.Columns(at.Table), map[string]func() []float64{}
		for _, column := range columns {
			runs[column] = runsOf(column)
		}
		shortfall := func(column string) float64 { return -stats.Mean(runs[column]()) }
		return func() float64 { return denseRank(columns, at.Column, shortfall) }
	default:
		return func() float64 { return fact.value(at.Quantity) }
	}
}

// Statistic is the best, worst, mean, std or DMO of some scores.
func Statistic(quantity string, scores []float64, f Fact) float64 {
	switch quantity {
	case published.Best:
		return slices.Max(scores)
	case published.Worst:
		return slices.Min(scores)
	case published.Mean:
		return stats.Mean(scores)
	case published.Std:
		return stats.Summarize(scores, false).Std
	default:
		return stats.DMO(stats.Mean(scores), float64(f.Optimum), false)
	}
}
