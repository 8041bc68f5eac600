package facility

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/internal/lane"
)

func TestFewOpenFacilitiesScoreAsInPlainGo(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, c := range []struct {
		facilities, customers int
		maxCost               int64
		sparse                bool
	}{
		{70, 255, 3, true}, // many ties
		{70, 255, 1 << 48, true},
		{600, 7, 1 << 51, true}, // the rank leaves the low half fewer bits
		{70, 256, 1 << 48, false},
		{5, 20, 100, false},
	} {
		costs := func() (row []int64) {
			for range c.facilities {
				row = append(row, c.maxCost-1-random.Int64N(c.maxCost/3+1))
			}
			return row
		}
		in := &Instance{Opening: make([]int64, c.facilities)}
		for f := range in.Opening {
			in.Opening[f] = random.Int64N(1000)
		}
		for range c.customers {
			in.Service = append(in.Service, costs())
		}
		whole, err := in.Problem()
		if err != nil {
			t.Fatal(err)
		}
		for _, kernel := range core.Kernels() {
			s := newSparse(whole.(*problem), lane.BackEnds[string(kernel)])
			if (s != nil) != c.sparse {
				t.Fatalf("%+v on %s: the scorer is %v", c, kernel, s)
			}
			// Most solutions extend the last, so that many extend the best so far.
			var order []int
			for step := 0; s != nil && step < 60; step++ {
				open := step % 12
				if open == 0 {
					order = random.Perm(c.facilities)
				}
				lanes := kernel.Lanes()
				solution := make([]uint32, lane.Words(c.facilities)*lanes)
				chosen := order[:open]
				for _, f := range chosen {
					solution[f/32*lanes] |= 1 << (f % 32)
				}
				if open == 0 {
					chosen = []int{0}
				}
				if got, want := s.cost(solution, 0), costOf(in, chosen); got != want || open == 0 && solution[0] != 1 {
					t.Errorf("%+v on %s, %d open: %d, want %d", c, kernel, open, got, want)
				}
			}
		}
	}
}

func costOf(in *Instance, open []int) (total int64) {
	for _, f := range open {
		total += in.Opening[f]
	}
	for _, row := range in.Service {
		total += row[slices.MinFunc(open, func(f, g int) int { return int(row[f] - row[g]) })]
	}
	return total
}
