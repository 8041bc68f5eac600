package format

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/core/mknap"
	"github.com/binzoa/binzoa/internal/textfile"
)

var (
	// problemHeading starts a problem of mknap2.txt, below its prose.
	problemHeading = regexp.MustCompile(`(?im)^[ \t]*problem[ \t]+(\S+?)(\.dat)?\s*\n[ \t]*\+{3,}[ \t]*$`)
	// remarks are the comments and the rules of the SAC-94 suite.
	remarks = regexp.MustCompile(`//.*|\+{3,}`)
)

// A multiDraft is a multidimensional knapsack whose numbers are still text.
type multiDraft struct {
	name                         string
	profits, weights, capacities []cell // the weights row by row
	optimum                      cell
	// ragged is the first line on which one list of numbers runs into the next, or 0.
	ragged int32
}

// hasProblemHeadings reports whether text is a collection like mknap2.txt.
func hasProblemHeadings(text string) bool {
	const longestPreface = 16 << 10
	return problemHeading.MatchString(text[:min(len(text), longestPreface)])
}

// isMultidimensional reports whether text has the numbers of one of the two
// layouts, with each list on lines of its own.
func isMultidimensional(text string) bool {
	drafts, err := multiDrafts(text, false)
	return err == nil && !slices.ContainsFunc(drafts, func(d *multiDraft) bool { return d.ragged > 0 })
}

// mknap reads multidimensional knapsacks. One with a single constraint is a plain knapsack.
func (r reader) mknap(text string) (instances []Instance, err error) {
	if r.choosesColumns() || r.NameColumn != "" {
		return nil, errors.New("this is a multidimensional knapsack file, so the flags that choose columns do not apply")
	}
	drafts, err := multiDrafts(text, r.Format == "sac94")
	if err != nil {
		return nil, err
	}
	if first := drafts[0]; r.Format != "sac94" && first.name == "" && opensAsSAC94(text) {
		r.warn(fmt.Sprintf("read in the SAC-94 layout, as %d constraints and %d items with the capacities before the "+
			"weights: if that is correct, confirm it with --format sac94", len(first.capacities), len(first.profits)))
	}
	for i, d := range drafts {
		if d.ragged > 0 {
			r.warn(fmt.Sprintf("line %d: one list of numbers ends and the next begins in the middle of the line: "+
				"check the counts of items (%d) and constraints (%d)", d.ragged, len(d.profits), len(d.capacities)))
		}
		in, err := r.finishMulti(d)
		if err != nil {
			return nil, err
		}
		if in.Name = d.name; d.name == "" && len(drafts) > 1 {
			in.Suffix = fmt.Sprintf("-%02d", i) // as OR-Library numbers them
		}
		instances = append(instances, in)
	}
	return instances, nil
}

func withoutRemarks(text string) string {
	if !strings.Contains(text, "//") && !strings.Contains(text, "+++") {
		return text // and sooner than a regular expression finds that
	}
	return remarks.ReplaceAllString(text, "")
}

// opensAsORLibrary reports whether text has a line of one count, one of three
// numbers and a longer one. Then even a faulty file is best explained in that layout.
func opensAsORLibrary(text string) bool {
	w := newWords(text)
	_, first := w.restOfLine()
	_, second := w.restOfLine()
	_, third := w.restOfLine()
	return first == 1 && second == 3 && third > 3
}

// opensAsSAC94 tells the layouts of one problem apart. They hold equally many
// numbers, but SAC-94's first line has two where OR-Library's has three.
func opensAsSAC94(text string) bool {
	first, length := newWords(withoutRemarks(text)).restOfLine()
	return length == 2 && isCount(first[0]) && isCount(first[1])
}

func multiDrafts(text string, sac94 bool) (drafts []*multiDraft, err error) {
	if hasProblemHeadings(text) {
		return headedDrafts(text)
	}
	w := newWords(withoutRemarks(text))
	if sac94 || opensAsSAC94(text) {
		return []*multiDraft{sac94Problem(w)}, w.end()
	}
	problems := 1
	ahead := *w
	if _, length := ahead.restOfLine(); length != 3 {
		problems = w.count("problems")
	}
	if problems == 0 {
		w.fail("the file declares 0 problems")
	}
	for len(drafts) < problems && w.err == nil {
		if w.peek().text == "" {
			w.fail("%d problems declared, but the file ends after %d", problems, len(drafts))
		}
		drafts = append(drafts, orLibraryProblem(w))
	}
	return drafts, w.end()
}

// headedDrafts reads what follows each heading. The prose above the first is no part of any.
func headedDrafts(text string) (drafts []*multiDraft, err error) {
	headings := problemHeading.FindAllStringSubmatchIndex(text, -1)
	line, counted := int32(1), 0
	for i, at := range headings {
		start, end := at[1], len(text)
		if i+1 < len(headings) {
			end = headings[i+1][0]
		}
		line += int32(strings.Count(text[counted:start], "\n"))
		counted = start
		w := &words{rest: withoutRemarks(text[start:end]), line: line}
		d := sac94Problem(w)
		d.name = text[at[2]:at[3]]
		if err := w.end(); err != nil {
			return nil, fmt.Errorf("problem %s: %w", quote(d.name), err)
		}
		drafts = append(drafts, d)
	}
	return drafts, nil
}

