package knapsackfile

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/internal/tablefile"
)

// A rowKind is what an item's name suggests that its row is.
type rowKind byte

const (
	ordinary   rowKind = iota
	unnamed            // perhaps a total whose label is in another column
	maybeTotal         // "Food total", or "Total Recall"
	total              // "Total"
	statistic          // "Average"
)

var rowKinds = map[string]rowKind{}

func init() {
	for word := range strings.FieldsSeq("total totals totale totales totaal subtotal subtotals sous-total sub-total sum summe suma somme " +
		"gesamt gesamtergebnis ergebnis zwischensumme toplam итого итог 合计 合計 小计 小計") {
		rowKinds[word] = total
	}
	for word := range strings.FieldsSeq("average avg mean median min max minimum maximum count") {
		rowKinds[word] = statistic
	}
}

// rowKindOfWord does not allocate, as a million names pass through it.
func rowKindOfWord(word string) rowKind {
	lower := make([]byte, 0, 32)
	for _, r := range word[:min(len(word), 20)] {
		lower = utf8.AppendRune(lower, unicode.ToLower(r))
	}
	return rowKinds[string(lower)]
}

func rowKindOf(name string) rowKind {
	name = strings.TrimRight(name, ": ")
	first, _, more := strings.Cut(name, " ")
	switch {
	case name == "":
		return unnamed
	case !more:
		return rowKindOfWord(name)
	case rowKindOfWord(name[strings.LastIndexByte(name, ' ')+1:]) == total, rowKindOfWord(strings.TrimSuffix(first, ":")) == total:
		return maybeTotal
	}
	return ordinary
}

// A sum is of some rows. It may wrap, in an instance that Validate then refuses.
type sum struct {
	profit, weight int64
	rows           int
}

func (s *sum) add(in *knapsack.Instance, i int) {
	s.profit, s.weight, s.rows = s.profit+in.Profits[i], s.weight+in.Weights[i], s.rows+1
}

func (s sum) is(in *knapsack.Instance, i int) bool {
	return s.rows > 0 && s.profit == in.Profits[i] && s.weight == in.Weights[i]
}

// sumRows visits the rows in one direction, and returns those with a label that
// add up the rows before them: since the last label, since the last total, or all.
// That a row equals one other may be chance, so unless it is named just "Total",
// it counts only beside a total of several rows.
func sumRows(in *knapsack.Instance, rows iter.Seq2[int, rowKind], singles bool) (totals []int) {
	var sums [3]sum
	var several, weak bool
	for i, l := range rows {
		at := -1
		if l != ordinary && l != statistic {
			at = slices.IndexFunc(sums[:], func(s sum) bool { return s.is(in, i) && (s.rows > 1 || singles || l == total) })
		}
		if at >= 0 {
			several, weak = several || sums[at].rows > 1, weak || sums[at].rows == 1 && l != total
			totals, sums[0], sums[1] = append(totals, i), sum{}, sum{}
			continue
		}
		for s := range sums {
			sums[s].add(in, i)
		}
		if l != ordinary && l != unnamed {
			sums[0] = sum{}
		}
	}
	if weak && !several {
		return sumRows(in, rows, false)
	}
	return totals
}

// findTotals returns the rows that only add up others, and those that might.
func findTotals(in *knapsack.Instance) (totals, uncertain []int) {
	kinds, isTotal := make([]rowKind, len(in.Profits)), make([]bool, len(in.Profits))
	blank := 0
	for i, name := range in.Items {
		if kinds[i] = rowKindOf(name); kinds[i] == unnamed {
			blank++
		}
	}
	// A missing name does not suggest a total if most rows lack one.
	if 2*blank > len(kinds) {
		for i, l := range kinds {
			if l == unnamed {
				kinds[i] = ordinary
			}
		}
	}
	for _, rows := range []iter.Seq2[int, rowKind]{slices.All(kinds), slices.Backward(kinds)} {
		left := func(yield func(int, rowKind) bool) {
			for i, l := range rows {
				if !isTotal[i] && !yield(i, l) {
					return
				}
			}
		}
		for _, i := range sumRows(in, left, true) {
			isTotal[i] = true
		}
	}
	var above sum
	for i, l := range kinds {
		switch {
		case isTotal[i]:
			totals = append(totals, i)
		case l > unnamed, i == len(kinds)-1 && above.rows > 2 && above.is(in, i):
			uncertain = append(uncertain, i)
		default:
			above.add(in, i)
		}
	}
	return totals, uncertain
}

// dropTotals removes the rows that only add up others, and warns of those that
// might. cells has one for each row, and those that are left are returned.
func (r reader) dropTotals(all []*knapsack.Instance, cells []cell) []cell {
	totals, uncertain := findTotals(all[0])
	if len(uncertain) > 0 {
		r.warn(fmt.Sprintf("a row that looks like a total or a summary was read as an item (%s): "+
			"remove it if it is not an item",
			linesOf(cells, uncertain)))
	}
	if totals == nil {
		return cells
	}
	r.warn(fmt.Sprintf("totals of other rows were left out (%s)", linesOf(cells, totals)))
	drop(all, totals)
	return without(cells, totals)
}

// dropLosses removes the items of negative profit, which no optimal solution contains.
// The others keep their positions in the file, as their names.
func (r reader) dropLosses(all []*knapsack.Instance, cells []cell) error {
	in := all[0]
	var losses []int
	for i, profit := range in.Profits {
		if profit < 0 {
			losses = append(losses, i)
		}
	}
	switch len(losses) {
	case 0:
		return nil
	case len(in.Profits):
		return errors.New("every profit is negative, so the optimum is to choose nothing: " +
			"if the profits were negated for a solver that minimises, remove the minus signs")
	}
	r.warn(fmt.Sprintf("items with a negative profit are never chosen, and were left out (%s)", linesOf(cells, losses)))
	if in.Items == nil && losses[0] < len(in.Profits)-len(losses) {
		for i := range in.Profits {
			in.Items = append(in.Items, strconv.Itoa(i+1))
		}
	}
	drop(all, losses)
	in.LeftOut = len(losses)
	return nil
}

func linesOf(cells []cell, rows []int) string {
	lines := make([]int, len(rows))
	for k, i := range rows {
		lines[k] = int(cells[i].Line)
	}
	return tablefile.Lines(slices.Compact(lines))
}

func drop(all []*knapsack.Instance, rows []int) {
	for _, in := range all {
		in.Profits, in.Weights, in.Items = without(in.Profits, rows), without(in.Weights, rows), without(in.Items, rows)
	}
}

// without copies all but some rows, which are in rising order.
func without[T any](all []T, rows []int) (kept []T) {
	for i, element := range all {
		if len(rows) > 0 && rows[0] == i {
			rows = rows[1:]
		} else {
			kept = append(kept, element)
		}
	}
	return kept
}
