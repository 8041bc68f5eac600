package extension

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/prose"
)

// fillShapes is every transfer function under both rules and two sets of bounds.
func fillShapes(_ context.Context, sheet prose.Sheet, p *part) error {
	r, err := p.experiment("shapes", "shapes")
	if err != nil {
		return err
	}
	t := document.Table{ID: "shapes", Columns: []document.Column{
		{Title: "Function", Left: true},
		{Title: "set", Group: "Bounds [0, 1]"}, {Title: "flip", Group: "Bounds [0, 1]"},
		{Title: "set", Group: "Bounds ±10"}, {Title: "flip", Group: "Bounds ±10"},
	}}
	sumOf := func(m compare.Method) float64 { return compare.Sum(r.Column(m)).GapSum }
	sums := map[string][]float64{}
	var shapes []string
	for _, m := range r.Methods {
		options, err := swarm.ParseOptions(m.Options)
		if err != nil {
			return err
		}
		shape := cmp.Or(options["transfer"], "S4")
		if sums[shape] == nil {
			shapes = append(shapes, shape)
			sums[shape] = make([]float64, 4)
		}
		column := 0
		if options["rule"] == "flip" {
			column++
		}
		if options["upper"] != "" {
			column += 2
		}
		sums[shape][column] = sumOf(m)
	}
	var set, flip []float64
	for _, shape := range shapes {
		t.Add(append(document.Cells(shape), compare.BoldBest(sums[shape], true, twoDecimals)...)...)
		set = append(set, sums[shape][2])
		flip = append(flip, sums[shape][3])
	}
	best := slices.MinFunc(r.Methods, func(a, b compare.Method) int { return cmp.Compare(sumOf(a), sumOf(b)) })
	sheet.Fixed("median.set", median(set), 2)
	sheet.Fixed("median.flip", median(flip), 2)
	sheet.Words("best", strings.ReplaceAll(best.Options, ",", ", "))
	sheet.Fixed("best.sum", sumOf(best), 2)
	sheet.Table(t)
	return nil
}

// median is used since shapes that set nearly every bit never fit, and would swamp a mean.
func median(values []float64) float64 {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}
