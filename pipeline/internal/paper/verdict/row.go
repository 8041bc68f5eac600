package verdict

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// The cells of a row, which all describe the same twenty runs.
const (
	best = iota
	worst
	mean
	std
	dmo
	rowCells
)

var rowQuantities = [rowCells]string{published.Best, published.Worst, published.Mean, published.Std, published.DMO}

// leastScore is the lowest plausible score, as a share of the optimum. All the paper's results are far above it.
const leastScore = 0.9

// A row is what the paper prints of one algorithm on one instance.
type row struct {
	places  [rowCells]published.Place
	numbers [rowCells]printedNumber
	optimum float64
	// printedOptimum heads the row, and may be a misprint.
	printedOptimum float64
}

// A printedNumber is a cell of the paper. Its value is NaN if the text is not a number.
type printedNumber struct {
	text             string
	value, tolerance float64
}

func (f printedNumber) known() bool { return !math.IsNaN(f.value) }

var unknown = printedNumber{value: math.NaN()}

// An explanation is a set of errors that would make a row consistent.
type explanation struct {
	swapped bool
	wrong   uint   // a bit for each cell, after the swap, whose number is wrong
	formula string // the cause, if the DMO was measured from something else than the optimum
}

// size is the cost of an explanation: 2 for a wrong number, 1 for a wrong formula, and 0 for a swap, which
// loses no number.
func (x explanation) size() int {
	size := 2 * bits.OnesCount(x.wrong)
	if x.formula != "" {
		size++
	}
	return size
}

// row audits the row whose best score is at a place.
func (a *auditor) row(at published.Place) {
	if at.Quantity != published.Best {
		return
	}
	r := &row{optimum: float64(a.evidence.Fact(at.Instance).Optimum)}
	r.printedOptimum = a.Value(published.Place{Table: at.Table, Instance: at.Instance, Quantity: published.Optimum})
	for cell, quantity := range rowQuantities {
		place := at.With(quantity)
		if at.Table < published.FirstComparison {
			place.Table = published.VariantTables[quantity]
		}
		r.places[cell] = place
		r.numbers[cell] = a.read(place, cell <= mean, r.optimum)
	}
	a.recordFindings(r, r.smallestExplanations())
}

// read checks one cell, and makes the corrections that need no other cell of its row.
func (a *auditor) read(at published.Place, isScore bool, optimum float64) printedNumber {
	f := printedNumber{a.Text[at], a.Value(at), a.Tolerance(at)}
	possible := func(x float64) bool { return x <= optimum && x >= leastScore*optimum }
	if isScore && f.text != "" && !possible(f.value) {
		digits := strings.ReplaceAll(f.text, ".", "")
		joined, _ := strconv.ParseFloat(digits, 64) // 0, and so impossible, if it is no number
		copied := func(other published.Place) bool { return other.Instance != at.Instance && a.Text[other] == digits }
		switch {
		case possible(joined) && len(f.text)-strings.LastIndex(f.text, ".") > 3:
			f = printedNumber{digits, joined, 1}
			a.found[at] = finding{ThousandsPoints, digits}
		case slices.ContainsFunc(a.Places, copied):
			a.found[at] = finding{cause: OtherInstance}
			return unknown
		default:
			a.found[at] = finding{cause: outOfRange}
			return unknown
		}
	}
	// BinZOA4's rows of Tables 15-19 repeat Tables 8-12.
	before := at
	before.Table = published.VariantTables[at.Quantity]
	if a.Text[before] != "" && math.Abs(f.value-a.Value(before)) > f.tolerance+a.Tolerance(before) {
		f = printedNumber{a.Text[before], a.Value(before), a.Tolerance(before)}
		a.found[at] = finding{notAsBefore, f.text}
	}
	return f
}

// remaining returns the row after an explanation: the swap is undone, and the wrong numbers are unknown.
func (r *row) remaining(x explanation) [rowCells]printedNumber {
	numbers := r.numbers
	if x.swapped {
		numbers[worst], numbers[mean] = numbers[mean], numbers[worst]
	}
	for cell := range numbers {
		if x.wrong>>cell&1 == 1 {
			numbers[cell] = unknown
		}
	}
	return numbers
}

// smallestExplanations tries every set of errors. It prefers a swap of worst and mean only if that is
// cheaper, or if it is equally cheap and the printed worst is above the mean.
func (r *row) smallestExplanations() []explanation {
	straight := r.smallest(false)
	if r.places[best].Table < published.FirstComparison || r.numbers[worst].value <= r.numbers[mean].value {
		return straight
	}
	swapped := r.smallest(true)
	gain := straight[0].size() - swapped[0].size()
	if gain > 0 || gain == 0 && r.numbers[worst].value > r.numbers[mean].value {
		return swapped
	}
	return straight
}

