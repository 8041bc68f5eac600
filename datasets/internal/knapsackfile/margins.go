package format

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/binzoa/binzoa/internal/textfile"
)

const countLineNote = "line %d was read as the item count and the capacity, not as an item; if it is an item, " +
	"give --format csv"

// margins are the numbers that stand round the items of a table.
type margins struct {
	above, below []cell
	// opening is the first item's row, if that could be a count and a capacity.
	opening []cell
}

// bareCells returns a row's filled cells if they are only numbers, as many as a count
// line has: the count, the capacity and perhaps the optimum.
func (t *table) bareCells(row textfile.Row) (cells []cell) {
	for i, text := range row.Cells {
		if text == "" {
			continue
		}
		if len(cells) == 3 || !isNumber(text) {
			return nil
		}
		cells = append(cells, t.cell(row, i))
	}
	return cells
}

func indexOfCount(cells []cell, count int) int {
	return slices.IndexFunc(cells, func(c cell) bool { return c.roughly() == float64(count) })
}

// secondItem compares the opening row with the next, which is surely an item.
func (t *table) secondItem(row textfile.Row) {
	if t.headerless && t.opening != nil && t.at.name < 0 {
		if t.at.name = t.firstTextColumn(row); t.at.name >= 0 {
			t.names = []string{""}
		}
	}
	if len(t.opening) == 3 && filledWidth(row.Cells) > 2 {
		t.opening = nil
	}
}

// filledWidth is the number of cells up to the last one that is not empty.
func filledWidth(cells []string) int {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return len(cells)
}

// readBelow takes a lone number that follows as many items as were announced.
func (t *table) readBelow(row textfile.Row) bool {
	cells := t.bareCells(row)
	complete := indexOfCount(t.above, len(t.profits)) >= 0 || indexOfCount(t.opening, len(t.profits)-1) >= 0
	if !t.headerless || len(cells) != 1 || !complete {
		return false
	}
	t.below = append(t.below, cells[0])
	return true
}

// readMargins finds the count among the numbers round the items. The next of
// them is then the capacity, and one after the items may be the optimum.
func (t *table) readMargins() {
	// Above a header, numbers count only as a last source of the capacity.
	if !t.headerless && (t.hasCapacity() || indexOfCount(t.above, len(t.profits)) < 0) {
		for _, c := range t.above {
			t.skipped = append(t.skipped, int(c.line))
		}
		t.above = nil
	}
	for _, line := range t.skipped {
		t.note("line %d was left out: it has numbers, but is above the header", line)
	}
	if indexOfCount(t.above, len(t.profits)) < 0 && t.opensWithCount() {
		t.note(countLineNote, t.opening[0].line)
		t.above = append(t.opening, t.above...)
		t.profits, t.weights = t.profits[1:], t.weights[1:]
		t.names = t.names[min(1, len(t.names)):]
	}
	rest := slices.Concat(t.above, t.below)
	if at := indexOfCount(t.above, len(t.profits)); at >= 0 {
		rest = slices.Delete(rest, at, at+1)
		if len(rest) > 0 && t.limits == nil {
			if t.opening == nil || rest[0].line != t.opening[0].line {
				t.note("line %d: %s was read as the file's capacity", rest[0].line, rest[0].text)
			}
			t.state("capacity", rest[0])
			rest = rest[1:]
		}
		if len(rest) == 1 && (t.below != nil || len(t.opening) == 3) {
			t.answer.optimum, rest = rest[0], nil
		}
	}
	for _, c := range rest {
		t.note("line %d: %s was left out: it is neither an item nor the item count (%d)", c.line, c.text, len(t.profits))
	}
}

func (t *table) hasCapacity() bool { return t.Capacity != "" || t.limits != nil }

// opensWithCount decides whether the first row is a count line. A small table's
// first item has the count in it by chance, as 2,3 has above three more rows. So
// where the capacity is known already, the other number must look like one.
func (t *table) opensWithCount() bool {
	if t.opening == nil || len(t.profits) < 2 {
		return false
	}
	given := cell{text: t.Capacity}.roughly()
	isCapacity := func(c cell) bool { return c.roughly() == given }
	at := indexOfCount(t.opening, len(t.profits)-1)
	if at < 0 {
		if t.headerless && len(t.opening) > 1 && isCount(t.opening[0].text) && isCapacity(t.opening[1]) {
			t.note("line %d was read as an item; if it is the item count and the capacity, "+
				"note that the file has %d items, not %s",
				t.opening[0].line, len(t.profits)-1, t.opening[0].text)
		}
		return false
	}
	other := t.opening[0]
	if at == 0 {
		other = t.opening[min(1, len(t.opening)-1)]
	}
	mayBeCountLine := t.Format == "auto" && len(t.opening) == 2 && isCapacity(other) &&
		t.groups == nil && t.limits == nil
	if !t.headerless && !mayBeCountLine {
		return false
	}
	exceeds := func(column []cell) bool {
		return !slices.ContainsFunc(column[1:], func(c cell) bool { return c.roughly() >= other.roughly() })
	}
	likely := !t.hasCapacity() || isCapacity(other) || t.below != nil || len(t.opening) == 3 ||
		exceeds(t.weights) && exceeds(t.profits)
	if !t.headerless {
		likely = at == 0 // the other order is likelier an item that just fills the knapsack
	}
	if likely && t.Format == "auto" && len(t.opening) > 1 {
		return true
	}
	t.note("line %d was read as an item, although %s is also the number of rows below it: "+
		"remove the line if it is the item count",
		other.line, t.opening[at].text)
	return false
}

// numbersColumns reports whether a row is 0, 1, ..., as pandas heads columns without names.
func numbersColumns(row textfile.Row) bool {
	cells := row.Cells
	if cells[0] == "" { // above the index
		cells = cells[1:]
	}
	for i, text := range cells {
		if text != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

// roughly is the cell's number, good for a comparison, or NaN.
func (c cell) roughly() float64 {
	number, _ := cutUnit(c.text)
	asPoint, _ := textfile.Plain(number, textfile.Point)
	asComma, _ := textfile.Plain(number, textfile.Comma)
	value, err := strconv.ParseFloat(cmp.Or(asPoint, asComma), 64)
	if err != nil {
		return math.NaN()
	}
	return value
}
