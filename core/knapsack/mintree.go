package knapsack

import (
	"math"
	"math/bits"
	"slices"
)

// minTree is a segment tree that finds the first value that is at most a limit. Node i holds the
// minimum of nodes 2i and 2i+1, and the values are the second half of the slice.
type minTree []int64

func newMinTree(values int) minTree {
	leaves := 1 << bits.Len(uint(values-1))
	return slices.Repeat(minTree{math.MaxInt64}, 2*leaves)
}

func (m minTree) at(i int) int64 { return m[len(m)/2+i] }

func (m minTree) set(i int, value int64) {
	node := len(m)/2 + i
	for m[node] = value; node > 1; node >>= 1 {
		m[node>>1] = min(m[node], m[node^1])
	}
}

// first returns the smallest index, starting at from, whose value is at most limit. If there is
// none, it returns an index past the last value.
func (m minTree) first(from int, limit int64) int {
	leaves := len(m) / 2
	if from >= leaves || m[1] > limit {
		return leaves
	}
	node := leaves + from
	node >>= bits.TrailingZeros(uint(node)) // the largest subtree that starts there
	for m[node] > limit {
		node++
		if node >>= bits.TrailingZeros(uint(node)); node == 1 {
			return leaves
		}
	}
	for node < leaves {
		node *= 2
		node += int(uint64(limit-m[node]) >> 63) // go right if the left child exceeds the limit, without a branch
	}
	return node - leaves
}
