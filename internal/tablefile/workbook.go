package tablefile

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/xuri/excelize/v2"

	"github.com/binzoa/binzoa/internal/suggest"
)

// maxUnpacked limits the total size of a workbook's parts, once they are unzipped.
const maxUnpacked = 512 << 20

// isWorkbook reports whether data is a zip archive, as an xlsx file is.
func isWorkbook(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// workbook is an open xlsx file. Asking the library about one cell loads the cell's whole
// sheet, which is slow, so the fields say which questions are worth asking.
type workbook struct {
	*excelize.File
	// timeStyles has the styles that show a number as a Date or a clockTime.
	timeStyles map[int]Kind
	date1904   bool
	// hasMerges and hasEmptyFormulas may be true by mistake, which only costs time.
	hasMerges, hasEmptyFormulas bool
	// neverCalculated marks a workbook from a program that saves 0 or nothing as
	// the result of every formula, as XlsxWriter does.
	neverCalculated bool
	// omitsResults marks a workbook in which a formula has no result element, as excelize writes it.
	omitsResults bool
}

// openWorkbook returns a workbook's sheets, or only the chosen one.
func openWorkbook(data []byte, chosen string) ([]Table, error) {
	book := &workbook{}
	var names []string
	err := guarded(func() (err error) {
		// With equal limits nothing goes to a temporary file, so nothing needs closing.
		options := excelize.Options{RawCellValue: true, UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked}
		if book.File, err = excelize.OpenReader(bytes.NewReader(data), options); err != nil {
			return fmt.Errorf("cannot open this as an xlsx workbook (%w): save it again as .xlsx, or as CSV", err)
		}
		if names = book.GetSheetList(); len(names) == 0 {
			return errors.New("this zip archive has no worksheet: unpack it, or save it as .xlsx or as CSV")
		}
		return book.inspect()
	})
	if err != nil {
		return nil, err
	}
	if chosen != "" {
		which, err := suggest.Match("sheet", chosen, names)
		if err != nil {
			return nil, err
		}
		names = names[which : which+1]
	}
	var tables []Table
	for _, name := range names {
		s := &sheet{book: book, name: name}
		s.merges = sync.OnceValues(s.takeMerges)
		tables = append(tables, Table{Sheet: name, Rows: s.rows})
	}
	return tables, nil
}

func (b *workbook) inspect() error {
	properties, err := b.GetWorkbookProps()
	if err != nil {
		return err
	}
	b.date1904 = properties.Date1904 != nil && *properties.Date1904
	b.timeStyles = map[int]Kind{}
	for id := 0; ; id++ {
		style, err := b.GetStyle(id)
		if err != nil {
			break // there are no more styles
		}
		if kind := kindOfStyle(style); kind != Stored {
			b.timeStyles[id] = kind
		}
	}
	var hasZero, hasOther bool
	for name, part := range b.Pkg.Range {
		if xml, ok := part.([]byte); ok && strings.Contains(strings.ToLower(name.(string)), "worksheets/") {
			b.hasMerges = b.hasMerges || bytes.Contains(xml, []byte("mergeCell "))
			// A formula's result follows the formula.
			for _, rest := range bytes.Split(xml, []byte("</f>"))[1:] {
				zero := bytes.HasPrefix(rest, []byte("<v>0</v>"))
				empty := bytes.HasPrefix(rest, []byte("<v></v>")) || !bytes.HasPrefix(rest, []byte("<v>"))
				b.hasEmptyFormulas = b.hasEmptyFormulas || empty
				b.omitsResults = b.omitsResults || bytes.HasPrefix(rest, []byte("</c>"))
				hasZero, hasOther = hasZero || zero, hasOther || !zero && !empty
			}
		}
	}
	calculation, err := b.GetCalcProps()
	b.neverCalculated = calculation.FullCalcOnLoad != nil && *calculation.FullCalcOnLoad && !hasOther
	b.hasEmptyFormulas = b.hasEmptyFormulas || b.neverCalculated && hasZero
	return err
}

// formatLiteral is what a number format shows as it stands: quoted and escaped text, padding,
// and colours, conditions and currencies in brackets. [h], [m] and [s] are elapsed times.
// "Standard" is General in some languages, and the zeros of "ss.00" are parts of a second.
var formatLiteral = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*[^\]hms][^\]]*\]|general|standard|am/pm|s\.0+`)

// kindOfStyle says how a style shows a number. The built-in formats are those of ECMA-376, 18.8.30.
func kindOfStyle(style *excelize.Style) Kind {
	if style.CustomNumFmt != nil {
		code := formatLiteral.ReplaceAllString(strings.ToLower(*style.CustomNumFmt), "")
		switch {
		case strings.ContainsAny(code, "#?0"): // digits, and a unit without quotation marks
		case strings.ContainsAny(code, "yd"), strings.Contains(code, "mmm"):
			return Date
		case strings.ContainsAny(code, "hs"):
			return clockTime
		}
		return Stored
	}
	switch id := style.NumFmt; {
	case slices.Contains([]int{14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58}, id):
		return Date
	case slices.Contains([]int{18, 19, 20, 21, 32, 33, 45, 46, 47}, id):
		return clockTime
	}
	return Stored
}

// AsShown rounds a sheet's number to the 15 digits that Excel shows: it stores
// 0.1+0.2 as 0.30000000000000004.
func (c Cell) AsShown() Cell {
	if days, err := strconv.ParseFloat(c.Text, 64); err == nil && c.Kind == clockTime && days >= 0 && days < 1000 {
		// Rounding down to 12 decimals keeps a sum of times within a limit that it exactly reaches.
		milliseconds := int64(math.Round(days * 86_400_000))
		c.Text = strconv.FormatFloat(float64(milliseconds*10_000_000/864)/1e12, 'f', -1, 64)
		return c
	}
	if value, err := strconv.ParseFloat(c.Text, 64); err == nil && c.IsStored() && strings.Contains(c.Text, ".") {
		c.Text = strconv.FormatFloat(value, 'g', 15, 64)
	}
	return c
}

// guarded turns a panic into an error. The library indexes by numbers that a damaged file supplies.
func guarded(call func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the workbook is damaged (%v): save it again, or as CSV", cause)
		}
	}()
	return call()
}
