package knapsackfile

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/binzoa/binzoa/datasets/internal/format"
	"github.com/binzoa/binzoa/internal/tablefile"
	"github.com/binzoa/binzoa/internal/textfile"
)

const countLineNote = "line %d was read as the item count and the capacity, not as an item; if it is an item, " +
	"give --format csv"

// outerNumbers are the numbers above and below the items of a table.
type outerNumbers struct {
	above, below []cell
	// firstRow is the first item's row, if that could be a count and a capacity.
	firstRow []cell
}

// bareCells returns a row's filled cells if they are only numbers, as many as a count
// line has: the count, the capacity and perhaps the optimum.
func (t *table) bareCells(row tablefile.Row) (cells []cell) {
	for i, text := range row.Cells {
		if text == "" {
			continue
		}
		if len(cells) == 3 || !tablefile.IsQuantity(text) {
			return nil
		}
		cells = append(cells, t.cell(row, i))
	}
	return cells
}

func indexOfCount(cells []cell, count int) int {
	return slices.IndexFunc(cells, func(c cell) bool { return approximate(c) == float64(count) })
}

// secondItem compares the first row with the second, which is certainly an item.
func (t *table) secondItem(row tablefile.Row) {
	if t.headerless && t.firstRow != nil && t.at.name < 0 {
		if t.at.name = t.firstTextColumn(row); t.at.name >= 0 {
			t.names = []string{""}
		}
	}
	if len(t.firstRow) == 3 && row.Width() > 2 {
		t.firstRow = nil
	}
}

// readBelow takes a lone number that follows as many items as were announced.
func (t *table) readBelow(row tablefile.Row) bool {
	cells := t.bareCells(row)
	complete := indexOfCount(t.above, len(t.profits)) >= 0 || indexOfCount(t.firstRow, len(t.profits)-1) >= 0
	if !t.headerless || len(cells) != 1 || !complete {
		return false
	}
	t.below = append(t.below, cells[0])
	return true
}

// readOuterNumbers finds the count among the numbers around the items. The next of
// them is then the capacity, and one after the items may be the optimum.
func (t *table) readOuterNumbers() {
	// Above a header, numbers count only as a last source of the capacity.
	if !t.headerless && (t.hasCapacity() || indexOfCount(t.above, len(t.profits)) < 0) {
		t.above = nil
	}
	for _, row := range t.preamble {
		if !slices.ContainsFunc(t.above, func(c cell) bool { return int(c.Line) == row.Line }) {
			t.body.SkipAbove(row)
			t.noteSkippedLimit(row)
		}
	}
	t.body.Warn(func(message string) { t.note("%s", message) })
	if indexOfCount(t.above, len(t.profits)) < 0 && t.opensWithCount() {
		t.note(countLineNote, t.firstRow[0].Line)
		t.above = append(t.firstRow, t.above...)
		t.profits, t.weights = t.profits[1:], t.weights[1:]
		for i := range t.profits {
			t.items = append(t.items, i+1)
		}
		t.names = t.names[min(1, len(t.names)):]
	}
	rest := slices.Concat(t.above, t.below)
	if at := indexOfCount(t.above, len(t.profits)); at >= 0 {
		rest = slices.Delete(rest, at, at+1)
		if len(rest) > 0 && t.limits == nil {
			if t.firstRow == nil || rest[0].Line != t.firstRow[0].Line {
				t.note("line %d: %s was read as the file's capacity", rest[0].Line, rest[0].Text)
			}
			t.state("capacity", rest[0])
			rest = rest[1:]
		}
		if len(rest) == 1 && (t.below != nil || len(t.firstRow) == 3) {
			t.answer.optimum, rest = rest[0], nil
		}
	}
	for _, c := range rest {
		t.note("line %d: %s was left out: it is neither an item nor the item count (%d)", c.Line, c.Text, len(t.profits))
	}
}

func (t *table) hasCapacity() bool { return t.Capacity != "" || t.limits != nil }

// opensWithCount decides whether the first row is a count line. A small table's
// first item has the count in it by chance, as 2,3 has above three more rows. So
// where the capacity is known already, the other number must look like one.
func (t *table) opensWithCount() bool {
	if t.firstRow == nil || len(t.profits) < 2 {
		return false
	}
	given := approximate(cell{Text: t.Capacity})
	isCapacity := func(c cell) bool { return approximate(c) == given }
	at := indexOfCount(t.firstRow, len(t.profits)-1)
	if at < 0 {
		if t.headerless && len(t.firstRow) > 1 && isCount(t.firstRow[0].Text) && isCapacity(t.firstRow[1]) {
			t.note("line %d was read as an item; if it is the item count and the capacity, "+
				"note that the file has %d items, not %s",
				t.firstRow[0].Line, len(t.profits)-1, t.firstRow[0].Text)
		}
		return false
	}
	other := t.firstRow[0]
	if at == 0 {
		other = t.firstRow[min(1, len(t.firstRow)-1)]
	}
	mayBeCountLine := t.Format == format.Auto && len(t.firstRow) == 2 && isCapacity(other) &&
		t.groups == nil && t.limits == nil
	if !t.headerless && !mayBeCountLine {
		return false
	}
	exceeds := func(column []cell) bool {
		return !slices.ContainsFunc(column[1:], func(c cell) bool { return approximate(c) >= approximate(other) })
	}
	likely := !t.hasCapacity() || isCapacity(other) || t.below != nil || len(t.firstRow) == 3 ||
		exceeds(t.weights) && exceeds(t.profits)
	if !t.headerless {
		likely = at == 0 // the other order is likelier an item that just fills the knapsack
	}
	if likely && t.Format == format.Auto && len(t.firstRow) > 1 {
		return true
	}
	t.note("line %d was read as an item, although %s is also the number of rows below it: "+
		"remove the line if it is the item count",
		other.Line, t.firstRow[at].Text)
	return false
}

// approximate is the cell's number, good for a comparison, or NaN.
func approximate(c cell) float64 {
	number, _ := tablefile.SplitUnit(c.Text)
	asPoint, _ := textfile.Plain(number, textfile.Point)
	asComma, _ := textfile.Plain(number, textfile.Comma)
	value, err := strconv.ParseFloat(cmp.Or(asPoint, asComma), 64)
	if err != nil {
		return math.NaN()
	}
	return value
}
