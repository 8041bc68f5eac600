package kind

import (
	"context"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/internal/lane"
)

// Resampled is a problem that is drawn anew for each seed and run, and is then
// the same for every algorithm.
type Resampled interface {
	Draw(seed, run int64) swarm.Problem
}

// Draw gives a job the problem of its Seed and Run, if that depends on them.
func Draw(job swarm.Job) swarm.Job {
	if p, ok := job.Problem.(Resampled); ok {
		job.Problem = p.Draw(job.Seed, job.Run)
	}
	return job
}

// Measured is a problem that says more of a finished run than its score.
type Measured interface {
	// Measure lists the measures of the run's solution, and then the same ones
	// of each baseline. The first is what a solution is judged by, the higher
	// the better, and the first baseline is the one that a search has to beat.
	Measure(ctx context.Context, kernels *lane.Kernels, solution []bool) ([]Measure, error)
}

// A Measure is one number about a solution. Its names are in snake case, and never change.
type Measure struct {
	// Of is OfRun, or names a baseline: a solution to the same problem that needs no search.
	Of    string
	Name  string
	Value float64
	// Share is for a value from 0 to 1 that reads best as a percentage.
	Share bool
}

// OfRun marks the measures of the run's own solution.
const OfRun = "run"

// Measures are those of a finished job, which Draw has seen. Most problems have none.
func Measures(ctx context.Context, kernel core.Kernel, job swarm.Job, solution []bool) ([]Measure, error) {
	p, ok := job.Problem.(Measured)
	if !ok {
		return nil, nil
	}
	kernel, err := core.ParseKernel(string(kernel))
	if err != nil {
		return nil, err
	}
	return p.Measure(ctx, lane.BackEnds[string(kernel)], solution)
}
