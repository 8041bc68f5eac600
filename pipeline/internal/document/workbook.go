package document

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// WorkbookFile holds all the tables of a Standalone document.
const WorkbookFile = "tables.xlsx"

// A workbook is an Excel file with a sheet for each table.
type workbook struct {
	*excelize.File
	*index
	styles map[cellStyle]int
	taken  map[string]bool // the sheets' names, in lower case
}

type cellStyle struct {
	format            string // of a number, or textFormat
	bold, left, ruled bool
}

// textFormat makes Excel treat a cell as text even after it is edited.
const textFormat = "@"

// workbook has each table as it is printed, to copy into a word processor. A table that joins
// several values in a cell gets a second sheet, in which each is a number of its own.
func (x *index) workbook(tables []Table) ([]byte, error) {
	w := &workbook{excelize.NewFile(), x, map[cellStyle]int{}, map[string]bool{"history": true}} // reserved by Excel
	defer w.Close()
	for _, t := range tables {
		err := w.addSheet(t, "")
		if split, differs := t.split(); differs && err == nil {
			err = w.addSheet(split, " numbers")
		}
		if err != nil {
			return nil, fmt.Errorf("%s, table %s: %w", WorkbookFile, t.ID, err)
		}
	}
	packed, err := w.WriteToBuffer()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", WorkbookFile, err)
	}
	return sortArchive(packed.Bytes())
}

// sheetName shortens an ID to what Excel allows, and numbers it if another sheet has that name in any letter case.
func (w *workbook) sheetName(id, suffix string) string {
	for count := 1; ; count++ {
		end := when(count > 1, "~"+strconv.Itoa(count)) + suffix
		name := id[:min(len(id), excelize.MaxSheetNameLength-len(end))] + end
		if !w.taken[strings.ToLower(name)] {
			w.taken[strings.ToLower(name)] = true
			return name
		}
	}
}

func (w *workbook) addSheet(t Table, suffix string) (err error) {
	first := len(w.taken) == 1
	name := w.sheetName(t.ID, suffix)
	if first {
		err = w.SetSheetName(w.GetSheetName(0), name) // a new workbook has one sheet already
	} else {
		_, err = w.NewSheet(name)
	}
	if err != nil {
		return err
	}
	sheet, err := w.NewStreamWriter(name)
	if err != nil {
		return err
	}
	if len(t.Columns) > excelize.MaxColumns {
		t.Columns, t.Rows, t.Note = nil, nil, T("This table is too wide for a sheet. Use tables/{}.csv.", t.ID)
	}
	if err := w.fill(sheet, t); err != nil {
		return err
	}
	return sheet.Flush()
}

// fill puts the caption and the note below the table, so that programs find the headings in the first row.
func (w *workbook) fill(sheet *excelize.StreamWriter, t Table) error {
	var head Row
	for j, column := range t.Columns {
		head.Cells = append(head.Cells, Cell{Text: column.heading(), Bold: true})
		if err := sheet.SetColWidth(j+1, j+1, t.sheetWidth(j)); err != nil {
			return err
		}
	}
	line := 0
	write := func(columns []Column, row Row, isData bool) error {
		cells := make([]any, len(columns))
		for j, column := range columns {
			value, format := any(sanitize(row.cell(j).Text)), textFormat
			if full := row.cell(j).Full; full != "" && len(full) <= excelize.TotalCellChars {
				value = sanitize(full)
			}
			if digits, isNumber := column.number(row.cell(j)); isNumber && isData {
				value, _ = strconv.ParseFloat(digits, 64) // cannot fail: number has checked the syntax
				format = numberFormat(digits)
			}
			style, err := w.style(cellStyle{format, row.cell(j).Bold, column.Left, row.Rule})
			if err != nil {
				return err
			}
			if value == "" {
				value = nil
			}
			cells[j] = excelize.Cell{StyleID: style, Value: value}
		}
		line++
		return sheet.SetRow("A"+strconv.Itoa(line), cells)
	}
	err := write(t.Columns, head, false)
	for i, row := range t.Rows {
		row.Rule = row.Rule || i == 0
		err = cmp.Or(err, write(t.Columns, row, true))
	}
	line++
	for _, text := range []string{w.labels[t.ID] + ". " + w.plainText(t.Caption), w.plainText(t.Note)} {
		err = cmp.Or(err, write(Columns(1, ""), Row{Cells: Cells(text)}, false))
	}
	return err
}

func (x *index) plainText(text Text) string {
	var b strings.Builder
	for _, s := range text {
		b.WriteString(x.resolve(s))
	}
	return b.String()
}

// sheetWidth is in characters. A number that does not fit would show as ####.
func (t Table) sheetWidth(column int) float64 {
	const margin, widest = 3, 60
	width := utf8.RuneCountInString(t.Columns[column].heading())
	for _, row := range t.Rows {
		width = max(width, utf8.RuneCountInString(row.cell(column).Text))
	}
	return float64(min(width+margin, widest))
}

// numberFormat shows a number with the digits that it is printed with.
func numberFormat(digits string) string {
	mantissa, _, scientific := strings.Cut(digits, "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	fraction := when(decimals != "", "."+strings.Repeat("0", len(decimals)))
	if scientific {
		return "0" + fraction + "E+0"
	}
	return "#,##0" + fraction
}

func (w *workbook) style(s cellStyle) (int, error) {
	if id, known := w.styles[s]; known {
		return id, nil
	}
	style := &excelize.Style{
		CustomNumFmt: &s.format,
		Font:         &excelize.Font{Bold: s.bold},
		Alignment:    &excelize.Alignment{Horizontal: cmp.Or(when(s.left, "left"), "right")},
	}
	if s.ruled {
		style.Border = []excelize.Border{{Type: "top", Color: "000000", Style: 1}}
	}
	id, err := w.NewStyle(style)
	w.styles[s] = id
	return id, err
}

// sortArchive makes the bytes repeatable: excelize writes streamed sheets in the order of a map.
func sortArchive(archive []byte) ([]byte, error) {
	r, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return nil, err
	}
	slices.SortFunc(r.File, func(a, b *zip.File) int { return cmp.Compare(a.Name, b.Name) })
	var sorted bytes.Buffer
	w := zip.NewWriter(&sorted)
	for _, file := range r.File {
		if err := w.Copy(file); err != nil {
			return nil, err
		}
	}
	err = w.Close()
	return sorted.Bytes(), err
}
