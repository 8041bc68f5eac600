package importer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// runHeading is that of a column for one run: "Run 3", "seed_7", or a bare number.
var runHeading = regexp.MustCompile(`^(run|trial|rep|r|seed|)(\d+)$`)

// descriptive headings are those of a wide table's columns that do not hold scores.
var descriptive = []string{
	"", "n", "d", "no", "id", "index", "items", "size", "capacity", "weight", "totalweight", "bestknown", "bks",
}

// otherFigures mark a column that is about an algorithm but is not its score, as in "Moth time".
var otherFigures = []string{"time", "seconds", "runtime", "evaluations", "evals", "iterations", "gap", "rank"}

func (c column) mayHoldScores() bool {
	isOther := func(word string) bool { return slices.Contains(otherFigures, word) }
	if c.name != "" || c.statistic() || slices.Contains(descriptive, c.key) {
		return false
	}
	return !strings.Contains(c.heading, "%") && !slices.ContainsFunc(words(c.heading), isOther)
}

// toLongFormat turns a table with a column of scores for each algorithm, instance or run into one
// with one score per row. It does not change a table that has that form already.
func (im *importer) toLongFormat(t *table) error {
	if t.has("best") || t.has("solution") || t.has("curve") {
		return nil
	}
	var scores []int
	var headings []string
	for i, c := range t.columns {
		if _, numbers := t.count(i); numbers > 0 && c.mayHoldScores() && !im.declared(c.label) {
			scores = append(scores, i)
			headings = append(headings, c.heading)
		}
	}
	if scores == nil {
		return t.noRuns()
	}
	headingMeaning := im.headingMeaning(t, scores)
	if headingMeaning == "" {
		return t.noRuns()
	}
	// The first column of a pivot table often has no heading.
	other := map[string]string{"algorithm": "instance", "instance": "algorithm"}[headingMeaning]
	if filled, numbers := t.count(0); t.columns[0].key == "" && filled > numbers && other != "" && !t.has(other) {
		t.columns[0] = newColumn(other)
	}
	im.Warn(fmt.Sprintf("%s: read with a column of scores for each %s: %.200s",
		t.file, headingMeaning, strings.Join(headings, ", ")))
	if i := t.find("seconds"); i >= 0 && len(scores) > 1 {
		t.columns[i].name = "" // it is unknown which score the time belongs to
	}
	cells := len(scores) * len(t.records)
	t.melt(scores, headingMeaning)
	if empty := cells - len(t.records); empty > 0 {
		im.Warn(fmt.Sprintf("%s: %d score cells are empty, and are ignored", t.file, empty))
	}
	return nil
}

// headingMeaning says what the headings of the scores name: algorithms, instances, runs or seeds. It is empty if none fits.
func (im *importer) headingMeaning(t *table, scores []int) string {
	all := func(is func(column) bool) bool {
		return !slices.ContainsFunc(scores, func(i int) bool { return !is(t.columns[i]) })
	}
	isInstance := func(i int) bool { return im.knows(t.columns[i].heading) }
	switch {
	case all(func(c column) bool { return runHeading.MatchString(c.key) }):
		name := "run"
		if strings.HasPrefix(t.columns[scores[0]].key, "seed") {
			name = "seed"
		}
		if t.has(name) {
			return ""
		}
		return name
	case t.has("algorithm") && t.has("instance"):
		return ""
	case t.has("instance"):
		return "algorithm"
	case t.has("algorithm"), im.Algorithm != "", slices.ContainsFunc(scores, isInstance):
		return "instance"
	}
	return "algorithm"
}

// melt makes a record of each score, with its heading in a new column of that name.
func (t *table) melt(scores []int, name string) {
	var kept []int
	var columns []column
	for i, c := range t.columns {
		if !slices.Contains(scores, i) {
			kept = append(kept, i)
			columns = append(columns, c)
		}
	}
	var records []record
	for _, i := range scores {
		heading := t.columns[i].heading
		if name == "run" || name == "seed" {
			heading = runHeading.FindStringSubmatch(t.columns[i].key)[2]
		}
		for r, score := range t.filled(i) {
			cells := make([]string, 0, len(kept)+2)
			for _, k := range kept {
				cells = append(cells, r.cell(k))
			}
			records = append(records, record{r.line, append(cells, heading, score)})
		}
	}
	t.columns = append(columns, newColumn(name), newColumn("best"))
	t.records = records
}
