package lane

import (
	"fmt"
	"math"
	"testing"
)

// cells counts draws in a table of 4096 cells and measures how evenly they fall.
type cells [1 << 12]float64

// z is the chi-square statistic in standard deviations from its mean.
func (c *cells) z() float64 {
	var total, sum float64
	for _, n := range c {
		total += n
	}
	expected, freedom := total/float64(len(c)), float64(len(c)-1)
	for _, n := range c {
		sum += (n - expected) * (n - expected) / expected
	}
	return (sum - freedom) / math.Sqrt(2*freedom)
}

// worstPairing tests every six-bit window of one draw against every window of the other.
func worstPairing(pair func(i int) (a, b uint32)) (worst float64) {
	windows := []int{0, 5, 10, 16, 21, 26}
	tables := make([]cells, len(windows)*len(windows))
	for i := range 1 << 17 {
		a, b := pair(i)
		for t := range tables {
			tables[t][a>>windows[t/len(windows)]&63<<6|b>>windows[t%len(windows)]&63]++
		}
	}
	for t := range tables {
		worst = max(worst, math.Abs(tables[t].z()))
	}
	return worst
}

func TestStreamsAreIndependent(t *testing.T) {
	const limit = 4.5 // with truly random numbers, any of these 400 tables exceeds it with probability 0.003
	start := func(seed, run int) *Stream {
		s := NewStream(fmt.Appendf(nil, "%d %d", seed, run))
		return &s
	}
	together := func(a, b *Stream) func(int) (uint32, uint32) {
		return func(int) (uint32, uint32) { return a.Next(), b.Next() }
	}
	pairs := map[string]func(int) (uint32, uint32){
		"neighbouring runs, as in two lanes": together(start(1, 1), start(1, 2)),
		"neighbouring seeds":                 together(start(1, 1), start(2, 1)),
		"seed and run exchanged":             together(start(1, 2), start(2, 1)),
		"first draws of successive runs":     func(i int) (uint32, uint32) { return start(1, 2*i).Next(), start(1, 2*i+1).Next() },
		"first draws of successive seeds":    func(i int) (uint32, uint32) { return start(2*i, 1).Next(), start(2*i+1, 1).Next() },
	}
	for _, lag := range []int{1, 2, 3, 4, 8, 24} {
		s := start(1, 1)
		pairs[fmt.Sprint("lag ", lag)] = func(int) (uint32, uint32) {
			first := s.Next()
			for range lag - 1 {
				s.Next()
			}
			return first, s.Next()
		}
	}
	for name, pair := range pairs {
		if z := worstPairing(pair); z > limit {
			t.Errorf("%s: %.1f standard deviations", name, z)
		}
	}
	weak := uint32(1)
	if z := worstPairing(func(int) (a, b uint32) {
		a = weak*1664525 + 1013904223
		weak = a*1664525 + 1013904223
		return a, weak
	}); z <= limit {
		t.Errorf("a linear congruential generator passes, at %.1f", z)
	}
}

// MoveZebras takes both r and the sampling threshold from one random number.
func TestHalvesOfADrawAreIndependent(t *testing.T) {
	var c cells
	s := NewStream([]byte("halves"))
	for range 1 << 22 {
		draw := s.Next()
		c[draw>>26<<6|draw>>10&63]++
	}
	if z := c.z(); math.Abs(z) > 3.5 {
		t.Errorf("%.1f standard deviations", z)
	}
}
