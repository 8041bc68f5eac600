package knapsackfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/internal/tablefile"
)

var (
	// multipliers are the units that make the number itself larger or smaller.
	multipliers = strings.Fields("% k m mm mn mio mln mil b bn mrd tsd thousand million billion")
	currencies  = regexp.MustCompile(`(?i)[\p{Sc}\s]|usd|eur|gbp|chf|try|tl`)
)

func withoutCurrency(unit string) string { return currencies.ReplaceAllString(unit, "") }

// sameUnit lets one of the two leave out a currency sign, as in $120k and 200k.
func sameUnit(a, b string) bool {
	standard := tablefile.StandardUnit
	return standard(a) == standard(b) || standard(withoutCurrency(a)) == standard(b) || standard(a) == standard(withoutCurrency(b))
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
	if words := headingWords(heading); len(words) > 1 && !money && tablefile.IsMeasure(words[len(words)-1]) {
		return tablefile.StandardUnit(words[len(words)-1])
	}
	return ""
}

// withMeasure gives a bare number the measure that its heading names.
func withMeasure(c cell, measure string) cell {
	if _, own := tablefile.SplitUnit(c.Text); own == "" && c.Text != "" && measure != "" {
		c.Text += " " + measure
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
			"check that it is in their unit, %s", tablefile.Quote(unit)))
	}
}
