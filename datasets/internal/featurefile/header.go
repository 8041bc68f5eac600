package labelled

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// takeHeader moves the first row into the headings, if it is a header.
func (r *reader) takeHeader() error {
	var isHeader bool
	switch strings.ToLower(r.Header) {
	case "yes", "true":
		isHeader = true
	case "no", "false":
	case "":
		isHeader = r.guessHeader()
	default:
		return fmt.Errorf("%q is not a valid value: give --header yes or --header no", r.Header)
	}
	if !isHeader {
		return nil
	}
	for _, c := range r.columns {
		c.heading = c.cells[0]
	}
	repeats := r.dropRows(func(row int) bool {
		return !slices.ContainsFunc(r.columns, func(c *column) bool { return c.cells[row] != c.heading })
	})[1:]
	if len(repeats) > 0 {
		r.warnf("line %s: left out, because it repeats the header", some(repeats))
	}
	// NumPy writes a header as a comment.
	r.columns[0].heading = strings.TrimPrefix(r.columns[0].heading, "# ")
	return nil
}

// guessHeader weighs the first row against the rest. It speaks unless the case is plain.
func (r *reader) guessHeader() bool {
	var overNumbers, unique, recurring, numbers int
	for _, c := range r.columns {
		first, rest := c.cells[0], c.cells[1:]
		switch {
		case isUnknownNumber(first):
		case isNumeral(first):
			numbers++
		case mostlyNumerals(rest):
			overNumbers++
		case slices.Contains(rest, first):
			recurring++
		case strings.EqualFold(first, r.Label):
			return true
		case !mostlyDistinct(rest):
			unique++
		}
	}
	if overNumbers > numbers {
		return true
	}
	if overNumbers+unique > recurring || r.countsColumns() {
		if numbers > 0 || recurring > 0 {
			r.warnf("line %d was read as the header; give --header no if it is data", r.lines[0])
		}
		return true
	}
	r.warnf("line %d was read as data, so the columns have numbers instead of names; "+
		"give --header yes if it is a header", r.lines[0])
	return false
}

// countsColumns reports whether the first row is 0, 1, 2 and so on, as pandas
// heads columns that have no names.
func (r *reader) countsColumns() bool {
	cells := make([]string, len(r.columns))
	for i, c := range r.columns {
		cells[i] = c.cells[0]
	}
	if len(cells) > 0 && cells[0] == "" {
		cells = cells[1:] // its index
	}
	for i, cell := range cells {
		if cell != strconv.Itoa(i) {
			return false
		}
	}
	return len(cells) > 3
}

func mostlyNumerals(cells []string) bool {
	balance := 0
	for _, cell := range cells[:min(len(cells), sampleRows)] {
		if isNumeral(cell) {
			balance++
		} else if !isUnknownNumber(cell) {
			balance--
		}
	}
	return balance > 0
}

func mostlyDistinct(cells []string) bool { return 2*len(distinct(cells)) > len(cells) }

// distinct lists the different values in order.
func distinct[T string | float64](values []T) []T {
	return slices.Compact(slices.Sorted(slices.Values(values)))
}
