package knapsackfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/binzoa/binzoa/internal/tablefile"
)

// A statement is one mention of a limit: in a row or key of its own, or in an
// item's cell of a column.
type statement struct {
	heading string
	// parent is the path of the JSON object that a nested limit is in, such as "settings".
	parent string
	cell
	item int // -1 for the whole file
	// column, from 1, is set for a number that stands in the column that it limits.
	column int
	// position, from 1, is set for a number that may stand in the column that it limits,
	// and isAbove tells that it is above the header.
	position int
	isAbove  bool
	// listLength is set for one of a list of limits, and listIndex counts from 0.
	listIndex, listLength int
}

// path is the heading, after the keys of the objects that it is in.
func (s statement) path() string {
	if s.parent == "" {
		return s.heading
	}
	return strings.TrimSuffix(s.parent+"."+s.heading, ".")
}

// state records a limit of the whole file.
func (d *draft) state(heading string, value cell) { d.stateList(heading, []cell{value}) }

// stateList records limits that apply to the columns of weights in their order.
func (d *draft) stateList(heading string, values []cell) {
	for i, value := range values {
		d.limits = append(d.limits, statement{heading: heading, cell: value, item: -1, listIndex: i, listLength: len(values)})
	}
}

// stateForItem records a limit that stands beside an item.
func (d *draft) stateForItem(item int, heading string, value cell) {
	if value.Text != "" {
		d.limits = append(d.limits, statement{heading: heading, cell: value, item: item})
	}
}

// A limit is what a heading such as "Max. volume (l)" bounds.
type limit struct {
	subject    string // "volume"; empty for a bare "capacity" or "limit"
	isCapacity bool   // the heading has that very word
}

var (
	limitWords        = strings.Fields("capacity capacitie max maximum maximal limit cap allowance constraint budget")
	neutralLimitWords = strings.Fields("total allowed available of on the")
	// joinedLimit splits "maxweight", but not "Maxwell".
	joinedLimit = regexp.MustCompile(`^(max(?:imum)?)?(weight|volume|cost|size)(limit|capacity)?$`)
	// numberedLimit splits "capacity2".
	numberedLimit = regexp.MustCompile(`^(capacity|limit)(\d+)$`)
)

func singular(word string) string {
	if strings.HasSuffix(word, "ss") {
		return word
	}
	return strings.TrimSuffix(word, "s")
}

// limitOf reports whether a heading names a limit.
func limitOf(heading string) (l limit, ok bool) {
	words := keyWords(heading)
	if parts := joinedLimit.FindStringSubmatch(singular(strings.Join(words, ""))); parts != nil {
		words = parts[1:]
	} else if parts := numberedLimit.FindStringSubmatch(strings.Join(words, "")); parts != nil {
		words = parts[1:]
	}
	isBudget := false
	for _, word := range words {
		switch word = singular(word); {
		case slices.Contains(limitWords, word):
			ok = true
			isBudget = isBudget || word == "budget"
			l.isCapacity = l.isCapacity || strings.HasPrefix(word, "capacit")
		case !slices.Contains(neutralLimitWords, word):
			l.subject += word
		}
	}
	if isBudget && l.subject == "" {
		l.subject = "cost"
	}
	return l, ok
}

// labelOf is limitOf for the label of a number that belongs to no item. There, "staff available"
// is a limit too, but "items available" only counts the items.
func labelOf(label string) (l limit, ok bool) {
	l, ok = limitOf(label)
	return l, ok || slices.Contains(keyWords(label), "available") && !countSubject.MatchString(l.subject)
}

// isLowerBound reports whether a heading names a minimum. Beside a time or a maximum, "min" means minutes.
func isLowerBound(heading string) bool {
	return mentions(heading, []string{"minimum", "least"}) || mentions(heading, []string{"min"}) &&
		(mentions(strings.SplitN(spaced(heading), " ", 2)[0], []string{"min"}) || !mentions(heading, minuteContext))
}

var minuteContext = strings.Fields("max maximum time duration runtime effort")

// A priority ranks the limits that could be the one on the weights. The lowest is used.
type priority int

const (
	byName       priority = iota // "max volume", where the volumes are the weights
	asCapacity                   // "capacity", or "max weight" for weights
	byConvention                 // "budget" or "max weight", with no column of their own
	byGuess                      // "limit", "truck capacity"
	notOnWeights
)

func meansWeight(key string) bool { return slices.Contains([]string{"weight", "wt", "w", "mass"}, key) }

func (d *draft) hasColumn(subject string) bool {
	return slices.ContainsFunc(d.keys, func(key string) bool { return singular(key) == subject })
}

func (d *draft) priorityOf(heading string) priority {
	l, _ := limitOf(heading)
	weight := singular(headingKey(d.weightHeading))
	isUsual := meansWeight(l.subject) || l.subject == "cost"
	switch {
	case l.subject == "" && l.isCapacity, meansWeight(l.subject) && meansWeight(weight):
		return asCapacity
	case l.subject == "":
		return byGuess
	case l.subject == weight, l.subject == strings.TrimLeftFunc(weight, unicode.IsLetter):
		return byName
	case isUsual && !d.hasColumn(l.subject):
		return byConvention
	case isUsual, l.isCapacity && !d.hasColumn(l.subject) && !slices.Contains(weightWords, l.subject):
		return byGuess
	}
	return notOnWeights
}

// isOnWeights reports whether a limit's heading may be that of the limit on the weights.
func (d *draft) isOnWeights(s statement) bool {
	l, _ := limitOf(s.heading)
	p := d.priorityOf(s.heading)
	return p < byGuess || p == byGuess && (l.subject == "" || !d.hasColumn(l.subject))
}

// capacities chooses, among statements that name no other column, those of the limit on the
// weights. It also returns the first statement of each limit that is left over.
func (r reader) capacities(d *draft, statements []statement, isGiven bool) (cells []cell, unused []statement) {
	var firsts []statement
	priorities, measures := map[string]priority{}, map[string]string{}
	best := byGuess
	if isGiven {
		best = byConvention
	}
	for _, s := range statements {
		if _, seen := priorities[s.heading]; seen {
			continue
		}
		c := d.priorityOf(s.heading)
		if s.column > 0 || s.listLength > 1 {
			c = min(c, asCapacity) // its position shows what it limits
		}
		if c < byGuess || tablefile.IsQuantity(s.Text) || s.item < 0 && isAmount(s.cell) {
			priorities[s.heading], measures[s.heading] = c, headingMeasure(s.heading)
			firsts, best = append(firsts, s), min(best, c)
		}
	}
	for _, s := range firsts {
		switch c := priorities[s.heading]; {
		case c != best:
			unused = append(unused, s)
		case c == byGuess, s.parent != "" && !isGiven:
			r.warn(fmt.Sprintf("line %d: %s was read as the limit on %s; if that is wrong, give --capacity",
				s.Line, tablefile.Quote(s.path()), tablefile.Quote(d.weightHeading)))
		}
	}
	if isGiven {
		return nil, unused
	}
	for _, s := range statements {
		if c, counts := priorities[s.heading]; counts && c == best {
			cells = append(cells, withMeasure(s.cell, measures[s.heading]))
		}
	}
	return cells, unused
}
