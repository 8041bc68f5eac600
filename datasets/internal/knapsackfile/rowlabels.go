package knapsackfile

import (
	"fmt"
	"strconv"

	"github.com/binzoa/binzoa/internal/tablefile"
)

// rowLabels tracks the row labels of a table whose header lacks a heading for the first column,
// as pandas prints and R writes them.
type rowLabels struct {
	present, numbered bool
	last              int
}

// findLabels looks for a label in the first row below the header.
func (t *table) findLabels(row tablefile.Row) {
	hasOneMore := len(row.Cells) == len(t.header.keys)+1 && row.Width() == len(row.Cells)
	if t.headerless || !hasOneMore {
		return
	}
	number, err := strconv.Atoi(row.Cells[0])
	// A printed selection starts anywhere, but the extra cell of 2,5,3 is likelier a decimal's.
	numbered := err == nil && (number == 0 || number == 1 || t.delimiter == ' ')
	named := !tablefile.IsQuantity(row.Cells[0]) && row.Cells[0] != "" && min(t.at.profit, t.at.weight) == 0
	if numbered || named {
		t.labels = rowLabels{present: true, numbered: numbered, last: number - 1}
		t.note("the rows have one cell more than the header, so the first was read as each row's label")
	}
}

// follows reports whether a row has the next label in the sequence.
func (l *rowLabels) follows(row tablefile.Row, headings int) bool {
	if len(row.Cells) != headings+1 {
		return false
	}
	if !l.numbered {
		return true
	}
	number, err := strconv.Atoi(row.Cells[0])
	rises := err == nil && number > l.last
	l.last = number
	return rises
}

// unlabelled takes a row without the next label. Only a row that is not an item may lack it.
func (t *table) unlabelled(row tablefile.Row) error {
	if t.readStatement(row) {
		return nil
	}
	return fmt.Errorf("line %d has no row label, or one that is out of sequence (the first column has no heading, "+
		"so it was read as row labels): give every column a heading, "+
		"and put quotation marks around any cell that contains the delimiter", row.Line)
}
