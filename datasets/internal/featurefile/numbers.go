package labelled

import (
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/internal/textfile"
)

// isUnknown reports whether a cell says that its value is not known.
func isUnknown(cell string) bool {
	return len(cell) <= len("#N/A") && slices.Contains(unknowns, strings.ToLower(cell))
}

var unknowns = []string{"", "?", "na", "n/a", "#n/a", "<na>", "nan", "null"}

// isUnknownNumber adds what would be a category or a class anywhere but among numbers.
func isUnknownNumber(cell string) bool {
	return isUnknown(cell) || cell == "-" || cell == "." || strings.EqualFold(cell, "none")
}

// bare is a cell without a sign of currency or per cent.
func bare(cell string) string { return strings.Trim(cell, "$€£% \u00a0") }

// isNumeral reports whether a cell is a number with either decimal mark.
func isNumeral(cell string) bool {
	if _, ok := textfile.Plain(bare(cell), textfile.Point); ok {
		return true
	}
	_, ok := textfile.Plain(bare(cell), textfile.Comma)
	return ok
}

func (c *column) isStored(row int) bool { return len(c.stored) > 0 && c.stored[row] }

// findMark settles the decimal mark, by the columns of numbers that are in use.
func (r *reader) findMark() (err error) {
	if r.mark, err = textfile.ParseMark(r.Decimal); err != nil || r.mark != 0 {
		return err
	}
	var finder textfile.MarkFinder
	for _, c := range r.columns {
		if c.ignored || c.categorical || !mostlyNumerals(c.cells) {
			continue
		}
		for row, cell := range c.cells {
			if !c.isStored(row) {
				finder.See(r.lines[row], bare(cell))
			}
		}
	}
	var warning string
	if r.mark, warning, err = finder.Mark(r.delimiter); warning != "" {
		r.warn(warning)
	}
	return err
}

// number reads a finite number.
func (r *reader) number(c *column, row int) (float64, bool) {
	mark := r.mark
	if c.isStored(row) {
		mark = textfile.Point
	}
	plain, ok := textfile.Plain(bare(c.cells[row]), mark)
	if !ok {
		return 0, false
	}
	value, err := strconv.ParseFloat(plain, 64)
	if value == 0 {
		value = 0 // not -0
	}
	return value, err == nil
}

// numbers is a column read as numbers.
type numbers struct {
	values  []float64 // 0 in the rows below
	unknown []int
	text    []int
	known   []float64
}

func (r *reader) numbers(c *column) numbers {
	n := numbers{values: make([]float64, len(c.cells))}
	for row, cell := range c.cells {
		switch value, ok := r.number(c, row); {
		case ok:
			n.values[row] = value
			n.known = append(n.known, value)
		case isUnknownNumber(cell):
			n.unknown = append(n.unknown, row)
		default:
			n.text = append(n.text, row)
		}
	}
	return n
}
