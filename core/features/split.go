package features

import (
	"fmt"

	"github.com/binzoa/binzoa/internal/lane"
)

// splitStream gives the random numbers for a run's splits. They depend only on the seed and
// the run, so all algorithms and scoring options are tested on the same rows.
func splitStream(seed, run int64) lane.Stream {
	return lane.NewStream(fmt.Appendf(nil, "feature selection %d %d", seed, run))
}

// A split divides rows into training rows and held-out rows, which are for validation or testing.
type split struct{ heldOut, training []int }

// stratify makes the splits of a stratified cross-validation, which holds out each row once.
// The rows of each class are assigned to the parts in turn, so each part has the same
// number of rows of that class, to within one.
func (in *Instance) stratify(rows []int, parts int, stream *lane.Stream) []split {
	byClass := make([][]int, len(in.Classes))
	for _, row := range rows {
		byClass[in.Labels[row]] = append(byClass[in.Labels[row]], row)
	}
	shuffle(byClass, stream)
	splits := make([]split, parts)
	assigned := 0
	for _, class := range byClass {
		shuffle(class, stream)
		for _, row := range class {
			for i := range splits {
				if s := &splits[i]; i == assigned%parts {
					s.heldOut = append(s.heldOut, row)
				} else {
					s.training = append(s.training, row)
				}
			}
			assigned++
		}
	}
	return splits
}

// shuffle does not use math/rand, so that no release of Go can change a split.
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
