package knapsackfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/mknap"
	"github.com/binzoa/binzoa/datasets/internal/format"
	"github.com/binzoa/binzoa/internal/tablefile"
	"github.com/binzoa/binzoa/internal/textfile"
)

// draft is a knapsack whose numbers are still text. They can be read only when
// all are known: one cell may decide the decimal mark and the scale of the rest.
type draft struct {
	name             string
	profits, weights []cell
	// Each item may have a name, and the name of the instance that it is of.
	names, groups []string
	limits        []statement
	// unread has the labelled numbers that were not taken as limits, but may be meant as such.
	unread []statement
	answer answer
	// parts are the knapsacks of a file that lists several, each with its items.
	parts []*draft

	// others are the columns of numbers beside the profits and the weights.
	others []*numberColumn
	// items has the position of each item in those columns. It is nil if they hold only these items.
	items []int
	// unclearWeight is the error to return if several columns could be the weight, and they are not all limited.
	unclearWeight error
	weightAt      int // the column of the weights, from 0

	delimiter     byte
	keys          []string // of the headings
	weightHeading string
	groupHeading  string
	// assumed is the layout whose usual order was used to tell profits from weights.
	assumed *layout
	// countsLast marks a layout that gives the capacity before the count.
	countsLast bool
	// notes become warnings, unless the file is then read another way.
	notes []string
}

func (d *draft) note(text string, arguments ...any) {
	const most = 50
	if message := fmt.Sprintf(text, arguments...); len(d.notes) < most && !slices.Contains(d.notes, message) {
		d.notes = append(d.notes, message)
	}
}

// likelyItems is the most items that text can hold at one a line.
func likelyItems(text string) int {
	return min(strings.Count(text, "\n")+1, len(text)/len("1,1\n"), format.MaxItems)
}

// reserve makes room for n items: growing by steps would double the reading time.
func (d *draft) reserve(n int, named bool) {
	d.profits, d.weights = slices.Grow(d.profits, n), slices.Grow(d.weights, n)
	if named {
		d.names = slices.Grow(d.names, n)
	}
}

func (d *draft) add(profit, weight cell) error {
	if len(d.profits) == format.MaxItems {
		return errTooMany
	}
	d.profits, d.weights = append(d.profits, profit), append(d.weights, weight)
	return nil
}

// finish is finishAll for a layout, which has one constraint.
func (r reader) finish(d *draft) (*knapsack.Instance, error) {
	all, err := r.finishAll(d)
	if err != nil {
		return nil, err
	}
	return all[0], nil
}

