package knapsackfile

import (
	"slices"
	"strings"

	"github.com/binzoa/binzoa/datasets/internal/format"
)

// lineLengths counts the cells on each of the lines that they come from.
func lineLengths(cells []cell) (lengths []int) {
	for i, c := range cells {
		if i == 0 || c.Line != cells[i-1].Line {
			lengths = append(lengths, 0)
		}
		lengths[len(lengths)-1]++
	}
	return lengths
}

// hasLinesOf reports whether every line of the cells has n of them.
func hasLinesOf(n int, cells []cell) bool {
	return slices.Equal(slices.Compact(lineLengths(cells)), []int{n})
}

// arrangeByLines corrects a draft whose file has a line for each item, and not for each
// constraint. Both have equally many numbers, so only the lengths of the lines differ.
func (d *multiDraft) arrangeByLines() {
	n, m := len(d.profits), len(d.capacities)
	all := slices.Concat(d.profits, d.weights)
	const (
		byConstraint = "with all the weights of one constraint before those of the next: "
		useTable     = "if each line is an item, save the file as a table with a header"
	)
	switch {
	case m < 2, n < 2:
	case n == m && hasLinesOf(m, d.weights):
		d.assumption = byConstraint + useTable
	case hasLinesOf(m, all), n%(m+1) == 0 && n > m+1 && hasLinesOf(m+1, all):
		d.assumption = byConstraint + useTable // long lists may just be wrapped at that length
	case hasLinesOf(m, d.weights):
		d.weights, d.isRearranged = transpose(d.weights, m), true
		d.assumption = "with one line of weights for each item, as the lengths of the lines show"
	case n != m+1 && hasLinesOf(m+1, all) && d.capacities[0].Line > all[len(all)-1].Line:
		all = transpose(all, m+1)
		d.profits, d.weights, d.joinedAt, d.isRearranged = all[:n], all[n:], 0, true
		d.assumption = "with one line for each item: its profit, and then its weights"
	}
}

// transpose turns rows of the given width into columns.
func transpose(cells []cell, width int) []cell {
	columns := make([]cell, len(cells))
	for i, c := range cells {
		columns[i%width*(len(cells)/width)+i/width] = c
	}
	return columns
}

// variantProblem reads a file that starts with two counts but is not in the SAC-94 layout:
// the optimum may be missing, the counts swapped, or the capacities last. It returns the first
// order in which each list and each row of weights has its own lines, or nil.
func variantProblem(start format.Words, onlySAC94 bool) *multiDraft {
	for _, order := range []struct{ itemsFirst, capacitiesLast bool }{{false, false}, {true, true}, {false, true}, {true, false}} {
		w, d := start, &multiDraft{isVariant: true}
		constraints, items := w.Count("constraints"), w.Count("items")
		if order.itemsFirst {
			constraints, items = items, constraints
		}
		checkCounts(&w, items, constraints)
		d.profits = d.list(&w, items)
		if order.capacitiesLast {
			d.weights, d.capacities = d.list(&w, items*constraints), d.list(&w, constraints)
		} else {
			d.capacities, d.weights = d.list(&w, constraints), d.list(&w, items*constraints)
		}
		if d.optimum = (cell{Text: "0"}); w.Err == nil && w.Peek().Text != "" {
			d.optimum = d.list(&w, 1)[0]
		}
		if w.End() == nil {
			d.arrangeByLines()
			if d.joinedAt == 0 && (d.isRearranged || d.rowsAreAlike()) {
				place := map[bool]string{true: "after", false: "before"}[order.capacitiesLast]
				d.assumption = strings.TrimSuffix("with the capacities "+place+" the weights, and "+d.assumption, ", and ")
				return d
			}
		}
		if onlySAC94 {
			break
		}
	}
	return nil
}

// rowsAreAlike reports whether the weights of every constraint start a line, and are wrapped
// in the same way. Otherwise a file that lacks a weight could pass for one without an optimum.
func (d *multiDraft) rowsAreAlike() bool {
	n := len(d.profits)
	first := lineLengths(d.weights[:n])
	for at := n; at < len(d.weights); at += n {
		if d.weights[at].Line == d.weights[at-1].Line || !slices.Equal(lineLengths(d.weights[at:at+n]), first) {
			return false
		}
	}
	return true
}
