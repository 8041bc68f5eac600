package featurefile

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/core/features"
	"github.com/binzoa/binzoa/internal/tablefile"
)

// fewValues is the most different numbers in a column of categories. Among more, text is a typing error.
const fewValues = 10

// features reads every column but the label and those that are left out.
func (r *reader) features(label *column) ([]features.Feature, error) {
	var all []features.Feature
	var categorical, incomplete, constant, dates, withUnits, negated []*column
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
		case f.Categories > 0:
		case c.hasDates:
			dates = append(dates, c)
		case slices.ContainsFunc(c.cells, tablefile.InParentheses):
			negated = append(negated, c)
		case hasOneUnit(c.cells) && !mostlyNumbers(c.cells):
			withUnits = append(withUnits, c)
		}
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
		{dates, "dates were read as numbers of days"},
		{negated, "numbers in parentheses were read as negative"},
		{withUnits, "read as numbers, without their unit; --categorical reads them as categories"},
		{incomplete, "missing values are replaced by the median of the rows used in each search"},
		{constant, "constant, so of no use for prediction"},
	} {
		if note.columns != nil {
			r.warnf("%s: %s", tablefile.List(note.columns), note.text)
		}
	}
	return all, nil
}

func (r *reader) feature(c *column) (features.Feature, error) {
	f := features.Feature{Name: c.heading, Column: c.number}
	n := r.numbers(c, hasOneUnit(c.cells))
	days, err := tablefile.Days(r.rows, c.number-1)
	if first, second, found := differentUnits(c.cells); found && !c.categorical && len(n.text)*len(n.known) == 0 {
		r.warnf("%v has different units, as in %q and %q, and they were not converted: use one unit", c, first, second)
	}
	switch {
	case c.categorical:
	case err != nil:
		r.warnf("%v was read as text, because %v", c, err)
	case days != nil:
		f.Values, f.Missing, c.hasDates = days, n.missing, true
		return f, nil
	case len(n.text) == 0 && len(n.known) > 0:
		f.Values, f.Missing = n.values, n.missing
		return f, nil
	case len(n.known) > len(n.text) && len(distinct(n.known)) > fewValues && !namesIdentifier(c.heading) && !holdsCodes(c, n):
		row := n.text[0]
		return f, fmt.Errorf("line %d: %q is not a number, but most of %v is numeric: correct it, "+
			"write ? if the value is missing, or give --ignore %d",
			r.rows[row].Line, c.cells[row], c, c.number)
	}
	// Missing values are one more category.
	cells := slices.Clone(c.cells)
	for row, cell := range cells {
		if tablefile.IsMissing(cell) {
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

// codePattern is text such as "AB 700" or "C-12": it starts with a letter, and has a digit.
var codePattern = regexp.MustCompile(`^\pL.*\d`)

// holdsCodes reports whether a column mixes whole numbers with many different codes, as ticket
// numbers do. Typing errors are rarer, and do not have that form.
func holdsCodes(c *column, n numbers) bool {
	var codes []string
	for _, row := range n.text {
		if codePattern.MatchString(c.cells[row]) {
			codes = append(codes, c.cells[row])
		}
	}
	return !hasFractions(n.known) && 2*len(codes) > len(n.text) && len(distinct(codes)) >= max(3, len(c.cells)/20)
}

func hasFractions(values []float64) bool {
	return slices.ContainsFunc(values, func(value float64) bool { return value != math.Trunc(value) })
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

// isIdentifier reports whether a column only identifies the rows. In a file that is sorted
// by class, such a column predicts the class of every row in the file, but of no new row.
// If the evidence is weak, it warns and returns false.
func (r *reader) isIdentifier(c *column, f *features.Feature) bool {
	values := known(f)
	different := distinct(values)
	rows := len(f.Values)
	mostlyUnique := 2*len(different) > rows && len(different) > fewValues || len(different) == rows
	if f.Categories > 0 {
		if !mostlyUnique && namesIdentifier(c.heading) {
			r.warnOfIdentifier(c)
		}
		return mostlyUnique && !c.categorical
	}
	if len(different) < 2 || hasFractions(different) {
		return false
	}
	least, greatest := different[0], different[len(different)-1]
	unique := len(different) == rows
	isSequence := unique && greatest-least < 1.25*float64(rows)
	if isSequence || mostlyUnique && (namesIdentifier(c.heading) || c.number == 1 && r.lacksHeading(c)) {
		return true
	}
	const serialNumbers = 10_000
	first := c == r.columns[0] && mostlyUnique && least >= serialNumbers && !c.hasDates
	if first || unique && slices.IsSorted(values) ||
		namesIdentifier(c.heading) && !strings.EqualFold(c.heading, "index") {
		r.warnOfIdentifier(c)
	}
	return false
}

// lacksHeading reports whether the column is without a heading although others have one, as pandas saves its index.
func (r *reader) lacksHeading(c *column) bool {
	return c.heading == "" && slices.ContainsFunc(r.columns, func(other *column) bool { return other.heading != "" })
}

func (r *reader) warnOfIdentifier(c *column) {
	r.warnf("%v may be an identifier, which could make the accuracy too optimistic; it was kept, "+
		"and --ignore %d leaves it out",
		c, c.number)
}
