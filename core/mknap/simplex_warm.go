package mknap

import (
	"math"
	"slices"
)

// savedBasis returns a copy of the basis for loadBasis.
func (s *simplex) savedBasis() []int32 {
	saved := make([]int32, len(s.basis))
	for row, variable := range s.basis {
		saved[row] = int32(variable)
	}
	return saved
}

// loadBasis computes the inverse of a saved basis by Gauss-Jordan elimination with
// partial pivoting. A slack replaces any item that would make the basis singular.
func (s *simplex) loadBasis(saved []int32) {
	s.useSlackBasis()
	var rows []int // whose slacks are not in the saved basis
	for row, slack := range s.basis {
		if !slices.Contains(saved, int32(slack)) {
			rows = append(rows, row)
		}
	}
	for _, variable := range saved {
		item := int(variable)
		if !s.isItem(item) {
			continue
		}
		best, largest := -1, pivotTolerance
		for i, row := range rows {
			if size := math.Abs(s.times(s.inverse[row], item)); size > largest {
				best, largest = i, size
			}
		}
		if best >= 0 {
			s.pivot(rows[best], item)
			rows = slices.Delete(rows, best, best+1)
			s.work += int64(len(s.basis) * len(s.basis))
		}
	}
	s.updates = 0
}

// warmStart prepares solve to continue from the current basis after any change to the set
// of free items. It moves each free item to the bound that its reduced cost favours,
// which makes the basis dual feasible.
func (s *simplex) warmStart() {
	const mostUpdates = 1000 // each adds rounding errors to the inverse
	if s.updates > mostUpdates {
		s.loadBasis(s.savedBasis())
	}
	duals := s.duals()
	for _, item := range s.free {
		s.atUpper[item] = !s.basic[item] && s.profits[item] > s.times(duals, item)
	}
	s.countPass()
}
