package featurefile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/internal/tablefile"
)

// takeHeader moves the first row into the headings, if it is a header.
func (r *reader) takeHeader(body *tablefile.Body) error {
	var isHeader bool
	switch strings.ToLower(r.Options["header"]) {
	case "yes", "true":
		isHeader = true
	case "no", "false":
	case "":
		isHeader = r.guessHeader()
	default:
		return fmt.Errorf("%q is not a valid value: give --header yes or --header no", r.Options["header"])
	}
	if !isHeader {
		return nil
	}
	for _, c := range r.columns {
		c.heading = c.cells[0]
	}
	body.Headings = r.rows[0].Cells
	r.dropRows(func(row int) bool { return row == 0 || body.SkipsRepeat(r.rows[row]) })
	// NumPy writes a header as a comment.
	r.columns[0].heading = strings.TrimPrefix(r.columns[0].heading, "# ")
	return nil
}

// guessHeader compares the first row with the others. It warns unless the answer is clear.
func (r *reader) guessHeader() bool {
	var overNumbers, unique, recurring, numbers int
	for _, c := range r.columns {
		first, rest := c.cells[0], c.cells[1:]
		switch {
		case tablefile.IsMissingNumber(first):
		case tablefile.IsNumber(first), tablefile.IsQuantity(first) && hasOneUnit(c.cells):
			numbers++
		case mostlyNumbers(rest), hasOneUnit(rest):
			overNumbers++
		case slices.Contains(rest, first):
			recurring++
		case strings.EqualFold(first, r.Options["label"]):
			return true
		case !mostlyDistinct(rest):
			unique++
		}
	}
	if overNumbers > numbers {
		return true
	}
	if overNumbers+unique > recurring || r.rows[0].NumbersColumns() && r.rows[0].Filled() > 3 {
		if numbers > 0 || recurring > 0 {
			r.warnf("line %d was read as the header; give --header no if it is data", r.rows[0].Line)
		}
		return true
	}
	r.warnf("line %d was read as data, so the columns have numbers instead of names; "+
		"give --header yes if it is a header", r.rows[0].Line)
	return false
}

func mostlyNumbers(cells []string) bool {
	const sampleRows = 50
	balance := 0
	for _, cell := range cells[:min(len(cells), sampleRows)] {
		if tablefile.IsNumber(cell) {
			balance++
		} else if !tablefile.IsMissingNumber(cell) {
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
