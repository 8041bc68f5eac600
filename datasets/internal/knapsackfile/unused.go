package format

import (
	"regexp"
	"slices"
	"strings"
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

// spaced parts the words of "valuePerKg" and "value_per_kg".
func spaced(heading string) string {
	return strings.ReplaceAll(camelHump.ReplaceAllString(heading, "$1 $2"), "_", " ")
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

// head records the header of the items, and notes what it holds that the answer
// will not heed. sample gives an item's cell in a column.
func (d *draft) head(h header, at columns, sample func(column int) string) {
	d.keys, d.weightHeading = h.keys, h.headings[at.weight]
	if at.group >= 0 {
		d.groupHeading = h.headings[at.group]
	}
	for i, heading := range h.headings {
		switch text := sample(i); {
		case i == at.profit || i == at.weight:
			d.noteMeaning(heading)
		case i == at.name || i == at.group || slices.Contains(at.limits, i):
		case mentions(heading, ruleWords):
			d.noteRule(heading)
		case text != "" && !isNumber(text), isRate(heading):
		case heading == "" && text != "" && i > max(at.profit, at.weight):
			d.note("column %d has numbers but no heading, and is not used: check that the headings are above the correct columns", i+1)
		case mentions(heading, quantityWords), countsUnits.MatchString(spaced(heading)):
			d.note("the column %s is not used: each row is one item, "+
				"which is either chosen once or not chosen", quote(heading))
		case mentions(heading, weightWords), headingMeasure("in "+heading) != "" && len(heading) > 1:
			d.note("the column %s is not used: only the total of %s is limited", quote(heading), quote(d.weightHeading))
		}
	}
}

// noteMeaning notices profits or weights that may not be meant to be added up.
func (d *draft) noteMeaning(heading string) {
	switch {
	case isRate(heading):
		d.note("the column %s looks like a rate, but was read as the amount for the whole item: if it is a rate, "+
			"multiply it by the quantity first", quote(heading))
	case percentage.MatchString(spaced(heading)):
		d.note("the column %s is a percentage, and its values were added up: "+
			"this is correct only if all are percentages of the same total",
			quote(heading))
	}
}

// noteMeasure notices a lone number such as "volume: 12", which may be meant as a limit.
func (d *draft) noteMeasure(label string, value cell) {
	if slices.Contains(weightWords, headingKey(label)) && isNumber(value.text) {
		d.note("line %d: %s is not used: if it is the limit, give it as --capacity", value.line, quote(label))
	}
}

func (d *draft) noteRule(heading string) {
	d.note("%s is not used: each item can be chosen or not, independently of the others", quote(heading))
}