// finishAll reads the numbers. It returns a knapsack for each constraint. Several are named
// by their headings. All have the same items, and the first has their names.
func (r reader) finishAll(d *draft) ([]*knapsack.Instance, error) {
	if len(d.profits) == 0 {
		return nil, cmp.Or(d.unclearWeight, errNoItems)
	}
	constraints, err := r.constraints(d)
	if err != nil {
		return nil, err
	}
	var columns [][]cell
	for _, c := range constraints {
		columns = append(columns, c.weights, d.profits, c.stated)
	}
	mark, err := r.decimalMark(d.delimiter, columns...)
	if err != nil {
		return nil, err
	}
	weights := make([]format.Column, len(constraints))
	for i, c := range constraints {
		what := weightRole.what
		if len(constraints) > 1 {
			what = tablefile.Quote(c.heading)
		}
		if weights[i], err = (format.Numbers{Mark: mark, Round: r.Round}).Column(what, c.weights); err != nil {
			return nil, err
		}
	}
	profits, err := format.Numbers{Mark: mark, Round: r.Round, Signed: true}.Column(profitRole.what, d.profits)
	if err != nil {
		return nil, err
	}
	if multiplier(profits.Unit) != "" {
		r.warn(fmt.Sprintf("the profits are in %s, so the total value is in that unit too", tablefile.Quote(profits.Unit)))
	}
	all := make([]*knapsack.Instance, len(constraints))
	for i, w := range weights {
		all[i] = &knapsack.Instance{
			Name: constraints[i].heading, Profits: profits.Values, ProfitDecimals: profits.Decimals, Weights: w.Values, WeightDecimals: w.Decimals,
		}
	}
	all[0].Items = slices.Clone(d.names)
	cells := r.dropTotals(all, d.profits)
	numberUnnamedItems(all[0])
	if err := r.dropLosses(all, cells); err != nil {
		return nil, err
	}
	var limits []string
	for i, c := range constraints {
		unit := weightUnit{weights[i].Unit, headingMeasure(c.heading)}
		capacity, err := r.capacity(c, mark, unit)
		if err == nil {
			err = SetCapacity(all[i], capacity)
		}
		if err = cmp.Or(err, validate(all[i])); err != nil {
			return nil, err
		}
		r.warnOfScale(all[i], cmp.Or(strings.Trim(bracketed.FindString(c.heading), "()[]"), unit.String()))
		limits = append(limits, fmt.Sprintf("%s at most %s", tablefile.Quote(c.heading), capacity))
	}
	if len(all) > 1 {
		r.warn("read as a multidimensional knapsack, with " + tablefile.List(limits))
	} else {
		all[0].Name = d.name
	}
	return all, nil
}

// combine makes one multidimensional knapsack of those that finishAll returns.
func combine(all []*knapsack.Instance) (*mknap.Instance, error) {
	in := &mknap.Instance{Items: all[0].Items, Profits: all[0].Profits, ProfitDecimals: all[0].ProfitDecimals, LeftOut: all[0].LeftOut}
	for _, k := range all {
		in.WeightDecimals, in.Constraints = max(in.WeightDecimals, k.WeightDecimals), append(in.Constraints, k.Name)
	}
	for _, k := range all {
		if err := setCapacity(k, textfile.Decimal{Units: k.Capacity, Decimals: k.WeightDecimals}, in.WeightDecimals); err != nil {
			return nil, err
		}
		in.Weights, in.Capacities = append(in.Weights, k.Weights), append(in.Capacities, k.Capacity)
	}
	return in, in.Validate()
}

// validate adds the flag that helps if a total is too large because of its decimals.
// The reader has ruled out every other fault.
func validate(in *knapsack.Instance) error {
	err := in.Validate()
	if err == nil {
		return nil
	}
	decimals := in.WeightDecimals
	if profitsOnly := (knapsack.Instance{Profits: in.Profits, Weights: in.Profits}); profitsOnly.Validate() != nil {
		decimals = in.ProfitDecimals
	}
	if decimals > 0 {
		return fmt.Errorf("%w with --round N", err)
	}
	return err
}

// decimalMark is the mark given as an option, or else the one the cells show.
func (r reader) decimalMark(delimiter byte, columns ...[]cell) (textfile.Mark, error) {
	isText := func(c cell) bool { return !c.IsStored() }
	if r.mark == textfile.Comma && !slices.ContainsFunc(slices.Concat(columns...), isText) {
		r.warn("--decimal is not used: the file stores numbers, not text")
	}
	if r.mark != 0 {
		return r.mark, nil
	}
	var finder textfile.MarkFinder
	for _, column := range columns {
		for _, c := range column {
			c.ShowMark(&finder)
		}
	}
	mark, warning, err := finder.Mark(delimiter)
	if warning != "" {
		r.warn(warning)
	}
	return mark, err
}

// numberUnnamedItems gives an item without a name its position, if others have one.
func numberUnnamedItems(in *knapsack.Instance) {
	if !slices.ContainsFunc(in.Items, func(name string) bool { return name != "" }) {
		in.Items = nil
	}
	for i, name := range in.Items {
		if name == "" {
			in.Items[i] = strconv.Itoa(i + 1)
		}
	}
}
