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

// leastScore, a share of the optimum, is what no run of any algorithm in the paper comes near.
const leastScore = 0.9

// A row is what the paper prints of one algorithm on one instance.
type row struct {
	places  [rowCells]published.Place
	figures [rowCells]figure
	optimum float64
	// printedOptimum heads the row, and may be a misprint.
	printedOptimum float64
}

// A figure is a number as far as it can be read. Its value is NaN if it cannot be.
type figure struct {
	text         string
	value, slack float64
}

func (f figure) known() bool { return !math.IsNaN(f.value) }

var unknown = figure{value: math.NaN()}

// An explanation is a set of slips that leaves a row consistent.
type explanation struct {
	swapped bool
	struck  uint   // a bit for each cell, after the swap, whose number is wrong
	formula string // the cause, if the DMO was measured from something else than the optimum
}

// size weighs a lost number above a wrong formula, and a swap, which loses nothing, not at all.
func (x explanation) size() int {
	size := 2 * bits.OnesCount(x.struck)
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
		r.figures[cell] = a.read(place, cell <= mean, r.optimum)
	}
	a.blame(r, r.smallestExplanations())
}

// read takes a cell by itself, and mends what needs no other cell of its row.
func (a *auditor) read(at published.Place, isScore bool, optimum float64) figure {
	f := figure{a.Text[at], a.Value(at), a.Slack(at)}
	possible := func(x float64) bool { return x <= optimum && x >= leastScore*optimum }
	if isScore && f.text != "" && !possible(f.value) {
		digits := strings.ReplaceAll(f.text, ".", "")
		joined, _ := strconv.ParseFloat(digits, 64) // 0, and so impossible, if it is no number
		copied := func(other published.Place) bool { return other.Instance != at.Instance && a.Text[other] == digits }
		switch {
		case possible(joined) && len(f.text)-strings.LastIndex(f.text, ".") > 3:
			f = figure{digits, joined, 1}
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
	if a.Text[before] != "" && math.Abs(f.value-a.Value(before)) > f.slack+a.Slack(before) {
		f = figure{a.Text[before], a.Value(before), a.Slack(before)}
		a.found[at] = finding{notAsBefore, f.text}
	}
	return f
}

// standing is the figures that an explanation keeps, each in its right place.
func (r *row) standing(x explanation) [rowCells]figure {
	figures := r.figures
	if x.swapped {
		figures[worst], figures[mean] = figures[mean], figures[worst]
	}
	for cell := range figures {
		if x.struck>>cell&1 == 1 {
			figures[cell] = unknown
		}
	}
	return figures
}

// smallestExplanations tries every set of slips. A swap must do better than
// none, unless the worst is printed above the mean, which speaks for it.
func (r *row) smallestExplanations() []explanation {
	straight := r.smallest(false)
	if r.places[best].Table < published.FirstComparison || r.figures[worst].value <= r.figures[mean].value {
		return straight
	}
	swapped := r.smallest(true)
	gain := straight[0].size() - swapped[0].size()
	if gain > 0 || gain == 0 && r.figures[worst].value > r.figures[mean].value {
		return swapped
	}
	return straight
}

func (r *row) smallest(swapped bool) (found []explanation) {
	for struck := range uint(1 << rowCells) {
		for _, formula := range []string{"", fromThatCell, FromTheBestRun} {
			x := explanation{swapped, struck, formula}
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

// blame holds against each cell what all the smallest explanations agree on, and
// puts in doubt what only some of them strike.
func (a *auditor) blame(r *row, explanations []explanation) {
	always, ever := explanations[0], explanations[0]
	for _, x := range explanations {
		always.struck &= x.struck
		ever.struck |= x.struck
		if x.formula != always.formula {
			always.formula = ""
		}
	}
	figures := r.standing(ever)
	for cell, at := range r.places {
		mended := cmp.Or(figures[cell].text, r.implied(figures, cell))
		switch earlier := a.found[at].cause; {
		case always.swapped && (cell == worst || cell == mean):
			a.found[at] = finding{Swapped, mended}
		case cell == dmo && always.formula != "":
			a.found[at] = finding{always.formula, r.implied(figures, cell)}
		case earlier != "":
			a.found[at] = finding{earlier, mended}
		case always.struck>>cell&1 == 1:
			causes := map[int]string{std: ImpossibleStd, dmo: notEquation11}
			a.found[at] = finding{cmp.Or(causes[cell], notTheRow), mended}
		case ever.struck>>cell&1 == 1:
			a.found[at] = finding{cause: undecided}
		}
	}
}

// implied is what the standing figures make of a cell, or "".
func (r *row) implied(f [rowCells]figure, cell int) string {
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

// consistent reports whether twenty whole scores could give the figures that an explanation keeps.
func (r *row) consistent(x explanation) bool {
	f := r.standing(x)
	for _, end := range []figure{f[best], f[worst]} {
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
	narrow(f[mean].value-f[mean].slack, f[mean].value+f[mean].slack)
	top := map[string]float64{"": r.optimum, fromThatCell: r.printedOptimum, FromTheBestRun: f[best].value}[x.formula]
	if math.IsNaN(top) {
		return false
	}
	narrow(top*(1-(f[dmo].value+f[dmo].slack)/100), top*(1-(f[dmo].value-f[dmo].slack)/100))

	const steps = 256 // of the means that are left, which are a narrow range unless most of the row is lost
	for step := 0.0; step <= steps && lowest <= highest; step++ {
		if r.allows(f, lowest+float64((highest-lowest)*step)/steps) {
			return true
		}
	}
	return false
}

// allows reports whether the ends and the deviation can go with a mean. One run
// moves the mean by a twentieth of its distance. The deviation is at least what
// the range forces, and at most the Bhatia-Davis bound, whether it divides by n or n-1.
func (r *row) allows(f [rowCells]figure, centre float64) bool {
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
		leastStd, mostStd = max(0, f[std].value-f[std].slack), f[std].value+f[std].slack
	}
	leastFar, mostFar := near/(n-1), min(room, near*(n-1), float64(mostStd*math.Sqrt(2*n))-near)
	if !math.IsNaN(far) {
		leastFar, mostFar = max(leastFar, far), min(mostFar, far)
	}
	return leastFar <= mostFar+rounding && leastStd*leastStd <= near*mostFar*n/(n-1)+rounding
}
