package format

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"github.com/binzoa/binzoa/core/knapsack"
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
func (d *draft) readAnswer(w *words, n int) error {
	for w.err == nil && w.peek().text != "" {
		ahead := *w
		line, length := ahead.restOfLine()
		label := strings.Join(line[:len(line)-1], " ")
		last := cell{text: line[len(line)-1], line: ahead.taken}
		isOptimum := length == len(line) && isNumber(last.text) && (label == "" || optimumLabel.MatchString(label))
		switch {
		case d.answer.solution == nil && n > 0 && w.holdsBits(n):
			if d.answer.solution = w.take(n); n == 2 {
				d.note("line %d was read as a solution, not as a third item", w.taken)
			}
		case d.answer.optimum.text == "" && w.startsLine() && isOptimum:
			d.answer.optimum, *w = last, ahead
		default:
			return w.end()
		}
	}
	return w.err
}

func (a answer) listed() bool { return a.optimum.text != "" || a.solution != nil }

func (a answer) String() string {
	if a.optimum.text != "" {
		return fmt.Sprintf("the optimum listed on line %d (%s)", a.optimum.line, a.optimum.text)
	}
	return fmt.Sprintf("the solution listed on line %d", a.solution[0].line)
}

// A verdict is what a listed answer says of one reading of the file.
type verdict int

const (
	refuted verdict = iota
	open            // as by a solution that fits, but is not the best
	confirmed
)

// judge holds a reading to the answer. Without search, a solution is only added up.
func (a answer) judge(in *knapsack.Instance, search bool) verdict {
	if in == nil {
		return refuted
	}
	if len(a.solution) != len(in.Profits) { // none is listed, or items were left out
		if a.optimum.text == "" {
			return open
		}
		if least, most := optimumRange(in); !a.within(in, least, most) {
			return refuted
		}
		return confirmed
	}
	var chosen sum
	for i, bit := range a.solution {
		if bit.text == "1" {
			chosen.add(in, i)
		}
	}
	if chosen.weight > in.Capacity || a.optimum.text != "" && !a.within(in, chosen.profit, chosen.profit) {
		return refuted
	}
	if !search {
		return open
	}
	if least, _ := optimumRange(in); chosen.profit < least {
		return open
	}
	return confirmed
}

// within reports whether the optimum lies between two profits, as far as its decimals go.
func (a answer) within(in *knapsack.Instance, least, most int64) bool {
	listed, _, err := a.optimum.number(textfile.Point)
	if err != nil {
		listed, _, err = a.optimum.number(textfile.Comma)
	}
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
