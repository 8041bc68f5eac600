package mknap

import (
	"cmp"
	"context"
	"math/big"
	"slices"
)

// A relaxation is the solution of the linear program (LP) in which each item may be
// selected by any fraction from 0 to 1.
type relaxation struct {
	in *Instance
	// duals give the profit of one more unit of each capacity.
	duals []float64
	// fractions say how much of each item is selected.
	fractions []float64
	// basic marks the items of the basis, whose profit equals their surrogate weight.
	basic []bool
}

func relax(in *Instance) *relaxation {
	s := newSimplex(in)
	s.solve(context.Background())
	return newRelaxation(in, s)
}

// newRelaxation copies the current solution of s, in which no item may be fixed.
func newRelaxation(in *Instance, s *simplex) *relaxation {
	items := len(in.Profits)
	r := &relaxation{
		in:        in,
		duals:     slices.Clone(s.unscaledDuals()),
		fractions: make([]float64, items),
		basic:     slices.Clone(s.basic[:items]),
	}
	for item := range items {
		if s.atUpper[item] {
			r.fractions[item] = 1
		}
	}
	for row, value := range s.values() {
		if variable := s.basis[row]; s.isItem(variable) {
			r.fractions[variable] = value
		}
	}
	return r
}

// surrogateWeight is the sum of an item's weights, each multiplied by its constraint's dual.
func (r *relaxation) surrogateWeight(item int) (sum float64) {
	for i, dual := range r.duals {
		sum += float64(dual * float64(r.in.Weights[i][item]))
	}
	return sum
}

// ratio is an item's profit divided by its surrogate weight.
func (r *relaxation) ratio(item int) float64 {
	switch profit := r.in.Profits[item]; {
	case profit == 0:
		return 0
	case r.basic[item]:
		return 1 // the division would give this only approximately
	default:
		return float64(profit) / r.surrogateWeight(item)
	}
}

// order lists the items by decreasing ratio. Among equal ratios, such as those of the
// basic items, the larger fraction comes first, and then the earlier item.
func (r *relaxation) order() []int {
	order := make([]int, len(r.fractions))
	ratios := make([]float64, len(r.fractions))
	for item := range order {
		order[item], ratios[item] = item, r.ratio(item)
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(ratios[b], ratios[a]), cmp.Compare(r.fractions[b], r.fractions[a]), a-b)
	})
	return order
}

// bound is the optimum of the relaxation, in the profits' units. It is the sum of each
// capacity times its dual, plus all positive reduced costs (profit minus surrogate weight).
// By weak duality, that is an upper bound for any duals that are not negative. The sum
// is exact, so rounding errors in the simplex method can only make the bound weaker.
func (r *relaxation) bound() *big.Rat {
	// Over a common denominator, a power of two, the duals are integers.
	denominator := big.NewInt(1)
	duals := make([]*big.Rat, len(r.duals))
	for i, dual := range r.duals {
		duals[i] = new(big.Rat).SetFloat64(dual)
		if duals[i].Denom().Cmp(denominator) > 0 {
			denominator.Set(duals[i].Denom())
		}
	}
	reducedCosts := make([]big.Int, len(r.in.Profits))
	var sum, term big.Int
	for item, profit := range r.in.Profits {
		reducedCosts[item].Mul(term.SetInt64(profit), denominator)
	}
	for i, fraction := range duals {
		dual := new(big.Int).Quo(denominator, fraction.Denom())
		dual.Mul(dual, fraction.Num())
		sum.Add(&sum, term.Mul(dual, big.NewInt(r.in.Capacities[i])))
		for item, weight := range r.in.Weights[i] {
			reducedCosts[item].Sub(&reducedCosts[item], term.Mul(dual, big.NewInt(weight)))
		}
	}
	for item := range reducedCosts {
		if reducedCosts[item].Sign() > 0 {
			sum.Add(&sum, &reducedCosts[item])
		}
	}
	return new(big.Rat).SetFrac(&sum, denominator)
}
