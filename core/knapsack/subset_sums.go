package knapsack

import (
	"context"
	"math/bits"
	"runtime"
)

const (
	wordBits  = 64
	wordBytes = 8
)

// subsetSums is a bitset. Bit t is set if some subset of a list of numbers has the sum t.
type subsetSums []uint64

// sumsWords returns the length of a subsetSums that holds the sums from 0 to limit.
func sumsWords(limit int64) int64 { return limit/wordBits + 1 }

// newSubsetSums allocates a bitset. Before a large one it runs the garbage collector, so that
// discarded states and bitsets do not count towards the peak memory.
func newSubsetSums(words int64) subsetSums {
	const largeBytes = 8 << 20
	if words*wordBytes > largeBytes {
		runtime.GC()
	}
	return make(subsetSums, words)
}

// collect sets s to the subset sums of the numbers. It reports false if ctx ends first.
func (s subsetSums) collect(ctx context.Context, numbers []int64) bool {
	clear(s)
	s[0] = 1
	var total int64
	for _, number := range numbers {
		if ctx.Err() != nil {
			return false
		}
		total += number
		s[:min(sumsWords(total), int64(len(s)))].add(number)
	}
	return true
}

// add updates the sums for one more number. It goes from high to low words, so that no sum uses the
// number twice.
func (s subsetSums) add(number int64) {
	if number/wordBits >= int64(len(s)) {
		return
	}
	to := s[number/wordBits:]
	from := s[:len(to)]
	shift := uint(number) % wordBits
	upper := from[len(to)-1]
	for i := len(to) - 1; i > 0; i-- {
		lower := from[i-1]
		// Shifting lower in two steps avoids a special case for a shift of 0.
		to[i] |= upper<<shift | lower>>1>>(wordBits-1-shift)
		upper = lower
	}
	to[0] |= upper << shift
}

func (s subsetSums) has(total int64) bool {
	return s[total/wordBits]>>(total%wordBits)&1 != 0
}

// atMost returns the greatest sum that is at most limit. limit must not be negative.
func (s subsetSums) atMost(limit int64) int64 {
	limit = min(limit, int64(len(s))*wordBits-1)
	at := limit / wordBits
	word := s[at] & (1<<(limit%wordBits)<<1 - 1)
	for word == 0 {
		at--
		word = s[at]
	}
	return at*wordBits + int64(bits.Len64(word)) - 1
}

// pickSum marks in picked a subset of numbers with the sum total, which must exist. It divides
// total between the two halves of the list and recurses, so it needs only the two bitsets first and
// second. It reports false if ctx ends first.
func pickSum(ctx context.Context, numbers []int64, total int64, picked []bool, first, second subsetSums) bool {
	if total == 0 {
		return true
	}
	if len(numbers) == 1 {
		picked[0] = true
		return true
	}
	half := len(numbers) / 2
	first, second = first[:sumsWords(total)], second[:sumsWords(total)]
	if !first.collect(ctx, numbers[:half]) || !second.collect(ctx, numbers[half:]) {
		return false
	}
	share := first.atMost(total)
	for !second.has(total - share) {
		share = first.atMost(share - 1)
	}
	return pickSum(ctx, numbers[:half], share, picked[:half], first, second) &&
		pickSum(ctx, numbers[half:], total-share, picked[half:], first, second)
}
