package labelled

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/core/features"
	"github.com/binzoa/binzoa/internal/tablefile"
	"github.com/binzoa/binzoa/internal/textfile"
)

const (
	// spareRows allows for titles and a header while the limits are checked on the way.
	spareRows = 100
	// sampleRows is how many rows show the width of the table.
	sampleRows = 50
)

// readCells fills the columns, the header still among their cells.
func (r *reader) readCells(data []byte) error {
	table, err := r.open(data)
	if err != nil {
		return err
	}
	r.delimiter = table.Delimiter
	rows, err := collect(table)
	if err != nil {
		return err
	}
	width := usualWidth(rows)
	if width < 2 {
		return errors.New("the table has one column, but a feature and a label are needed: " +
			"separate the columns with commas, semicolons or tabs")
	}
	rows = r.skipTitles(rows, width)
	if table.Sheet == "" && len(rows[0].Cells) == width-1 {
		rows[0].Cells = slices.Insert(rows[0].Cells, 0, "") // R heads its row names with nothing
	}
	if table.Sheet != "" { // a sheet's rows end at their last value
		for _, row := range rows {
			width = max(width, len(row.Cells))
		}
	}
	if (width-1) > features.MaxColumns || (width-1)*(len(rows)-1) > features.MaxCells {
		return errTooLarge
	}
	for i := range width {
		r.columns = append(r.columns, &column{number: i + 1})
	}
	var hidden []int
	for _, row := range rows {
		if err := r.addRow(table, row); err != nil {
			return err
		}
		if row.Hidden {
			hidden = append(hidden, row.Line)
		}
	}
	if hidden != nil {
		r.warnf("hidden rows were read like the others: %s", some(hidden))
	}
	r.columns = slices.DeleteFunc(r.columns, func(c *column) bool { return filled(c.cells) == 0 })
	return nil
}

var errTooLarge = fmt.Errorf("the table exceeds the limits of %d rows, %d features and %d cells: use a sample",
	features.MaxRows, features.MaxColumns, features.MaxCells)

// open finds the one table of a file.
func (r *reader) open(data []byte) (tablefile.Table, error) {
	if bytes.Contains(bytes.ToLower(data[:min(len(data), 1<<16)]), []byte("\n@attribute")) {
		return tablefile.Table{}, errors.New("this is an ARFF file: save it as CSV, or keep only the lines below @data")
	}
	tables, err := tablefile.Open(data, tablefile.Options{Encoding: r.Encoding, Sheet: r.Sheet}, r.warn)
	if err != nil {
		return tablefile.Table{}, err
	}
	if len(tables) == 1 {
		return tables[0], nil
	}
	tables = slices.DeleteFunc(tables, func(t tablefile.Table) bool { return !holdsData(t) })
	var names []string
	for _, t := range tables {
		names = append(names, fmt.Sprintf("%q", t.Sheet))
	}
	switch len(tables) {
	case 0:
		return tablefile.Table{}, errors.New("no sheet contains a table of ten rows or more")
	case 1:
		r.warnf("the sheet %s was read, because no other sheet contains a table; --sheet chooses another", names[0])
		return tables[0], nil
	}
	return tablefile.Table{}, fmt.Errorf("the sheets %s all contain tables: choose one with --sheet", some(names))
}

func holdsData(t tablefile.Table) bool {
	wide := 0
	for row, err := range t.Rows {
		if filled(row.Cells) > 1 {
			wide++
		}
		if err != nil || wide == 10 {
			return true
		}
	}
	return false
}

// collect copies the rows, and gives up as soon as they pass a limit.
func collect(table tablefile.Table) ([]textfile.Row, error) {
	var rows []textfile.Row
	cells := 0
	for row, err := range table.Rows {
		if err != nil {
			return nil, err
		}
		cells += len(row.Cells)
		if len(rows) > features.MaxRows+spareRows || cells > 2*features.MaxCells {
			return nil, errTooLarge
		}
		if len(row.Cells) == 1 && strings.HasPrefix(row.Cells[0], "```") { // a fence round pasted text
			continue
		}
		row.Cells = slices.Clone(row.Cells)
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		return nil, errors.New("the file is empty")
	}
	return rows, nil
}

// usualWidth is the commonest number of cells in the first rows, the greatest of equals.
func usualWidth(rows []textfile.Row) int {
	counts := map[int]int{}
	usual := 0
	for _, row := range rows[:min(len(rows), sampleRows)] {
		width := len(row.Cells)
		counts[width]++
		if counts[width] > counts[usual] || counts[width] == counts[usual] && width > usual {
			usual = width
		}
	}
	return usual
}

// skipTitles passes over the titles and comments above a table.
func (r *reader) skipTitles(rows []textfile.Row, width int) []textfile.Row {
	var skipped []int
	for len(rows) > 1 {
		cells := rows[0].Cells
		isComment := strings.HasPrefix(cells[0], "#") && len(cells) != width
		isTitle := filled(cells) == 1 && (width > 2 || cells[0] != "" && len(cells) == 1)
		if !isComment && !isTitle && !groupsHeadings(rows) {
			break
		}
		skipped = append(skipped, rows[0].Line)
		rows = rows[1:]
	}
	if skipped != nil {
		r.warnf("line %s: left out, because it looks like a title above the table", some(skipped))
	}
	return rows
}

// groupsHeadings reports whether the first row only names groups of the columns that the second heads.
func groupsHeadings(rows []textfile.Row) bool {
	if len(rows) < 3 {
		return false
	}
	above, headings, data := rows[0].Cells, rows[1].Cells, rows[2].Cells
	return filled(above) < filled(headings)-1 &&
		!slices.ContainsFunc(slices.Concat(above, headings), isNumeral) &&
		!slices.ContainsFunc(headings, func(cell string) bool { return cell != "" && isUnknown(cell) }) &&
		slices.ContainsFunc(data, isNumeral)
}

func (r *reader) addRow(table tablefile.Table, row textfile.Row) error {
	width := len(r.columns)
	if table.Sheet == "" && (len(row.Cells) < width || filled(row.Cells[width:]) > 0) {
		if strings.HasPrefix(row.Cells[0], "#") {
			r.warnf("line %d: left out, because it is a comment", row.Line)
			return nil
		}
		return fmt.Errorf("line %d has %d cells, but most lines have %d: for a missing value leave the cell empty or "+
			"write ?, and put quotation marks around text that contains the delimiter",
			row.Line, len(row.Cells), width)
	}
	r.lines = append(r.lines, row.Line)
	for i, c := range r.columns {
		c.cells = append(c.cells, row.Cell(i))
		if table.IsNumber != nil {
			c.stored = append(c.stored, row.Cell(i) != "" && table.IsNumber(row, i))
		}
	}
	return nil
}

func filled(cells []string) (count int) {
	for _, cell := range cells {
		if cell != "" {
			count++
		}
	}
	return count
}
