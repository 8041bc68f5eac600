package knapsack

import "math"

// batchStates is how many states are merged at a time: few enough to be still in
// the nearest cache when they are pruned.
const batchStates = 128

// merger yields a list of states and their flipped copies by rising weight, less
// those that another dominates. Of two equal states it keeps the unflipped one.
type merger struct {
	from   []state
	change item   // what a flip adds
	bit    uint32 // and how it is marked

	unflipped, flipped int   // the next state of each kind
	maxProfit          int64 // the profit of the last state yielded
}

// next returns the next states in the buffer, and none at the end.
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
