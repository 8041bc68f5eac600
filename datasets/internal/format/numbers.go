package format

import (
	"fmt"
	"strconv"

	"github.com/binzoa/binzoa/internal/tablefile"
	"github.com/binzoa/binzoa/internal/textfile"
)

const maxDecimals = 18

// Numbers reads cells as exact decimal numbers. Its zero value expects a decimal point.
type Numbers struct {
	Mark textfile.Mark
	// Round is the value of the option "round": a number of decimals, or empty.
	Round string
	// Signed allows negative numbers.
	Signed bool
}

// Column is a list of numbers in one unit.
type Column struct {
	// Values are in units of 10^-Decimals.
	Values   []int64
	Decimals int
	// Unit is what the cells have beside their numbers, such as "kg" or "$".
	Unit string
}

// One reads a cell without rounding it. Its error continues a sentence such as "the weight ...".
func (n Numbers) One(c tablefile.Cell) (value textfile.Decimal, unit string, err error) {
	if n.Mark == 0 {
		n.Mark = textfile.Point
	}
	if value, unit, err = c.Decimal(n.Mark); err == nil && value.Units < 0 && !n.Signed {
		err = fmt.Errorf("%s is negative: it must be 0 or more", tablefile.Quote(c.Text))
	}
	return value, unit, err
}

// Column reads cells that must all have the same unit. Its errors call each one what, such as "weight".
func (n Numbers) Column(what string, cells []tablefile.Cell) (Column, error) {
	round, err := strconv.ParseUint(n.Round, 10, 8)
	if n.Round != "" && (err != nil || round > maxDecimals) {
		return Column{}, fmt.Errorf("--round %s: give a number of decimals from 0 to %d", tablefile.Quote(n.Round), maxDecimals)
	}
	var column Column
	var first *tablefile.Cell // that shows the unit
	values := make([]textfile.Decimal, len(cells))
	for i, c := range cells {
		value, unit, err := n.One(c)
		if err != nil {
			return Column{}, fmt.Errorf("line %d: the %s %w", c.Line, what, err)
		}
		switch {
		case value.Units == 0:
		case first == nil, column.Unit == "" && tablefile.IsCurrency(unit):
			first, column.Unit = &cells[i], unit
		case unit != column.Unit && (unit != "" || !tablefile.IsCurrency(column.Unit)):
			return Column{}, fmt.Errorf("line %d: the %s %s is not in the unit of %s on line %d: convert them to one unit",
				c.Line, what, tablefile.Quote(c.Text), tablefile.Quote(first.Text), first.Line)
		}
		if n.Round != "" && value.Decimals > int(round) {
			value.Units, _ = value.Scaled(int(round))
			value.Decimals = int(round)
		}
		if value.Decimals > maxDecimals {
			return Column{}, fmt.Errorf("line %d: the %s %s has more than the limit of %d decimals: round with --round N",
				c.Line, what, tablefile.Quote(c.Text), maxDecimals)
		}
		values[i], column.Decimals = value, max(column.Decimals, value.Decimals)
	}
	column.Values = make([]int64, len(values))
	for i, value := range values {
		var ok bool
		if column.Values[i], ok = value.Scaled(column.Decimals); !ok {
			return Column{}, fmt.Errorf("line %d: the %s %s, written with the %d decimals that another number needs, %w: "+
				"round with --round N", cells[i].Line, what, tablefile.Quote(cells[i].Text), column.Decimals, textfile.ErrTooLong)
		}
	}
	return column, nil
}
