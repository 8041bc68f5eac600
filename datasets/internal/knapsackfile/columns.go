package knapsackfile

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/binzoa/binzoa/internal/tablefile"
)

// role is a thing that a column can hold.
type role struct {
	what  string
	names []string // its usual headings
}

var (
	profitRole = role{"profit", []string{"profit", "value", "benefit", "utility", "val", "p", "v"}}
	weightRole = role{"weight", []string{"weight", "size", "cost", "mass", "wt", "w"}}
	// Of several name columns, the earlier in this list is used. A wrong choice cannot change the answer.
	nameRole = role{"name", []string{"name", "item", "label", "title", "product", "description", "id", "sku", "code"}}
	// groupRole tells apart the instances of a table that holds several.
	groupRole = role{"instance", []string{"instance", "problem", "knapsack", "dataset", "scenario", "case", "testcase"}}
)

// neutralWords are the words that may stand beside a heading without changing it.
var neutralWords = strings.Fields("item unit knapsack in kg g mg t lb lbs oz gram grams l ml m cm kb mb gb usd eur gbp try tl pts points")

var (
	bracketed     = regexp.MustCompile(`\(.*?\)|\[.*?\]`)
	camelBoundary = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	dotless       = strings.NewReplacer("İ", "i", "ı", "i")
)

func headingWords(heading string) []string {
	return strings.FieldsFunc(strings.ToLower(dotless.Replace(camelBoundary.ReplaceAllString(heading, "$1 $2"))), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '/'
	})
}

// headingKey reduces "Item Weight (kg)" or "weightKg" to "weight".
func headingKey(heading string) string { return strings.Join(keyWords(heading), "") }

func keyWords(heading string) []string {
	if len(heading) > 100 {
		return nil
	}
	words := headingWords(bracketed.ReplaceAllString(heading, " "))
	if len(words) < 2 {
		return words
	}
	first := words[0]
	words = slices.DeleteFunc(words, func(word string) bool { return slices.Contains(neutralWords, word) })
	if len(words) == 0 {
		return []string{first}
	}
	return words
}

// rank is the position of a heading's key among the role's names, or -1.
func (ro role) rank(key string) int {
	return slices.IndexFunc(ro.names, func(name string) bool { return key == name || key == name+"s" })
}

func (ro role) heads(heading string) bool { return ro.rank(headingKey(heading)) >= 0 }

// columns says where a table keeps each thing; -1 is nowhere.
type columns struct {
	profit, weight, name, group int
	limits                      []int
	// weights are the columns that could be the weight, and unclear is set if there are several.
	weights []int
	unclear error
}

// header is a row that may be a table's header.
type header struct {
	headings, keys []string
	// mayBeItem marks a table's row, in which a cell "2" is not a heading that matches --weight-column 2.
	mayBeItem bool
}

func newHeader(headings []string) header {
	h := header{headings: slices.Clone(headings)}
	for _, heading := range headings {
		h.keys = append(h.keys, headingKey(heading))
	}
	return h
}

// find lists the columns that could hold a role: those that chosen names or
// numbers, or else those with a usual heading.
func (h header) find(ro role, chosen string) (found []int) {
	position, err := strconv.Atoi(chosen)
	exists := err == nil && position >= 1 && position <= len(h.headings)
	byNumber := h.mayBeItem && isPosition(chosen)
	for i, heading := range h.headings {
		isUsual := chosen == "" && ro.rank(h.keys[i]) >= 0
		if isUsual || chosen != "" && !byNumber && strings.EqualFold(heading, chosen) {
			found = append(found, i)
		}
	}
	switch {
	case found == nil && exists:
		return []int{position - 1}
	case found != nil || chosen == "" || byNumber:
		return found
	}
	for i, key := range h.keys {
		if key != "" && key == headingKey(chosen) {
			found = append(found, i)
		}
	}
	return found
}

var numberedWeight = regexp.MustCompile(`^(weight|wt|w|size|cost|resource|r|dimension|dim)s?\d+$`)

// otherWeights finds the weights of a table without a usual heading for them: several
// numbered columns such as "weight 1", or else the first column that --capacity names.
func (h header) otherWeights(limits []givenLimit) (found []int) {
	for i, key := range h.keys {
		if numberedWeight.MatchString(key) {
			found = append(found, i)
		}
	}
	switch {
	case len(found) > 1:
		return found
	case limits != nil && limits[0].column != "":
		return h.find(weightRole, limits[0].column)
	}
	return nil
}

