// Package positions runs a study for what a results folder does not record:
// the population's positions.
package positions

import (
	"context"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
	"github.com/binzoa/binzoa/pipeline/study"
)

// A Trace is the mean position of an algorithm's population, over its runs.
type Trace struct {
	Name     string
	Instance string
	Runs     int
	X        []float64 // the iteration, counted from 1 for the start
	Y        []float64
}

// Record runs an experiment's algorithms on an instance, at the paper's
// settings and with the experiment's runs and first seed.
func Record(ctx context.Context, e study.Experiment, in *knapsack.Instance, kernel core.Kernel) ([]Trace, error) {
	problem, err := in.Problem(knapsack.Reject)
	if err != nil {
		return nil, err
	}
	var traces []Trace
	for _, name := range e.Algorithms {
		algorithm, err := swarm.New(name, nil)
		if err != nil {
			return nil, err
		}
		iterations, _ := algorithm.Budget(swarm.Settings{})
		means := make([]float64, (iterations+1)*e.Runs)
		jobs := make([]swarm.Job, e.Runs)
		for run := range jobs {
			watch := func(t int, mean float64) { means[t*e.Runs+run] = mean }
			jobs[run] = swarm.Job{Problem: problem, Seed: e.Seeds[0], Run: int64(run + 1), Watch: watch}
		}
		if _, err := algorithm.RunAll(ctx, swarm.Settings{Kernel: kernel}, jobs); err != nil {
			return nil, err
		}
		trace := Trace{Name: name, Instance: e.Instances[0], Runs: e.Runs}
		// Points are about evenly spaced on a logarithmic axis, and the last is kept.
		for t := 0; t <= iterations; t = min(t+1+t/8, max(iterations, t+1)) {
			trace.X = append(trace.X, float64(t+1))
			trace.Y = append(trace.Y, stats.Mean(means[t*e.Runs:][:e.Runs]))
		}
		traces = append(traces, trace)
	}
	return traces, nil
}
