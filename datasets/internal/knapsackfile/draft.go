package format

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/internal/textfile"
)

const maxDecimals = 18

// cell is a number as the file spells it.
type cell struct {
	text string
	line int32
	// typed marks a number of JSON or of a workbook, as against text: its
	// decimal mark is the point, whatever the rest of the file uses.
	typed bool
}

// draft is a knapsack whose numbers are still text. They can be read only when
// all are known: one cell may settle the decimal mark and the scale of the rest.
type draft struct {
	name             string
	profits, weights []cell
	// Each item may have a name, and the name of the instance that it is of.
	names, groups []string
	limits        []statement
	answer        answer
	// parts are the knapsacks of a file that lists several, each with its items.
	parts []*draft

	delimiter     byte
	keys          []string // of the headings
	weightHeading string
	groupHeading  string
	// assumed is the layout whose convention alone tells profits from weights.
	assumed *layout
	// countsLast marks a layout that gives the capacity before the count.
	countsLast bool
	// notes become warnings, unless the file is then read another way.
	notes []string
}

func (d *draft) note(format string, arguments ...any) {
	const most = 50
	if message := fmt.Sprintf(format, arguments...); len(d.notes) < most && !slices.Contains(d.notes, message) {
		d.notes = append(d.notes, message)
	}
}

// likelyItems is the most items that text can hold at one a line.
func likelyItems(text string) int {
	return min(strings.Count(text, "\n")+1, len(text)/len("1,1\n"), MaxItems)
}

// reserve makes room for n items: growing by steps would double the reading time.
func (d *draft) reserve(n int, named bool) {
	d.profits, d.weights = slices.Grow(d.profits, n), slices.Grow(d.weights, n)
	if named {
		d.names = slices.Grow(d.names, n)
	}
}

func (d *draft) add(profit, weight cell) error {
	if len(d.profits) == MaxItems {
		return errTooMany
	}
	d.profits, d.weights = append(d.profits, profit), append(d.weights, weight)
	return nil
}

func (r reader) finish(d *draft) (*knapsack.Instance, error) {
	if len(d.profits) == 0 {
		return nil, errNoItems
	}
	capacities := r.capacities(d)
	mark, err := r.decimalMark(d.delimiter, d.weights, d.profits, capacities)
	if err != nil {
		return nil, err
	}
	weights, unit, err := r.numbers("weight", d.weights, mark)
	if err != nil {
		return nil, err
	}
	profits, profitUnit, err := r.numbers("profit", d.profits, mark)
	if err != nil {
		return nil, err
	}
	if multiplier(profitUnit) != "" {
		r.warn(fmt.Sprintf("the profits are in %s, so the total value is in that unit too", quote(profitUnit)))
	}
	stated := weightUnit{unit, headingMeasure(d.weightHeading)}
	capacity, err := r.capacity(capacities, mark, stated)
	if err != nil {
		return nil, err
	}
	in := &knapsack.Instance{Name: d.name, Items: slices.Clone(d.names)}
	in.ProfitDecimals, in.WeightDecimals = mostDecimals(profits), mostDecimals(weights)
	if in.Profits, err = scale("profit", d.profits, profits, in.ProfitDecimals); err != nil {
		return nil, err
	}
	if in.Weights, err = scale("weight", d.weights, weights, in.WeightDecimals); err != nil {
		return nil, err
	}
	cells := r.dropTotals(in, d.profits)
	nameTheNameless(in)
	if err := r.dropLosses(in, cells); err != nil {
		return nil, err
	}
	if err := SetCapacity(in, capacity); err != nil {
		return nil, err
	}
	if err := in.Validate(); err != nil {
		if strings.Contains(err.Error(), "fewer decimals") {
			return nil, fmt.Errorf("%w with --round N", err)
		}
		return nil, err
	}
	r.warnOfScale(in, cmp.Or(strings.Trim(bracketed.FindString(d.weightHeading), "()[]"), stated.String()))
	return in, nil
}

// decimalMark is the mark given as an option, or else the one the cells show.
func (r reader) decimalMark(delimiter byte, columns ...[]cell) (textfile.Mark, error) {
	isText := func(c cell) bool { return !c.typed }
	if r.mark == textfile.Comma && !slices.ContainsFunc(slices.Concat(columns...), isText) {
		r.warn("--decimal is not used: the file stores numbers, not text")
	}
	if r.mark != 0 {
		return r.mark, nil
	}
	var finder textfile.MarkFinder
	for _, column := range columns {
		for _, c := range column {
			if !c.typed {
				number, _ := cutSigned(c.text)
				finder.See(int(c.line), number)
			}
		}
	}
	mark, warning, err := finder.Mark(delimiter)
	if warning != "" {
		r.warn(warning)
	}
	return mark, err
}

