package core

import (
	"math"

	"github.com/binzoa/binzoa/internal/lane"
)

// accept implements Kernels.Accept if step is 1, and Kernels.KeepBest if step is 0.
func accept(a *lane.Accept, step int) {
	a.Any = 0
	for m := range a.Members {
		to := m * step
		score, current := lane.ScoreAt(a.From.Scores, 1, m, 0), lane.ScoreAt(a.To.Scores, 1, to, 0)
		a.Accepted[m] = 0
		if (score.Beats(current) || a.Ties != 0 && score == current) && lane.ScoreAt(a.ScoreLimits, 1, to, 0).Beats(score) {
			a.Accepted[m], a.Any = 1, 1
			score.Put(a.To.Scores, 1, to, 0)
			copy(a.To.Bits[to*a.Words:][:a.Words], a.From.Bits[m*a.Words:])
			copy(a.To.Positions[to*a.Items:][:a.Items], a.From.Positions[m*a.Items:])
		}
	}
}

func anyBetter(a *lane.Accept) {
	a.Any = 0
	for m := range a.Members {
		if lane.ScoreAt(a.From.Scores, 1, m, 0).Beats(lane.ScoreAt(a.To.Scores, 1, m, 0)) {
			a.Any = 1
		}
	}
}

func amountAt(table []int32, i, limbs int) int64 {
	if limbs == 1 {
		return int64(table[i])
	}
	return lane.ScoreAt(table, 1, i, 0).Amount()
}

func reject(a *lane.Knapsack, limbs int) {
	for m := range a.Members {
		bits := a.Bits[m*a.Words:][:a.Words]
		residual, profit := amountAt(a.Capacity, 0, limbs), int64(0)
		for j := range a.Items {
			chosen := -int64(bits[j/32] >> (j & 31) & 1)
			residual -= amountAt(a.Table, 2*j, limbs) & chosen
			profit += amountAt(a.Table, 2*j+1, limbs) & chosen
		}
		if residual < 0 {
			profit = 0
		}
		lane.Split(profit).Put(a.Scores, 1, m, 0)
	}
}

// repair keeps the chosen items before the first one that does not fit. This equals dropping the
// items with the lowest profit/weight. With refill, it then adds every item that fits.
func repair(a *lane.Knapsack, limbs int, refill bool) {
	for m := range a.Members {
		bits := a.Bits[m*a.Words:][:a.Words]
		residual, profit, full := amountAt(a.Capacity, 0, limbs), int64(0), false
		for j := range a.Items {
			if bits[j/32]&bitOf(true, j) == 0 {
				continue
			}
			weight := amountAt(a.Table, 2*j, limbs)
			if full = full || weight > residual; full {
				bits[j/32] ^= bitOf(true, j)
			} else {
				residual, profit = residual-weight, profit+amountAt(a.Table, 2*j+1, limbs)
			}
		}
		for j := 0; refill && j < a.Items; j++ {
			if weight := amountAt(a.Table, 2*j, limbs); weight <= residual && bits[j/32]&bitOf(true, j) == 0 {
				bits[j/32] ^= bitOf(true, j)
				residual, profit = residual-weight, profit+amountAt(a.Table, 2*j+1, limbs)
			}
		}
		lane.Split(profit).Put(a.Scores, 1, m, 0)
	}
}

func facility(a *lane.Facility) {
	words := lane.Words(a.Items)
	for m := range a.Members {
		bits := a.Bits[m*words:][:words]
		var opened uint32
		for _, word := range bits {
			opened |= word
		}
		bits[0] |= bitOf(opened == 0, 0)
		left := a.MaxCost.Amount()
		for f := range a.Items {
			if bits[f/32]&bitOf(true, f) != 0 {
				left -= amountAt(a.Opening, f, 2)
			}
		}
		for c := range a.Customers {
			assignments := a.Assignments[c*a.CustomerStep:]
			for bits[assignments[0]/32]&bitOf(true, int(assignments[0])) == 0 {
				assignments = assignments[lane.AssignmentSize:]
			}
			left -= amountAt(assignments[1:], 0, 2)
		}
		lane.Split(left).Put(a.Scores, 1, m, 0)
	}
}

func cheapest(a *lane.Cheapest) {
	a.Sums[0], a.Sums[1] = 0, 0
	for customer := range a.Blocks * lane.CheapestBlock {
		high, low := uint32(math.MaxUint32), uint32(math.MaxUint32)
		for _, row := range a.Rows[:a.Open] {
			cost := a.Costs[int(row)+2*customer:]
			high, low = min(high, cost[0]), min(low, cost[1])
		}
		a.Sums[0] += high
		a.Sums[1] += low & a.Low
	}
}
