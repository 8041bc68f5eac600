package format

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/internal/tablefile"
	"github.com/binzoa/binzoa/internal/textfile"
)

// maxPreamble is how many rows may stand above a header.
const maxPreamble = 100

// table gathers a draft from the rows of a CSV file or a worksheet: perhaps a
// title, a header, then an item a row.
type table struct {
	reader
	draft
	// typed, if set, tells whether a worksheet's cell is a number and not text.
	typed func(row textfile.Row, column int) bool

	// expected is about how many items there are, where that is known.
	expected int

	header   header
	at       columns
	started  bool
	preamble int
	// nearMiss is the row above the header that came closest to being one.
	nearMiss missingColumn
	skipped  []int // lines above the header that hold numbers
	// sideways has the first cells of the rows above the header, which are the
	// headings of a table with an item in each column.
	sideways []string

	labels     rowLabels
	headerless bool
	margins
}

func (r reader) delimited(text string, delimiter byte) (*draft, error) {
	d, err := r.split(text, delimiter)
	// The rows can mislead the choice of a delimiter; a header cannot.
	for _, other := range []byte(",;\t| ") {
		if errors.Is(err, errNoHeader) && other != delimiter {
			if d, otherErr := r.split(text, other); !errors.Is(otherErr, errNoHeader) {
				return d, otherErr
			}
		}
	}
	return d, err
}

func (r reader) split(text string, delimiter byte) (*draft, error) {
	return r.table(tablefile.Text(text, delimiter), likelyItems(text))
}

// table reads the items of source, of which there are about as many as expected.
func (r reader) table(source tablefile.Table, expected int) (*draft, error) {
	t := &table{reader: r, draft: draft{delimiter: source.Delimiter}, typed: source.IsNumber, expected: expected}
	var hidden []int
	for row, err := range source.Rows {
		if err != nil && !t.started {
			err = noHeader{err}
		}
		items := len(t.profits)
		if err == nil {
			err = t.row(row)
		}
		if err != nil {
			return nil, err
		}
		if row.Hidden && len(t.profits) > items {
			hidden = append(hidden, row.Line)
		}
	}
	if hidden != nil {
		r.warn(fmt.Sprintf("hidden or filtered rows were read as items (%s): delete any that are not items",
			lineList(hidden)))
	}
	return t.done()
}

// noHeader is an error that matches errNoHeader but keeps its own words.
type noHeader struct{ error }

func (noHeader) Is(target error) bool { return target == errNoHeader }

func (t *table) done() (*draft, error) {
	if t.started {
		t.readMargins()
		return &t.draft, nil
	}
	switch {
	case slices.ContainsFunc(t.sideways, profitRole.heads) && slices.ContainsFunc(t.sideways, weightRole.heads):
		return nil, noHeader{errors.New("the weights and the profits each fill a row, but items must be rows: " +
			"transpose the table, so that the headings are on top")}
	case t.nearMiss.error == nil:
		return nil, noHeader{errNoItems}
	}
	return nil, noHeader{t.nearMiss}
}

func (t *table) cell(row textfile.Row, column int) cell {
	c := cell{text: row.Cell(column), line: int32(row.Line)}
	c.typed = t.typed != nil && strings.Contains(c.text, ".") && t.typed(row, column)
	return c
}

// row takes the next row that is not empty.
func (t *table) row(row textfile.Row) error {
	if !t.started {
		return t.seekHeader(row)
	}
	if len(t.profits) == 0 && !t.labels.present {
		t.findLabels(row)
	}
	label := ""
	if t.labels.present {
		if !t.labels.follows(row, len(t.header.keys)) {
			return t.unlabelled(row)
		}
		label, row.Cells = row.Cells[0], row.Cells[1:]
	}
	profit, weight := t.cell(row, t.at.profit), t.cell(row, t.at.weight)
	isPlain := profit.text != "" && weight.text != "" && profit.text[0] <= '9' && weight.text[0] <= '9' &&
		len(row.Cells) <= len(t.header.keys) && !strings.HasPrefix(row.Cells[0], "#")
	if !isPlain {
		if item, err := t.isItem(row); !item {
			return err
		}
	}
	if len(t.profits) == 0 {
		t.firstItem(row)
	} else if len(t.profits) == 1 {
		t.secondItem(row)
	}
	if t.at.name >= 0 {
		t.names = append(t.names, row.Cell(t.at.name))
	} else if t.labels.present && !t.labels.numbered {
		t.names = append(t.names, label)
	}
	if t.at.group >= 0 {
		t.groups = append(t.groups, row.Cell(t.at.group))
	}
	for _, i := range t.at.limits {
		t.stateForItem(t.header.headings[i], t.cell(row, i))
	}
	return t.add(profit, weight)
}

// firstItem learns from the first item what the columns hold.
func (t *table) firstItem(row textfile.Row) {
	if t.at.name < 0 && (t.labels.numbered || !t.labels.present) {
		t.at.name = t.firstTextColumn(row)
	}
	t.opening = t.bareCells(row)
	if !t.headerless {
		t.head(t.header, t.at, row.Cell)
	}
}