// isNumber reports whether text is a number under either decimal mark.
func isNumber(text string) bool {
	number, _ := cutUnit(text)
	_, point := textfile.Plain(number, textfile.Point)
	_, comma := textfile.Plain(number, textfile.Comma)
	return point || comma
}

// number reads one cell. Its error continues the sentence "the weight ...".
func (c cell) number(mark textfile.Mark) (value textfile.Decimal, unit string, err error) {
	if c.typed {
		mark = textfile.Point
	}
	number, unit := cutSigned(c.text)
	plain, ok := textfile.Plain(number, mark)
	switch {
	case c.text == "":
		return value, "", errors.New("column is empty: fill it in or remove the item")
	case !ok && isNumber(number):
		return value, "", fmt.Errorf("%s is not a number with a decimal %s: check --decimal", quote(c.text), mark)
	case !ok:
		return value, "", fmt.Errorf("%s is not a number", quote(c.text))
	}
	if value, err = textfile.ParseDecimal(plain); err != nil {
		return value, "", fmt.Errorf("%s %w", quote(c.text), err)
	}
	return value, unit, nil
}

// amount reads a cell that must not be negative.
func (c cell) amount(mark textfile.Mark) (value textfile.Decimal, unit string, err error) {
	if value, unit, err = c.number(mark); err == nil && value.Units < 0 {
		err = fmt.Errorf("%s is negative: it must be 0 or more", quote(c.text))
	}
	return value, unit, err
}

// numbers reads a column, which must keep to one unit.
func (r reader) numbers(what string, column []cell, mark textfile.Mark) (values []textfile.Decimal, unit string, err error) {
	round, err := strconv.ParseUint(cmp.Or(r.Round, "0"), 10, 8)
	if err != nil || round > maxDecimals {
		return nil, "", fmt.Errorf("--round %s: give a number of decimals from 0 to %d", quote(r.Round), maxDecimals)
	}
	values = make([]textfile.Decimal, len(column))
	read := cell.amount
	if what == profitRole.what {
		read = cell.number // an item may make a loss
	}
	var first *cell
	for i, c := range column {
		value, own, err := read(c, mark)
		if err != nil {
			return nil, "", fmt.Errorf("line %d: the %s %w", c.line, what, err)
		}
		switch {
		case value.Units == 0:
		case first == nil, unit == "" && isCurrency(own):
			first, unit = &column[i], own
		case own != unit && (own != "" || !isCurrency(unit)):
			return nil, "", fmt.Errorf("line %d: the %s %s is not in the unit of %s on line %d: convert them to one unit",
				c.line, what, quote(c.text), quote(first.text), first.line)
		}
		if r.Round != "" && value.Decimals > int(round) {
			value.Units, _ = value.Scaled(int(round))
			value.Decimals = int(round)
		}
		if value.Decimals > maxDecimals {
			return nil, "", fmt.Errorf("line %d: the %s %s has more than the limit of %d decimals: round with --round N",
				c.line, what, quote(c.text), maxDecimals)
		}
		values[i] = value
	}
	return values, unit, nil
}

func mostDecimals(values []textfile.Decimal) (most int) {
	for _, value := range values {
		most = max(most, value.Decimals)
	}
	return most
}

func scale(what string, column []cell, values []textfile.Decimal, decimals int) ([]int64, error) {
	scaled := make([]int64, len(values))
	for i, value := range values {
		var ok bool
		if scaled[i], ok = value.Scaled(decimals); !ok {
			return nil, fmt.Errorf("line %d: the %s %s, written with the %d decimals that another number needs, %w: "+
				"round with --round N",
				column[i].line, what, quote(column[i].text), decimals, textfile.ErrTooLong)
		}
	}
	return scaled, nil
}

// nameTheNameless gives an item without a name its position, if others have one.
func nameTheNameless(in *knapsack.Instance) {
	if !slices.ContainsFunc(in.Items, func(name string) bool { return name != "" }) {
		in.Items = nil
	}
	for i, name := range in.Items {
		if name == "" {
			in.Items[i] = strconv.Itoa(i + 1)
		}
	}
}
