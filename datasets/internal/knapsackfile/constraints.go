package knapsackfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/binzoa/binzoa/internal/tablefile"
)

// A constraint is a column whose total is limited.
type constraint struct {
	heading string
	weights []cell
	// given is the limit from --capacity. If it is empty, the limit is that in the stated cells.
	given  string
	stated []cell
}

// A numberColumn is a column of a table, or a key of JSON, that a limit may apply to.
type numberColumn struct {
	heading  string
	position int // from 1
	// cells are those that are not empty, and items has the item of each.
	cells []cell
	items []int
	// isWeight marks a column of weights, which must have a limit. isResource marks
	// one that only looks as if it could have one, such as "volume".
	isWeight, isResource bool
	// ifUnused is the warning for a column without a limit, or empty.
	ifUnused string
}

func (c *numberColumn) add(item int, value cell) {
	if value.Text != "" || value.Kind != tablefile.Text {
		c.cells, c.items = append(c.cells, value), append(c.items, item)
	}
}

// itemCount is the heading of a column of ones, whose limit is the number of items that may be chosen.
const itemCount = "items"

// cellsOf returns a column's cell for each of the draft's items.
func (d *draft) cellsOf(c *numberColumn) []cell {
	cells := make([]cell, len(d.profits))
	for i := range cells {
		item := i
		if d.items != nil {
			item = d.items[i]
		}
		cells[i].Line = d.profits[i].Line
		if at, found := slices.BinarySearch(c.items, item); found {
			cells[i] = c.cells[at]
		} else if c.position == 0 { // the item count
			cells[i].Text = "1"
		}
	}
	return cells
}

// A givenLimit is one part of --capacity. Its column may be empty.
type givenLimit struct{ column, amount string }

// noLimit, as the amount of a givenLimit, removes the limit that the file states.
const noLimit = "none"

// limitSeparator is a plus sign that is not the sign of a number or of an exponent.
var limitSeparator = regexp.MustCompile(`([^eE=+]|\D[eE])\+`)

// parseLimits splits "26", "26+12" or "weight=26+volume=12".
func parseLimits(text string) (limits []givenLimit) {
	if text == "" {
		return nil
	}
	for part := range strings.SplitSeq(limitSeparator.ReplaceAllString(text, "$1\n"), "\n") {
		limit := givenLimit{amount: part}
		if at := strings.LastIndexByte(part, '='); at >= 0 {
			limit = givenLimit{strings.TrimSpace(part[:at]), strings.TrimSpace(part[at+1:])}
		}
		limits = append(limits, limit)
	}
	return limits
}

// matcher finds the column that each limit applies to.
type matcher struct {
	*draft
	warn func(string)
	// columns start with that of the draft's weights, and end with the item count.
	columns []*numberColumn
	stated  map[*numberColumn][]statement
	given   map[*numberColumn]string
}

// constraints matches the limits of the file and of --capacity with the columns.
func (r reader) constraints(d *draft) ([]constraint, error) {
	weights := &numberColumn{heading: d.weightHeading, position: d.weightAt + 1, isWeight: true}
	m := matcher{
		draft:   d,
		warn:    r.warn,
		columns: slices.Concat([]*numberColumn{weights}, d.others, []*numberColumn{{heading: itemCount}}),
		stated:  map[*numberColumn][]statement{},
		given:   map[*numberColumn]string{},
	}
	if err := cmp.Or(m.matchGiven(parseLimits(r.Capacity)), m.matchStated()); err != nil {
		return nil, err
	}
	var limited, unlimited []*numberColumn
	for _, c := range m.columns {
		switch {
		case strings.EqualFold(m.given[c], noLimit):
		case c == weights, m.given[c] != "", m.stated[c] != nil:
			limited = append(limited, c)
		case c.isWeight && len(m.stated) <= 1 && len(m.given) <= 1 && d.unclearWeight != nil:
			return nil, d.unclearWeight
		case c.isWeight:
			return nil, errNoLimit(c.heading)
		default:
			unlimited = append(unlimited, c)
			if c.ifUnused != "" {
				r.warn(c.ifUnused)
			}
		}
	}
	m.warnOfUnread(unlimited)
	if limited == nil {
		return nil, errors.New("--capacity leaves no limit: a knapsack needs at least one")
	}
	slices.SortStableFunc(limited, byPosition)
	var constraints []constraint
	for _, c := range limited {
		own := constraint{heading: c.heading, weights: d.weights, given: m.given[c]}
		if c == weights {
			var unused []statement
			own.stated, unused = r.capacities(d, m.stated[c], own.given != "")
			if err := m.checkUnused(unused, unlimited, r.Capacity); err != nil {
				return nil, err
			}
		} else {
			own.weights = d.cellsOf(c)
			for _, s := range m.stated[c] {
				own.stated = append(own.stated, withMeasure(s.cell, headingMeasure(s.heading)))
			}
		}
		if own.given == "" && own.stated == nil && len(limited) > 1 {
			return nil, errNoLimit(c.heading)
		}
		constraints = append(constraints, own)
	}
	return constraints, nil
}

