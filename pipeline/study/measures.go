package study

import (
	"context"
	"slices"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/pipeline/store"
)

// measure returns the measures that the job's problem reports for a result.
func measure(ctx context.Context, kernel core.Kernel, job swarm.Job, r swarm.Result) ([]store.Measure, error) {
	found, err := kind.Measures(ctx, kernel, job, r.Solution)
	var measures []store.Measure
	for _, m := range found {
		measures = append(measures, store.Measure(m))
	}
	return measures, err
}

// addMeasure updates a cell's running mean. count is the number of runs so far, including this one.
func (out *Outcome) addMeasure(cell store.Cell, count int64, m store.Measure) {
	if out.Means == nil {
		out.Means = map[store.Cell][]store.Measure{}
	}
	means := out.Means[cell]
	i := slices.IndexFunc(means, func(mean store.Measure) bool { return mean.Of == m.Of && mean.Name == m.Name })
	if i < 0 {
		out.Means[cell] = append(means, m)
		return
	}
	means[i].Value += (m.Value - means[i].Value) / float64(count)
}

// readMeans gives the outcome the means of a folder's measures.
func (out *Outcome) readMeans(dir string) error {
	var last store.Measurement
	var count int64
	for m, err := range store.Measurements(dir) {
		if err != nil {
			return err
		}
		if m.Cell != last.Cell {
			count = 1
		} else if m.Run != last.Run {
			count++
		}
		out.addMeasure(m.Cell, count, m.Measure)
		last = m
	}
	return nil
}
