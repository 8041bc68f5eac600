package mknap

import "math/bits"

// int128 is a signed integer in two's complement. Unlike big.Int, it is fast enough
// to use for every weight at every node of the search.
type int128 struct{ high, low uint64 }

// shiftedLeft returns x·2^shift, for x ≥ 0.
func shiftedLeft(x int64, shift uint) int128 {
	if shift >= 64 {
		return int128{high: uint64(x) << (shift - 64)}
	}
	return int128{high: uint64(x) >> (64 - shift), low: uint64(x) << shift}
}

// dot128 returns the dot product of two vectors without negative elements.
func dot128(a, b []int64) (sum int128) {
	b = b[:len(a)]
	for i, x := range a {
		high, low := bits.Mul64(uint64(x), uint64(b[i]))
		sum = sum.plus(int128{high, low})
	}
	return sum
}

func (a int128) plus(b int128) int128 {
	low, carry := bits.Add64(a.low, b.low, 0)
	high, _ := bits.Add64(a.high, b.high, carry)
	return int128{high, low}
}

func (a int128) minus(b int128) int128 {
	low, borrow := bits.Sub64(a.low, b.low, 0)
	high, _ := bits.Sub64(a.high, b.high, borrow)
	return int128{high, low}
}

func (a int128) negative() bool     { return int64(a.high) < 0 }
func (a int128) less(b int128) bool { return a.minus(b).negative() }

// shiftedRight returns a/2^shift, rounded down. The result must be from 0 to 2^63 − 1.
func (a int128) shiftedRight(shift uint) int64 {
	if shift >= 64 {
		return int64(a.high >> (shift - 64))
	}
	return int64(a.high<<(64-shift) | a.low>>shift)
}