// byPosition orders columns as the file does, with the item count last.
func byPosition(a, b *numberColumn) int { return cmp.Compare(uint(a.position-1), uint(b.position-1)) }

func errNoLimit(heading string) error {
	return fmt.Errorf(`the file states no limit on %q: give --capacity "%[1]s=50", or "%[1]s=%s" if it has none`, heading, noLimit)
}

// checkUnused warns of the limits that match no column. It refuses one that probably
// belongs to a column with another heading, so that no constraint is dropped.
func (m matcher) checkUnused(unused []statement, unlimited []*numberColumn, given string) error {
	candidate := slices.IndexFunc(unlimited, func(c *numberColumn) bool { return c.isResource })
	for _, s := range unused {
		l, _ := limitOf(s.heading)
		if candidate >= 0 && slices.Contains(weightWords, l.subject) && !strings.Contains(given, "=") {
			return fmt.Errorf(`line %d: no column has the name of the limit %s: if it limits %q, give --capacity "%[3]s=%s", `+
				`and otherwise "%[3]s=%[5]s"`, s.Line, tablefile.Quote(s.heading), unlimited[candidate].heading, s.Text, noLimit)
		}
		switch {
		case isLowerBound(s.heading):
			m.warn(notUpperLimit(s))
		case m.isUnrelated(s):
			m.warn(namesNoColumn(s))
		default:
			m.warn(fmt.Sprintf("line %d: the limit %s is not used: to apply it to a column, name that column in --capacity",
				s.Line, tablefile.Quote(s.path())))
		}
	}
	return nil
}

// listed returns the columns that a list of n limits applies to, in order, or nil if that is unclear.
func (m matcher) listed(n int) []*numberColumn {
	for _, withResources := range []bool{false, true} {
		found := slices.DeleteFunc(slices.Clone(m.columns), func(c *numberColumn) bool {
			return !c.isWeight && (!withResources || !c.isResource)
		})
		if len(found) == n {
			slices.SortStableFunc(found, byPosition)
			return found
		}
	}
	return nil
}

func (m matcher) matchGiven(limits []givenLimit) error {
	unnamed := len(slices.DeleteFunc(slices.Clone(limits), func(l givenLimit) bool { return l.column != "" }))
	listed := m.listed(len(limits))
	for i, limit := range limits {
		var c *numberColumn
		switch {
		case limit.column != "":
			if c = m.named(limit.column); c == nil {
				return fmt.Errorf("there is no column of numbers %s: check --capacity", tablefile.Quote(limit.column))
			}
		case unnamed == 1:
			c = m.columns[0]
		case listed != nil:
			c = listed[i]
		default:
			return fmt.Errorf("it is unclear which columns the %d limits apply to: name each, as in --capacity weight=26+volume=12",
				len(limits))
		}
		if m.given[c] != "" || limit.amount == "" {
			return fmt.Errorf("give exactly one limit on %s in --capacity", tablefile.Quote(c.heading))
		}
		m.given[c] = limit.amount
	}
	return nil
}

// named finds a column by its heading, by its number, or by its heading without the unit.
func (m matcher) named(name string) *numberColumn {
	for _, is := range []func(*numberColumn) bool{
		func(c *numberColumn) bool { return strings.EqualFold(c.heading, name) },
		func(c *numberColumn) bool { return c.position > 0 && strconv.Itoa(c.position) == name },
		func(c *numberColumn) bool {
			return sameSubject(singular(headingKey(c.heading)), singular(headingKey(name)))
		},
	} {
		if i := slices.IndexFunc(m.columns, is); i >= 0 {
			return m.columns[i]
		}
	}
	return nil
}

