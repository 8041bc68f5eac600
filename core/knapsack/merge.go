package knapsack

import "math"

// batchStates is the number of states that are merged at a time. They must still be in the L1 cache
// when they are pruned.
const batchStates = 128

// merger merges a list of states with copies in which one item is flipped. It yields them in
// increasing order of weight, and omits dominated states. Of two equal states it keeps the
// unflipped one.
type merger struct {
	from   []state
	change item   // the profit and weight that the flip adds
	bit    uint32 // the flip's bit in state.flips

	unflipped, flipped int   // the index of the next state in each list
	maxProfit          int64 // the profit of the last state yielded
}

// next fills the buffer with the next states and returns them. The result is empty at the end.
func (m *merger) next(buffer *[batchStates]state) []state {
	const exhausted = math.MaxInt64
	from, unflipped, flipped, maxProfit := m.from, m.unflipped, m.flipped, m.maxProfit
	count := 0
	for count < batchStates {
		unflippedWeight, flippedWeight := int64(exhausted), int64(exhausted)
		if unflipped < len(from) {
			unflippedWeight = from[unflipped].weight
		}
		if flipped < len(from) {
			flippedWeight = from[flipped].weight + m.change.weight
		} else if unflipped >= len(from) {
			break
		}
		if unflippedWeight <= flippedWeight {
			st := &from[unflipped]
			unflipped++
			if unflippedWeight == flippedWeight {
				if st.profit < from[flipped].profit+m.change.profit {
					continue
				}
				flipped++
			}
			if st.profit > maxProfit {
				maxProfit = st.profit
				buffer[count] = *st
				count++
			}
			continue
		}
		st := &from[flipped]
		flipped++
		if profit := st.profit + m.change.profit; profit > maxProfit {
			maxProfit = profit
			buffer[count] = state{flippedWeight, profit, st.flips | m.bit, st.earlier}
			count++
		}
	}
	m.unflipped, m.flipped, m.maxProfit = unflipped, flipped, maxProfit
	return buffer[:count]
}
