package format

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/binzoa/binzoa/core/knapsack"
)

var (
	measures = strings.Fields("kg g mg t lb oz l ml m cm kb mb gb tb")
	// spellings are other ways to write a measure.
	spellings = map[string]string{
		"kgs": "kg", "kilo": "kg", "kilos": "kg", "kilogram": "kg", "kilograms": "kg", "gram": "g", "grams": "g",
		"lbs": "lb", "pound": "lb", "pounds": "lb", "tonne": "t", "tonnes": "t", "litre": "l", "litres": "l", "liter": "l", "liters": "l",
	}
	// multipliers are the units that make the number itself larger or smaller.
	multipliers = strings.Fields("% k m mm mn mio mln mil b bn mrd tsd thousand million billion")
	currencies  = regexp.MustCompile(`(?i)[\p{Sc}\s]|usd|eur|gbp|chf|try|tl`)
)

// cutUnit parts "4.5 kg" or "$120" into the number and what stands around it.
func cutUnit(text string) (number, unit string) {
	digit := func(b byte) bool { return '0' <= b && b <= '9' }
	if text == "" || digit(text[0]) && digit(text[len(text)-1]) {
		return text, ""
	}
	// A leading apostrophe is how spreadsheets mark a number kept as text.
	rest := strings.TrimPrefix(text, "'")
	number = strings.TrimLeftFunc(rest, func(r rune) bool { return unicode.Is(unicode.Sc, r) || unicode.IsSpace(r) })
	unit, rest = rest[:len(rest)-len(number)], number
	number = strings.TrimRightFunc(rest, func(r rune) bool {
		return unicode.In(r, unicode.Sc, unicode.Letter) || unicode.IsSpace(r) || r == '%'
	})
	return number, strings.TrimSpace(unit + rest[len(number):])
}

// cutSigned is cutUnit, but also knows a loss as accounts write it: -$4 or ($4).
func cutSigned(text string) (number, unit string) {
	if text == "" || text[0] != '-' && text[0] != '(' {
		return cutUnit(text)
	}
	inside, closed := strings.CutSuffix(text[1:], ")")
	if closed != (text[0] == '(') {
		return cutUnit(text)
	}
	number, unit = cutUnit(inside)
	return "-" + number, unit
}

func isCurrency(unit string) bool {
	return unit != "" && !strings.ContainsFunc(unit, func(r rune) bool { return !unicode.Is(unicode.Sc, r) })
}

func withoutCurrency(unit string) string { return currencies.ReplaceAllString(unit, "") }

func spell(unit string) string {
	unit = strings.ToLower(unit)
	return cmp.Or(spellings[unit], unit)
}

// sameUnit lets one of the two leave out a currency sign, as in $120k and 200k.
func sameUnit(a, b string) bool {
	return spell(a) == spell(b) || spell(withoutCurrency(a)) == spell(b) || spell(a) == spell(withoutCurrency(b))
}

// multiplier is the k of $120k, or "". Without a currency, m and mm are lengths and B is bytes.
func multiplier(unit string) string {
	if bare := withoutCurrency(unit); unit != "m" && unit != "mm" && unit != "B" && slices.Contains(multipliers, strings.ToLower(bare)) {
		return bare
	}
	return ""
}

// headingMeasure is the kg of "Weight (kg)" or "weight_kg", or "". The M of "Cost ($M)" is none.
func headingMeasure(heading string) string {
	money := strings.ContainsFunc(heading, func(r rune) bool { return unicode.Is(unicode.Sc, r) })
	if words := headingWords(heading); len(words) > 1 && !money && slices.Contains(measures, spell(words[len(words)-1])) {
		return spell(words[len(words)-1])
	}
	return ""
}

// under gives a bare number the measure that its heading names.
func (c cell) under(measure string) cell {
	if _, own := cutUnit(c.text); own == "" && c.text != "" && measure != "" {
		c.text += " " + measure
	}
	return c
}

// warnOfScale notices a capacity that suggests another unit than the weights state.
func (r reader) warnOfScale(in *knapsack.Instance, unit string) {
	var all float64
	for _, weight := range in.Weights {
		all += float64(weight)
	}
	if unit != "" && in.Capacity > 0 && (float64(in.Capacity) > 100*all || in.Capacity < slices.Min(in.Weights)) {
		r.warn(fmt.Sprintf("the capacity is much larger or smaller than the weights: "+
			"check that it is in their unit, %s", quote(unit)))
	}
}
