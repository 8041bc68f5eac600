package tablefile

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/binzoa/binzoa/internal/textfile"
)

type sheet struct {
	book   *workbook
	name   string
	merges func() ([]merge, error)
}

// A merge is a range of merged cells. Its columns count from 0, and its lines from 1.
type merge struct {
	name                     string
	left, right, top, bottom int
	// value and serial are those of the first cell, once its row has been read.
	value  Cell
	serial float64
}

// takeMerges lists the merged ranges from the top down. It unmerges them, because the library
// would otherwise search them all for every question about a cell.
func (s *sheet) takeMerges() (merges []merge, err error) {
	if !s.book.hasMerges {
		return nil, nil
	}
	ranges, err := s.book.GetMergeCells(s.name, true)
	if err != nil {
		return nil, err
	}
	for _, r := range ranges {
		// The library has parsed both addresses already.
		left, top, _ := excelize.CellNameToCoordinates(r.GetStartAxis())
		right, bottom, _ := excelize.CellNameToCoordinates(r.GetEndAxis())
		merges = append(merges, merge{name: r[0], left: left - 1, right: right - 1, top: top, bottom: bottom})
	}
	slices.SortFunc(merges, func(a, b merge) int { return a.top - b.top })
	return merges, s.book.UnmergeCell(s.name, "A1", "XFD1048576")
}

func (s *sheet) rows(yield func(Row, error) bool) {
	var rows *excelize.Rows
	var waiting, open []merge
	err := guarded(func() (err error) {
		if rows, err = s.book.Rows(s.name); err == nil {
			waiting, err = s.merges()
		}
		return err
	})
	for line, more := 1, true; err == nil && more && line <= excelize.TotalRows; line++ {
		row := Row{Line: line}
		err = guarded(func() (err error) {
			if more = rows.Next(); !more {
				return rows.Error()
			}
			if row.Cells, err = rows.Columns(); err != nil {
				return err
			}
			row.hidden = rows.GetRowOpts().Hidden
			return s.readKinds(&row)
		})
		for ; len(waiting) > 0 && waiting[0].top == line; waiting = waiting[1:] {
			m := waiting[0]
			m.value, m.serial = row.At(m.left), row.serials[m.left]
			open = append(open, m)
		}
		open = slices.DeleteFunc(open, func(m merge) bool { return m.bottom < line })
		if err != nil || row.Empty() && !slices.Contains(row.Kinds, unsavedFormula) {
			continue
		}
		if row.applyMerges(open); !yield(row, nil) {
			return
		}
	}
	if err != nil {
		yield(Row{}, err)
	}
}

// applyMerges repeats the value of a range in its first column on each row. It does not repeat
// a number on a row without numbers, because that row continues the record above it.
func (r *Row) applyMerges(merges []merge) {
	hasNumbers := merges != nil && r.Count(IsQuantity) > 0
	for _, m := range merges {
		if m.value.Text == "" {
			continue
		}
		for len(r.Kinds) <= m.right {
			r.Kinds = append(r.Kinds, Text)
		}
		for i := m.left; i <= m.right; i++ {
			if r.Cell(i) == "" {
				r.Kinds[i] = covered
			}
		}
		if r.Cell(m.left) != "" || !hasNumbers && IsQuantity(m.value.Text) {
			continue
		}
		for len(r.Cells) <= m.left {
			r.Cells = append(r.Cells, "")
		}
		r.Cells[m.left], r.Kinds[m.left] = m.value.Text, m.value.Kind
		r.filledFrom, r.filled = append(r.filledFrom, m.name), append(r.filled, m.left)
		if m.value.Kind == Date {
			r.setSerial(m.left, m.serial)
		}
	}
}

func (r *Row) setSerial(column int, serial float64) {
	if r.serials == nil {
		r.serials = map[int]float64{}
	}
	r.serials[column] = serial
}

// readKinds finds the kind of each cell, and rewrites dates as text.
func (s *sheet) readKinds(row *Row) (err error) {
	row.Kinds = make([]Kind, len(row.Cells))
	for i := range row.Cells {
		row.Cells[i] = strings.TrimSpace(row.Cells[i])
		if row.Kinds[i], err = s.kindOf(row.At(i)); err != nil {
			return err
		}
		switch row.Kinds[i] {
		case unsavedFormula:
			row.Cells[i] = ""
		case Date:
			serial, _ := strconv.ParseFloat(row.Cells[i], 64) // kindOf has seen that it is a number
			date, err := excelize.ExcelDateToTime(serial, s.book.date1904)
			if err != nil { // it is negative, which Excel does not show as a date
				row.Kinds[i] = Stored
				continue
			}
			row.Cells[i] = strings.TrimSuffix(date.Round(time.Second).Format(time.DateTime), " 00:00:00")
			row.setSerial(i, serial)
		}
	}
	return nil
}

func (s *sheet) kindOf(c Cell) (Kind, error) {
	book := s.book
	if book.hasEmptyFormulas && (c.Text == "" || c.Text == "0" && book.neverCalculated) {
		formula, err := book.GetCellFormula(s.name, c.address())
		if err != nil {
			return Text, err
		}
		if formula != "" {
			// A formula whose saved result is empty text has the type of a text formula.
			stored, err := book.GetCellType(s.name, c.address())
			if err != nil || stored != excelize.CellTypeFormula || book.neverCalculated || book.omitsResults {
				return unsavedFormula, err
			}
		}
	}
	plain, asPoint := textfile.Plain(c.Text, textfile.Point)
	_, asComma := textfile.Plain(c.Text, textfile.Comma)
	ambiguous := asComma && strings.ContainsAny(c.Text, ".,") // as 1.200 is, if it is text
	if !asPoint || !ambiguous && plain != c.Text && !strings.Contains(plain, "e") {
		return Text, nil
	}
	kind := Stored
	if len(book.timeStyles) > 0 {
		style, err := book.GetCellStyle(s.name, c.address())
		if err != nil {
			return Text, err
		}
		kind = max(kind, book.timeStyles[style])
	}
	if kind == Stored && !ambiguous {
		return Stored, nil
	}
	stored, err := book.GetCellType(s.name, c.address())
	if stored != excelize.CellTypeNumber && stored != excelize.CellTypeUnset {
		kind = Text
	}
	return kind, err
}
