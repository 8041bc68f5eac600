package knapsackfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/internal/tablefile"
)

// columnAt returns the column at a position from 1, or nil if it cannot be limited.
func (m matcher) columnAt(position int) *numberColumn {
	if at := slices.IndexFunc(m.columns, func(c *numberColumn) bool { return c.position == position }); at >= 0 && position > 0 {
		return m.columns[at]
	}
	return nil
}

// placed returns the file's limits, and sets the column of those whose position shows what they limit.
func (m matcher) placed() ([]statement, error) {
	limits := slices.Clone(m.limits)
	for i, s := range limits {
		switch {
		case s.position == 0 || s.listIndex > 0:
		case s.listLength > 1:
			if err := m.placeRow(limits[i : i+s.listLength]); err != nil {
				return nil, err
			}
		default:
			limits[i].column = m.columnOfSingle(s)
		}
	}
	return limits, nil
}

// columnOfSingle returns the position of the column that a single number limits, or 0 if its label decides.
func (m matcher) columnOfSingle(s statement) int {
	c := m.columnAt(s.position)
	if c == nil || c.heading == "" || m.subjectOf(s, false) != nil {
		return 0
	}
	limitsWeights := func(other statement) bool { return other != s && m.isOnWeights(other) }
	if s.isAbove && c != m.columns[0] && !slices.ContainsFunc(m.limits, limitsWeights) {
		// Above the header, a wide label may have moved the number to the right.
		m.warn(fmt.Sprintf("line %d: %s is not used as a limit on %s, although it is above that column: "+
			"to limit it, give --capacity %q", s.Line, s.Text, tablefile.Quote(c.heading), c.heading+"="+s.Text))
		return 0
	}
	if c == m.columns[0] && m.priorityOf(s.heading) == notOnWeights {
		return 0
	}
	return s.position
}

// placeRow gives each limit of a row above the header to the column below it, unless the row is a list.
func (m matcher) placeRow(row []statement) error {
	var below []*numberColumn
	for _, s := range row {
		below = append(below, m.columnAt(s.position))
	}
	first := row[0]
	hasGap := row[len(row)-1].position-first.position >= len(row)
	listed := m.listed(len(row))
	switch {
	case slices.Contains(below, nil), !hasGap && m.columnAt(first.position-1) != nil:
		return nil
	case !hasGap && listed != nil && !slices.Equal(listed, below):
		isOpen := func(c *numberColumn) bool { return m.given[c] == "" }
		if slices.ContainsFunc(listed, isOpen) && slices.ContainsFunc(below, isOpen) {
			return fmt.Errorf("line %d: %s could limit %s, or %s: move the row below the header, with each number in the column "+
				"that it limits", first.Line, tablefile.Quote(first.heading), headingsOf(below), headingsOf(listed))
		} else if slices.ContainsFunc(below, isOpen) {
			return nil
		}
	}
	for i := range row {
		row[i].column = row[i].position
	}
	return nil
}

func headingsOf(columns []*numberColumn) string {
	var headings []string
	for _, c := range columns {
		headings = append(headings, tablefile.Quote(c.heading))
	}
	return strings.Join(headings, " and ")
}

// limitsTotal reports whether a column of limits, such as "max volume", limits the total of
// column c. It may instead be a property of each item, as "max stock" is.
func (m matcher) limitsTotal(cells []statement, c *numberColumn) bool {
	first := cells[0]
	if slices.ContainsFunc(cells, func(s statement) bool { return s.Text != first.Text && approximate(s.cell) != approximate(first.cell) }) {
		return false
	}
	l, _ := limitOf(first.heading)
	firstItem := 0
	if m.items != nil {
		firstItem = m.items[0]
	}
	isCount := c.position == 0 && strings.HasSuffix(l.subject, "item")
	switch {
	case c.isWeight, mentions(first.heading, []string{"total", "budget"}):
		return true
	case mentions(first.heading, quantityWords) && !isCount:
		return false
	case l.isCapacity, len(cells) == 1 && first.item == firstItem:
		return true
	}
	// If the capacity is repeated for each item, the other limits probably are too.
	return (c.isResource || isCount) && slices.ContainsFunc(m.limits, func(s statement) bool { return s.item == firstItem && m.isOnWeights(s) })
}

func notUsedAsLimit(s statement) string {
	return fmt.Sprintf("line %d: %s is not used: if it is a limit, give it with --capacity", s.Line, tablefile.Quote(s.path()))
}

func notUpperLimit(s statement) string {
	return fmt.Sprintf("line %d: %s is not used: only upper limits are supported", s.Line, tablefile.Quote(s.path()))
}

func namesNoColumn(s statement) string {
	return fmt.Sprintf("line %d: %s is not used, because it names no column", s.Line, tablefile.Quote(s.path()))
}

// warnOfUnread warns of the labelled numbers that may be limits: on a column without one, or from below.
func (m matcher) warnOfUnread(unlimited []*numberColumn) {
	seen := map[string]bool{}
	for _, s := range m.unread {
		if seen[s.path()] {
			continue
		}
		seen[s.path()] = true
		isNamed := func(c *numberColumn) bool {
			return c.position > 0 && slices.ContainsFunc(keyWords(s.heading), func(word string) bool { return mentions(c.heading, []string{singular(word)}) })
		}
		if mentions(s.heading, []string{"min", "minimum", "least"}) {
			m.warn(notUpperLimit(s))
		} else if m.isUnrelated(s) && !slices.ContainsFunc(unlimited, isNamed) {
			m.warn(namesNoColumn(s))
		} else if _, isLimit := limitOf(s.heading); isLimit || slices.ContainsFunc(unlimited, isNamed) {
			m.warn(notUsedAsLimit(s))
		}
	}
}
