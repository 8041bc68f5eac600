package core

import (
	"math"
	"math/rand/v2"

	"github.com/binzoa/binzoa/internal/lane"
)

func callMulti(r *fixture, kernel func(*lane.Multi)) {
	groups, words := 1+r.shared.IntN(3), lane.Words(r.items)
	size := 32 * words * lane.ConstraintGroup
	most := []int32{3, 1000, math.MaxInt32 / int32(r.items+1)}[r.shared.IntN(3)]
	// The capacities differ between lanes, so that some lanes drop many items and others none.
	var tightest int32
	capacities := fill(r, groups*lane.ConstraintGroup, func(s *rand.Rand, i int) int32 {
		if i == 0 {
			tightest = s.Int32N(most*int32(r.items)/3 + 1)
		}
		return tightest + s.Int32N(most)
	})
	kernel(&lane.Multi{
		Members: r.members, Items: r.items, Words: words, Groups: groups, GroupSize: size,
		Profits: r.ints(r.items, most), Weights: r.ints(groups*size, most), Capacities: capacities,
		Bits: r.bits(r.members), Scores: r.scores(r.members), Residual: unchecked[int32](r, len(capacities)),
	})
}
