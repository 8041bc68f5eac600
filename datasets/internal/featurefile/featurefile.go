// Package labelled reads a table of features and classes, as people save it.
// Its messages name the flags of binzoa select.
package labelled

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/core/features"
	"github.com/binzoa/binzoa/internal/suggest"
	"github.com/binzoa/binzoa/internal/textfile"
)

// Options settles what a table leaves open. datasets.TableOptions documents it.
type Options struct {
	Label, Header             string
	Ignore, Keep, Categorical string
	Encoding, Decimal, Sheet  string
}

// Table is what a file holds.
type Table struct {
	Instance *features.Instance
	// Label names the column of classes, unless that is the last.
	Label string
}

// A column is the text of one column, without the rows that are no data.
type column struct {
	number  int    // from 1
	heading string // empty without a header
	cells   []string
	// stored marks the cells that a workbook holds as numbers, or is nil.
	stored []bool

	ignored, kept, categorical bool // as the user asks
}

func (c *column) String() string {
	if c.heading == "" {
		return fmt.Sprintf("column %d", c.number)
	}
	return fmt.Sprintf("column %q", c.heading)
}

// reader is the state of one call of Read.
type reader struct {
	Options
	warn      func(string)
	delimiter byte
	mark      textfile.Mark
	columns   []*column
	lines     []int // of each row
}

// Read parses a table. What it leaves out, assumes or mistrusts goes to warn.
func Read(data []byte, o Options, warn func(string)) (Table, error) {
	r := &reader{Options: o, warn: warn}
	if err := r.readCells(data); err != nil {
		return Table{}, err
	}
	if err := r.takeHeader(); err != nil {
		return Table{}, err
	}
	label, err := r.findLabel()
	if err != nil {
		return Table{}, err
	}
	if err := r.markColumns(); err != nil {
		return Table{}, err
	}
	r.dropUnlabelled(label)
	if err := r.findMark(); err != nil {
		return Table{}, err
	}
	in := &features.Instance{}
	if in.Classes, in.Labels, err = r.classes(label); err != nil {
		return Table{}, err
	}
	if in.Features, err = r.features(label); err != nil {
		return Table{}, err
	}
	// The default k is no reason to refuse a table: it may yet be changed.
	lenient := *in
	lenient.Neighbours = 1
	if err := lenient.Validate(); err != nil {
		return Table{}, err
	}
	r.caution(in)
	if label == r.columns[len(r.columns)-1] {
		return Table{Instance: in}, nil
	}
	return Table{Instance: in, Label: cmp.Or(label.heading, strconv.Itoa(label.number))}, nil
}

func (r *reader) warnf(format string, args ...any) { r.warn(fmt.Sprintf(format, args...)) }

// find takes a heading, or else a number from 1.
func (r *reader) find(name string) (*column, error) {
	name = strings.TrimSpace(name)
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		found := slices.DeleteFunc(slices.Clone(r.columns), func(c *column) bool { return !same(c.heading, name) })
		if len(found) > 1 && name != "" {
			return nil, fmt.Errorf("columns %d and %d both have the heading %q: give the column's number instead",
				found[0].number, found[1].number, name)
		}
		if len(found) == 1 && name != "" {
			return found[0], nil
		}
	}
	var headings []string
	for _, c := range r.columns {
		if strconv.Itoa(c.number) == strings.TrimPrefix(name, "+") { // the sign gets past headings that are numbers
			return c, nil
		}
		if c.heading != "" {
			headings = append(headings, c.heading)
		}
	}
	if _, err := strconv.Atoi(name); err == nil || headings == nil {
		return nil, fmt.Errorf("there is no column %q: give a heading, or a number from 1 to %d",
			name, r.columns[len(r.columns)-1].number)
	}
	return nil, &suggest.UnknownError{Kind: "column", Name: name, Known: headings}
}

// findAll takes one column, or several with commas or pluses between them.
func (r *reader) findAll(list string) ([]*column, error) {
	if c, err := r.find(list); err == nil {
		return []*column{c}, nil
	}
	var found []*column
	for name := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' || r == '+' }) {
		c, err := r.find(name)
		if err != nil {
			return nil, err
		}
		found = append(found, c)
	}
	return found, nil
}

// markColumns notes what the options ask of single columns.
func (r *reader) markColumns() error {
	for _, option := range []struct {
		list string
		mark func(*column)
	}{
		{r.Ignore, func(c *column) { c.ignored = true }},
		{r.Keep, func(c *column) { c.kept = true }},
		{r.Categorical, func(c *column) { c.categorical = true }},
	} {
		columns, err := r.findAll(option.list)
		if err != nil {
			return err
		}
		for _, c := range columns {
			option.mark(c)
		}
	}
	return nil
}

// dropRows removes the rows that are marked, and returns their lines.
func (r *reader) dropRows(unwanted func(row int) bool) (lines []int) {
	drop := make([]bool, len(r.lines))
	for row, line := range r.lines {
		if drop[row] = unwanted(row); drop[row] {
			lines = append(lines, line)
		}
	}
	r.lines = without(r.lines, drop)
	for _, c := range r.columns {
		c.cells = without(c.cells, drop)
		c.stored = without(c.stored, drop)
	}
	return lines
}

func without[T any](items []T, drop []bool) []T {
	kept := items[:0]
	for i, item := range items {
		if !drop[i] {
			kept = append(kept, item)
		}
	}
	return kept
}

// some lists the first few items for a message.
func some[T any](items []T) string {
	const most = 5
	var texts []string
	for _, item := range items[:min(len(items), most)] {
		texts = append(texts, fmt.Sprint(item))
	}
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(texts, ", "), len(items)-most)
	}
	return strings.Join(texts, ", ")
}
