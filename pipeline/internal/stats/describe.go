// Package stats has the summaries and tests by which runs are compared. Every
// result has the same bits on every architecture: sums have a fixed order,
// products are not fused, and the elementary functions come from samebits.
package stats

import (
	"cmp"
	"math"
	"slices"
)

// Alpha is the level at which a test is called significant.
const Alpha = 0.05

// Summary describes the final scores of a set of runs.
type Summary struct {
	N                 int
	Best, Worst, Mean float64
	Std               float64 // divides by N, as the paper's Table 11 does
}

// Summarize describes the values. With none, every figure is NaN.
func Summarize(values []float64, minimize bool) Summary {
	if len(values) == 0 {
		return Summary{Best: math.NaN(), Worst: math.NaN(), Mean: math.NaN(), Std: math.NaN()}
	}
	s := Summary{N: len(values), Best: slices.Max(values), Worst: slices.Min(values), Mean: Mean(values)}
	if minimize {
		s.Best, s.Worst = s.Worst, s.Best
	}
	var squares float64
	for _, v := range values {
		squares += float64((v - s.Mean) * (v - s.Mean))
	}
	s.Std = math.Sqrt(squares / float64(s.N))
	return s
}

// Mean is the arithmetic mean, NaN for no values. The mean of equal values is
// that value exactly, so runs that all reach the optimum have a DMO of 0.
func Mean(values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	var sum float64
	whole := true
	for _, v := range values {
		sum += v
		whole = whole && v == math.Trunc(v) && math.Abs(sum) < 1<<53
	}
	if whole { // the sum is exact
		return sum / float64(len(values))
	}
	// Measuring from the least value keeps equal values exact.
	least := slices.Min(values)
	sum = 0
	for _, v := range values {
		sum += v - least
	}
	return least + sum/float64(len(values))
}

// DMO is Eq. 11 of the paper: by how many percent of the optimum the mean falls
// short of it. It is NaN where the optimum is 0 and the mean is not.
func DMO(mean, optimum float64, minimize bool) float64 {
	gap := optimum - mean
	if minimize {
		gap = -gap
	}
	switch {
	case gap == 0:
		return 0
	case optimum == 0:
		return math.NaN()
	}
	return float64(gap / math.Abs(optimum) * 100)
}

// Wilson is the 95% Wilson score interval of a success rate.
func Wilson(successes, n int) (lower, upper float64) {
	if n == 0 {
		return 0, 1
	}
	const z = 1.959963984540054
	k, m := float64(successes), float64(n)
	centre := (k + z*z/2) / (m + z*z)
	half := float64(z / (m + z*z) * math.Sqrt(float64(k*(m-k))/m+z*z/4))
	lower, upper = centre-half, centre+half
	if successes == 0 {
		lower = 0
	}
	if successes == n {
		upper = 1
	}
	return lower, upper
}

// ERT is the expected running time: the evaluations that all runs used until they reached the target or ended,
// divided by the number of successes. It is +Inf if there is none.
func ERT(spent float64, successes int) float64 {
	if successes == 0 {
		return math.Inf(1)
	}
	return spent / float64(successes)
}

// Ranks gives the smallest value the rank 1. Equal values share their mean rank.
func Ranks(values []float64) []float64 {
	ranks, _ := rank(values)
	return ranks
}

// rank also returns Σ(t³ − t) over the groups of t equal values.
func rank(values []float64) (ranks []float64, ties float64) {
	order := ascending(values)
	ranks = make([]float64, len(values))
	for i := 0; i < len(order); {
		j := i + 1
		for j < len(order) && values[order[j]] == values[order[i]] {
			j++
		}
		for _, k := range order[i:j] {
			ranks[k] = float64(i+j+1) / 2
		}
		t := float64(j - i)
		ties += float64(t*t*t) - t
		i = j
	}
	return ranks, ties
}

// ascending lists the indices of the values in ascending order. Equal values keep their order.
func ascending(values []float64) []int {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(values[a], values[b]), a-b) })
	return order
}
