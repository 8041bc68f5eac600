package importer

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// errSummary marks statistics of many runs. Read as one run, the best of 25 would look like a 100% success rate.
var errSummary = errors.New("these rows are summaries, not runs")

const giveRuns = "give a row for each run"

// statistics are the names of values that are computed from many runs.
var statistics = []string{
	"mean", "avg", "ave", "average", "median", "std", "sd", "stdev", "stddev", "deviation", "variance", "worst",
}

func isStatistic(word string) bool { return slices.Contains(statistics, word) }

// statistic reports whether a heading is that of a figure over many runs.
func (c column) statistic() bool {
	alone := slices.Contains([]string{"min", "max", "sr", "successes", "hits"}, c.key)
	return alone || strings.Contains(c.key, "successrate") || slices.ContainsFunc(words(c.heading), isStatistic)
}

// summaryLabel reports whether a cell that should name an algorithm, an instance or a run heads a row of totals.
func summaryLabel(cell string) bool {
	label := strings.Join(words(cell), "")
	return isStatistic(label) || slices.Contains([]string{"total", "grandtotal", "subtotal", "sum", "overall"}, label)
}

// refuseSummaries looks for statistics in the headings, and in a column that labels the rows.
// Beside a run's number or seed, a mean may be that of its population.
func (t *table) refuseSummaries() error {
	for i, c := range t.columns {
		if c.name == "" && c.statistic() && !t.identifiesRuns() {
			if _, numbers := t.count(i); numbers > 0 {
				return fmt.Errorf("%s: %w, as the column %q shows: %s. If each row is already one run, "+
					"number the rows in a run column", t.file, errSummary, c.heading, giveRuns)
			}
		}
		if c.name == "" || c.name == "run" || c.name == "best" {
			if err := t.refuseLabels(i); err != nil {
				return err
			}
		}
	}
	return nil
}

// identifiesRuns reports whether the rows say which run they are of. A summary may state the one
// seed of its study, or under "run" how many there were.
func (t *table) identifiesRuns() bool {
	run, seed := t.find("run"), t.find("seed")
	if run < 0 && seed < 0 {
		return false
	}
	number, isWhole := whole(t.records[0].cell(run))
	return t.varies(run) || t.varies(seed) || isWhole && number <= 1 || slices.ContainsFunc(t.columns, column.namesStep)
}

// hasRunsOf reports whether the rows of an algorithm have solutions, or numbers or seeds that vary.
// Then "SD" is steepest descent, and not a standard deviation.
func (t *table) hasRunsOf(algorithm string) bool {
	own := table{columns: t.columns}
	for r, name := range t.filled(t.find("algorithm")) {
		if name == algorithm {
			own.records = append(own.records, r)
		}
	}
	solutions, _ := own.count(t.find("solution"))
	return solutions > 0 || own.varies(t.find("run")) || own.varies(t.find("seed"))
}

func (t *table) varies(i int) bool {
	return slices.ContainsFunc(t.records, func(r record) bool { return r.cell(i) != t.records[0].cell(i) })
}

// refuseLabels finds cells such as 7 ± 2, rows called Best, Mean and Std, or a Mean below
// numbered runs. Among other words, or beside the runs' numbers, "average" may be a setting.
func (t *table) refuseLabels(i int) error {
	var first *record
	var others, spread bool
	seen := map[string]bool{}
	for r, cell := range t.filled(i) {
		if seen[cell] || isNumber(cell) {
			continue
		}
		seen[cell] = true
		label := strings.Join(words(cell), "")
		withSpread := strings.Contains(cell, "±") || strings.Contains(cell, "+/-")
		spread = spread || withSpread || slices.Contains([]string{"std", "sd", "stdev", "stddev"}, label)
		switch {
		case !withSpread && !summaryLabel(cell):
			others = others || !slices.Contains([]string{"best", "min", "max"}, label)
		case first == nil:
			first = &r
		}
	}
	setting := others && !spread || t.columns[i].name == "" && t.has("best") && t.identifiesRuns()
	if first == nil || setting {
		return nil
	}
	return t.errorf(*first, "%w, as %q shows: %s, and remove the other rows", errSummary, first.cell(i), giveRuns)
}

// resolveRunsColumn tells a column "runs" that numbers the runs from one that counts them.
func (t *table) resolveRunsColumn() error {
	i := t.find("runs")
	if i < 0 {
		return nil
	}
	t.columns[i].name = ""
	if t.has("run") || t.varies(t.find("seed")) {
		return nil // a setting of the study, repeated on each run's row
	}
	var several *record
	var most int64
	counts := map[int64]bool{}
	for r, cell := range t.filled(i) {
		count, _ := whole(cell)
		counts[count] = true
		if count > max(1, most) {
			several, most = &r, count
		}
	}
	switch {
	case several == nil:
	case most <= int64(len(counts)): // they are 1, 2, 3 and so on
		t.columns[i].name = "run"
	default:
		return t.errorf(*several, "%w, as %s = %s shows: %s. If each row is already one run, "+
			"number the rows in a run column",
			errSummary, t.columns[i].heading, several.cell(i), giveRuns)
	}
	return nil
}
