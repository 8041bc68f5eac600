package replication

import (
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
)

// settings is Tables 4-7.
func (r *report) settings() {
	quantities := []string{published.Dimension, published.Capacity, published.Optimum}
	t := table(4, 1, "Instance")
	for _, quantity := range quantities {
		t.Columns = append(t.Columns, grouped(quantity, "ours")...)
		if !r.standIns() {
			t.Columns = append(t.Columns, grouped(quantity, "paper")...)
		}
	}
	for _, instance := range r.Paper.Instances(4) {
		cells := document.Cells(r.label(instance))
		for _, quantity := range quantities {
			at := published.Place{Table: 4, Instance: instance, Quantity: quantity}
			cells = append(cells, formatted(quantity, []float64{r.ours(at)})...)
			if !r.standIns() {
				cells = append(cells, r.printed(at))
			}
		}
		t.Add(cells...)
	}
	standard := verdict.Variant("BinZOA1")
	r.Table(t)
	r.Table(r.timed(5))
	r.Table(r.timed(6))
	r.Count("iterations.short", int(verdict.MethodAt(5, "").Iterations))
	t = table(7, 2, "Setting", "Value")
	t.Add(document.Cells("Zebras (N)", document.Int(standard.Population))...)
	t.Add(document.Cells("Iterations (T)", document.Int(standard.Iterations))...)
	t.Add(document.Cells("Items (m)", strings.Join(each(r.sizes(), strconv.Itoa), ", "))...)
	t.Add(document.Cells("Runs", document.Int(published.Runs))...)
	r.Table(t)
}

func (r *report) sizes() []int {
	return slices.Compact(each(r.Evidence.Facts, func(f verdict.Fact) int { return f.Dimension }))
}

// cell finds the runs that our tables show.
func (r *report) cell(m verdict.Method, instance string) *compare.Cell {
	results := r.shown[m.Study].Where(func(c *compare.Cell) bool {
		return c.Instance.Name == r.label(instance) &&
			c.Method.Algorithm == m.Algorithm && c.Method.Constraint == m.Constraint &&
			c.Method.Population == m.Population && c.Method.Iterations == m.Iterations
	})
	if len(results.Methods) == 0 {
		return &compare.Cell{} // the evidence reports what is missing
	}
	return results.Column(results.Methods[0])[0]
}

func (r *report) timed(number int) document.Table {
	t := r.grid(number, published.Mean)
	for i, instance := range r.Paper.Instances(number) {
		places := r.row(number, instance, published.Seconds)
		ours := each(places, func(at published.Place) document.Cell {
			seconds := r.cell(verdict.MethodAt(number, at.Column), instance).Seconds
			return document.Cell{Text: strconv.FormatFloat(seconds, 'f', 6, 64)}
		})
		r.addBeside(&t, []string{r.label(instance) + " (s)"}, ours, places, i == 0)
	}
	return t
}

// variants is Tables 8-14 and Figures 4-9.
func (r *report) variants() {
	var optima float64
	for _, f := range r.Evidence.Facts {
		optima += float64(f.Optimum)
	}
	dmo := r.totals(12, published.DMO, "Summed DMO (%)", func(x float64) float64 { return x })
	if !r.standIns() {
		corrected := each(dmo.Groups, func(name string) float64 { return verdict.PrintedDMO(r.Paper, r.Evidence, name) })
		dmo.Series = append(dmo.Series, document.Series{Name: "paper, by Eq. 11", Y: corrected})
	}
	for quantity, number := range published.VariantTables {
		r.Table(r.grid(number, quantity))
	}
	r.Table(r.grid(13, published.P))
	r.Table(r.grid(14, published.H))
	r.Fixed("optima", optima, 0)
	r.figure(4, r.totals(10, published.Mean, "Shortfall", func(x float64) float64 { return optima - x }))
	r.figure(5, r.totals(11, published.Std, "Summed standard deviation", func(x float64) float64 { return x }))
	r.figure(6, dmo)
	results := r.shown["variants"]
	for i, instance := range []string{"KP8a", "KP16c", "KP20d"} {
		other := func(in *compare.Instance) bool { return in.Name != r.label(instance) }
		chosen := slices.DeleteFunc(slices.Clone(results.Instances), other)
		r.Words("instance.figure"+strconv.Itoa(7+i), r.label(instance))
		r.figure(7+i, results.ConvergencePlots(chosen)...)
	}
}

// totals draws a table's row of sums.
func (r *report) totals(table int, quantity, axis string, drawn func(float64) float64) document.Bars {
	places := r.row(table, published.Total, quantity)
	bars := document.Bars{Groups: r.Paper.Columns(table), Y: document.Axis{Label: axis}}
	bars.Series = []document.Series{{Name: "ours", Y: each(each(places, r.ours), drawn)}}
	if !r.standIns() {
		bars.Series = append(bars.Series, document.Series{Name: "paper", Y: each(each(places, r.Paper.Value), drawn)})
	}
	return bars
}
