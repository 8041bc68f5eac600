package tablefile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"

	"github.com/binzoa/binzoa/internal/textfile"
)

// Kind is how a file stores a cell.
type Kind byte

// The kinds of cell. Only workbooks have those after Stored.
const (
	Text Kind = iota
	// Stored is a number of a workbook or of JSON. Its decimal mark is the point,
	// whatever the text cells use.
	Stored
	// Date has text such as 2026-05-01 or 2026-05-01 12:30:00.
	Date
	// clockTime is a stored number of days that the workbook shows as hours and minutes.
	clockTime
	// unsavedFormula is empty, because the workbook does not contain the formula's result.
	unsavedFormula
	// covered is empty, because it is part of a merged range whose value is in another cell.
	covered
)

// Cell is a piece of a file that should be a number.
type Cell struct {
	Text   string
	Line   int32
	column uint16 // from 0
	Kind   Kind
}

// IsStored reports whether the file has the cell as a number and not as text.
func (c Cell) IsStored() bool { return c.Kind == Stored || c.Kind == clockTime }

// IsUnsavedFormula reports whether the cell is empty only because the workbook lacks its formula's result.
func (c Cell) IsUnsavedFormula() bool { return c.Kind == unsavedFormula }

// address is the cell's name in a workbook, such as B3.
func (c Cell) address() string {
	name, _ := excelize.CoordinatesToCellName(int(c.column)+1, int(c.Line)) // valid for any cell of a sheet
	return name
}

// Plain returns the cell's number in the form that strconv reads, and its unit.
func (c Cell) Plain(mark textfile.Mark) (number, unit string, ok bool) {
	if c.IsStored() {
		mark = textfile.Point
	}
	number, unit = SplitUnit(c.Text)
	number, ok = textfile.Plain(number, mark)
	return number, unit, ok
}

const saveFormulas = "open the workbook in Excel or LibreOffice, recalculate it, and save it"

// Decimal reads the cell's number exactly. Its error continues a sentence such as "the weight ...".
func (c Cell) Decimal(mark textfile.Mark) (value textfile.Decimal, unit string, err error) {
	plain, unit, ok := c.Plain(mark)
	switch {
	case ok:
		if value, err = textfile.ParseDecimal(plain); err != nil {
			err = fmt.Errorf("%s %w", Quote(c.Text), err)
		}
	case c.Kind == Date:
		err = fmt.Errorf("in cell %s is the date %s, not a number: give the cell a number format, and type the number again",
			c.address(), c.Text)
	case c.Kind == unsavedFormula:
		err = fmt.Errorf("in cell %s is a formula without a saved result: %s", c.address(), saveFormulas)
	case c.Kind == covered:
		err = fmt.Errorf("in cell %s is merged with another cell: unmerge them, and fill in each", c.address())
	case c.Text == "":
		err = errors.New("column is empty: fill it in or remove the row")
	case IsQuantity(c.Text):
		err = fmt.Errorf("%s is not a number with a decimal %s: check --decimal", Quote(c.Text), mark)
	default:
		err = fmt.Errorf("%s is not a number", Quote(c.Text))
	}
	return value, unit, err
}

// ShowMark adds the cell to the evidence for a file's decimal mark.
func (c Cell) ShowMark(finder *textfile.MarkFinder) {
	if !c.IsStored() {
		number, _ := SplitUnit(c.Text)
		finder.See(int(c.Line), number)
	}
}

// SplitUnit separates "4.5 kg" or "$120" into the number and its unit. It rewrites the
// negative numbers of accounting, such as -$4, ($4) and $(4), with a leading minus sign.
func SplitUnit(text string) (number, unit string) {
	isDigit := func(b byte) bool { return '0' <= b && b <= '9' }
	if text == "" || isDigit(text[0]) && isDigit(text[len(text)-1]) {
		return text, ""
	}
	// A leading apostrophe is how spreadsheets mark a number kept as text.
	text, sign := strings.TrimPrefix(text, "'"), ""
	if before, inside, ok := cutParentheses(text); ok {
		text, sign = before+inside, "-"
	} else if rest, ok := strings.CutPrefix(text, "-"); ok {
		text, sign = rest, "-"
	}
	rest := strings.TrimLeftFunc(text, isSymbol)
	number = strings.TrimRightFunc(rest, func(r rune) bool { return isSymbol(r) || unicode.IsLetter(r) })
	return sign + number, strings.TrimSpace(text[:len(text)-len(rest)] + rest[len(number):])
}

// cutParentheses takes apart "(4)" and "$ (4)".
func cutParentheses(text string) (before, inside string, ok bool) {
	if text, ok = strings.CutSuffix(text, ")"); ok {
		before, inside, ok = strings.Cut(text, "(")
	}
	return before, inside, ok && isSymbols(before)
}

// InParentheses reports whether a cell is a negative number as accounts write it.
func InParentheses(text string) bool {
	_, _, ok := cutParentheses(text)
	return ok && IsQuantity(text)
}

func isSymbol(r rune) bool { return unicode.Is(unicode.Sc, r) || r == '%' || unicode.IsSpace(r) }

// isSymbols reports whether a unit has nothing but currency and percent signs.
func isSymbols(unit string) bool { return strings.TrimFunc(unit, isSymbol) == "" }

// IsQuantity reports whether text is a number with either decimal mark, and with any unit or none.
func IsQuantity(text string) bool {
	number, _ := SplitUnit(text)
	if _, ok := textfile.Plain(number, textfile.Point); ok {
		return true
	}
	_, ok := textfile.Plain(number, textfile.Comma)
	return ok
}

// IsNumber is IsQuantity for text that may also be a name, such as "3rd" or "4B".
// It allows only a currency or percent sign as the unit.
func IsNumber(text string) bool {
	_, unit := SplitUnit(text)
	return isSymbols(unit) && IsQuantity(text)
}

var missingValues = []string{"", "?", "na", "n/a", "#n/a", "<na>", "nan", "null"}

// IsMissing reports whether a cell says that its value is not known.
func IsMissing(text string) bool {
	return len(text) <= len("#N/A") && slices.Contains(missingValues, strings.ToLower(text))
}

// IsMissingNumber is IsMissing for a column of numbers. It adds the words that could be a
// category in a column of text.
func IsMissingNumber(text string) bool {
	return IsMissing(text) || text == "-" || text == "." || strings.EqualFold(text, "none")
}
