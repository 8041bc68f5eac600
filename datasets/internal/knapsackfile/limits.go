package format

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A statement is one mention of a limit: in a row or key of its own, or in an
// item's cell of a column.
type statement struct {
	heading string
	cell
	item int // -1 for the whole file
}

// state records a limit of the whole file.
func (d *draft) state(heading string, value cell) {
	d.limits = append(d.limits, statement{heading, value, -1})
}

// stateForItem records a limit that stands beside the item to be added next.
func (d *draft) stateForItem(heading string, value cell) {
	if value.text != "" {
		d.limits = append(d.limits, statement{heading, value, len(d.profits)})
	}
}

// A limit is what a heading such as "Max. volume (l)" bounds.
type limit struct {
	subject    string // "volume"; empty for a bare "capacity" or "limit"
	isCapacity bool   // the heading has that very word
}

var (
	limitWords   = strings.Fields("capacity capacitie max maximum maximal limit cap allowance constraint budget")
	limitFillers = strings.Fields("total allowed available of on the")
	// joinedLimit parts "maxweight", but not "Maxwell".
	joinedLimit = regexp.MustCompile(`^(max(?:imum)?)?(weight|volume|cost|size)(limit|capacity)?$`)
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
	}
	isBudget := false
	for _, word := range words {
		switch word = singular(word); {
		case slices.Contains(limitWords, word):
			ok = true
			isBudget = isBudget || word == "budget"
			l.isCapacity = l.isCapacity || strings.HasPrefix(word, "capacit")
		case !slices.Contains(limitFillers, word):
			l.subject += word
		}
	}
	if isBudget && l.subject == "" {
		l.subject = "cost"
	}
	return l, ok
}

// A claim is how surely a limit is the one on the weights. The lowest wins.
type claim int

const (
	byName       claim = iota // "max volume", where the volumes are the weights
	asCapacity                // "capacity", or "max weight" for weights
	byConvention              // "budget" or "max weight", with no column of their own
	byGuess                   // "limit", "truck capacity"
	noClaim
)

func meansWeight(key string) bool { return slices.Contains([]string{"weight", "wt", "w", "mass"}, key) }

func (d *draft) hasColumn(subject string) bool {
	return slices.ContainsFunc(d.keys, func(key string) bool { return singular(key) == subject })
}

func (d *draft) claimOf(heading string) claim {
	l, _ := limitOf(heading)
	weight := singular(headingKey(d.weightHeading))
	isUsual := meansWeight(l.subject) || l.subject == "cost"
	switch {
	case l.subject == "" && l.isCapacity, meansWeight(l.subject) && meansWeight(weight):
		return asCapacity
	case l.subject == "":
		return byGuess
	case l.subject == weight:
		return byName
	case isUsual && !d.hasColumn(l.subject):
		return byConvention
	case isUsual, l.isCapacity && !d.hasColumn(l.subject) && !slices.Contains(weightWords, l.subject):
		return byGuess
	}
	return noClaim
}

// capacities returns the statements of the limit on the weights, unless
// --capacity replaces them, and says which other limits are not used.
func (r reader) capacities(d *draft) (cells []cell) {
	var firsts []statement
	claims, measures := map[string]claim{}, map[string]string{}
	best := byGuess
	if r.Capacity != "" {
		best = byConvention
	}
	for _, s := range d.limits {
		if _, seen := claims[s.heading]; seen {
			continue
		}
		if c := d.claimOf(s.heading); c < byGuess || isNumber(s.text) {
			claims[s.heading], measures[s.heading] = c, headingMeasure(s.heading)
			firsts, best = append(firsts, s), min(best, c)
		}
	}
	for _, s := range firsts {
		switch c := claims[s.heading]; {
		case c != best:
			r.warn(fmt.Sprintf("line %d: the limit %s is not used: only the total of %s is limited",
				s.line, quote(s.heading), quote(d.weightHeading)))
		case c == byGuess:
			r.warn(fmt.Sprintf("line %d: %s was read as the limit on %s; if that is wrong, give --capacity",
				s.line, quote(s.heading), quote(d.weightHeading)))
		}
	}
	if r.Capacity != "" {
		return nil
	}
	for _, s := range d.limits {
		if c, counts := claims[s.heading]; counts && c == best {
			cells = append(cells, s.under(measures[s.heading]))
		}
	}
	return cells
}
