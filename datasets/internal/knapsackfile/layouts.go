package knapsackfile

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/binzoa/binzoa/datasets/internal/format"
	"github.com/binzoa/binzoa/internal/tablefile"
)

// A layout is a way to write a knapsack as bare numbers.
type layout struct {
	name string
	// An item has width numbers, of which these two count from 0.
	width, profit, weight int
	// order says the same in words.
	order string
}

var (
	kreher      = layout{"kreher", 2, 1, 0, "all the weights, then all the profits"}
	pisinger    = layout{"pisinger", 2, 0, 1, "profit then weight on each line"}
	jmetal      = layout{"jmetal", 2, 1, 0, "weight then profit on each line"}
	jooken      = layout{"jooken", 3, 1, 2, "id, profit, then weight on each line"}
	pisingerRow = layout{"pisinger-csv", 3, 1, 2, "index, profit, then weight on each line"}
)

// layout reads text in the layout of that name.
func (r reader) layout(text, name string) (*draft, error) {
	switch name {
	case kreher.name:
		return r.lists(text)
	case pisinger.name, "kplib":
		return r.itemLines(text, pisinger)
	case jmetal.name:
		return r.itemLines(text, jmetal)
	case jooken.name:
		return r.numberedLines(text)
	}
	return nil, errNoLayout
}

// namedLayout reads the layout that --format names, and says if the lines are
// those of another: it may have just as many numbers.
func (r reader) namedLayout(text string) (*draft, error) {
	d, err := r.layout(text, r.Format)
	if err != nil || !startsAsLayout(text) {
		return d, err
	}
	if seen := detectLayout(text); (seen == kreher.name) != (r.Format == kreher.name) {
		if _, err := r.layout(text, seen); err == nil {
			d.note("the line lengths match the format %s, not %s: check --format", seen, r.Format)
		}
	}
	return d, nil
}

// numbersDraft starts a draft for a benchmark layout, in which, as in a file
// with commas between its cells, 1.200 has a decimal point.
func numbersDraft() *draft { return &draft{delimiter: ','} }

// lists reads: n, n weights, n profits, the capacity. That may also follow n.
func (r reader) lists(text string) (*draft, error) {
	w, d := format.NewWords(text), numbersDraft()
	n := w.Count("items")
	capacityFirst := capacityPrecedesLists(text)
	if capacityFirst {
		d.note("line %d: the number after the item count was read as the capacity", w.Peek().Line)
		d.state("capacity", w.Next())
	}
	first := w.Take(n)
	second := w.Take(n)
	if !capacityFirst {
		d.state("capacity", w.Next())
	}
	// A published copy of one of Kreher's files ends with a stray letter.
	if stray := w.Peek(); len(stray.Text) == 1 && unicode.IsLetter(rune(stray.Text[0])) {
		d.note("line %d: the letter %s after the capacity was ignored", w.Next().Line, tablefile.Quote(stray.Text))
	}
	if n == 2 && r.Format == format.Auto && r.choosesColumns() {
		d.note("the two lines were read as lists, not as two items: add a header if they are items")
	}
	if err := d.readAnswer(w, n); err != nil {
		return nil, err
	}
	return d, r.arrange(d, kreher, first, second)
}

// itemLines reads: n, the capacity, n pairs. The capacity comes first where only
// that fits the number of lines.
func (r reader) itemLines(text string, l layout) (*draft, error) {
	head := format.NewWords(text).Take(2)
	d, columns, err := readPairs(text, false)
	if err != nil {
		var otherErr error
		if d, columns, otherErr = readPairs(text, true); otherErr != nil || len(columns[0]) == 0 {
			return nil, err
		}
		d.note("line %d: %s was read as the capacity and %s as the item count, "+
			"because only this matches the number of lines",
			head[0].Line, head[0].Text, head[1].Text)
	} else if head[0].Line == head[1].Line && r.Format == format.Auto && r.choosesColumns() && r.Capacity != "" {
		d.note(countLineNote, head[0].Line)
	}
	return d, r.arrange(d, l, columns...)
}

func readPairs(text string, countsLast bool) (*draft, [][]cell, error) {
	w, d := format.NewWords(text), numbersDraft()
	if d.countsLast = countsLast; countsLast {
		d.state("capacity", w.Next())
	}
	n := w.Count("items")
	if !countsLast {
		d.state("capacity", w.Next())
	}
	columns := readItems(w, n, 2)
	return d, columns, d.readAnswer(w, n)
}

// numberedLines reads: n, n lines of id, profit and weight, the capacity.
func (r reader) numberedLines(text string) (*draft, error) {
	w, d := format.NewWords(text), numbersDraft()
	n := w.Count("items")
	columns := readItems(w, n, 3)
	d.state("capacity", w.Next())
	if err := d.readAnswer(w, n); err != nil {
		return nil, err
	}
	return d, r.arrange(d, jooken, columns...)
}

