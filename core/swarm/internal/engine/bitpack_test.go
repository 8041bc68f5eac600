package engine

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/binzoa/binzoa/internal/lane"
)

func TestBitsArePackedByRankInOneLane(t *testing.T) {
	const lanes = 3
	random := rand.New(rand.NewPCG(3, 3))
	for items := 1; items <= 100; items++ {
		for _, order := range [][]int{nil, random.Perm(items)} {
			bits := make([]bool, items)
			want := make([]uint32, lane.Words(items)*lanes)
			for rank := range bits {
				if random.IntN(2) == 0 {
					bits[itemAt(order, rank)] = true
					want[rank/32*lanes] |= 1 << (rank % 32)
				}
			}
			words, back := make([]uint32, len(want)), make([]bool, items)
			packBits(words, lanes, bits, order)
			unpackBits(back, want, lanes, order)
			if !slices.Equal(words, want) || !slices.Equal(back, bits) {
				t.Fatalf("%d items in the order %v: packed as %x, want %x", items, order, words, want)
			}
		}
	}
}
