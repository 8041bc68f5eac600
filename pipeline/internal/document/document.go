// Package document is one model of a report, rendered as LaTeX sources and as a
// single HTML page. Every string in it is plain text, which the renderers
// escape; only the format given to T or P carries markup.
package document

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// Document is a whole report.
type Document struct {
	Title, Subtitle string
	Abstract        Text
	Blocks          []Block
	// Floats lets TeX move figures and short tables to the top or bottom of a page,
	// as in an article, up to the first Part or Appendix.
	Floats bool
	// Standalone writes each table and figure so that users can include it in their own article, and
	// adds images and data files of the tables. The document's own body then does not input those files.
	Standalone bool
	// Numbers are defined in numbers.tex even if no sentence prints them.
	Numbers []Number
}

// Block is a Part, Appendix, Section, Subsection, Text (a paragraph), List,
// Note, Code, Equation, Pseudocode, Table, Figure, Supplement or References.
type Block interface{ block() }

type (
	// Part is a heading above sections, on a new page.
	Part string
	// Appendix is a Part whose sections, and all later ones, are lettered.
	Appendix string
	// Section is a numbered heading.
	Section string
	// Subsection is a numbered heading within a section.
	Subsection string
	// List is a bulleted list.
	List []Text
	// Note is a paragraph set apart, for a warning.
	Note Text
	// Code is a few lines in a fixed-width font.
	Code string
	// References is a bibliography, with its heading.
	References []Text
)

// Supplement holds tables and figures that would take too many pages. They are numbered S1, S2
// and so on. The PDF has only the summary, and the web page has them in a collapsed section.
type Supplement struct {
	Summary Text
	Blocks  []Block
}

func (Supplement) block() {}
func (Part) block()       {}
func (Section) block()    {}
func (Subsection) block() {}
func (Text) block()       {}
func (List) block()       {}
func (Note) block()       {}
func (Code) block()       {}
func (Table) block()      {}
func (Figure) block()     {}
func (Appendix) block()   {}
func (Equation) block()   {}
func (References) block() {}

// Outline gives each Section and Subsection its number, such as "2.1" or "A",
// and every other block "".
func Outline(blocks []Block) []string {
	numbers := make([]string, len(blocks))
	var sections, subsections int
	var section string
	lettered := false
	for i, block := range blocks {
		switch block.(type) {
		case Appendix:
			lettered, sections = true, 0
		case Section:
			sections, subsections = sections+1, 0
			section = strconv.Itoa(sections)
			if lettered {
				section = string(rune('A' + sections - 1))
			}
			numbers[i] = section
		case Subsection:
			subsections++
			numbers[i] = fmt.Sprintf("%s.%d", cmp.Or(section, "0"), subsections)
		}
	}
	return numbers
}

// Add appends blocks.
func (d *Document) Add(blocks ...Block) { d.Blocks = append(d.Blocks, blocks...) }

// P appends the paragraph T(format, args...).
func (d *Document) P(format string, args ...any) { d.Add(T(format, args...)) }

// Table is a captioned table. If it is too wide for the page, its text is wrapped,
// then its font is reduced, and then it is split into parts that repeat the key columns.
// If it is too long, it continues on the next page and repeats its header.
type Table struct {
	ID      string // names its file and is what a Ref cites: letters, digits, - and _
	Number  string // as printed, such as "10" or "A1"; empty takes the next free number
	Caption Text
	Columns []Column
	Keys    int // leading columns that name a row; at least 1 is assumed
	Rows    []Row
	Note    Text // in small print below
}

// Column describes a column. Adjacent columns with the same Group share a heading above their titles.
type Column struct {
	Title, Group string
	Left         bool // text, which may wrap; numbers are right-aligned
	// Parts name the values that a cell joins, such as "mean" and "SD". In a data file each has a column.
	Parts []string
}

// Row is a row of cells. It may have fewer cells than the table has columns.
type Row struct {
	Cells []Cell
	Rule  bool // draw a line above
}

// Cell is an entry of a table.
type Cell struct {
	Text string
	Bold bool
	Tone Tone
	// Parts are the values in Text, in the order of the column's Parts.
	Parts []string
	// Full, if set, is what the CSV file and the workbook have in place of a shortened Text.
	Full string
}