func (h header) list(positions ...int) string {
	var quoted []string
	for i, heading := range h.headings {
		if positions == nil && heading != "" || slices.Contains(positions, i) {
			quoted = append(quoted, tablefile.Quote(heading))
		}
	}
	if len(quoted) > 12 {
		quoted = append(quoted[:12], "…")
	}
	return strings.Join(quoted, ", ")
}

// missingColumn is the error of a row that lacks the profit or the weight: it
// may be a title, with the true header still to come.
type missingColumn struct {
	error
	found int // how many of the two it has
}

// columns finds the roles among the headings. It never chooses between two
// candidates for the profit. Those for the weight may be several constraints.
func (r reader) columns(h header) (columns, error) {
	profits, weights := h.find(profitRole, r.ProfitColumn), h.find(weightRole, r.WeightColumn)
	if weights == nil && r.WeightColumn == "" && profits != nil {
		weights = h.otherWeights(parseLimits(r.Capacity))
	}
	if r.ProfitColumn == "" {
		profits = slices.DeleteFunc(profits, func(i int) bool { return slices.Contains(weights, i) })
	} else if r.WeightColumn == "" {
		weights = slices.DeleteFunc(weights, func(i int) bool { return slices.Contains(profits, i) })
	}
	missing := func(ro role, chosen string) error {
		if chosen != "" {
			return fmt.Errorf("there is no column %s among %s: check --%s-column", tablefile.Quote(chosen), h.list(), ro.what)
		}
		return fmt.Errorf("none of the columns %s was recognised as the %s: "+
			"give its name or number with --%s-column", h.list(), ro.what, ro.what)
	}
	several := func(ro role, found []int) error {
		return fmt.Errorf("the columns %s could each be the %s: choose one, by name or number, with --%s-column", h.list(found...), ro.what, ro.what)
	}
	switch {
	case len(profits) == 0 && len(weights) == 0 && r.ProfitColumn == "" && r.WeightColumn == "":
		return columns{}, missingColumn{fmt.Errorf(
			"no header names the profit and the weight among %s: add one, or give the columns' names or numbers with --profit-column and --weight-column", h.list()), 0}
	case len(profits) == 0:
		return columns{}, missingColumn{missing(profitRole, r.ProfitColumn), min(len(weights), 1)}
	case len(weights) == 0:
		return columns{}, missingColumn{missing(weightRole, r.WeightColumn), 1}
	case len(profits) > 1:
		return columns{}, several(profitRole, profits)
	}
	c := columns{profit: profits[0], weights: weights, group: -1}
	c.weight = slices.MinFunc(weights, func(a, b int) int { return weightRole.rank(h.keys[a]) - weightRole.rank(h.keys[b]) })
	if len(weights) > 1 {
		c.unclear = fmt.Errorf("%w; or, if each is limited, give all the limits, as in --capacity 26+12", several(weightRole, weights))
	}
	best := func(ro role, chosen string) int {
		found := slices.DeleteFunc(h.find(ro, chosen), func(i int) bool { return chosen == "" && (i == c.profit || slices.Contains(weights, i)) })
		if len(found) == 0 {
			return -1
		}
		return slices.MinFunc(found, func(a, b int) int { return ro.rank(h.keys[a]) - ro.rank(h.keys[b]) })
	}
	c.name = best(nameRole, r.NameColumn)
	for i, heading := range h.headings {
		if i == c.profit || slices.Contains(weights, i) || i == c.name && r.NameColumn != "" {
			continue
		}
		if _, isLimit := limitOf(heading); isLimit {
			c.limits = append(c.limits, i)
		} else if c.group < 0 && groupRole.rank(identifies.ReplaceAllString(joined(heading), "")) >= 0 {
			c.group = i
		}
	}
	if c.name < 0 && r.NameColumn != "" {
		return c, missing(nameRole, r.NameColumn)
	}
	return c, nil
}

// identifies is the ending of "instance_id" or "Problem no.".
var identifies = regexp.MustCompile(`(id|name|no|nr|number)$`)

func joined(heading string) string { return strings.Join(headingWords(heading), "") }
