package knapsackfile

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/datasets/internal/format"
	"github.com/binzoa/binzoa/internal/tablefile"
	"github.com/binzoa/binzoa/internal/textfile"
)

// answer is what a file lists beside its items. Either part may be missing.
type answer struct {
	optimum  cell
	solution []cell
}

var optimumLabel = regexp.MustCompile(`(?i)^\W*(opt|optimum|optimal|best[ _-]?known)[ _-]?(value|profit)?\W*$`)

// readAnswer reads what may follow a layout's numbers: an optimum and a solution
// of n bits, in either order, and then nothing.
func (d *draft) readAnswer(w *format.Words, n int) error {
	for w.Err == nil && w.Peek().Text != "" {
		ahead := *w
		line, length := ahead.RestOfLine()
		label := strings.Join(line[:len(line)-1], " ")
		last := cell{Text: line[len(line)-1], Line: ahead.Line}
		isOptimum := length == len(line) && tablefile.IsQuantity(last.Text) && (label == "" || optimumLabel.MatchString(label))
		switch {
		case d.answer.solution == nil && n > 0 && holdsBits(w, n):
			if d.answer.solution = w.Take(n); n == 2 {
				d.note("line %d was read as a solution, not as a third item", w.Line)
			}
		case d.answer.optimum.Text == "" && w.StartsLine() && isOptimum:
			d.answer.optimum, *w = last, ahead
		default:
			return w.End()
		}
	}
	return w.Err
}

func (a answer) listed() bool { return a.optimum.Text != "" || a.solution != nil }

// mark is the decimal mark of the optimum: the point, unless only the comma is valid.
func (a answer) mark() textfile.Mark {
	if _, _, ok := a.optimum.Plain(textfile.Point); ok {
		return textfile.Point
	}
	return textfile.Comma
}

func (a answer) String() string {
	if a.optimum.Text != "" {
		return fmt.Sprintf("the optimum listed on line %d (%s)", a.optimum.Line, a.optimum.Text)
	}
	return fmt.Sprintf("the solution listed on line %d", a.solution[0].Line)
}

// agreement says how well a listed answer fits one interpretation of the file.
type agreement int

const (
	disagrees agreement = iota
	undecided           // for example, the solution is feasible but not optimal
	agrees
)

// compare checks the answer on a knapsack. Without search, it does not test whether a solution is optimal.
func (a answer) compare(in *knapsack.Instance, search bool) agreement {
	if in == nil {
		return disagrees
	}
	if len(a.solution) != len(in.Profits) { // none is listed, or items were left out
		if a.optimum.Text == "" {
			return undecided
		}
		if least, most := optimumRange(in); !a.within(in, least, most) {
			return disagrees
		}
		return agrees
	}
	var chosen sum
	for i, bit := range a.solution {
		if bit.Text == "1" {
			chosen.add(in, i)
		}
	}
	if chosen.weight > in.Capacity || a.optimum.Text != "" && !a.within(in, chosen.profit, chosen.profit) {
		return disagrees
	}
	if !search {
		return undecided
	}
	if least, _ := optimumRange(in); chosen.profit < least {
		return undecided
	}
	return agrees
}

// within reports whether the optimum lies between two profits, as far as its decimals go.
func (a answer) within(in *knapsack.Instance, least, most int64) bool {
	listed, _, err := a.optimum.Decimal(a.mark())
	low, _ := textfile.Decimal{Units: least, Decimals: in.ProfitDecimals}.Scaled(listed.Decimals)
	high, _ := textfile.Decimal{Units: most, Decimals: in.ProfitDecimals}.Scaled(listed.Decimals)
	return err == nil && low <= listed.Units && listed.Units <= high
}

// optimumRange bounds the optimum by a short search. Memory limits it, and not
// time, so that a file is read the same way on every machine.
func optimumRange(in *knapsack.Instance) (least, most int64) {
	// The only error is that of an invalid instance, which finish does not return.
	best, _ := knapsack.Solve(context.Background(), in, knapsack.Limits{Memory: 256 << 10})
	return best.Profit, best.Bound
}

// holdsBits reports whether n words come next that are 0 or 1, and end one line.
func holdsBits(w *format.Words, n int) bool {
	ahead := *w
	line := ahead.Peek().Line
	for ; n > 0; n-- {
		if bit := ahead.Next(); bit.Text != "0" && bit.Text != "1" || bit.Line != line {
			return false
		}
	}
	return ahead.StartsLine()
}
