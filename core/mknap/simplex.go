package mknap

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// The order of the items, and so every seeded run, depends on each rounding
// here. That rules out a library, whose sums vary with the CPU. Every product is
// wrapped in float64(), so that Go cannot fuse it.

// Tolerances, on rows and profits that are scaled to at most 1.
const (
	feasibilityTolerance = 1e-9
	pivotTolerance       = 1e-11
)

// simplex is the dual simplex method with bound flipping, for
//
//	maximise p·x  where  W·x + slack = b,  0 ≤ x ≤ 1,  slack ≥ 0.
//
// Variables are numbered items first, then slacks. It starts with every item
// selected, which is optimal without the constraints. Each pivot then makes one
// infeasible row feasible.
type simplex struct {
	profits    []float64
	columns    [][]float64 // the weights of each item
	capacities []float64
	// The instance's profits, and each of its rows, were divided by these powers of two.
	profitScale float64
	rowScales   []float64

	// free lists the items that branch and bound has not fixed, and fixed marks the others.
	// A fixed item has the bounds 0 ≤ x ≤ 0. If it is selected, its weights have
	// been subtracted from the capacities.
	free  []int
	fixed []bool

	basis   []int       // the basic variable of each row
	basic   []bool      // whether each variable is in the basis
	atUpper []bool      // whether a variable outside the basis is 1, not 0
	inverse [][]float64 // the inverse of the basis matrix
	updates int         // the pivots since inverse was last computed from the start

	// work estimates the multiplications so far. It measures effort in the same way on every machine.
	work int64

	// Buffers, so that a pivot allocates nothing.
	remainingBuffer, valueBuffer, dualBuffer []float64
	breakpointBuffer                         []breakpoint
}

func newSimplex(in *Instance) *simplex {
	items, rows := len(in.Profits), len(in.Weights)
	s := &simplex{
		profitScale: scaleOf(in.Profits),
		fixed:       make([]bool, items),
		basis:       make([]int, rows),
		basic:       make([]bool, items+rows),
		atUpper:     make([]bool, items+rows),

		remainingBuffer: make([]float64, rows),
		valueBuffer:     make([]float64, rows),
		dualBuffer:      make([]float64, rows),
	}
	for i, row := range in.Weights {
		s.rowScales = append(s.rowScales, scaleOf(row))
		s.capacities = append(s.capacities, float64(in.Capacities[i])/s.rowScales[i])
		s.inverse = append(s.inverse, make([]float64, rows))
	}
	weights := make([]float64, items*rows)
	for item, profit := range in.Profits {
		column := weights[item*rows:][:rows]
		for i, row := range in.Weights {
			column[i] = float64(row[item]) / s.rowScales[i]
		}
		s.columns = append(s.columns, column)
		s.profits = append(s.profits, float64(profit)/s.profitScale)
		s.free = append(s.free, item)
		s.atUpper[item] = true
	}
	s.useSlackBasis()
	return s
}

// scaleOf is the smallest power of two above all the amounts. Dividing by it causes no rounding.
func scaleOf(amounts []int64) float64 {
	_, exponent := math.Frexp(float64(slices.Max(amounts)))
	return math.Ldexp(1, exponent)
}

func (s *simplex) useSlackBasis() {
	for _, variable := range s.basis {
		s.basic[variable] = false
	}
	for row := range s.basis {
		clear(s.inverse[row])
		s.inverse[row][row] = 1
		s.basis[row] = len(s.profits) + row
		s.basic[s.basis[row]] = true
	}
}

// solve pivots until every row is feasible. It may stop earlier, because of
// cycling, rounding errors or ctx. The duals then still give a valid but weaker bound.
func (s *simplex) solve(ctx context.Context) {
	const pivotsPerRow = 200
	// This much work takes a fraction of a second, and is done even if ctx has ended.
	// So a very short time limit still gives a useful bound.
	uninterrupted := s.work + 1<<25
	for range pivotsPerRow * len(s.basis) {
		if s.work > uninterrupted && ctx.Err() != nil {
			return
		}
		s.countPass()
		row, excess := s.leavingRow()
		if row < 0 {
			return
		}
		entering := s.ratioTest(row, excess)
		if entering < 0 {
			return
		}
		s.atUpper[s.basis[row]] = excess > 0
		s.pivot(row, entering)
	}
}

// countPass adds the work of one pass over the free columns and the inverse.
func (s *simplex) countPass() {
	const overheadPerColumn = 8
	rows := len(s.basis)
	s.work += int64(rows+overheadPerColumn) * int64(len(s.free)+2*rows+1)
}

func dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for i, x := range a {
		sum += float64(x * b[i])
	}
	return sum
}

// addScaled adds factor·from to to.
func addScaled(to []float64, factor float64, from []float64) {
	to = to[:len(from)]
	for i, x := range from {
		to[i] += float64(factor * x)
	}
}

func (s *simplex) isItem(variable int) bool { return variable < len(s.profits) }

// times is the product of a row vector and a variable's column.
func (s *simplex) times(vector []float64, variable int) float64 {
	if s.isItem(variable) {
		return dot(vector, s.columns[variable])
	}
	return vector[variable-len(s.profits)]
}

