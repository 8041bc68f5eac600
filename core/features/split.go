package features

import (
	"fmt"

	"github.com/binzoa/binzoa/internal/lane"
)

// splitStream is the source of a run's splits. It depends on nothing else, so
// that every algorithm and every way of scoring meets the same test rows.
func splitStream(seed, run int64) lane.Stream {
	return lane.NewStream(fmt.Appendf(nil, "feature selection %d %d", seed, run))
}

// A split parts some rows into those that are kept aside and the rest.
type split struct{ aside, rest []int }

// stratify makes so many splits, which between them keep each row aside once.
// The rows are dealt like cards, class after class, so each part has its share
// of every class to within one row.
func (in *Instance) stratify(rows []int, parts int, stream *lane.Stream) []split {
	byClass := make([][]int, len(in.Classes))
	for _, row := range rows {
		byClass[in.Labels[row]] = append(byClass[in.Labels[row]], row)
	}
	shuffle(byClass, stream)
	splits := make([]split, parts)
	dealt := 0
	for _, class := range byClass {
		shuffle(class, stream)
		for _, row := range class {
			for i := range splits {
				if s := &splits[i]; i == dealt%parts {
					s.aside = append(s.aside, row)
				} else {
					s.rest = append(s.rest, row)
				}
			}
			dealt++
		}
	}
	return splits
}

// shuffle is our own, so that no release of Go can change a split.
func shuffle[T any](items []T, stream *lane.Stream) {
	for i := len(items) - 1; i > 0; i-- {
		j := stream.IntN(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}

func (in *Instance) allRows() []int {
	rows := make([]int, len(in.Labels))
	for row := range rows {
		rows[row] = row
	}
	return rows
}
