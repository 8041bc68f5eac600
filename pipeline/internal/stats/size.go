package stats

import "math"

// A test is too small if even its most extreme result is not significant. The functions here give
// the size with which that result is significant. They assume no tied values.
//
// Some take a factor, by which the adjustment in force multiplies the p-value: 1 for a single
// test, and HolmFactor for one of several.

// HolmFactor is the factor that a test among these has to overcome if it is not yet significant:
// the number of tests that Holm's procedure does not reject. It takes the adjusted p-values.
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

// rising is n different values, all above start.
func rising(start, n int) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = float64(start + i + 1)
	}
	return values
}

// fewestAbove is the next size that is enough. Not every larger one need be: the first sizes that
// use the normal approximation have larger p-values than the last exact ones.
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

// FriedmanProblems is the fewest problems on which Friedman's test of k methods can be significant.
// Its statistic is greatest where all problems rank the methods alike.
func FriedmanProblems(k int) int {
	return fewestAbove(0, func(n int) bool { return significant(ChiSquareP(float64(n*(k-1)), k-1), 1) })
}

// PostHocProblems is the fewest problems on which Ranking.Against can separate the first of k
// methods from the last.
func PostHocProblems(k, factor int) int {
	return fewestAbove(0, func(n int) bool { return significant(NormalP(float64(k-1)/rankSpread(k, n)), factor) })
}

// NemenyiProblems is the fewest problems on which the critical difference of k methods is less
// than the difference between the first rank and the last.
func NemenyiProblems(k int) int {
	quantile := rangeQuantile(k) / math.Sqrt2
	return fewestAbove(0, func(n int) bool { return float64(quantile*rankSpread(k, n)) < float64(k-1) })
}