// values returns the value of each row's basic variable. The next call overwrites them.
func (s *simplex) values() []float64 {
	remaining := s.remainingBuffer
	copy(remaining, s.capacities)
	for _, item := range s.free {
		if s.atUpper[item] {
			addScaled(remaining, -1, s.columns[item])
		}
	}
	for row := range s.valueBuffer {
		s.valueBuffer[row] = dot(s.inverse[row], remaining)
	}
	return s.valueBuffer
}

// duals returns the dual value of each scaled constraint. The next call overwrites them.
func (s *simplex) duals() []float64 {
	clear(s.dualBuffer)
	for row, variable := range s.basis {
		if s.isItem(variable) {
			addScaled(s.dualBuffer, s.profits[variable], s.inverse[row])
		}
	}
	return s.dualBuffer
}

// unscaledDuals is like duals, but in the instance's units. None is negative or NaN.
func (s *simplex) unscaledDuals() []float64 {
	duals := s.duals()
	for i, dual := range duals {
		duals[i] = 0
		if binding := !s.basic[len(s.profits)+i]; binding && dual > 0 {
			duals[i] = float64(dual*s.profitScale) / s.rowScales[i]
		}
	}
	return duals
}

// leavingRow returns the row whose variable is furthest outside its bounds, by the
// steepest-edge rule, or -1. The excess is negative if the variable is below 0.
func (s *simplex) leavingRow() (leaving int, excess float64) {
	leaving = -1
	var steepest float64
	for row, value := range s.values() {
		outside := min(value, 0)
		switch variable := s.basis[row]; {
		case !s.isItem(variable):
		case s.fixed[variable]:
			outside = value
		case value > 1:
			outside = value - 1
		}
		if math.Abs(outside) <= feasibilityTolerance {
			continue
		}
		if slope := float64(outside*outside) / dot(s.inverse[row], s.inverse[row]); slope > steepest {
			leaving, excess, steepest = row, outside, slope
		}
	}
	return leaving, excess
}

// A breakpoint is the step of the duals at which a variable's reduced cost changes its sign.
type breakpoint struct {
	variable int
	step     float64
	effect   float64 // how much one unit of the variable reduces the row's excess
}

func compareBreakpoints(a, b breakpoint) int {
	if order := cmp.Compare(a.step, b.step); order != 0 {
		return order
	}
	return cmp.Or(cmp.Compare(a.effect, b.effect), a.variable-b.variable)
}

// ratioTest moves items to their other bound, in the order of their breakpoints, while the
// row stays infeasible. It returns the next variable, which enters the basis, or -1.
func (s *simplex) ratioTest(row int, excess float64) int {
	// After a warm start only the first few breakpoints are needed, so sorting is put off.
	const selectedBeforeSorting = 4
	points := s.breakpoints(row, excess)
	left := math.Abs(excess)
	for i := range points {
		if i < selectedBeforeSorting {
			moveSmallestFirst(points[i:])
		} else if i == selectedBeforeSorting {
			slices.SortFunc(points[i:], compareBreakpoints)
		}
		point := points[i]
		left -= point.effect
		if left <= feasibilityTolerance || !s.isItem(point.variable) || i == len(points)-1 {
			return point.variable
		}
		s.atUpper[point.variable] = !s.atUpper[point.variable]
	}
	return -1
}

func moveSmallestFirst(points []breakpoint) {
	for i := 1; i < len(points); i++ {
		if points[i].step <= points[0].step && compareBreakpoints(points[i], points[0]) < 0 {
			points[0], points[i] = points[i], points[0]
		}
	}
}

func (s *simplex) breakpoints(row int, excess float64) []breakpoint {
	duals, points := s.duals(), s.breakpointBuffer[:0]
	for i := range len(s.free) + len(s.basis) {
		variable := len(s.profits) + i - len(s.free) // the slacks follow the free items
		if i < len(s.free) {
			variable = s.free[i]
		}
		if s.basic[variable] {
			continue
		}
		effect := s.times(s.inverse[row], variable)
		if s.atUpper[variable] != (excess < 0) {
			effect = -effect
		}
		if effect <= pivotTolerance {
			continue
		}
		cost := s.times(duals, variable)
		if s.isItem(variable) {
			cost -= s.profits[variable]
		}
		points = append(points, breakpoint{variable, math.Abs(cost) / effect, effect})
	}
	s.breakpointBuffer = points
	return points
}

// pivot makes entering the basic variable of a row.
func (s *simplex) pivot(row, entering int) {
	pivotRow := s.inverse[row]
	pivot := s.times(pivotRow, entering)
	for i := range pivotRow {
		pivotRow[i] /= pivot
	}
	for other, inverseRow := range s.inverse {
		if other != row {
			addScaled(inverseRow, -s.times(inverseRow, entering), pivotRow)
		}
	}
	s.basic[s.basis[row]] = false
	s.basis[row] = entering
	s.basic[entering] = true
	s.atUpper[entering] = false
	s.updates++
}
