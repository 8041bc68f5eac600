package extension

import (
	"context"
	"maps"
	"slices"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/prose"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// drawn are the methods of the figure, which all of them would crowd.
var drawn = []string{"greedy", "BinZOA4", "BinZOAX", "Random", "GA", "EA", greedyControl, ours, unranked}

// fillLarge is the mean gap by size on Pisinger's instances, beside plain greedy.
func fillLarge(ctx context.Context, sheet prose.Sheet, p *part) error {
	r, err := p.experiment("large", "large")
	if err != nil {
		return err
	}
	greedy, err := greedyGaps(ctx, p.Data)
	if err != nil {
		return err
	}
	t := document.Table{ID: "large", Columns: document.Columns(1, "Algorithm")}
	for _, size := range greedy.X {
		t.Columns = append(t.Columns, document.Column{Title: document.Fixed(size, 0)})
	}
	plot := document.Lines{
		X: document.Axis{Label: "Items", Log: true},
		Y: document.Axis{Label: "Mean gap (%)", Log: true},
	}
	add := func(s document.Series) {
		cells := document.Cells(s.Name)
		for _, gap := range s.Y {
			cells = append(cells, document.Cell{Text: compare.Gap(gap)})
		}
		t.Add(cells...)
		if slices.Contains(drawn, s.Name) {
			plot.Series = append(plot.Series, s)
		}
	}
	add(greedy)
	var ahead []string
	for _, m := range r.Methods {
		s := document.Series{Name: r.Labels[m], X: greedy.X}
		for _, size := range greedy.X {
			otherSize := func(c *compare.Cell) bool { return float64(c.Instance.Dimension) != size }
			s.Y = append(s.Y, compare.Sum(slices.DeleteFunc(r.Column(m), otherSize)).MeanGap)
		}
		add(s)
		if stats.Mean(s.Y) < stats.Mean(greedy.Y) {
			ahead = append(ahead, s.Name)
		}
	}
	sheet.Number("greedy", stats.Mean(greedy.Y), compare.Gap(stats.Mean(greedy.Y)))
	sheet.Names("ahead-of-greedy", ahead)
	sheet.Table(t)
	sheet.Figure(document.Figure{ID: "large-gaps", Plots: []document.Plot{plot}})
	return nil
}

// greedyGaps is the mean gap of the greedy solution, by size.
func greedyGaps(ctx context.Context, data datasets.Options) (document.Series, error) {
	s := document.Series{Name: "greedy"}
	instances, err := datasets.Load(ctx, []string{"pisinger"}, data)
	if err != nil {
		return s, err
	}
	gaps := map[int][]float64{}
	for _, in := range instances {
		solution, err := knapsack.Greedy(in.Knapsack)
		if err != nil {
			return s, err
		}
		gaps[in.Dimension()] = append(gaps[in.Dimension()], stats.DMO(float64(solution.Profit), *in.Optimum, false))
	}
	for _, size := range slices.Sorted(maps.Keys(gaps)) {
		s.X = append(s.X, float64(size))
		s.Y = append(s.Y, stats.Mean(gaps[size]))
	}
	return s, nil
}
