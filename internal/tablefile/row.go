package tablefile

import (
	"slices"
	"strconv"
)

// Row is one record of a table.
type Row struct {
	Line  int      // where it starts, from 1
	Cells []string // unquoted, without surrounding space
	// Kinds has the kind of each cell. It is nil if they are all Text.
	Kinds []Kind

	first  int  // the column of Cells[0] in the file
	hidden bool // in a workbook, by hand or by a filter
	// serials holds the numbers behind a workbook's dates, by column.
	serials map[int]float64
	// filledFrom names the merged ranges that gave the row a value from an earlier row.
	filledFrom []string
	// filled are the columns that got such a value.
	filled []int
}

// Cell returns the text of cell i, or "" if the row has no such cell.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// At returns cell i with its position and kind.
func (r Row) At(i int) Cell {
	c := Cell{Text: r.Cell(i), Line: int32(r.Line), column: uint16(r.first + i)}
	if i >= 0 && i < len(r.Kinds) {
		c.Kind = r.Kinds[i]
	}
	return c
}

// From returns the row without the cells before column i.
func (r Row) From(i int) Row {
	r.Cells, r.Kinds = r.Cells[min(i, len(r.Cells)):], r.Kinds[min(i, len(r.Kinds)):]
	r.first += i
	return r
}

// Clone returns a copy that stays valid after the next row is read.
func (r Row) Clone() Row {
	r.Cells = slices.Clone(r.Cells)
	return r
}

// Empty reports whether no cell holds anything.
func (r Row) Empty() bool { return r.Width() == 0 }

// Width is the number of cells up to the last one that is not empty.
func (r Row) Width() int {
	width := len(r.Cells)
	for width > 0 && r.Cells[width-1] == "" {
		width--
	}
	return width
}

// Count is the number of cells that pass a test.
func (r Row) Count(test func(cell string) bool) (count int) {
	for _, cell := range r.Cells {
		if test(cell) {
			count++
		}
	}
	return count
}

// Filled is the number of cells that are not empty.
func (r Row) Filled() int { return r.Count(func(cell string) bool { return cell != "" }) }

// NumbersColumns reports whether the row is 0, 1, 2 and so on: the header that pandas
// writes for columns without names.
func (r Row) NumbersColumns() bool {
	if r.Cell(0) == "" { // the heading of the index
		r = r.From(1)
	}
	for i, text := range r.Cells[:r.Width()] {
		if text != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

// ContinuesMerge reports whether a cell has its value from a merged range that starts on an earlier row.
func (r Row) ContinuesMerge(column int) bool { return slices.Contains(r.filled, column) }
