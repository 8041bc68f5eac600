package knapsackfile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/internal/tablefile"
)

// separate splits a table whose column says which instance each row is of. Where no
// two rows agree in it, that column only names the items.
func (d *draft) separate() []*draft {
	if d.parts != nil {
		for _, part := range d.parts {
			part.inherit(d)
		}
		return d.parts
	}
	if len(d.groups) != len(d.profits) {
		d.groups = nil
	}
	if d.groupsDescribeItems() {
		d.note(`the column %s is not used: if it names the instance of each row, rename it to "instance"`,
			tablefile.Quote(d.groupHeading))
		d.groups = nil
	}
	var names []string
	rows := map[string][]int{}
	for i := range d.groups {
		if d.groups[i] == "" && i > 0 {
			d.groups[i] = d.groups[i-1] // as under a merged cell
		}
		name := d.groups[i]
		if rows[name] == nil {
			names = append(names, name)
		}
		rows[name] = append(rows[name], i)
	}
	if len(names) < 2 || len(names) == len(d.profits) {
		d.noteRestart()
		return []*draft{d}
	}

	if !strings.Contains(headingKey(d.groupHeading), "instance") {
		d.note("the column %s splits the table into %d instances; to read the table as one instance, "+
			"give this column as --name-column",
			tablefile.Quote(d.groupHeading), len(names))
	}
	limits := map[string][]statement{}
	var shared []statement
	for _, s := range d.limits {
		if s.item < 0 {
			shared = append(shared, s)
		} else {
			limits[d.groups[s.item]] = append(limits[d.groups[s.item]], s)
		}
	}
	var parts []*draft
	for _, name := range names {
		part := *d
		part.name, part.answer = name, answer{}
		part.profits, part.weights = pick(d.profits, rows[name]), pick(d.weights, rows[name])
		part.items = rows[name]
		part.names = pick(d.names, rows[name])
		if !slices.ContainsFunc(part.names, func(own string) bool { return own != name && own != "" }) {
			part.names = nil
		}
		part.limits = slices.Concat(shared, limits[name])
		parts = append(parts, &part)
	}
	return parts
}

// inherit adds the limits that a file states for all its knapsacks, unless this one has its own on the same column.
func (d *draft) inherit(file *draft) {
	isReplaced := func(shared statement) bool {
		l, _ := limitOf(shared.heading)
		return slices.ContainsFunc(d.limits, func(s statement) bool {
			own, _ := limitOf(s.heading)
			return sameSubject(own.subject, l.subject) || d.isOnWeights(s) && d.isOnWeights(shared)
		})
	}
	d.limits = append(slices.DeleteFunc(slices.Clone(file.limits), isReplaced), d.limits...)
	d.unread = slices.Concat(file.unread, d.unread)
}

// groupsDescribeItems reports whether a column such as "case" or "dataset" is a property of the items:
// its values are scattered, and neither an item's name that recurs nor a limit beside it shows instances.
func (d *draft) groupsDescribeItems() bool {
	isBesideItem := func(s statement) bool { return s.item >= 0 }
	filled := slices.DeleteFunc(slices.Clone(d.groups), func(group string) bool { return group == "" })
	if len(filled) == 0 || strings.Contains(headingKey(d.groupHeading), "instance") ||
		slices.ContainsFunc(d.limits, isBesideItem) {
		return false
	}
	blocks := slices.Compact(filled)
	scattered := d.groups[0] == "" || hasRepeat(blocks)
	return scattered && d.names != nil && !hasRepeat(d.names)
}

func hasRepeat(texts []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(texts)))) < len(texts)
}

func pick[T any](all []T, rows []int) (picked []T) {
	if len(all) == 0 {
		return nil
	}
	for _, i := range rows {
		picked = append(picked, all[i])
	}
	return picked
}

// noteRestart notices several instances that no column tells apart: the items
// start again, or a limit stands once more among the items.
func (d *draft) noteRestart() {
	const advice = `all rows were read as one instance; to separate several instances, add a column "instance"`
	if len(d.names) > 2 && d.names[0] != "" && d.names[0] != d.names[1] {
		again := 2 + slices.Index(d.names[2:], d.names[0])
		first, err := strconv.Atoi(d.names[0])
		counts := err == nil && d.names[1] == strconv.Itoa(first+1)
		if again >= 2 && (counts || again+1 < len(d.names) && d.names[again+1] == d.names[1]) {
			d.note("line %d starts again with the item %s: %s", d.profits[again].Line, tablefile.Quote(d.names[0]), advice)
			return
		}
	}
	type place struct {
		heading  string
		position int
	}
	stated := map[place]bool{}
	for _, s := range d.limits {
		if s.item >= 0 || s.column > 0 || s.listIndex > 0 || len(d.profits) == 0 {
			continue
		}
		amongItems := d.profits[0].Line < s.Line && s.Line < d.profits[len(d.profits)-1].Line
		if before, seen := stated[place{s.heading, s.position}]; seen && (before || amongItems) {
			d.note("line %d states %s again: %s", s.Line, tablefile.Quote(s.heading), advice)
			return
		}
		stated[place{s.heading, s.position}] = amongItems
	}
}
