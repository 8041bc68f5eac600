package document

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"regexp"
	"slices"
	"strings"
)

// split gives each of a cell's Parts its own column. It reports whether any column had Parts.
func (t Table) split() (Table, bool) {
	if !slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Parts != nil }) {
		return t, false
	}
	split := t
	split.Columns, split.Rows = nil, make([]Row, len(t.Rows))
	for j, column := range t.Columns {
		if column.Parts == nil {
			split.Columns = append(split.Columns, column)
		}
		for _, part := range column.Parts {
			split.Columns = append(split.Columns, Column{Title: column.Title + " " + part, Group: column.Group})
		}
		for i, row := range t.Rows {
			cells := []Cell{row.cell(j)}
			if column.Parts != nil {
				texts := make([]string, len(column.Parts))
				copy(texts, row.cell(j).Parts)
				cells = Cells(texts...)
			}
			split.Rows[i].Cells = append(split.Rows[i].Cells, cells...)
			split.Rows[i].Rule = row.Rule
		}
	}
	return split, true
}

// heading is the column's group and title, for a file with one row of headings.
func (c Column) heading() string { return sanitize(when(c.Group != "", c.Group+": ") + c.Title) }

// printedNumber matches what Int, Fixed and Digits write.
var printedNumber = regexp.MustCompile(`^−?\d[\d,]*(\.\d+)?(e−?\d+)?$`)

var plainDigits = strings.NewReplacer(",", "", "−", "-")

// number returns a cell's number without separators. A text column has no numbers, even if a name is all digits.
func (c Column) number(cell Cell) (digits string, ok bool) {
	if c.Left || !printedNumber.MatchString(cell.Text) {
		return "", false
	}
	return plainDigits.Replace(cell.Text), true
}

// nonFinite are the spellings that R and pandas read.
var nonFinite = map[string]string{Missing: "", "∞": "Inf", "−∞": "-Inf"}

// csvText stops a spreadsheet from reading text as a formula, since CSV has no types.
func csvText(text string) string {
	text = sanitize(text)
	if strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0 {
		return "'" + text
	}
	return text
}

// csv has one row of headings and one value in each field, without the caption and the note.
func (t Table) csv() []byte {
	t, _ = t.split()
	out := bytes.NewBufferString("\ufeff") // tells Excel that this is UTF-8
	records := make([][]string, 1+len(t.Rows))
	for j, column := range t.Columns {
		records[0] = append(records[0], csvText(column.heading()))
		for i, row := range t.Rows {
			cell := row.cell(j)
			field, isNumber := column.number(cell)
			if spelling, special := nonFinite[cell.Text]; special && !column.Left {
				field = spelling
			} else if !isNumber {
				field = csvText(cmp.Or(cell.Full, cell.Text))
			}
			records[1+i] = append(records[1+i], field)
		}
	}
	_ = csv.NewWriter(out).WriteAll(records) // a buffer cannot fail
	return out.Bytes()
}
