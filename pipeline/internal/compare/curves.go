package compare

import (
	"math"
	"slices"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/store"
)

// nextCheckpoint adds an eighth, which gives about 20 points for each factor of ten.
func nextCheckpoint(at, budget int64) int64 { return at + min(budget-at, max(1, at/8)) }

// checkpoints are the evaluations at which curves are sampled, from 1 to the budget.
func checkpoints(budget int64) []int64 {
	points := []int64{1}
	for at := int64(1); at < budget; points = append(points, at) {
		at = nextCheckpoint(at, budget)
	}
	return points
}

func (c *Cell) addCurve(r store.Record) {
	if len(r.Curve) == 0 {
		c.curve = nil
	}
	best, steps, at := math.NaN(), r.Curve, int64(1)
	for i := range c.curve {
		for ; len(steps) > 0 && steps[0].Evaluation <= at; steps = steps[1:] {
			best = steps[0].Best
		}
		c.curve[i] += best
		at = nextCheckpoint(at, c.Budget)
	}
}

// Curve is the mean over the runs of the best score so far. It is empty if some run has no curve, or if the cell
// is beyond the limits CurvedInstances and CurvedCells.
func (c *Cell) Curve() (evaluations, mean []float64) {
	for i, at := range checkpoints(c.Budget)[:len(c.curve)] {
		evaluations, mean = append(evaluations, float64(at)), append(mean, c.curve[i]/float64(c.N))
	}
	return evaluations, mean
}

// ConvergencePlots has a panel for each of the instances that has curves: the mean
// of the best score so far over evaluations, as a gap where the instance has gaps.
func (r *Results) ConvergencePlots(instances []*Instance) (plots []document.Plot) {
	for _, in := range instances {
		plot := document.Lines{
			Title:  in.Name,
			X:      document.Axis{Label: "Evaluations", Log: true},
			Y:      document.Axis{Label: in.axisLabel()},
			Levels: r.levels(in),
		}
		var values []float64
		for _, c := range r.Row(in) {
			x, y := c.Curve()
			for i, mean := range y {
				y[i] = in.plotted(mean)
			}
			if x != nil {
				plot.Series = append(plot.Series, document.Series{Name: r.Labels[c.Method], X: x, Y: y})
				values = append(values, y...)
			}
		}
		plot.Y.Log = in.Minimize && spansDecades(values)
		if in.HasGap() {
			plot.Y.Log = !slices.ContainsFunc(values, func(gap float64) bool { return gap < 0 })
		}
		if plot.Series != nil {
			plots = append(plots, plot)
		}
	}
	return plots
}

// HasCurve reports whether Curve has anything.
func (c *Cell) HasCurve() bool { return c.curve != nil }

// SuccessPlot plots the share of all runs that have succeeded, over evaluations.
// It leaves out a method that does not say when its runs succeeded.
func (r *Results) SuccessPlot(title string) document.Lines {
	plot := document.Lines{Title: title, Steps: true,
		X: document.Axis{Label: "Evaluations", Log: true}, Y: document.Axis{Label: "Successful runs (%)", Max: 100}}
	for _, m := range r.Methods {
		cells, last := r.Column(m), int64(0)
		var hits []int64
		for _, c := range cells {
			hits, last = append(hits, c.Hits...), max(last, c.Budget, int64(c.Evaluations))
		}
		slices.Sort(hits)
		if last == 0 || len(hits) > 0 && hits[0] <= 0 {
			continue
		}
		s, runs, done := document.Series{Name: r.Labels[m]}, Sum(cells).Runs, 0
		for _, at := range checkpoints(slices.Max(append(hits, last))) {
			for done < len(hits) && hits[done] <= at {
				done++
			}
			s.X, s.Y = append(s.X, float64(at)), append(s.Y, 100*float64(done)/float64(runs))
		}
		plot.Series = append(plot.Series, s)
	}
	const rare = 25 // percent, under which the full scale would flatten every curve
	if !slices.ContainsFunc(plot.Series, func(s document.Series) bool { return slices.Max(s.Y) >= rare }) {
		plot.Y.Max = 1
	}
	return plot
}
