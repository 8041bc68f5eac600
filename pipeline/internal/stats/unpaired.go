package stats

import "slices"

// The exact rank-sum test is made where the smaller sample has at most exactSample values, and its
// size times the number of all values, whose square is the cost, is at most exactSize.
const exactSample, exactSize = 8, 1000

// Unpaired is RankSum, with an exact p-value for a small sample. The normal approximation would find
// three equal runs significantly better than three others, which chance does one time in ten.
func Unpaired(x, y []float64) Test {
	test := RankSum(x, y)
	if len(x) > len(y) {
		x, y = y, x
	}
	if len(x) <= exactSample && len(x)*(len(x)+len(y)) <= exactSize {
		test.P = exactRankSum(Ranks(slices.Concat(x, y)), len(x))
	}
	return test
}

// exactRankSum doubles the share of the choices of m ranks whose sum is as extreme as that of the
// first m. Shared ranks end in .5, so all are doubled.
func exactRankSum(ranks []float64, m int) float64 {
	counts := make([][]int64, m+1) // by the number of ranks chosen, and their sum
	for chosen := range counts {
		counts[chosen] = make([]int64, 2*chosen*len(ranks)+1)
	}
	counts[0][0] = 1
	observed := 0
	for i, rank := range ranks {
		step := int(2 * rank)
		if i < m {
			observed += step
		}
		for chosen := m; chosen > 0; chosen-- {
			for sum, count := range counts[chosen-1] {
				counts[chosen][sum+step] += count
			}
		}
	}
	var atMost, atLeast, total int64
	for sum, count := range counts[m] {
		total += count
		if sum <= observed {
			atMost += count
		}
		if sum >= observed {
			atLeast += count
		}
	}
	return min(1, float64(2*min(atMost, atLeast))/float64(total))
}
