package knapsack

import (
	"math"
	"math/bits"
	"slices"
)

// minTree finds the first of some values that is within a limit. It is a
// binary tree in an array: node i holds the least of nodes 2i and 2i+1, and the
// values are its second half.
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

// first is the least index, from the given one on, whose value is at most the
// limit. If there is none it is past the last.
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
		node += int(uint64(limit-m[node]) >> 63) // right if the left is over the limit, without a branch
	}
	return node - leaves
}
