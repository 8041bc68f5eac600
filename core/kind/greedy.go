package kind

import (
	"github.com/binzoa/binzoa/internal/handling"
	"github.com/binzoa/binzoa/internal/lane"
)

// Greedy is the score of the instance's greedy solution, a baseline for
// the algorithms. It reports whether there is one.
func Greedy(in Instance) (score float64, ok bool, err error) {
	if in.Facts().Resampled {
		return 0, false, nil // its baselines are among its Measures
	}
	constraint := handling.None
	if constraints := in.Facts().Constraints; len(constraints) > 0 {
		constraint = constraints[0] // a greedy solution is feasible, so any will do
	}
	job, err := in.Job(constraint)
	own, hasTraits := job.Problem.(lane.Problem)
	if err != nil || !hasTraits || own.Traits().Greedy == nil {
		return 0, false, err
	}
	return job.Problem.Score(own.Traits().Greedy()), true, nil
}
