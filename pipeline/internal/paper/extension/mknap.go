package extension

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/prose"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

const chuBeasleyFile = "paper/published/chu_beasley.csv"

// A class is the instances of one shape, such as 5.100, and Chu and Beasley's mean gap on them.
type class struct {
	name      string
	published float64
}

func readClasses(files fs.FS) (classes []class, err error) {
	text, err := fs.ReadFile(files, chuBeasleyFile)
	if err != nil {
		return nil, err
	}
	_, rows, _ := strings.Cut(string(text), "\n")
	for i, row := range strings.Fields(rows) {
		name, cell, _ := strings.Cut(row, ",")
		gap, err := strconv.ParseFloat(cell, 64)
		if err != nil {
			return nil, fmt.Errorf("%s: line %d: %q is not a gap", chuBeasleyFile, i+2, cell)
		}
		classes = append(classes, class{name, gap})
	}
	return classes, nil
}

func (c class) of(r *compare.Results) *compare.Results {
	return r.Where(func(cell *compare.Cell) bool { return strings.HasPrefix(cell.Instance.Name, c.name+"-") })
}

// boundGap is an algorithm's mean gap to the LP bound, or NaN if it did not run.
func boundGap(r *compare.Results, algorithm string) float64 {
	m, _ := r.Find(algorithm)
	return compare.MeanBoundGap(r.Column(m))
}

// bestKnownGap is the mean gap to the LP bound that the best solutions on record have.
func bestKnownGap(r *compare.Results) float64 {
	var gaps []float64
	for _, in := range r.Instances {
		gaps = append(gaps, stats.DMO(in.Target, *in.Bound, in.Minimize))
	}
	return stats.Mean(gaps)
}

func threeDecimals(x float64) string { return document.Fixed(x, 3) }

// fillMknap compares GA and BinZOAPlus with Chu and Beasley's results, and with each other.
func fillMknap(_ context.Context, sheet prose.Sheet, p *part) error {
	classes, noClasses := readClasses(p.Files)
	large, noLarge := p.experiment("mknap", "large")
	largeBrief, noLargeBrief := p.experiment("mknap", "large-brief")
	smallBrief, noSmallBrief := p.experiment("mknap", "small-brief")
	if err := errors.Join(noClasses, noLarge, noLargeBrief, noSmallBrief); err != nil {
		return err
	}
	var published, distances []float64
	for _, c := range classes {
		published = append(published, c.published)
		distances = append(distances, math.Abs(boundGap(c.of(large), "GA")-c.published))
	}
	theirs := stats.Mean(published)
	fillGapTests(sheet, classes, large)
	sheet.Count("classes", len(classes))
	sheet.Fixed("largest-distance.GA", slices.Max(distances), 3)
	sheet.Words("bases", largeBrief.Bases())
	sheet.Fixed("published", theirs, 3)
	sheet.Fixed("best-known", bestKnownGap(large), 3)
	for _, m := range large.Methods {
		sheet.Fixed("bound-gap."+m.Algorithm, boundGap(large, m.Algorithm), 3)
	}
	for _, m := range largeBrief.Methods {
		sheet.Fixed("brief.bound-gap."+m.Algorithm, boundGap(largeBrief, m.Algorithm), 3)
	}
	sheet.Table(classTable(classes, large))
	sheet.Table(briefTable(largeBrief, smallBrief))
	return nil
}

// fillGapTests tests the differences of the gaps to the LP bound. Of Chu and Beasley's
// results the project holds only the classes' means, so those tests pair classes.
func fillGapTests(sheet prose.Sheet, classes []class, r *compare.Results) {
	var published []float64
	byClass, byInstance := map[string][]float64{}, map[string][]float64{}
	for _, c := range classes {
		published = append(published, c.published)
	}
	for _, algorithm := range []string{"GA", ours} {
		for _, c := range classes {
			// Rounded like the published means, so that equal results are a tie.
			byClass[algorithm] = append(byClass[algorithm], math.Round(1e4*boundGap(c.of(r), algorithm))/1e4)
		}
		m, _ := r.Find(algorithm)
		for _, cell := range r.Column(m) {
			byInstance[algorithm] = append(byInstance[algorithm], compare.MeanBoundGap([]*compare.Cell{cell}))
		}
	}
	comparisons := []struct {
		id, first, second, pairs string
		x, y                     []float64
	}{
		{"GA.published", "GA", "Chu and Beasley", "classes", byClass["GA"], published},
		{ours + ".published", ours, "Chu and Beasley", "classes", byClass[ours], published},
		{ours + ".GA", ours, "GA", "instances", byInstance[ours], byInstance["GA"]},
	}
	var tests []*compare.Test
	for _, c := range comparisons {
		tests = append(tests, compare.PairedTest(c.y, c.x)) // a lower gap is better
	}
	compare.Adjust(tests)
	// The ID is a released file name.
	t := document.Table{ID: "mknap-targets", Keys: 2, Columns: document.Columns(3,
		"Method", "Against", "Pairs", "Mean gap (%)", "Other gap (%)", "p", "Holm p")}
	for i, test := range tests {
		c := comparisons[i]
		cells := document.Cells(c.first, c.second, fmt.Sprint(len(c.x), " ", c.pairs),
			threeDecimals(stats.Mean(c.x)), threeDecimals(stats.Mean(c.y)), document.PValue(test.P))
		t.Add(append(cells, test.HolmCell())...)
		sheet.Number("p."+c.id, test.Holm, document.PValue(test.Holm))
		sheet.Flag("differs."+c.id, test.Adjusted.Significant())
	}
	sheet.Table(t)
}

// classTable has the gaps to the LP bound, class by class and over all.
func classTable(classes []class, r *compare.Results) document.Table {
	t := document.Table{ID: "mknap-classes", Columns: document.Columns(1,
		"Class", "Best known", "Chu and Beasley", "GA", ours, "EA")}
	add := func(name string, published float64, r *compare.Results) {
		gaps := []float64{published, boundGap(r, "GA"), boundGap(r, ours), boundGap(r, "EA")}
		for i, gap := range gaps {
			gaps[i] = math.Round(1000*gap) / 1000 // so that what reads alike is bold alike
		}
		cells := document.Cells(name, threeDecimals(bestKnownGap(r)))
		t.Add(append(cells, compare.BoldBest(gaps, true, threeDecimals)...)...)
	}
	var published []float64
	for _, c := range classes {
		add(c.name, c.published, c.of(r))
		published = append(published, c.published)
	}
	add("All", stats.Mean(published), r)
	t.Rows[len(classes)].Rule = true
	return t
}

// briefTable has every algorithm on both sets.
func briefTable(large, small *compare.Results) document.Table {
	t := document.Table{ID: "mknap-all", Columns: document.Columns(1, "Algorithm",
		"Large: gap to LP bound (%)", "Large: gap to best known (%)", "Small: gap to optimum (%)", "Small: optimal runs (%)")}
	for _, m := range large.Methods {
		onSmall, _ := small.Find(m.Algorithm)
		total := compare.Sum(small.Column(onSmall))
		t.Add(document.Cells(m.Algorithm, threeDecimals(boundGap(large, m.Algorithm)),
			threeDecimals(compare.Sum(large.Column(m)).MeanGap), compare.Gap(total.MeanGap), compare.Rate(total.Rate()))...)
	}
	return t
}
