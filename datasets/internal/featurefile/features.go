package labelled

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/core/features"
)

// fewValues is the most different numbers that a column may have for text among them to be a category.
const fewValues = 10

// features reads every column but the label and those that are left out.
func (r *reader) features(label *column) ([]features.Feature, error) {
	var all []features.Feature
	var categorical, incomplete, constant []*column
	headings := map[string]int{}
	for _, c := range r.columns {
		headings[c.heading]++
	}
	for _, c := range r.columns {
		if c == label || c.ignored {
			continue
		}
		f, err := r.feature(c)
		if err != nil {
			return nil, err
		}
		if !c.kept && r.isIdentifier(c, &f) {
			r.warnf("%v looks like an identifier and was left out; --keep %d keeps it", c, c.number)
			continue
		}
		if c.heading != "" && headings[c.heading] > 1 {
			f.Name = fmt.Sprintf("%s (column %d)", c.heading, c.number)
		}
		all = append(all, f)
		switch {
		case len(distinct(known(&f))) < 2:
			constant = append(constant, c)
		case f.Categories > 0 && !c.categorical:
			categorical = append(categorical, c)
		case len(f.Missing) > 0:
			incomplete = append(incomplete, c)
		}
	}
	for _, note := range []struct {
		columns []*column
		text    string
	}{
		{categorical, "text was read as unordered categories"},
		{incomplete, "missing values are replaced by the median of the rows used in each search"},
		{constant, "constant, so of no use for prediction"},
	} {
		if note.columns != nil {
			r.warnf("%s: %s", some(note.columns), note.text)
		}
	}
	return all, nil
}

func (r *reader) feature(c *column) (features.Feature, error) {
	f := features.Feature{Name: c.heading, Column: c.number}
	n := r.numbers(c)
	switch {
	case c.categorical:
	case len(n.text) == 0 && len(n.known) > 0:
		f.Values = n.values
		f.Missing = n.unknown
		return f, nil
	case len(n.known) > len(n.text) && len(distinct(n.known)) > fewValues && !namesIdentifier(c.heading):
		row := n.text[0]
		return f, fmt.Errorf("line %d: %q is not a number, but most of %v is numeric: correct it, "+
			"write ? if the value is missing, or give --ignore %d",
			r.lines[row], c.cells[row], c, c.number)
	}
	// What is unknown is one more category.
	cells := slices.Clone(c.cells)
	for row, cell := range cells {
		if isUnknown(cell) {
			cells[row] = ""
		}
	}
	names, places := enumerate(cells)
	r.warnOfSpellings(c, names)
	f.Categories = len(names)
	for _, place := range places {
		f.Values = append(f.Values, float64(place))
	}
	return f, nil
}

// known is a feature's values without those that are missing.
func known(f *features.Feature) []float64 {
	missing := make([]bool, len(f.Values))
	for _, row := range f.Missing {
		missing[row] = true
	}
	return without(slices.Clone(f.Values), missing)
}

var identifierHeading = regexp.MustCompile(
	`(?i:(^|[^a-z])(id|uuid|identifier)$|^(id[^a-z]|unnamed: 0$|index$|row$|no\.?$|#$))|[a-z](Id|ID)$`)

func namesIdentifier(heading string) bool { return identifierHeading.MatchString(heading) }

// isIdentifier reports whether a column names its rows. In a file that is sorted
// by class, such a column predicts every row and no new one. Where the evidence
// is weak, it warns and says no.
func (r *reader) isIdentifier(c *column, f *features.Feature) bool {
	values := known(f)
	different := distinct(values)
	rows := len(f.Values)
	mostlyUnique := 2*len(different) > rows && len(different) > fewValues || len(different) == rows
	if f.Categories > 0 {
		if !mostlyUnique && namesIdentifier(c.heading) {
			r.doubt(c)
		}
		return mostlyUnique && !c.categorical
	}
	if len(different) < 2 ||
		slices.ContainsFunc(different, func(value float64) bool { return value != math.Trunc(value) }) {
		return false
	}
	least, greatest := different[0], different[len(different)-1]
	unique := len(different) == rows
	counts := unique && greatest-least < 1.25*float64(rows)
	if counts || mostlyUnique && (namesIdentifier(c.heading) || c.number == 1 && r.headsOthers(c)) {
		return true
	}
	const serialNumbers = 10_000
	first := c == r.columns[0] && mostlyUnique && least >= serialNumbers
	if first || unique && slices.IsSorted(values) ||
		namesIdentifier(c.heading) && !strings.EqualFold(c.heading, "index") {
		r.doubt(c)
	}
	return false
}

// headsOthers reports whether the column has no heading though others do, as a saved index has not.
func (r *reader) headsOthers(c *column) bool {
	return c.heading == "" && slices.ContainsFunc(r.columns, func(other *column) bool { return other.heading != "" })
}

func (r *reader) doubt(c *column) {
	r.warnf("%v may be an identifier, which could make the accuracy too optimistic; it was kept, "+
		"and --ignore %d leaves it out",
		c, c.number)
}