// unbreakable reports a mean with its standard deviation, which would look like two rows if it wrapped.
func (c Cell) unbreakable() bool { return strings.Contains(c.Text, " ± ") }

// Tone colours a cell. It must only repeat what the text says, since it may be printed in greyscale.
type Tone int

// The tones.
const (
	Plain Tone = iota
	Good
	Bad
	Muted
)

// toneNames are the colours of the preamble and the classes of the style sheet.
var toneNames = map[Tone]string{Good: "good", Bad: "bad", Muted: "muted"}

// Cells makes plain cells.
func Cells(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

// Columns makes columns, and left is the number of leading text columns.
func Columns(left int, titles ...string) []Column {
	columns := make([]Column, len(titles))
	for i, title := range titles {
		columns[i] = Column{Title: title, Left: i < left}
	}
	return columns
}

// Add appends a row.
func (t *Table) Add(cells ...Cell) { t.Rows = append(t.Rows, Row{Cells: cells}) }

// AddRuled appends a row with a line above it.
func (t *Table) AddRuled(cells ...Cell) { t.Rows = append(t.Rows, Row{Cells: cells, Rule: true}) }

func (r Row) cell(column int) Cell {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return Cell{}
}

// groups calls f for each range of adjacent columns with the same Group. It does nothing if no column has one.
func groups(columns []Column, f func(title string, first, count int)) {
	grouped := false
	for _, c := range columns {
		grouped = grouped || c.Group != ""
	}
	for i := 0; grouped && i < len(columns); {
		j := i + 1
		for j < len(columns) && columns[j].Group == columns[i].Group {
			j++
		}
		f(columns[i].Group, i, j-i)
		i = j
	}
}

// index holds what the renderers look up while they walk a document.
type index struct {
	labels  map[string]string // by ID: "Table 10"
	numbers map[string]string // the text of each Number, by name
	err     error
}

var validID = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_-]*$`)

// newIndex numbers the tables and figures.
func newIndex(d *Document) *index {
	x := &index{labels: map[string]string{}, numbers: map[string]string{}}
	for _, n := range d.Numbers {
		x.numbers[n.Name] = n.Text
	}
	taken := map[string]bool{}
	blocks := listCaptioned(d.Blocks, "")
	for _, e := range blocks {
		if e.number != "" && taken[e.kind+e.number] {
			x.fail("there are two of %s%s", e.kind, e.number)
		}
		taken[e.kind+e.number] = true
	}
	last := map[string]int{}
	for _, e := range blocks {
		if !validID.MatchString(e.id) || x.labels[e.id] != "" {
			x.fail("the ID %q is not valid, or is used twice", e.id)
		}
		for e.number == "" {
			last[e.kind]++
			if n := strconv.Itoa(last[e.kind]); !taken[e.kind+n] {
				e.number = n
			}
		}
		x.labels[e.id] = e.kind + e.number
	}
	return x
}

// A captioned block is a table, a figure or pseudocode. Its label is its kind and its number.
type captioned struct{ kind, id, number string }

func listCaptioned(blocks []Block, prefix string) (list []captioned) {
	for _, block := range blocks {
		switch b := block.(type) {
		case Table:
			list = append(list, captioned{"Table " + prefix, b.ID, b.Number})
		case Figure:
			list = append(list, captioned{"Figure " + prefix, b.ID, b.Number})
		case Pseudocode:
			list = append(list, captioned{"Algorithm " + prefix, b.ID, b.Number})
		case Supplement:
			list = append(list, listCaptioned(b.Blocks, "S")...)
		}
	}
	return list
}

func (x *index) fail(format string, args ...any) {
	x.err = errors.Join(x.err, fmt.Errorf("document: "+format, args...))
}

// resolve returns what a span prints, and records a Number.
func (x *index) resolve(s span) string {
	switch s.kind {
	case formatError:
		x.fail("%s", s.text)
	case formula:
		x.formula(s.text)
	case reference:
		if x.labels[s.name] == "" {
			x.fail("no table or figure has the ID %q", s.name)
		}
		return x.labels[s.name]
	case number:
		if old, ok := x.numbers[s.name]; ok && old != s.text {
			x.fail("the number %q is both %s and %s", s.name, old, s.text)
		}
		x.numbers[s.name] = s.text
	}
	return s.text
}
