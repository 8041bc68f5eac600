package compare

import (
	"math"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// BoxPlots has a panel for each of the instances, with a box for each method's runs.
func (r *Results) BoxPlots(instances []*Instance) (plots []document.Plot) {
	for _, in := range instances {
		plot := document.Boxes{Title: in.Name, X: document.Axis{Label: in.axisLabel()}, Levels: r.levels(in)}
		var marks []float64
		for _, c := range r.Row(in) {
			if c.constant() {
				marks = append(marks, in.plotted(c.Mean))
				continue
			}
			values := make([]float64, c.N)
			for i, score := range c.Scores {
				values[i] = in.plotted(score)
			}
			box := stats.NewBox(values)
			drawn := document.Box{Name: r.Labels[c.Method], Marks: box.Marks, Outliers: box.Outliers}
			plot.Boxes = append(plot.Boxes, drawn)
			marks = append(marks, box.Marks[1:4]...)
			marks = append(marks, min(0, in.plotted(c.Best))) // a negative outlier rules out a logarithm too
		}
		plot.X.Log = (in.HasGap() || in.Minimize) && spansDecades(marks)
		plots = append(plots, plot)
	}
	return plots
}

// plotted is what a figure shows of a score: its gap where there is one.
func (in *Instance) plotted(score float64) float64 {
	if !in.HasGap() {
		return score
	}
	const rounding = 1e-11 // the rounding error of a mean of optimal scores
	if gap := in.Gap(score); math.IsNaN(gap) || math.Abs(gap) >= rounding {
		return gap
	}
	return 0
}

func (in *Instance) axisLabel() string {
	switch {
	case in.HasGap():
		return "Gap (%)"
	case in.holdsMeasure():
		return in.measure.heading
	case in.Minimize:
		return "Score (lower is better)"
	}
	return "Score (higher is better)"
}

// levels are the lines of the baselines that are a single score.
func (r *Results) levels(in *Instance) (levels []document.Level) {
	for _, c := range r.Row(in) {
		if c.constant() {
			levels = append(levels, document.Level{Name: r.Labels[c.Method], Value: in.plotted(c.Mean)})
		}
	}
	return levels
}

// spansDecades reports whether a logarithmic scale can hold some values, and shows them better.
func spansDecades(values []float64) bool {
	least, most := math.Inf(1), 0.0
	for _, v := range values {
		if v < 0 {
			return false
		}
		if v > 0 {
			least, most = min(least, v), max(most, v)
		}
	}
	return most >= 50*least
}