// matchStated gives the column of weights every statement that belongs to no other column.
func (m matcher) matchStated() error {
	limits, err := m.placed()
	if err != nil {
		return err
	}
	subjects := m.subjects(limits)
	for _, s := range limits {
		c := subjects[s.heading]
		if s.column > 0 {
			if c = m.columnAt(s.column); c == nil {
				return fmt.Errorf("line %d: the limit %s is in column %d, which has no weights: move it below the weights that it limits",
					s.Line, s.Text, s.column)
			}
		} else if c == nil {
			continue
		} else if listed := m.listed(s.listLength); s.listLength > 1 && listed != nil {
			c = listed[s.listIndex]
		} else if s.listLength > 1 && m.listed(1) == nil && len(m.given) < 2 {
			return fmt.Errorf("line %d: %s has %d entries, but there are not %[3]d lists of weights: give one limit for each",
				s.Line, tablefile.Quote(s.heading), s.listLength)
		} else if s.listIndex == 1 {
			m.warn(fmt.Sprintf("line %d: %s has %d entries, but all were read as limits on %s: "+
				"if they limit several columns, name each in --capacity", s.Line, tablefile.Quote(s.heading), s.listLength, tablefile.Quote(c.heading)))
		}
		m.stated[c] = append(m.stated[c], s)
	}
	for _, c := range m.columns {
		m.dropOverruled(c)
	}
	return nil
}

// subjects returns the column for each heading of a limit. It leaves out, with a warning,
// the headings that name a column but do not limit its total.
func (m matcher) subjects(limits []statement) map[string]*numberColumn {
	var headings []string
	byHeading, weightsAreNamed := map[string][]statement{}, false
	for _, s := range limits {
		if byHeading[s.heading] == nil {
			headings = append(headings, s.heading)
			weightsAreNamed = weightsAreNamed || m.priorityOf(s.heading) == byName
		}
		byHeading[s.heading] = append(byHeading[s.heading], s)
	}
	subjects := map[string]*numberColumn{}
	for _, heading := range headings {
		s := byHeading[heading][0]
		switch c := m.subjectOf(s, weightsAreNamed); {
		case c == nil, c == m.columns[0]:
			subjects[heading] = m.columns[0]
		case isAmount(s.cell) && (s.item < 0 || m.limitsTotal(byHeading[heading], c)):
			subjects[heading] = c
		case m.given[c] != "", tablefile.IsMissingNumber(s.Text):
		case s.item < 0:
			m.warn(notUsedAsLimit(s))
		default:
			m.warn(fmt.Sprintf("the column %s is not used, because it seems to describe each item: "+
				"if it limits the total, give that limit as in --capacity %q", tablefile.Quote(heading), c.heading+"="+s.Text))
		}
	}
	return subjects
}

var countSubject = regexp.MustCompile(`^(n|num|number)?(item|itemcount|count)$`)

// subjectOf returns the column that a limit's heading names, or nil.
func (m matcher) subjectOf(s statement, weightsAreNamed bool) *numberColumn {
	l, _ := limitOf(s.heading)
	switch {
	case l.subject == "" && l.isCapacity && weightsAreNamed:
		l.subject = "weight" // beside "max volume", where the volumes were chosen as the weights
	case l.subject == "":
		return nil
	}
	var synonym *numberColumn
	for _, c := range m.columns[:len(m.columns)-1] {
		key := singular(headingKey(c.heading))
		// "capacity 2" is the limit on "weight 2".
		if key == l.subject || c.isWeight && strings.TrimLeftFunc(key, unicode.IsLetter) == l.subject {
			return c
		}
		if synonym == nil && sameSubject(key, l.subject) {
			synonym = c
		}
	}
	if synonym != nil {
		return synonym
	}
	if countSubject.MatchString(l.subject) {
		return m.columns[len(m.columns)-1]
	}
	return nil
}

var subjectSynonyms = map[string]string{"wt": "weight", "w": "weight", "mass": "weight", "vol": "volume", "price": "cost"}

func sameSubject(a, b string) bool {
	return a != "" && cmp.Or(subjectSynonyms[a], a) == cmp.Or(subjectSynonyms[b], b)
}
