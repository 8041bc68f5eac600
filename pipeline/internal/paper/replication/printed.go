package replication

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// table starts one of the paper's tables.
func table(number, keys int, titles ...string) document.Table {
	return document.Table{
		ID:      fmt.Sprintf("table%02d", number),
		Number:  strconv.Itoa(number),
		Keys:    keys,
		Columns: document.Columns(keys, titles...),
	}
}

// figure offers one of the paper's figures.
func (r *report) figure(number int, plots ...document.Plot) {
	r.Figure(document.Figure{ID: fmt.Sprintf("figure%02d", number), Number: strconv.Itoa(number), Plots: plots})
}

// label is our name for a row of the paper's.
func (r *report) label(instance string) string {
	if instance == published.Total {
		return instance
	}
	return r.Evidence.Fact(instance).Instance
}

func (r *report) ours(at published.Place) float64 { return verdict.Ours(r.Paper, r.Evidence, at) }

// printed is the paper's number, marked by its verdict.
func (r *report) printed(at published.Place) document.Cell {
	c := r.cells[at]
	marks := map[string]string{verdict.Misprint: "‡", verdict.InDoubt: "?"}[c.Verdict]
	if c.Outcome == verdict.NotReproduced {
		marks += "†"
	}
	if marks == "" {
		return document.Cell{Text: c.Printed, Tone: document.Muted}
	}
	return document.Cell{Text: marks + c.Printed, Tone: document.Bad}
}

// formatted sets our values of a quantity, without separators like the paper's
// below them. Bold marks the best, or the significant.
func formatted(quantity string, values []float64) []document.Cell {
	decimals := map[string]int{published.Mean: 2, published.Std: 2, published.DMO: 4, published.P: 6}[quantity]
	least := !slices.Contains([]string{published.Best, published.Worst, published.Mean}, quantity)
	cells := compare.BoldBest(values, least, func(x float64) string {
		if x == math.Trunc(x) && quantity != published.Mean {
			return strconv.FormatFloat(x, 'f', 0, 64)
		}
		return strconv.FormatFloat(x, 'f', decimals, 64)
	})
	for i, x := range values {
		if quantity == published.P || quantity == published.H {
			cells[i].Bold = quantity == published.P && x < stats.Alpha || quantity == published.H && x == 1
		}
	}
	return cells
}

// addBeside adds a row of ours and, below it, the paper's at the same places.
func (r *report) addBeside(
	t *document.Table,
	keys []string,
	ours []document.Cell,
	places []published.Place,
	rule bool,
) {
	t.Rows = append(
		t.Rows,
		document.Row{Cells: slices.Concat(document.Cells(keys...), document.Cells("ours"), ours), Rule: rule},
	)
	if r.standIns() || len(places) == 0 {
		return
	}
	cells := append(make([]document.Cell, len(keys)), document.Cell{Text: "paper", Tone: document.Muted})
	for _, at := range places {
		cells = append(cells, r.printed(at))
	}
	t.Add(cells...)
}

// row lists the places of one row of a table.
func (r *report) row(table int, instance, quantity string) (places []published.Place) {
	for _, column := range r.Paper.Columns(table) {
		places = append(places, published.Place{Table: table, Instance: instance, Column: column, Quantity: quantity})
	}
	return places
}

// grid is one of the paper's tables that has a column for each setting or variant.
func (r *report) grid(number int, quantity string) document.Table {
	t := table(number, 2, append([]string{"Instance", ""}, r.Paper.Columns(number)...)...)
	for _, instance := range append(r.Paper.Instances(number), published.Total) {
		if places := r.row(number, instance, quantity); r.Paper.Text[places[0]] != "" {
			ours := formatted(quantity, each(places, r.ours))
			r.addBeside(&t, []string{r.label(instance)}, ours, places, instance == published.Total)
		}
	}
	return t
}
