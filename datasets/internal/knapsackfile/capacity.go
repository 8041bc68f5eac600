package knapsackfile

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/datasets/internal/format"
	"github.com/binzoa/binzoa/internal/tablefile"
	"github.com/binzoa/binzoa/internal/textfile"
)

// weightUnit is what the weights' cells, and their heading, say that they count.
type weightUnit struct{ cells, heading string }

func (w weightUnit) String() string { return cmp.Or(w.cells, w.heading) }

// fits reports whether a capacity is surely in the weights' unit. A bare 200000
// beside $120k is not.
func (w weightUnit) fits(own string) bool {
	if own == "" {
		return multiplier(w.cells) == ""
	}
	return w.String() != "" && sameUnit(own, w.String())
}

// capacity is the one given as an option, or else the one the file states.
// mark and unit are those of the constraint's weights.
func (r reader) capacity(of constraint, mark textfile.Mark, unit weightUnit) (textfile.Decimal, error) {
	if of.given != "" {
		return parseCapacity(of.given, mark, unit)
	}
	stated := of.stated
	if len(stated) == 0 {
		return textfile.Decimal{}, errors.New(`the file states no capacity: give --capacity, or add a row such as "capacity,50"`)
	}
	var capacity textfile.Decimal
	for i, c := range stated {
		if i > 0 && c.Text == stated[0].Text && c.Kind == stated[0].Kind {
			continue // a column repeats it for every item
		}
		value, own, err := format.Numbers{Mark: mark}.One(c)
		switch {
		case err != nil:
			return value, fmt.Errorf("line %d: the capacity %w", c.Line, err)
		case unit.fits(own):
		case unit.String() != "":
			return value, fmt.Errorf("line %d: the capacity %s is not in the weights' unit, %s: convert it, or give --capacity", c.Line, tablefile.Quote(c.Text), tablefile.Quote(unit.String()))
		case multiplier(own) != "":
			return value, fmt.Errorf("line %d: the capacity %s has a multiplier, but the weights do not: "+
				"write the number in full, or give --capacity", c.Line, tablefile.Quote(c.Text))
		case i == 0:
			r.warn(fmt.Sprintf("line %d: the weights are assumed to be in the capacity's unit, %s", c.Line, tablefile.Quote(own)))
		}
		if i > 0 && value != capacity {
			return value, fmt.Errorf("line %d: the capacity %s differs from %s on line %d: choose with --capacity", c.Line, value, capacity, stated[0].Line)
		}
		capacity = value
	}
	return capacity, nil
}

// ParseCapacity reads a capacity that a user typed for an instance without a unit.
func ParseCapacity(text string) (textfile.Decimal, error) {
	return parseCapacity(text, textfile.Point, weightUnit{})
}

// parseCapacity takes either decimal mark. A capacity that could have thousands,
// as 1,200 could, is refused, unless it has a point and so have the file's numbers.
func parseCapacity(text string, fileMark textfile.Mark, unit weightUnit) (textfile.Decimal, error) {
	c := cell{Text: strings.TrimSpace(text)}
	asPoint, own, pointErr := format.Numbers{Mark: textfile.Point}.One(c)
	asComma, ownComma, commaErr := format.Numbers{Mark: textfile.Comma}.One(c)
	switch {
	case c.Text == "":
		return asPoint, errors.New("the capacity is blank")
	case pointErr != nil && commaErr != nil:
		return asPoint, fmt.Errorf("the capacity %w", pointErr)
	case pointErr != nil:
		asPoint, own = asComma, ownComma
	case commaErr == nil && asPoint != asComma && (fileMark == textfile.Comma || strings.Contains(text, ",")):
		return asPoint, fmt.Errorf("the capacity %s is ambiguous: write --capacity %s or --capacity %s", c.Text, asPoint, asComma)
	}
	switch times := multiplier(unit.cells); {
	case unit.fits(own):
		return asPoint, nil
	case times != "":
		return asPoint, fmt.Errorf("the weights are in %s, but the capacity %s is not: write it in the same way, "+
			"as in --capacity 250%s", tablefile.Quote(unit.cells), tablefile.Quote(text), times)
	}
	return asPoint, fmt.Errorf("the capacity %s has a unit that the weights do not have: "+
		"give --capacity as a plain number in the weights' unit", tablefile.Quote(text))
}

// SetCapacity gives the instance a capacity, and its weights more decimals if
// the capacity has more.
func SetCapacity(in *knapsack.Instance, capacity textfile.Decimal) error {
	return setCapacity(in, capacity, max(in.WeightDecimals, capacity.Decimals))
}

func setCapacity(in *knapsack.Instance, capacity textfile.Decimal, decimals int) error {
	var fits bool
	in.Capacity, fits = capacity.Scaled(decimals)
	for i := 0; fits && decimals > in.WeightDecimals && i < len(in.Weights); i++ {
		in.Weights[i], fits = textfile.Decimal{Units: in.Weights[i], Decimals: in.WeightDecimals}.Scaled(decimals)
	}
	if !fits {
		return fmt.Errorf("the capacity %s or a weight, written with the %d decimals needed for all of them, %w: "+
			"give the capacity fewer digits, or round the weights with --round N",
			tablefile.Quote(capacity.String()), decimals, textfile.ErrTooLong)
	}
	in.WeightDecimals = decimals
	return nil
}