func (r *row) smallest(swapped bool) (found []explanation) {
	for wrong := range uint(1 << rowCells) {
		for _, formula := range []string{"", fromThatCell, FromTheBestRun} {
			x := explanation{swapped, wrong, formula}
			if found != nil && x.size() > found[0].size() || !r.consistent(x) {
				continue
			}
			if found != nil && x.size() < found[0].size() {
				found = nil
			}
			found = append(found, x)
			break
		}
	}
	return found
}

// recordFindings marks a cell as a misprint if all the explanations blame it, and as in doubt if only some do.
func (a *auditor) recordFindings(r *row, explanations []explanation) {
	always, ever := explanations[0], explanations[0]
	for _, x := range explanations {
		always.wrong &= x.wrong
		ever.wrong |= x.wrong
		if x.formula != always.formula {
			always.formula = ""
		}
	}
	numbers := r.remaining(ever)
	for cell, at := range r.places {
		corrected := cmp.Or(numbers[cell].text, r.implied(numbers, cell))
		switch earlier := a.found[at].cause; {
		case always.swapped && (cell == worst || cell == mean):
			a.found[at] = finding{Swapped, corrected}
		case cell == dmo && always.formula != "":
			a.found[at] = finding{always.formula, r.implied(numbers, cell)}
		case earlier != "":
			a.found[at] = finding{earlier, corrected}
		case always.wrong>>cell&1 == 1:
			causes := map[int]string{std: ImpossibleStd, dmo: notEquation11}
			a.found[at] = finding{cmp.Or(causes[cell], notTheRow), corrected}
		case ever.wrong>>cell&1 == 1:
			a.found[at] = finding{cause: undecided}
		}
	}
}

// implied is the value that the remaining numbers imply for a cell, or "" if they imply none.
func (r *row) implied(f [rowCells]printedNumber, cell int) string {
	allEqual := f[best].known() && (f[std].value == 0 || f[mean].value == f[best].value)
	if allEqual {
		f[mean] = f[best]
	}
	switch {
	case cell == dmo:
		return decimalText(stats.DMO(f[mean].value, r.optimum, false))
	case !allEqual:
		return ""
	case cell == std:
		return "0"
	}
	return f[best].text
}

// consistent reports whether 20 integer scores could give the numbers that an explanation keeps.
func (r *row) consistent(x explanation) bool {
	f := r.remaining(x)
	for _, end := range []printedNumber{f[best], f[worst]} {
		if end.known() && end.value != math.Trunc(end.value) {
			return false
		}
	}
	lowest, highest := leastScore*r.optimum, r.optimum
	narrow := func(from, to float64) {
		if !math.IsNaN(from + to) {
			lowest, highest = max(lowest, from), min(highest, to)
		}
	}
	narrow(f[worst].value, r.optimum)
	narrow(0, f[best].value)
	narrow(f[mean].value-f[mean].tolerance, f[mean].value+f[mean].tolerance)
	top := map[string]float64{"": r.optimum, fromThatCell: r.printedOptimum, FromTheBestRun: f[best].value}[x.formula]
	if math.IsNaN(top) {
		return false
	}
	narrow(top*(1-(f[dmo].value+f[dmo].tolerance)/100), top*(1-(f[dmo].value-f[dmo].tolerance)/100))

	const steps = 256 // of the means that are left, which are a narrow range unless most of the row is lost
	for step := 0.0; step <= steps && lowest <= highest; step++ {
		if r.allows(f, lowest+float64((highest-lowest)*step)/steps) {
			return true
		}
	}
	return false
}

// allows reports whether the best, the worst and the standard deviation are possible with a given mean. The
// mean is at least 1/20 of the range away from both ends. The standard deviation is at least what the range
// forces, and at most the Bhatia-Davis bound, whether it divides by n or by n-1.
func (r *row) allows(f [rowCells]printedNumber, centre float64) bool {
	const n, rounding = published.Runs, 1e-6
	near, far := f[best].value-centre, centre-f[worst].value
	room := centre - float64(leastScore*r.optimum)
	if !f[best].known() {
		near, far, room = far, near, r.optimum-centre
	}
	if math.IsNaN(near) {
		return true
	}
	leastStd, mostStd := 0.0, math.Inf(1)
	if f[std].known() {
		leastStd, mostStd = max(0, f[std].value-f[std].tolerance), f[std].value+f[std].tolerance
	}
	leastFar, mostFar := near/(n-1), min(room, near*(n-1), float64(mostStd*math.Sqrt(2*n))-near)
	if !math.IsNaN(far) {
		leastFar, mostFar = max(leastFar, far), min(mostFar, far)
	}
	return leastFar <= mostFar+rounding && leastStd*leastStd <= near*mostFar*n/(n-1)+rounding
}
