package importer

import (
	"fmt"
	"iter"
	"slices"

	"github.com/binzoa/binzoa/internal/textfile"
)

// A table is a file, or a sheet of one, as text.
type table struct {
	file      string // with the sheet's name, if there are several
	sheet     string
	delimiter byte          // 0 for a sheet or JSON
	decimal   textfile.Mark // once plainNumbers has found it
	columns   []column
	records   []record
}

// A record is a line of a table. It may have fewer cells than the table has columns.
type record struct {
	line  int
	cells []string
}

// cell is empty for a column that the record lacks, as for column -1.
func (r record) cell(i int) string {
	if i < 0 || i >= len(r.cells) {
		return ""
	}
	return r.cells[i]
}

func (r *record) set(i int, text string) {
	for len(r.cells) <= i {
		r.cells = append(r.cells, "")
	}
	r.cells[i] = text
}

func (t *table) errorf(r record, format string, args ...any) error {
	return row{file: t.file, line: r.line}.errorf(format, args...)
}

// find returns the place of the column of that name, or -1.
func (t *table) find(name string) int {
	return slices.IndexFunc(t.columns, func(c column) bool { return c.name == name })
}

func (t *table) has(name string) bool { return t.find(name) >= 0 }

// filled yields the cells of a column that are not empty.
func (t *table) filled(i int) iter.Seq2[record, string] {
	return func(yield func(record, string) bool) {
		for _, r := range t.records {
			if cell := r.cell(i); cell != "" && !yield(r, cell) {
				return
			}
		}
	}
}

// count returns how many cells of a column are filled, and how many of those hold a number.
func (t *table) count(i int) (filled, numbers int) {
	for _, cell := range t.filled(i) {
		filled++
		if isNumber(cell) {
			numbers++
		}
	}
	return filled, numbers
}

// fill gives a value to the records that have none in a column, which it adds if need be.
func (t *table) fill(name, value string) {
	if !t.has(name) {
		t.columns = append(t.columns, column{heading: name, key: name, name: name})
	}
	i := t.find(name)
	for k := range t.records {
		if t.records[k].cell(i) == "" {
			t.records[k].set(i, value)
		}
	}
}

// resolveColumns gives each meaning to at most one column, and only to one whose cells fit it.
func (t *table) resolveColumns() error {
	for i, c := range t.columns {
		if c.name != "" && !t.fits(i) {
			t.columns[i].name = ""
		}
	}
	for i := range t.columns {
		name := t.columns[i].name
		first := t.find(name)
		if name == "" || first == i {
			continue
		}
		kept, other := first, i
		if t.columns[i].rank() < t.columns[first].rank() {
			kept, other = i, first
		}
		if err := t.mergeColumns(kept, other); err != nil {
			return err
		}
	}
	return nil
}

// fits reports whether a column's cells agree with its heading. An "optimal" may hold yes or no and
// a "time" a date. Under a heading that can mean nothing else, a bad cell is reported later.
func (t *table) fits(i int) bool {
	c := t.columns[i]
	some := func(is func(cell string) bool) bool {
		for _, cell := range t.filled(i) {
			if is(cell) {
				return true
			}
		}
		return false
	}
	switch {
	case c.name == "curve":
		return some(func(cell string) bool {
			list := entries(cell)
			return len(list) > 1 && !isNumber(cell) && isNumber(list[len(list)-1])
		})
	case c.name == "sense":
		return some(func(cell string) bool { _, err := parseSense(cell); return err == nil })
	case c.key == "optimal":
		return some(func(cell string) bool { return isNumber(cell) && cell != "0" && cell != "1" })
	case c.ambiguous() && t.has("solution"):
		return false // the score is computed from the solution
	case c.name == "best" && !c.ambiguous(), c.key == c.name && slices.Contains(countColumns, c.name):
	case slices.Contains(numberColumns, c.name):
		return some(isNumber)
	}
	return some(func(string) bool { return true })
}

// mergeColumns takes the meaning from the other column. Its cells go to the kept one if no record
// has both, as where the lines of a JSON file spell a key in two ways.
func (t *table) mergeColumns(kept, other int) error {
	name := t.columns[kept].name
	t.columns[other].name = ""
	for r := range t.filled(other) {
		if r.cell(kept) == "" {
			continue
		}
		if t.columns[kept].key == t.columns[other].key {
			return t.errorf(r, "two columns give the %s: keep one, or use the name of its algorithm or instance as "+
				"the heading of each", name)
		}
		return nil
	}
	for k := range t.records {
		if r := &t.records[k]; r.cell(other) != "" {
			r.set(kept, r.cell(other))
			r.set(other, "")
		}
	}
	return nil
}

// A row is one run as text. Its numbers have a decimal point and no grouping.
type row struct {
	file   string
	line   int
	source record
	fields map[string]string // by the columns' names
	others []setting         // the columns that have no meaning for us
	// curve holds the scores along the run, which need not improve.
	curve  []point
	logged bool // made from a log
	// counted means that its iterations are the length of its curve.
	counted bool
}

// A setting is a cell that may distinguish two configurations of an algorithm.
type setting struct{ name, value string }

func (r row) errorf(format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", r.file, r.line, fmt.Errorf(format, args...))
}

func (t *table) row(r record) row {
	made := row{file: t.file, line: r.line, source: r, fields: map[string]string{}}
	for i, c := range t.columns {
		switch cell := r.cell(i); {
		case cell == "":
		case c.name != "":
			made.fields[c.name] = cell
		default:
			made.others = append(made.others, setting{c.label, t.canonical(cell)})
		}
	}
	return made
}
