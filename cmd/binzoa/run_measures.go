package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/binzoa/binzoa/pipeline/store"
	"github.com/binzoa/binzoa/pipeline/study"
)

// runLine is a line of run --json.
type runLine struct {
	store.Run
	Measures map[string]float64 `json:"measures,omitempty"`
}

func newRunLine(r store.Record) runLine {
	line := runLine{Run: r.Run, Measures: map[string]float64{}}
	for _, m := range r.Measures {
		line.Measures[m.Key()] = m.Value
	}
	return line
}

// printMeasures prints the means for each cell that has measures: every measure of the runs, and the first
// measure of each baseline.
func printMeasures(w io.Writer, outcome study.Outcome) {
	var cells []store.Summary
	var keys []string
	for _, s := range outcome.Summaries {
		means := outcome.Means[s.Cell]
		if means != nil {
			cells = append(cells, s)
		}
		for _, m := range means {
			if (m.Of == store.OfRun || m.Name == means[0].Name) && !slices.Contains(keys, m.Key()) {
				keys = append(keys, m.Key())
			}
		}
	}
	if cells == nil {
		return
	}
	headings, labels := cellLabels(cells)
	fmt.Fprintln(w, "\nMeans over the runs:")
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, strings.Join(slices.Concat(headings, keys), "\t"))
	for i, s := range cells {
		row := slices.Repeat([]string{"-"}, len(keys))
		for _, m := range outcome.Means[s.Cell] {
			if column := slices.Index(keys, m.Key()); column >= 0 {
				row[column] = formatMeasure(m)
			}
		}
		fmt.Fprintln(table, strings.Join(slices.Concat(labels[i], row), "\t"))
	}
	_ = table.Flush() // w keeps its error
}

// cellLabels names the cells by algorithm and instance, and by whatever else differs among them.
func cellLabels(cells []store.Summary) (headings []string, labels [][]string) {
	labels = make([][]string, len(cells))
	for _, column := range []struct {
		heading string
		always  bool
		value   func(store.Summary) any
	}{
		{"study", false, func(s store.Summary) any { return s.Study }},
		{"algorithm", true, func(s store.Summary) any { return s.Algorithm }},
		{"options", false, func(s store.Summary) any { return s.Options }},
		{"constraint", false, func(s store.Summary) any { return s.Constraint }},
		{"population", false, func(s store.Summary) any { return s.Population }},
		{"seed", false, func(s store.Summary) any { return s.Seed }},
		{"instance", true, func(s store.Summary) any { return s.Instance }},
		{"budget", false, func(s store.Summary) any { return s.Budget }},
	} {
		differs := func(s store.Summary) bool { return column.value(s) != column.value(cells[0]) }
		if !column.always && !slices.ContainsFunc(cells, differs) {
			continue
		}
		headings = append(headings, column.heading)
		for i, s := range cells {
			labels[i] = append(labels[i], cmp.Or(fmt.Sprint(column.value(s)), "-"))
		}
	}
	return headings, labels
}

func formatMeasure(m store.Measure) string {
	if m.Share {
		return fmt.Sprintf("%.1f%%", 100*m.Value)
	}
	return strconv.FormatFloat(m.Value, 'f', 1, 64)
}