// readItems reads n items of width numbers, and returns their columns. Items may
// share a line or take a line for each number, but an item must not end in the middle of a later line.
func readItems(w *format.Words, n, width int) [][]cell {
	columns := make([][]cell, width)
	for i := range columns {
		columns[i] = make([]cell, 0, min(n, likelyItems(w.Rest())))
	}
	lineEach := true // so far
	for item := 0; item < n && w.Err == nil; item++ {
		startsLine := w.StartsLine()
		line := w.Peek().Line
		for i := range columns {
			columns[i] = append(columns[i], w.Next())
		}
		spans, endsLine := w.Line != line, w.StartsLine()
		lineEach = lineEach && startsLine && !spans
		// Only a solution, or the capacity below numbered lines, may share the last item's line.
		mustEndLine := item == n-1 && lineEach && width == 2 && !holdsBits(w, n)
		switch {
		case endsLine:
		case spans && startsLine:
			w.Fail("line %d has too few numbers: an item needs a profit and a weight", line)
		case spans, !tablefile.IsQuantity(w.Peek().Text), mustEndLine:
			w.Fail("line %d has too many values: an item has %d numbers", line, width)
		}
	}
	return columns
}

// pisingerCSV reads the blocks of Pisinger's own archives.
func (r reader) pisingerCSV(text string) (instances []format.Instance, err error) {
	r.Format = pisingerRow.name // its labels leave no doubt of the order
	for w := format.NewWords(text); w.Peek().Text != ""; {
		block, err := r.knapsacks(r.pisingerBlock(w))
		if err != nil {
			return nil, err
		}
		instances = append(instances, block...)
	}
	if instances == nil {
		return nil, errNoItems
	}
	return instances, nil
}

// pisingerBlock reads a name, lines "n N", "c C", "z OPTIMUM" and "time T",
// N lines "index,profit,weight,x", and dashes.
func (r reader) pisingerBlock(w *format.Words) (*draft, error) {
	d := numbersDraft()
	name, _ := w.RestOfLine()
	d.name = strings.Join(name, " ")
	expect := func(key string) {
		if word := w.Next(); word.Text != key {
			w.Fail("line %d: found %s where %q was expected", word.Line, tablefile.Quote(word.Text), key)
		}
	}
	expect("n")
	n := w.Count("items")
	expect("c")
	d.state("capacity", w.Next())
	for key := w.Peek(); key.Text == "z" || key.Text == "time"; key = w.Peek() {
		if line, length := w.RestOfLine(); key.Text == "z" && length == 2 {
			d.answer.optimum = cell{Text: line[1], Line: key.Line}
		}
	}
	columns := make([][]cell, pisingerRow.width)
	for _, row := range w.Take(n) {
		cells := strings.Split(row.Text, ",")
		if len(cells) != 3 && len(cells) != 4 {
			w.Fail("line %d: %s, but %s is not index,profit,weight,x", row.Line, w.Declared, tablefile.Quote(row.Text))
			break
		}
		for i := range columns {
			columns[i] = append(columns[i], cell{Text: cells[i], Line: row.Line})
		}
		if len(cells) == 4 {
			d.answer.solution = append(d.answer.solution, cell{Text: cells[3], Line: row.Line})
		}
	}
	if strings.HasPrefix(w.Peek().Text, "--") {
		w.Next()
	} else {
		w.Err = w.End()
	}
	if w.Err != nil {
		return nil, w.Err
	}
	return d, r.arrange(d, pisingerRow, columns...)
}

// arrange gives a layout's columns the roles that the flags choose, or else
// those that they have by convention.
func (r reader) arrange(d *draft, l layout, columns ...[]cell) error {
	profit, weight, name := l.profit, l.weight, -1
	for _, flag := range []struct {
		role, chosen string
		at           *int
	}{{"profit", r.ProfitColumn, &profit}, {"weight", r.WeightColumn, &weight}, {"name", r.NameColumn, &name}} {
		if flag.chosen == "" {
			continue
		}
		position, err := strconv.Atoi(flag.chosen)
		if err != nil || position < 1 || position > l.width {
			return fmt.Errorf("there is no column %s in a file without headings (%s): give --%s-column a number from 1 to %d",
				tablefile.Quote(flag.chosen), l.order, flag.role, l.width)
		}
		*flag.at = position - 1
	}
	// One flag is enough to swap the two.
	if profit == weight && r.ProfitColumn == "" {
		profit = l.weight
	} else if profit == weight && r.WeightColumn == "" {
		weight = l.profit
	}
	if l.width == 3 && min(profit, weight) == 0 {
		d.note("column 1 was read as requested, but in this layout it contains the item numbers: " +
			"the data is in columns 2 and 3")
	}
	d.profits, d.weights = columns[profit], columns[weight]
	if name >= 0 {
		for _, c := range columns[name] {
			d.names = append(d.names, c.Text)
		}
	}
	if r.Format == format.Auto && !r.choosesColumns() {
		d.assumed = &l
	}
	return nil
}
