package knapsackfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/binzoa/binzoa/internal/tablefile"
)

// maxPreamble is how many rows may stand above a header.
const maxPreamble = 100

// table gathers a draft from the rows of a CSV file or a worksheet: perhaps a
// title, a header, then an item a row.
type table struct {
	reader
	draft
	// expected is about how many items there are, where that is known.
	expected int

	header     header
	at         columns
	started    bool
	body       tablefile.Body
	headerLine int
	numbers    []*numberColumn // by column
	// rowsAbove counts the rows above the header, and preamble has those that state no limit.
	rowsAbove int
	preamble  []tablefile.Row
	// closestHeader is the row above the header that came closest to being one.
	closestHeader missingColumn
	// firstCells has the first cells of the rows above the header, which are the
	// headings of a table with an item in each column.
	firstCells []string

	ambiguous  []ambiguousRow
	labels     rowLabels
	headerless bool
	outerNumbers
}

func (r reader) delimited(text string, delimiter byte) (*draft, error) {
	d, err := r.split(text, delimiter)
	// The delimiter was guessed from the rows. If it gives no header, try the others.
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
	return r.table(tablefile.Delimited(text, delimiter), likelyItems(text))
}

// table reads the items of source, of which there are about as many as expected.
func (r reader) table(source tablefile.Table, expected int) (*draft, error) {
	t := &table{reader: r, draft: draft{delimiter: source.Delimiter}, expected: expected}
	for row, err := range source.Rows {
		if err != nil && !t.started {
			err = noHeader{err}
		}
		if err == nil {
			err = t.row(row)
		}
		if err != nil {
			return nil, err
		}
	}
	return t.done()
}

// noHeader is an error that matches errNoHeader but has its own message.
type noHeader struct{ error }

func (noHeader) Is(target error) bool { return target == errNoHeader }

func (t *table) done() (*draft, error) {
	if t.started {
		if err := t.checkAmbiguous(); err != nil {
			return nil, err
		}
		t.readOuterNumbers()
		return &t.draft, nil
	}
	switch {
	case slices.ContainsFunc(t.firstCells, profitRole.heads) && slices.ContainsFunc(t.firstCells, weightRole.heads):
		return nil, noHeader{errors.New("the weights and the profits each fill a row, but items must be rows: " +
			"transpose the table, so that the headings are on top")}
	case t.closestHeader.error == nil:
		return nil, noHeader{errNoItems}
	}
	return nil, noHeader{t.closestHeader}
}

// cell rounds a sheet's numbers as Excel shows them. JSON's are exact.
func (t *table) cell(row tablefile.Row, column int) cell {
	if t.Format == "json" {
		return row.At(column)
	}
	return row.At(column).AsShown()
}

// row takes the next row that is not empty.
func (t *table) row(row tablefile.Row) error {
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
		label, row = row.Cells[0], row.From(1)
	}
	profit, weight := t.cell(row, t.at.profit), t.cell(row, t.at.weight)
	if (!startsWithDigit(profit) || !startsWithDigit(weight) || row.Width() > t.body.Width) && (t.readStatement(row) || t.readBelow(row)) {
		return nil
	}
	if profit.Text != "" && t.readCompleteRow(row) {
		return nil
	}
	if isData, err := t.body.IsData(row); !isData {
		return err
	}
	if len(row.Cells) == 1 && t.body.Width > 1 && !tablefile.IsQuantity(row.Cells[0]) {
		return fmt.Errorf("line %d: %s has no weight and no profit: complete the row, remove it, or start it with #",
			row.Line, tablefile.Quote(row.Cells[0]))
	}
	if row.ContinuesMerge(t.at.weight) && row.ContinuesMerge(t.at.profit) {
		return fmt.Errorf("line %d: the weight and the profit are merged with the row above, so this may or may not be "+
			"another item: unmerge the cells, and give each item one row", row.Line)
	}
	if err := t.checkIncomplete(row, profit, weight); err != nil {
		return err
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
		t.stateForItem(len(t.profits), t.header.headings[i], t.cell(row, i))
	}
	for i, c := range t.numbers[:min(len(t.numbers), len(row.Cells))] {
		if c != nil {
			c.add(len(t.profits), t.cell(row, i))
		}
	}
	return t.add(profit, weight)
}

// startsWithDigit is a quick test that spares most items the slower ones.
func startsWithDigit(c cell) bool { return c.Text != "" && '0' <= c.Text[0] && c.Text[0] <= '9' }

// firstItem learns from the first item what the columns hold.
func (t *table) firstItem(row tablefile.Row) {
	if t.at.name < 0 && (t.labels.numbered || !t.labels.present) {
		t.at.name = t.firstTextColumn(row)
	}
	t.firstRow = t.bareCells(row)
	header := t.header
	if t.headerless {
		header.headings, header.keys = nil, nil
		for i := range t.header.keys {
			header.headings = append(header.headings, fmt.Sprint("column ", i+1))
		}
	}
	t.numbers = t.head(header, t.at, t.headerLine, row.Cell)
}

func (t *table) firstTextColumn(row tablefile.Row) int {
	for i, text := range row.Cells {
		if text != "" && !tablefile.IsQuantity(text) && i != t.at.profit && i != t.at.weight {
			return i
		}
	}
	return -1
}

func (t *table) seekHeader(row tablefile.Row) error {
	if t.rowsAbove++; t.rowsAbove > maxPreamble {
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
		if row.Width() > 1 {
			miss.found += 3
		}
		if t.closestHeader.error == nil || miss.found > t.closestHeader.found {
			t.closestHeader = miss
		}
		if row.Count(tablefile.IsQuantity) > 0 {
			t.firstCells = append(t.firstCells, row.Cells[0])
		}
		t.skip(row)
		return nil
	}
	profit, weight := row.Cell(at.profit), row.Cell(at.weight)
	byNumber := isPosition(t.ProfitColumn) && isPosition(t.WeightColumn)
	isAlone := row.Width() == 1 && at.profit != at.weight
	if profit == "" && weight == "" || byNumber && isAlone {
		// Columns chosen by number cannot rule out a title, or a count that a spreadsheet padded.
		t.skip(row)
		return nil
	}
	t.headerless = isPosition(t.ProfitColumn) && tablefile.IsQuantity(profit) || isPosition(t.WeightColumn) && tablefile.IsQuantity(weight)
	t.header, t.headerLine, t.at, t.started = h, row.Line, at, true
	t.keys, t.weightHeading = h.keys, h.headings[at.weight]
	t.reserve(t.expected, at.name >= 0)
	t.body.Width, t.body.Numeric = len(h.keys), []int{at.profit, at.weight}
	if !t.headerless && !tablefile.IsQuantity(profit) { // a row that equals a header of numbers may be an item
		t.body.Headings = h.headings
	}
	if !t.headerless {
		return nil
	}
	t.at.limits, t.at.group = nil, -1
	if row.NumbersColumns() {
		t.note("line %d was read as an item: remove it if it only numbers the columns", row.Line)
	}
	return t.row(row)
}

// skip keeps a row above the header, whose numbers may be the item count and the capacity.
func (t *table) skip(row tablefile.Row) {
	t.above, t.preamble = append(t.above, t.bareCells(row)...), append(t.preamble, row.Clone())
}

func isPosition(column string) bool {
	position, err := strconv.Atoi(column)
	return err == nil && position < 1000 // a larger one is a heading, such as a year
}
