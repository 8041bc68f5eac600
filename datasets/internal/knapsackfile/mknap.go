package knapsackfile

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
	"github.com/binzoa/binzoa/datasets/internal/format"
	"github.com/binzoa/binzoa/internal/tablefile"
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
	// joinedAt is the first line on which one list of numbers runs into the next, or 0.
	joinedAt int32
	// assumption says how an unusual or ambiguous layout was read, or is empty.
	assumption string
	// isRearranged marks a file that lists the weights item by item.
	isRearranged bool
	// isVariant marks a file with two counts that is not in the SAC-94 layout.
	isVariant bool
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
	return err == nil && !slices.ContainsFunc(drafts, func(d *multiDraft) bool { return d.joinedAt > 0 })
}

// mknap reads multidimensional knapsacks. One with a single constraint is a plain knapsack.
func (r reader) mknap(text string) (instances []format.Instance, err error) {
	if r.choosesColumns() || r.NameColumn != "" {
		return nil, errors.New("this is a multidimensional knapsack file, so the flags that choose columns do not apply")
	}
	if !hasProblemHeadings(text) {
		text = tablefile.SkipTitleLines(text, r.warn)
	}
	drafts, err := multiDrafts(text, r.Format == "sac94")
	if err != nil {
		return nil, err
	}
	if first := drafts[0]; !first.isVariant && r.Format != "sac94" && first.name == "" && opensAsSAC94(text) {
		r.warn(fmt.Sprintf("read in the SAC-94 layout, as %d constraints and %d items with the capacities before the "+
			"weights: if that is correct, confirm it with --format sac94", len(first.capacities), len(first.profits)))
	}
	for i, d := range drafts {
		// The usual order is no guess if --format names it, or in a collection of benchmark instances.
		if d.assumption != "" && (d.isRearranged || d.isVariant || len(drafts) == 1 && r.Format == format.Auto) {
			r.warn(fmt.Sprintf("line %d: read as %d items and %d constraints, %s",
				d.profits[0].Line, len(d.profits), len(d.capacities), d.assumption))
		}
		if d.joinedAt > 0 {
			r.warn(fmt.Sprintf("line %d: one list of numbers ends and the next begins in the middle of the line: "+
				"check the counts of items (%d) and constraints (%d)", d.joinedAt, len(d.profits), len(d.capacities)))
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
		return text // this test is faster than the regular expression
	}
	return remarks.ReplaceAllString(text, "")
}

// opensAsORLibrary reports whether text has a line of one count, one of three
// numbers and a longer one. Then even a faulty file is best explained in that layout.
func opensAsORLibrary(text string) bool {
	w := format.NewWords(text)
	_, first := w.RestOfLine()
	_, second := w.RestOfLine()
	_, third := w.RestOfLine()
	return first == 1 && second == 3 && third > 3
}

// opensAsSAC94 tells the layouts of one problem apart. They hold equally many
// numbers, but SAC-94's first line has two where OR-Library's has three.
func opensAsSAC94(text string) bool {
	first, length := format.NewWords(withoutRemarks(text)).RestOfLine()
	return length == 2 && isCount(first[0]) && isCount(first[1])
}

func multiDrafts(text string, sac94 bool) (drafts []*multiDraft, err error) {
	if hasProblemHeadings(text) {
		return headedDrafts(text)
	}
	w := format.NewWords(withoutRemarks(text))
	if sac94 || opensAsSAC94(text) {
		start := *w
		d := sac94Problem(w)
		if w.End() != nil || d.joinedAt > 0 {
			if other := variantProblem(start, sac94); other != nil {
				return []*multiDraft{other}, nil
			}
		}
		return []*multiDraft{d}, w.Err
	}
	ahead := *w
	if _, length := ahead.RestOfLine(); length != 3 {
		ahead = *w
		if drafts, err = orLibraryProblems(w, w.Count("problems")); err == nil || length < 3 {
			return drafts, err
		}
		// A longer first line may also be a single problem without the count.
		if single, singleErr := orLibraryProblems(&ahead, 1); singleErr == nil {
			return single, nil
		}
		return nil, err
	}
	return orLibraryProblems(w, 1)
}

func orLibraryProblems(w *format.Words, problems int) (drafts []*multiDraft, err error) {
	if problems == 0 {
		w.Fail("the file declares 0 problems")
	}
	for len(drafts) < problems && w.Err == nil {
		if w.Peek().Text == "" {
			w.Fail("%d problems declared, but the file ends after %d", problems, len(drafts))
		}
		drafts = append(drafts, orLibraryProblem(w))
	}
	return drafts, w.End()
}

// headedDrafts reads what follows each heading. It ignores the prose above the first.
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
		w := format.NewWordsAt(withoutRemarks(text[start:end]), line)
		d := sac94Problem(w)
		d.name = text[at[2]:at[3]]
		if err := w.End(); err != nil {
			return nil, fmt.Errorf("problem %s: %w", tablefile.Quote(d.name), err)
		}
		drafts = append(drafts, d)
	}
	return drafts, nil
}

