package kind

import (
	"context"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/internal/lane"
)

// resampled is a problem whose data is drawn for each seed and run, and is then
// the same for every algorithm.
type resampled interface {
	Draw(seed, run int64) swarm.Problem
}

// Draw gives a job the problem for its Seed and Run, if its problem has the method
// Draw(seed, run int64) swarm.Problem. Otherwise it returns the job unchanged.
func Draw(job swarm.Job) swarm.Job {
	if p, ok := job.Problem.(resampled); ok {
		job.Problem = p.Draw(job.Seed, job.Run)
	}
	return job
}

// measured is a problem that reports more about a finished run than its score.
type measured interface {
	// Measure lists the measures of the run's solution, and then the same ones
	// of each baseline. Solutions are compared by the first measure (higher
	// is better), and runs are compared with the first baseline.
	Measure(ctx context.Context, kernels *lane.Kernels, solution []bool) ([]Measure, error)
}

// A Measure is one number about a solution. Its names are in snake case, and never change.
type Measure struct {
	// Of is OfRun, or names a baseline: a solution to the same problem that needs no search.
	Of    string
	Name  string
	Value float64
	// Share is for a value from 0 to 1 that is shown as a percentage.
	Share bool
}

// OfRun marks the measures of the run's own solution.
const OfRun = "run"

// Measures returns the measures of a finished job that came from [Draw]. Most problems have none.
func Measures(ctx context.Context, kernel core.Kernel, job swarm.Job, solution []bool) ([]Measure, error) {
	p, ok := job.Problem.(measured)
	if !ok {
		return nil, nil
	}
	kernel, err := core.ParseKernel(string(kernel))
	if err != nil {
		return nil, err
	}
	return p.Measure(ctx, lane.BackEnds[string(kernel)], solution)
}
