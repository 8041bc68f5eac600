// Package biasedbits models a variant as a random search that sets each bit with the same probability (the
// bias), and keeps the best of a number of draws. For up to 24 items, the distribution of that best score
// is computed exactly from a list of the good solutions. The results are identical on every architecture.
package biasedbits

import (
	"fmt"
	"math"
	"slices"

	"github.com/binzoa/binzoa/core/knapsack"
)

const (
	mostItems = 24
	// depth is how far below the optimum solutions are listed, as a share of it. The paper's worst runs are
	// about half as far below.
	depth = 0.04
	// negligible is the probability mass that the moments may leave out.
	negligible = 1e-7
)

// The grid of budgets has four steps for each doubling: 4, 5, 6, 7, 8, 10... units. So the probability that
// all draws miss is the square of that probability four steps earlier.
const (
	unit         = 6250
	stepsToTwice = 4
	budgets      = 21
	// paperBudget is the step of 200,000 draws.
	paperBudget = 12
)

func drawsAt(step int) int { return unit * (stepsToTwice + step%stepsToTwice) << (step / stepsToTwice) }

// A solution packs a feasible solution's profit into the high bits and its number of items into the low bits.
type solution int64

const sizeBits = 5

func (s solution) profit() int64 { return int64(s >> sizeBits) }
func (s solution) size() int     { return int(s & (1<<sizeBits - 1)) }

// A distribution is the solutions of an instance that are near its optimum.
type distribution struct {
	items     int
	solutions []solution // from the best
	bySize    [mostItems + 1]float64
}

func enumerate(in *knapsack.Instance, optimum int64) (*distribution, error) {
	l := &distribution{items: len(in.Profits)}
	if l.items > mostItems {
		return nil, fmt.Errorf("%d items are too many to enumerate: the limit is %d", l.items, mostItems)
	}
	floor := int64(float64(optimum) * (1 - depth))
	remaining := make([]int64, l.items+1) // the profit of an item and all after it
	for item := l.items - 1; item >= 0; item-- {
		remaining[item] = remaining[item+1] + in.Profits[item]
	}
	var extend func(next, size int, profit, weight int64)
	extend = func(next, size int, profit, weight int64) {
		if profit >= floor {
			l.solutions = append(l.solutions, solution(profit<<sizeBits+int64(size)))
			l.bySize[size]++
		}
		for item := next; item < l.items && profit+remaining[item] >= floor; item++ {
			if weight+in.Weights[item] <= in.Capacity {
				extend(item+1, size+1, profit+in.Profits[item], weight+in.Weights[item])
			}
		}
	}
	extend(0, 0, 0, 0)
	slices.Sort(l.solutions)
	slices.Reverse(l.solutions)
	return l, nil
}

// moments describe by how much the best of some draws falls short of the optimum.
type moments struct{ mean, variance float64 }

// best gives the moments at each budget. They are NaN if the best draw might be worse than all listed solutions.
func (l *distribution) best(bias float64) (result [budgets]moments) {
	var probability [mostItems + 1]float64 // of one subset, by its size
	var listed float64
	for size := range l.items + 1 {
		probability[size] = float64(power(bias, size) * power(1-bias, l.items-size))
		listed += float64(probability[size] * l.bySize[size])
	}
	first := 0
	for ; first < budgets && power(1-listed, drawsAt(first)) > negligible; first++ {
		result[first] = moments{math.NaN(), math.NaN()}
	}

	// A solution is the best draw if the draws miss all better solutions, but do not miss this one.
	var sum, squares, missedBefore, missed [budgets]float64
	for step := range missedBefore {
		missedBefore[step] = 1
	}
	var hit float64
	for i, last := 0, budgets-1; i < len(l.solutions) && last >= first; i++ {
		hit += probability[l.solutions[i].size()]
		missAll(&missed, 1-hit, last)
		gap := float64(l.solutions[0].profit() - l.solutions[i].profit())
		for step := first; step <= last; step++ {
			share := float64((missedBefore[step] - missed[step]) * gap)
			sum[step] += share
			squares[step] += float64(share * gap)
			missedBefore[step] = missed[step]
		}
		for last >= first && missed[last] < negligible {
			last--
		}
	}
	for step := first; step < budgets; step++ {
		result[step] = moments{sum[step], squares[step] - float64(sum[step]*sum[step])}
	}
	return result
}

// missAll computes the probability that all draws miss, for each budget up to last. once is the probability
// for one draw.
func missAll(missed *[budgets]float64, once float64, last int) {
	inUnit := power(once, unit)
	missed[0] = power(inUnit, stepsToTwice)
	for step := 1; step <= last; step++ {
		if step < stepsToTwice {
			missed[step] = missed[step-1] * inUnit
		} else {
			missed[step] = missed[step-stepsToTwice] * missed[step-stepsToTwice]
		}
	}
}

// power is x^n by squaring, since math.Pow differs between architectures.
func power(x float64, n int) float64 {
	result := 1.0
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			result = float64(result * x)
		}
		x = float64(x * x)
	}
	return result
}