// orLibraryProblem reads n, m and the optimum or 0; n profits; m rows of n weights; m capacities.
func orLibraryProblem(w *format.Words) *multiDraft {
	d := &multiDraft{}
	items := w.Count("items")
	constraints := w.Count("constraints")
	checkCounts(w, items, constraints)
	d.optimum = w.Next()
	d.profits = d.list(w, items)
	d.weights = d.list(w, items*constraints)
	d.capacities = d.list(w, constraints)
	if w.Err == nil {
		d.arrangeByLines()
	}
	return d
}

// sac94Problem reads m and n; n profits; m capacities; m rows of n weights; the optimum.
func sac94Problem(w *format.Words) *multiDraft {
	d := &multiDraft{}
	constraints := w.Count("constraints")
	items := w.Count("items")
	checkCounts(w, items, constraints)
	d.profits = d.list(w, items)
	d.capacities = d.list(w, constraints)
	d.weights = d.list(w, items*constraints)
	w.Declared += ", and then the optimum or 0"
	if d.optimum = w.Next(); w.Err == nil {
		d.arrangeByLines()
	}
	return d
}

func checkCounts(w *format.Words, items, constraints int) {
	w.Declared = fmt.Sprintf("%d items and %d constraints declared on line %d", items, constraints, w.Line)
	switch {
	case items == 0 || constraints == 0:
		w.Fail("%s: there must be at least one of each", w.Declared)
	case items > format.MaxItems/constraints:
		w.Fail("%s, more than the limit of %d weights", w.Declared, format.MaxItems)
	}
}

func (d *multiDraft) list(w *format.Words, n int) []cell {
	if !w.StartsLine() {
		d.joinedAt = cmp.Or(d.joinedAt, w.Line)
	}
	return w.Take(n)
}

func (r reader) finishMulti(d *multiDraft) (format.Instance, error) {
	if len(d.capacities) == 1 {
		return r.finishSingle(d)
	}
	if given := parseLimits(r.Capacity); given != nil {
		if len(given) != len(d.capacities) || strings.Contains(r.Capacity, "=") {
			return format.Instance{}, fmt.Errorf("this knapsack has %d capacities: give --capacity as %[1]d numbers joined by +",
				len(d.capacities))
		}
		for i, limit := range given {
			capacity, err := ParseCapacity(limit.amount)
			if err != nil {
				return format.Instance{}, err
			}
			d.capacities[i].Text, d.capacities[i].Kind = capacity.String(), tablefile.Stored
		}
		d.optimum.Text = "0" // it is that of other capacities
	}
	mark, err := r.decimalMark(numbersDraft().delimiter, d.profits, d.weights, d.capacities)
	if err != nil {
		return format.Instance{}, err
	}
	numbers := format.Numbers{Mark: mark, Round: r.Round}
	// "value", as a profit may be negative in a knapsack of one constraint, but not here.
	profits, err := numbers.Column("value", d.profits)
	if err != nil {
		return format.Instance{}, err
	}
	amounts, err := numbers.Column("weight or capacity", slices.Concat(d.weights, d.capacities))
	if err != nil {
		return format.Instance{}, err
	}
	in := &mknap.Instance{
		Profits: profits.Values, ProfitDecimals: profits.Decimals, WeightDecimals: amounts.Decimals,
		Weights:    slices.Collect(slices.Chunk(amounts.Values[:len(d.weights)], len(d.profits))),
		Capacities: amounts.Values[len(d.weights):],
	}
	if err := in.Validate(); err != nil {
		return format.Instance{}, fmt.Errorf("line %d: %w", d.profits[0].Line, err)
	}
	return format.Instance{Data: in}, r.stateOptimum(in, d.optimum, mark)
}

func (r reader) finishSingle(d *multiDraft) (format.Instance, error) {
	single := numbersDraft()
	single.profits, single.weights = d.profits, d.weights
	single.state("capacity", d.capacities[0])
	if d.optimum.Text != "0" {
		single.answer.optimum = d.optimum
	}
	instances, err := r.knapsacks(single, nil)
	if err != nil {
		return format.Instance{}, err
	}
	return instances[0], nil
}

// stateOptimum keeps the file's optimum, unless it cannot be that of these numbers.
func (r reader) stateOptimum(in *mknap.Instance, optimum cell, mark textfile.Mark) error {
	value, _, err := format.Numbers{Mark: mark}.One(optimum)
	if err != nil {
		return fmt.Errorf("line %d: the optimum %w", optimum.Line, err)
	}
	units, fits := value.Scaled(in.ProfitDecimals)
	switch {
	case value.Units == 0:
	case r.Round != "":
		r.warn("the stated optimum is not used, because the numbers are rounded")
	case !fits || value.Decimals > in.ProfitDecimals || !couldBeOptimum(in, units):
		r.warn(fmt.Sprintf("line %d: the stated optimum %s is not used, because it is impossible for this data: "+
			"check the order of the numbers", optimum.Line, tablefile.Quote(optimum.Text)))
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
