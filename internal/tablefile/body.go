package tablefile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/internal/plural"
)

// Body tells the data below a header from comments and repeated headers, and collects
// what the user should be told about the rows.
type Body struct {
	// Headings is nil for a table without a header.
	Headings []string
	// Width is the number of columns.
	Width int
	// Numeric lists the columns that are known to hold numbers, if any are.
	Numeric []int

	// Lines of the rows that were left out.
	above, comments, repeats []int
	// Lines of the rows that are data: the hidden ones, and those that start like a comment.
	hidden, marked []int
	// Addresses of a workbook's cells.
	formulas, clockTimes, merged []string
	rows                         int
}

// SkipAbove records a row that is left out because it is above the header.
func (b *Body) SkipAbove(row Row) {
	b.noteCells(row)
	if numbers := row.Count(IsQuantity); numbers > 1 || row.Count(IsNumber) > 0 && len(row.Cells) >= b.Width {
		b.above = append(b.above, row.Line)
	}
}

// IsData reports whether a row below the header is data. It refuses a row with too many cells.
func (b *Body) IsData(row Row) (bool, error) {
	b.noteCells(row)
	switch {
	case row.Empty(): // it has only formulas without results
		return false, nil
	case b.SkipsRepeat(row):
		return false, nil
	case b.isComment(row):
		b.comments = append(b.comments, row.Line)
		return false, nil
	case row.Width() > b.Width:
		return false, b.WrongWidth(row)
	case startsComment(row) && (b.rows > 0 || b.Headings != nil): // NumPy starts its header with #
		b.marked = append(b.marked, row.Line)
	}
	if row.hidden {
		b.hidden = append(b.hidden, row.Line)
	}
	b.merged = append(b.merged, row.filledFrom...)
	b.rows++
	return true, nil
}

// SkipsRepeat reports whether a row repeats the header, and records it if so.
func (b *Body) SkipsRepeat(row Row) bool {
	headings := Row{Cells: b.Headings}
	repeats := b.Headings != nil && slices.Equal(row.Cells[:row.Width()], b.Headings[:headings.Width()])
	if repeats {
		b.repeats = append(b.repeats, row.Line)
	}
	return repeats
}

// WrongWidth is the error for a row with too many or too few cells.
func (b *Body) WrongWidth(row Row) error {
	advice := "put quotation marks around any cell that contains the delimiter"
	if len(row.Cells) < b.Width {
		advice = "for a missing value, leave the cell empty"
	} else if row.Kinds != nil {
		advice = "give every column a heading"
	}
	return fmt.Errorf("line %d has %s, but the table has %s: %s",
		row.Line, plural.Count(len(row.Cells), "cell"), plural.Count(b.Width, "column"), advice)
}

// startsComment reports whether a row starts with a # that is not part of an error such as #N/A or #REF!.
func startsComment(row Row) bool {
	text := row.Cell(0)
	return strings.HasPrefix(text, "#") && text != "#N/A" &&
		(strings.ToUpper(text) != text || !strings.ContainsAny(text[len(text)-1:], "!?"))
}

// isComment tells a comment from data whose first cell starts with #, such as "#1" or "#ff0000".
func (b *Body) isComment(row Row) bool {
	switch {
	case !startsComment(row):
		return false
	case b.Numeric != nil:
		return !slices.ContainsFunc(b.Numeric, func(i int) bool { return IsQuantity(row.Cell(i)) })
	}
	isText := row.Kinds == nil // a sheet's rows end at their last value, so their length means nothing
	return row.Filled() == 1 && b.Width > 1 || isText && (len(row.Cells) < b.Width || row.Width() > b.Width)
}

func (b *Body) noteCells(row Row) {
	for i, kind := range row.Kinds {
		switch kind {
		case unsavedFormula:
			b.formulas = append(b.formulas, row.At(i).address())
		case clockTime:
			b.clockTimes = append(b.clockTimes, row.At(i).address())
		}
	}
}

// Warn reports the rows that were left out, and the rows and cells that may have been misread.
func (b *Body) Warn(warn func(string)) {
	marked := b.marked
	if 2*len(marked) > b.rows {
		marked = nil // then # is how the rows are named
	}
	for _, w := range []struct{ where, message string }{
		{Lines(b.above), "numbers above the header were left out (%s)"},
		{Lines(b.comments), "comments were left out (%s)"},
		{Lines(b.repeats), "repeats of the header were left out (%s)"},
		{Lines(marked), "rows that start with # were read as data (%s): delete any that are comments"},
		{Lines(b.hidden), "hidden or filtered rows were read like the others (%s): delete any that are not wanted"},
		{List(slices.Compact(slices.Sorted(slices.Values(b.merged)))), "the value of merged cells was used for each of their rows (%s)"},
		{List(b.formulas), "formulas without a saved result were read as empty cells (%s): " + saveFormulas},
		{List(b.clockTimes), "times were read as fractions of a day, so 6:00 is 0.25 (%s)"},
	} {
		if w.where != "" {
			warn(fmt.Sprintf(w.message, w.where))
		}
	}
}
