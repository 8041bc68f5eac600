package replication

import (
	"fmt"
	"slices"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/biasedbits"
	"github.com/binzoa/binzoa/pipeline/internal/paper/interpretations"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

func biasText(e biasedbits.Estimate) string {
	return fmt.Sprintf("%.2f (%.2f–%.2f)", e.Value, e.Lower, e.Upper)
}

// drawsText is in thousands. An interval that reaches the end of the grid is marked as open.
func drawsText(e biasedbits.Estimate) string {
	lower := either(e.Lower == float64(biasedbits.LeastDraws), "≤", "") + document.Fixed(e.Lower/1000, 0)
	upper := either(e.Upper == float64(biasedbits.MostDraws), "≥", "") + document.Fixed(e.Upper/1000, 0)
	return fmt.Sprintf("%s (%s–%s)", document.Fixed(e.Value/1000, 0), lower, upper)
}

// misfitCell is a χ², in bold if the difference is not significant.
func misfitCell(chiSquare, p float64) document.Cell {
	return document.Cell{Text: document.Fixed(chiSquare, 0), Bold: p >= interpretations.Level}
}

func fitColumns() []document.Column {
	return slices.Concat(
		grouped("At the paper’s budget", "p", "χ²"),
		grouped("At any budget", "p", "M (thousands)", "χ²"))
}

func fitCells(f biasedbits.Fits) []document.Cell {
	return []document.Cell{
		{Text: biasText(f.AtBudget.Bias)}, misfitCell(f.AtBudget.ChiSquare, f.AtBudget.P),
		{Text: biasText(f.Free.Bias)}, {Text: drawsText(f.Free.Draws)}, misfitCell(f.Free.ChiSquare, f.Free.P),
	}
}

func (r *report) nameFit(name string, f biasedbits.Fit) {
	values := r.Under(name)
	values.Fixed("bias", f.Bias.Value, 2)
	values.Fixed("bias.lower", f.Bias.Lower, 2)
	values.Fixed("bias.upper", f.Bias.Upper, 2)
	values.Fixed("percent", 100*f.Bias.Value, 0)
	values.Fixed("draws", f.Draws.Value, 0)
	values.Fixed("draws.lower", f.Draws.Lower, 0)
	values.Fixed("draws.upper", f.Draws.Upper, 0)
	values.Fixed("chi", f.ChiSquare, 0)
	values.Flag("fits", f.P >= interpretations.Level)
}

// biasedBits tabulates the fitted model of each published variant, and of the runs with known parameters.
func (r *report) biasedBits() {
	t := document.Table{ID: "coins", Columns: slices.Concat(
		document.Columns(1, "Variant"), fitColumns(), grouped("Our runs", "p", "χ²"))}
	for _, name := range r.Paper.Variants() {
		fits, ours := r.BiasedBits.Published[name], r.BiasedBits.Ours[name].AtBudget
		own := []document.Cell{{Text: biasText(ours.Bias)}, misfitCell(ours.ChiSquare, ours.P)}
		t.Add(slices.Concat(document.Cells(name), fitCells(fits), own)...)
		r.nameFit("model."+name, fits.AtBudget)
		r.nameFit("model."+name+".free", fits.Free)
		r.nameFit("model."+name+".at-least-half", fits.AtLeastHalf)
		r.nameFit("model."+name+".ours", ours)
	}
	r.Table(t)
	r.Count("model.instances", len(r.Evidence.Sized(biasedbits.Sizes...)))
	r.Count("model.draws", biasedbits.PaperDraws)

	known := document.Table{
		ID:      "known",
		Keys:    2,
		Columns: append(grouped("Known", "p", "M (thousands)"), fitColumns()...),
	}
	var biases, budgets, fitting int
	for _, k := range r.BiasedBits.Known {
		truth := document.Cells(document.Fixed(k.Bias, 2), document.Fixed(k.Draws/1000, 0))
		known.Add(append(truth, fitCells(k.Fits)...)...)
		if k.Free.Bias.Covers(k.Bias) {
			biases++
		}
		if k.Free.Draws.Covers(k.Draws) {
			budgets++
		}
		if k.Free.P >= interpretations.Level {
			fitting++
		}
	}
	r.Table(known)
	r.Count("known", len(r.BiasedBits.Known))
	r.Count("known.biases", biases)
	r.Count("known.budgets", budgets)
	r.Count("known.fitting", fitting)
	r.instanceFigure("BinZOA2")
}

// instanceFigure plots a published variant's DMO on each instance, beside the fitted model and two
// interpretations.
func (r *report) instanceFigure(variant string) {
	facts := r.Evidence.Sized(biasedbits.Sizes...)
	dmo := func(mean func(instance string) float64) []float64 {
		return each(facts, func(f verdict.Fact) float64 { return stats.DMO(mean(f.Name), float64(f.Optimum), false) })
	}
	ours := func(options string) []float64 {
		m := verdict.Variant(variant)
		m.Options = options
		return dmo(func(instance string) float64 { return stats.Mean(r.Evidence.Scores(m, instance)) })
	}
	model := r.BiasedBits.Published[variant].AtBudget
	bars := document.Bars{
		Groups: each(facts, func(f verdict.Fact) string { return f.Name }),
		Y:      document.Axis{Label: "DMO (%)"},
		Series: []document.Series{
			{
				Name: "published",
				Y:    dmo(func(instance string) float64 { return r.Paper.Of(published.Mean, variant, instance) }),
			},
			{Name: "fitted model, p = " + document.Fixed(model.Bias.Value, 2), Y: model.DMO},
			{Name: "ours, " + fixedPositions.Name, Y: ours(fixedPositions.Options)},
			{Name: "our interpretation", Y: ours("")},
		},
	}
	r.Figure(document.Figure{ID: "direction", Plots: []document.Plot{bars}})
}
