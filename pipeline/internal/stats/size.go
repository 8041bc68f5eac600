package stats

import (
	"math"
	"math/big"
	"slices"
)

// A test is too small if even its most extreme result is not significant. The functions here give
// the size with which that result is significant. The exported ones assume no tied values.
//
// Some take a factor, by which the adjustment in force multiplies the p-value: 1 for a single
// test, and HolmFactor for one of several.

// HolmFactor is the factor by which Holm's procedure would multiply the p-value of the next test to become
// significant: the number of tests that it does not reject. It takes the adjusted p-values.
func HolmFactor(adjusted []float64) int {
	factor := 0
	for _, p := range adjusted {
		if p >= Alpha {
			factor++
		}
	}
	return max(1, factor)
}

func significant(p float64, factor int) bool { return float64(float64(factor)*p) < Alpha }

// rising returns the n whole numbers after start.
func rising(start, n int) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = float64(start + i + 1)
	}
	return values
}

// fewestAbove is the smallest size above the given one that is enough. A still larger size may not be enough: the
// first sizes that use the normal approximation have larger p-values than the last exact ones.
func fewestAbove(size int, enough func(size int) bool) int {
	size++
	for !enough(size) {
		size++
	}
	return size
}

// PairsNeeded is 0 if SignedRank can be significant with so many unequal pairs, and otherwise
// the number that it needs.
func PairsNeeded(pairs, factor int) int {
	enough := func(n int) bool { return significant(SignedRank(rising(0, n), make([]float64, n)).P, factor) }
	if enough(pairs) {
		return 0
	}
	return fewestAbove(pairs, enough)
}

// SamplesNeeded is 0 if Unpaired can be significant with samples of sizes m and n, and otherwise
// the size that is enough for both.
func SamplesNeeded(m, n, factor int) int {
	enough := func(m, n int) bool { return significant(Unpaired(rising(0, m), rising(m, n)).P, factor) }
	if enough(m, n) {
		return 0
	}
	return fewestAbove(min(m, n), func(size int) bool { return enough(size, size) })
}

// The tests of ranks use approximations, whose p-values can be smaller than any that the exact
// test gives. So each number of problems must be enough for the exact test too.

// FriedmanProblems is the fewest problems on which Friedman's test of k methods can be significant.
// Its statistic is greatest where all problems rank the methods alike.
func FriedmanProblems(k int) int {
	ranks := rising(0, k)
	return fewestAbove(0, func(n int) bool {
		return significant(ChiSquareP(float64(n*(k-1)), k-1), 1) && exactCanReject(slices.Repeat([][]float64{ranks}, n))
	})
}

// problemsNeeded is 0 if Friedman's test can be significant on some problems with the ties that they
// have, and otherwise the least number of such problems. On none of them may all methods tie.
func problemsNeeded(k int, losses [][]float64) int {
	least, untied := FriedmanProblems(k), [][]float64{rising(0, k)}
	enough := func(n int) bool {
		return n >= least && exactCanReject(slices.Concat(losses, slices.Repeat(untied, n-len(losses))))
	}
	if enough(len(losses)) {
		return 0
	}
	return fewestAbove(len(losses), enough)
}

// exactCanReject reports whether the exact Friedman test, which permutes each problem's losses, has
// a p-value below Alpha. The smallest is the probability that all problems order the methods alike.
func exactCanReject(losses [][]float64) bool {
	k := len(losses[0])
	all := big.NewInt(1)
	steps := make([]bool, k) // the ranks at which the loss of some problem rises
	for _, row := range losses {
		own, sorted := make([]bool, k), slices.Sorted(slices.Values(row))
		for j := 1; j < k; j++ {
			own[j] = sorted[j] > sorted[j-1]
			steps[j] = steps[j] || own[j]
		}
		all.Mul(all, orderings(own))
		// Further problems cannot raise the p-value.
		if p, _ := new(big.Rat).SetFrac(orderings(steps), all).Float64(); p < Alpha {
			return true
		}
	}
	return false
}

// orderings counts the different orders of some values, given where they rise once they are sorted.
func orderings(steps []bool) *big.Int {
	count, tied := big.NewInt(1), int64(0)
	for j, rises := range steps {
		if tied++; rises {
			tied = 1
		}
		count.Div(count.Mul(count, big.NewInt(int64(j+1))), big.NewInt(tied))
	}
	return count
}

// firstAndLast is the probability that chance ranks one given method first of k, and another last,
// on each of n problems.
func firstAndLast(k, n int) float64 {
	p := 1.0
	for range n {
		p /= float64(k * (k - 1))
	}
	return p
}

// widestRankGap is the largest difference of two mean ranks in standard errors, on n problems
// of which some are tied for all k methods.
func widestRankGap(k, n, tied int) float64 {
	return float64((k-1)*(n-tied)) / float64(n) / rankStandardError(k, n)
}

// PostHocProblems is the fewest problems on which Ranking.Against can separate the first of k
// methods from the last. The number includes the given problems on which all methods tie.
func PostHocProblems(k, tied, factor int) int {
	return fewestAbove(tied, func(n int) bool {
		return significant(max(NormalP(widestRankGap(k, n, tied)), 2*firstAndLast(k, n-tied)), factor)
	})
}

// NemenyiProblems is like PostHocProblems, for Nemenyi's test.
func NemenyiProblems(k, tied int) int {
	quantile := rangeQuantile(k) / math.Sqrt2
	return fewestAbove(tied, func(n int) bool {
		// On the first problem, any two methods may be the first and the last.
		return quantile < widestRankGap(k, n, tied) && firstAndLast(k, n-tied-1) < Alpha
	})
}