// orLibraryProblem reads n, m and the optimum or 0; n profits; m rows of n weights; m capacities.
func orLibraryProblem(w *words) *multiDraft {
	d := &multiDraft{}
	items := w.count("items")
	constraints := w.count("constraints")
	announce(w, items, constraints)
	d.optimum = w.next()
	d.profits = d.list(w, items)
	d.weights = d.list(w, items*constraints)
	d.capacities = d.list(w, constraints)
	return d
}

// sac94Problem reads m and n; n profits; m capacities; m rows of n weights; the optimum.
func sac94Problem(w *words) *multiDraft {
	d := &multiDraft{}
	constraints := w.count("constraints")
	items := w.count("items")
	announce(w, items, constraints)
	d.profits = d.list(w, items)
	d.capacities = d.list(w, constraints)
	d.weights = d.list(w, items*constraints)
	w.promise += ", and then the optimum or 0"
	d.optimum = w.next()
	return d
}

func announce(w *words, items, constraints int) {
	w.promise = fmt.Sprintf("%d items and %d constraints declared on line %d", items, constraints, w.taken)
	switch {
	case items == 0 || constraints == 0:
		w.fail("%s: there must be at least one of each", w.promise)
	case items > MaxItems/constraints:
		w.fail("%s, more than the limit of %d weights", w.promise, MaxItems)
	}
}

func (d *multiDraft) list(w *words, n int) []cell {
	if !w.startsLine() {
		d.ragged = cmp.Or(d.ragged, w.taken)
	}
	return w.take(n)
}

func (r reader) finishMulti(d *multiDraft) (Instance, error) {
	if len(d.capacities) == 1 {
		return r.finishSingle(d)
	}
	if r.Capacity != "" {
		return Instance{}, fmt.Errorf("this knapsack has %d capacities, so --capacity cannot replace them", len(d.capacities))
	}
	mark, err := r.decimalMark(numbersDraft().delimiter, d.profits, d.weights, d.capacities)
	if err != nil {
		return Instance{}, err
	}
	in := &mknap.Instance{}
	// "value", as a profit may be negative in a knapsack of one constraint, but not here.
	if in.Profits, in.ProfitDecimals, err = r.amounts("value", d.profits, mark); err != nil {
		return Instance{}, err
	}
	amounts, decimals, err := r.amounts("weight or capacity", slices.Concat(d.weights, d.capacities), mark)
	if err != nil {
		return Instance{}, err
	}
	in.Weights = slices.Collect(slices.Chunk(amounts[:len(d.weights)], len(d.profits)))
	in.Capacities, in.WeightDecimals = amounts[len(d.weights):], decimals
	if err := in.Validate(); err != nil {
		return Instance{}, fmt.Errorf("line %d: %w", d.profits[0].line, err)
	}
	return Instance{Data: in}, r.stateOptimum(in, d.optimum, mark)
}

func (r reader) finishSingle(d *multiDraft) (Instance, error) {
	single := numbersDraft()
	single.profits, single.weights = d.profits, d.weights
	single.state("capacity", d.capacities[0])
	if d.optimum.text != "0" {
		single.answer.optimum = d.optimum
	}
	instances, err := r.knapsacks(single, nil)
	if err != nil {
		return Instance{}, err
	}
	return instances[0], nil
}

// amounts reads numbers that are not negative, in units of their last decimal.
func (r reader) amounts(what string, cells []cell, mark textfile.Mark) (units []int64, decimals int, err error) {
	values, _, err := r.numbers(what, cells, mark)
	if err != nil {
		return nil, 0, err
	}
	decimals = mostDecimals(values)
	units, err = scale(what, cells, values, decimals)
	return units, decimals, err
}

// stateOptimum keeps the file's optimum, unless it cannot be that of these numbers.
func (r reader) stateOptimum(in *mknap.Instance, optimum cell, mark textfile.Mark) error {
	value, _, err := optimum.amount(mark)
	if err != nil {
		return fmt.Errorf("line %d: the optimum %w", optimum.line, err)
	}
	units, fits := value.Scaled(in.ProfitDecimals)
	switch {
	case value.Units == 0:
	case r.Round != "":
		r.warn("the stated optimum is not used, because the numbers are rounded")
	case !fits || value.Decimals > in.ProfitDecimals || !couldBeOptimum(in, units):
		r.warn(fmt.Sprintf("line %d: the stated optimum %s is not used, because it is impossible for this data: "+
			"check the order of the numbers", optimum.line, quote(optimum.text)))
	default:
		in.Stated = units
	}
	return nil
}

// couldBeOptimum reports whether a total profit lies between greedy's and the bound.
func couldBeOptimum(in *mknap.Instance, units int64) bool {
	described := mknap.Kind().Describe(in)
	score := float64(units) / math.Pow10(in.ProfitDecimals)
	greedy, _, greedyErr := kind.Greedy(described)
	known, err := described.Know(context.Background(), 0)
	return greedyErr == nil && err == nil && greedy <= score && score <= *known.Bound
}
