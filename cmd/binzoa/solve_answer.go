package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/binzoa/binzoa/core/mknap"
	"github.com/binzoa/binzoa/internal/textfile"
)

// answer is what `binzoa solve` prints: the items that an algorithm chose, and how
// their profit compares with the exact solver's bound.
type answer struct {
	in        *solveInput
	algorithm string
	chosen    []bool
	exact     mknap.Solution
}

func (a answer) asProfit(units int64) string {
	return textfile.Decimal{Units: units, Decimals: a.in.ProfitDecimals}.String()
}

func (a answer) asWeight(units int64) string {
	return textfile.Decimal{Units: units, Decimals: a.in.WeightDecimals}.String()
}

// gap is how far profit is below the bound, in percent.
func (a answer) gap(profit int64) float64 {
	return 100 * float64(a.exact.Bound-profit) / float64(max(a.exact.Bound, 1))
}

func (a answer) constraintName(i int) string {
	switch {
	case a.in.single != nil:
		return "weight"
	case len(a.in.Constraints) > 0:
		return printable(a.in.Constraints[i])
	}
	return "weight " + strconv.Itoa(i+1)
}

// printable quotes a name with a line break or an escape character, which would disturb the terminal.
func printable(name string) string {
	if strings.ContainsFunc(name, unicode.IsControl) {
		return strconv.Quote(name)
	}
	return name
}

func (a answer) print(out io.Writer, asJSON bool) error {
	if asJSON {
		return a.printJSON(out)
	}
	buffered := bufio.NewWriter(out)
	summary := a.summary(a.printItems(buffered))
	width := columnWidths(summary)[0]
	for _, line := range summary {
		fmt.Fprintf(buffered, "%-*s  %s\n", width, line[0], line[1])
	}
	return buffered.Flush()
}

// summary returns the label and the text of each line below the chosen items.
func (a answer) summary(chosenCount int) [][]string {
	profit := sumOfChosen(a.in.Profits, a.chosen)
	items := fmt.Sprintf("%d of %d", chosenCount, len(a.chosen)+a.in.LeftOut)
	if a.in.LeftOut > 0 {
		items += fmt.Sprintf(" (%d left out for a negative value)", a.in.LeftOut)
	}
	lines := [][]string{{"items", items}, {"value", a.asProfit(profit)}}
	add := func(label, format string, arguments ...any) {
		lines = append(lines, []string{label, fmt.Sprintf(format, arguments...)})
	}
	for i, weights := range a.in.Weights {
		add(a.constraintName(i), "%s of %s", a.asWeight(sumOfChosen(weights, a.chosen)), a.asWeight(a.in.Capacities[i]))
	}
	switch bound := a.asProfit(a.exact.Bound); {
	case profit == a.exact.Bound:
		add("optimal", "yes, proven")
		if a.algorithm != "exact" {
			add("gap", "0%%")
		}
	case a.exact.Optimal:
		add("optimal", "no: the optimum is %s", bound)
		add("gap", "%.3g%%", a.gap(profit))
	default:
		add("optimal", "not proven: the optimum is at most %s", bound)
		add("gap", "at most %.3g%%", a.gap(profit))
	}
	return lines
}

// printItems lists the chosen items and returns their number.
func (a answer) printItems(out io.Writer) int {
	// More columns of weights would not fit in a terminal. The summary still gives every total.
	const mostWeightColumns = 10
	shown := a.in.Weights
	if len(shown) > mostWeightColumns {
		shown = nil
	}
	header := []string{"item"}
	for i := range shown {
		header = append(header, a.constraintName(i))
	}
	rows := [][]string{append(header, "value")}
	for item, chosen := range a.chosen {
		if !chosen {
			continue
		}
		row := append(make([]string, 0, len(shown)+2), strconv.Itoa(item+1))
		if len(a.in.Items) > 0 {
			row[0] = printable(a.in.Items[item])
		}
		for _, weights := range shown {
			row = append(row, a.asWeight(weights[item]))
		}
		rows = append(rows, append(row, a.asProfit(a.in.Profits[item])))
	}
	if len(rows) == 1 {
		return 0
	}
	widths := columnWidths(rows)
	for _, row := range rows {
		fmt.Fprintf(out, "%-*s", widths[0], row[0])
		for i := 1; i < len(row); i++ {
			fmt.Fprintf(out, "  %*s", widths[i], row[i])
		}
		fmt.Fprintln(out)
	}
	fmt.Fprintln(out)
	return len(rows) - 1
}

func columnWidths(rows [][]string) []int {
	const widest = 60
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], min(utf8.RuneCountInString(cell), widest))
		}
	}
	return widths
}

type jsonAnswer struct {
	Value json.Number `json:"value"`
	// For one constraint:
	Weight   json.Number `json:"weight,omitempty"`
	Capacity json.Number `json:"capacity,omitempty"`
	// For several:
	Constraints []string      `json:"constraints,omitempty"`
	Weights     []json.Number `json:"weights,omitempty"`
	Capacities  []json.Number `json:"capacities,omitempty"`

	Items     []any       `json:"items"`
	Optimal   bool        `json:"optimal"`
	Bound     json.Number `json:"bound"`
	Algorithm string      `json:"algorithm,omitempty"`
	Gap       *float64    `json:"gap_percent,omitempty"`
}

func (a answer) printJSON(out io.Writer) error {
	profit := sumOfChosen(a.in.Profits, a.chosen)
	result := jsonAnswer{
		Value: json.Number(a.asProfit(profit)), Constraints: a.in.Constraints, Items: []any{},
		Optimal: profit == a.exact.Bound, Bound: json.Number(a.asProfit(a.exact.Bound)),
	}
	for i, weights := range a.in.Weights {
		weight := json.Number(a.asWeight(sumOfChosen(weights, a.chosen)))
		capacity := json.Number(a.asWeight(a.in.Capacities[i]))
		if a.in.single != nil {
			result.Weight, result.Capacity = weight, capacity
		} else {
			result.Weights, result.Capacities = append(result.Weights, weight), append(result.Capacities, capacity)
		}
	}
	for item, chosen := range a.chosen {
		if chosen && len(a.in.Items) > 0 {
			result.Items = append(result.Items, a.in.Items[item])
		} else if chosen {
			result.Items = append(result.Items, item+1)
		}
	}
	if a.algorithm != "exact" {
		result.Algorithm, result.Gap = a.algorithm, new(a.gap(profit))
	}
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}