// isItem looks into a row below the header that is not plainly an item.
func (t *table) isItem(row textfile.Row) (bool, error) {
	profit, weight := row.Cell(t.at.profit), row.Cell(t.at.weight)
	switch {
	case t.readStatement(row), t.readBelow(row):
		return false, nil
	case strings.HasPrefix(row.Cells[0], "#") && !isNumber(profit) && !isNumber(weight) && !isSpreadsheetError(row.Cells[0]):
		t.warn(fmt.Sprintf("line %d was left out as a comment", row.Line))
		return false, nil
	case len(row.Cells) == 1 && len(t.header.keys) > 1 && !isNumber(row.Cells[0]):
		return false, fmt.Errorf("line %d: %s has no weight and no profit: complete the row, remove it, or start it with #", row.Line, quote(row.Cells[0]))
	case slices.Equal(row.Cells, t.header.headings) && !isNumber(profit):
		return false, nil
	case !(textfile.Row{Cells: row.Cells[min(len(t.header.keys), len(row.Cells)):]}).Empty():
		return false, fmt.Errorf("line %d has %d cells but the header has %d: put quotation marks around a name or number that contains the delimiter %q",
			row.Line, len(row.Cells), len(t.header.keys), t.delimiter)
	}
	return true, nil
}

func isSpreadsheetError(text string) bool {
	return text == "#N/A" || strings.ToUpper(text) == text && strings.ContainsAny(text[len(text)-1:], "!?")
}

func (t *table) firstTextColumn(row textfile.Row) int {
	for i, text := range row.Cells {
		if text != "" && !isNumber(text) && i != t.at.profit && i != t.at.weight {
			return i
		}
	}
	return -1
}

var labelledNumber = regexp.MustCompile(`^([^\d:=]+?)[\s:=]+(\d.*)$`)

// readStatement takes a row such as `capacity,7.5`, `# Max volume: 12` or `optimum,53`.
func (t *table) readStatement(row textfile.Row) bool {
	var filled []int
	for i, text := range row.Cells {
		if text != "" && text != "#" && text != "=" {
			filled = append(filled, i)
		}
	}
	if len(filled) == 0 || len(filled) > 2 {
		return false
	}
	label, value := row.Cells[filled[0]], cell{line: int32(row.Line)}
	if len(filled) == 2 {
		value = t.cell(row, filled[1])
	} else if parts := labelledNumber.FindStringSubmatch(label); parts != nil {
		label, value.text = parts[1], parts[2]
	}
	if !isNumber(value.text) {
		return false
	}
	what := "the capacity"
	switch l, isLimit := limitOf(label); {
	case optimumLabel.MatchString(label):
		what, t.answer.optimum = "the optimum", value
	case !isLimit:
		if !t.started {
			t.noteMeasure(label, value)
		}
		return false
	case !t.started || t.claimOf(label) < byGuess:
		t.state(label, value)
	case t.hasColumn(l.subject) && l.subject != "":
		what = "a limit"
		t.state(label, value)
	default:
		return false // "Baseball cap" is an item that lacks a cell
	}
	if t.started && headingKey(label) != "capacity" { // and so could "Budget" be
		t.note("line %d was read as %s, not as an item", row.Line, what)
	}
	return true
}

func (t *table) seekHeader(row textfile.Row) error {
	if t.preamble++; t.preamble > maxPreamble {
		_, err := t.done()
		return err
	}
	if t.readStatement(row) {
		return nil
	}
	h := newHeader(row.Cells)
	h.mayBeItem = true
	at, err := t.columns(h)
	if err != nil {
		err := fmt.Errorf("line %d: %w", row.Line, err)
		var miss missingColumn
		if !errors.As(err, &miss) {
			return err
		}
		// A title has one cell; the first row with more is the likelier header.
		miss = missingColumn{err, 2 * miss.found}
		if !(textfile.Row{Cells: row.Cells[1:]}).Empty() {
			miss.found += 3
		}
		if t.nearMiss.error == nil || miss.found > t.nearMiss.found {
			t.nearMiss = miss
		}
		numbers := len(slices.DeleteFunc(h.headings, func(text string) bool { return !isNumber(text) }))
		if numbers > 0 {
			t.sideways = append(t.sideways, row.Cells[0])
		}
		if bare := t.bareCells(row); bare != nil {
			t.above = append(t.above, bare...)
		} else if numbers >= 2 {
			t.skipped = append(t.skipped, row.Line)
		}
		return nil
	}
	profit, weight := row.Cell(at.profit), row.Cell(at.weight)
	byNumber := isPosition(t.ProfitColumn) && isPosition(t.WeightColumn)
	isAlone := filledWidth(row.Cells) == 1 && at.profit != at.weight
	if profit == "" && weight == "" || byNumber && isAlone {
		// Columns chosen by number cannot rule out a title, or a count that a spreadsheet padded.
		t.above = append(t.above, t.bareCells(row)...)
		return nil
	}
	t.headerless = isPosition(t.ProfitColumn) && isNumber(profit) || isPosition(t.WeightColumn) && isNumber(weight)
	t.header, t.at, t.started = h, at, true
	t.keys, t.weightHeading = h.keys, h.headings[at.weight]
	t.reserve(t.expected, at.name >= 0)
	if !t.headerless {
		return nil
	}
	t.at.limits, t.at.group = nil, -1
	if numbersColumns(row) {
		t.note("line %d was read as an item: remove it if it only numbers the columns", row.Line)
	}
	return t.row(row)
}

func isPosition(column string) bool {
	position, err := strconv.Atoi(column)
	return err == nil && position < 1000 // a larger one is a heading, such as a year
}
