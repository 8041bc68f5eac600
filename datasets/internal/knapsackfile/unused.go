package knapsackfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/internal/tablefile"
)

// The words, in the singular, that make a column matter to a knapsack.
var (
	quantityWords = strings.Fields("quantity quantitie qty count copie piece pc amount stock available availability " +
		"multiplicity bound anzahl menge stück adet miktar cantidad quantité quantità quantidade")
	weightWords = strings.Fields("weight wt w mass size cost price volume vol length width height area space " +
		"time duration hour minute day effort memory cpu resource gewicht volumen poid peso ağırlık ağirlik hacim")
	ruleWords = strings.Fields("conflict incompatible exclude require required requirement mandatory depend " +
		"dependency dependencie prerequisite")

	countsUnits = regexp.MustCompile(`(?i)^\W*(units|num|number[ _]of\b.*|no\.? of\b.*)\W*$`)
	rate        = regexp.MustCompile(`(?i)/|\b(per|rate|ratio|density)\b`)
	perItem     = regexp.MustCompile(`(?i)(/|\bper\b)\s*(item|unit|piece|pc|each)\b`)
	percentage  = regexp.MustCompile(`(?i)%|\b(percent|percentage|pct)\b`)
)

// spaced separates the words of "valuePerKg" and "value_per_kg".
func spaced(heading string) string {
	return strings.ReplaceAll(camelBoundary.ReplaceAllString(heading, "$1 $2"), "_", " ")
}

func isRate(heading string) bool {
	return rate.MatchString(perItem.ReplaceAllString(spaced(heading), ""))
}

// mentions reports whether a heading has one of the words, as "Weights 2" and "weight2" have.
func mentions(heading string, words []string) bool {
	return slices.ContainsFunc(headingWords(heading), func(word string) bool {
		return slices.Contains(words, singular(strings.TrimRight(word, "0123456789")))
	})
}

// head records the header of the items, and notes the columns that the answer will ignore.
// sample gives an item's cell in a column. The result has an element for each column, which
// is nil unless the column may hold numbers for another constraint.
func (d *draft) head(h header, at columns, line int, sample func(column int) string) []*numberColumn {
	d.keys, d.weightHeading, d.weightAt = h.keys, h.headings[at.weight], at.weight
	if at.group >= 0 {
		d.groupHeading = h.headings[at.group]
	}
	if at.unclear != nil {
		d.unclearWeight = fmt.Errorf("line %d: %w", line, at.unclear)
	}
	others := make([]*numberColumn, len(h.headings))
	for i, heading := range h.headings {
		text, isWeight := sample(i), slices.Contains(at.weights, i)
		switch {
		case i == at.profit || i == at.weight:
			d.noteMeaning(heading)
			continue
		case isWeight:
		case i == at.name || i == at.group || slices.Contains(at.limits, i):
			continue
		case mentions(heading, ruleWords):
			d.noteRule(heading)
			continue
		case !tablefile.IsMissingNumber(text) && !tablefile.IsQuantity(text):
			continue
		}
		c := &numberColumn{heading: heading, position: i + 1}
		if h.mayBeItem {
			d.others = append(d.others, c)
		} else {
			c = d.keyed(heading, i+1) // the objects of JSON need not have the same keys
		}
		others[i], c.isWeight = c, isWeight
		switch {
		case isRate(heading):
		case heading == "" && text != "" && i > max(at.profit, at.weight):
			c.ifUnused = fmt.Sprintf("column %d has numbers but no heading, and is not used: "+
				"check that the headings are above the correct columns", i+1)
		case mentions(heading, quantityWords), countsUnits.MatchString(spaced(heading)):
			c.ifUnused = fmt.Sprintf("the column %s is not used: each row is one item, "+
				"which is either chosen once or not chosen", tablefile.Quote(heading))
		case mentions(heading, weightWords), headingMeasure("in "+heading) != "" && len(heading) > 1:
			c.isResource = true
			c.ifUnused = fmt.Sprintf("the column %s is not used, because no limit on it was recognised: "+
				"to limit it too, give --capacity %q with your limits", tablefile.Quote(heading), d.weightHeading+"=26+"+heading+"=12")
		}
	}
	return others
}

// keyed returns the column with a heading, and adds it if it is new.
func (d *draft) keyed(heading string, position int) *numberColumn {
	at := slices.IndexFunc(d.others, func(c *numberColumn) bool { return c.heading == heading })
	if at < 0 {
		at, d.others = len(d.others), append(d.others, &numberColumn{heading: heading, position: position})
	}
	return d.others[at]
}

// noteMeaning notices profits or weights that may not be meant to be added up.
func (d *draft) noteMeaning(heading string) {
	switch {
	case isRate(heading):
		d.note("the column %s looks like a rate, but was read as the amount for the whole item: if it is a rate, "+
			"multiply it by the quantity first", tablefile.Quote(heading))
	case percentage.MatchString(spaced(heading)):
		d.note("the column %s is a percentage, and its values were added up: "+
			"this is correct only if all are percentages of the same total",
			tablefile.Quote(heading))
	}
}

// noteMeasure notices a lone number such as "volume: 12", which may be meant as a limit.
func (d *draft) noteMeasure(label string, value cell) {
	switch {
	case !tablefile.IsQuantity(value.Text):
	case slices.Contains(weightWords, headingKey(label)):
		d.note("line %d: %s is not used: if it is the limit, give it as --capacity", value.Line, tablefile.Quote(label))
	default:
		d.unread = append(d.unread, statement{heading: label, cell: value})
	}
}

func (d *draft) noteRule(heading string) {
	d.note("%s is not used: each item can be chosen or not, independently of the others", tablefile.Quote(heading))
}
