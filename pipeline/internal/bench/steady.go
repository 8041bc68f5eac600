package bench

import (
	"context"
	"errors"
	"iter"
	"runtime/debug"
	"time"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/core/swarm"
)

// A run is warm after so many evaluations, or the time of so many samples. Until then
// it touches new pages, and keeps far more of its moves than it will later.
const (
	warmEvaluations = 20_000
	warmIntervals   = 50
)

// A batch is a full one of an algorithm's runs.
type batch struct {
	algorithm *swarm.Algorithm
	jobs      []swarm.Job
	kernel    core.Kernel
}

func newBatch(name string, options map[string]string, problem swarm.Problem, kernel core.Kernel) (*batch, error) {
	algorithm, err := swarm.New(name, options)
	jobs := make([]swarm.Job, kernel.Lanes())
	for i := range jobs {
		jobs[i] = swarm.Job{Problem: problem, Seed: 1, Run: int64(i + 1)}
	}
	return &batch{algorithm, jobs, kernel}, err
}

// whole is the nanoseconds of an evaluation in whole runs, set-up included.
func (b *batch) whole(ctx context.Context, iterations int) (float64, error) {
	start := time.Now()
	results, err := b.algorithm.RunAll(ctx, swarm.Settings{Iterations: iterations, Kernel: b.kernel}, b.jobs)
	if err != nil {
		return 0, err
	}
	return float64(time.Since(start)) / float64(len(b.jobs)) / float64(results[0].Evaluations), nil
}

// A stepHook is a context that hears of each step of a search, since a search
// asks before each whether it is cancelled.
type stepHook struct {
	context.Context
	step func() (goOn bool)
}

func (s stepHook) Err() error {
	if !s.step() {
		return errStopped
	}
	return s.Context.Err()
}

var errStopped = errors.New("stopped by the benchmark")

// steps runs the batch, for a budget or until step returns false.
func (b *batch) steps(ctx context.Context, evaluations int64, step func() bool) error {
	settings := swarm.Settings{Evaluations: evaluations, Kernel: b.kernel}
	if _, err := b.algorithm.RunAll(stepHook{ctx, step}, settings, b.jobs); !errors.Is(err, errStopped) {
		return err
	}
	return nil
}

// setup is the nanoseconds up to the first step: allocating, and the first herd.
func (b *batch) setup(ctx context.Context) (ns float64, err error) {
	debug.FreeOSMemory() // so that every sample pays for fresh pages, as a new process does
	start := time.Now()
	err = b.steps(ctx, unlimitedBudget, func() bool {
		ns = float64(time.Since(start))
		return false
	})
	return ns, err
}

const unlimitedBudget = 1_000_000_000

// stepSize counts the evaluations of a run in one step, which is an iteration for some algorithms only.
func (b *batch) stepSize(ctx context.Context) (float64, error) {
	const more = 240 // whole iterations of every algorithm
	trial := batch{b.algorithm, []swarm.Job{{Problem: oneBit{}}}, core.Portable}
	var steps [2]int
	for i := range steps {
		count := func() bool { steps[i]++; return true }
		if err := trial.steps(ctx, int64(more*(i+1)), count); err != nil {
			return 0, err
		}
	}
	return more / float64(steps[1]-steps[0]), nil
}

type oneBit struct{}

func (oneBit) Dimension() int       { return 1 }
func (oneBit) Minimize() bool       { return false }
func (oneBit) Score([]bool) float64 { return 0 }

// steady yields the nanoseconds of an evaluation, over successive stretches of
// one warm batch. The batch waits between them.
func (b *batch) steady(ctx context.Context, interval time.Duration) iter.Seq2[float64, error] {
	return func(yield func(float64, error) bool) {
		size, err := b.stepSize(ctx)
		if err != nil {
			yield(0, err)
			return
		}
		var start time.Time
		steps, nextCheck, warm := -1, 0, false
		err = b.steps(ctx, unlimitedBudget, func() bool {
			// The clock is read ever more seldom, so that it does not show.
			if steps++; steps < nextCheck {
				return true
			}
			nextCheck = steps + 1 + steps/4
			if steps == 0 {
				start = time.Now()
				return true
			}
			took, evaluations := time.Since(start), size*float64(steps)
			if warm && took < interval || !warm && took < warmIntervals*interval && evaluations < warmEvaluations {
				return true
			}
			// The step that follows is not timed: it finds the caches as others left them.
			steps, nextCheck = -1, 0
			if !warm {
				warm = true
				return true
			}
			return yield(float64(took)/evaluations/float64(len(b.jobs)), nil)
		})
		if err != nil {
			yield(0, err)
		}
	}
}

// addSteady adds a case that takes each sample from the same batch, which it frees after the last.
func (s *suite) addSteady(ctx context.Context, rounds int, l label, b *batch) {
	interval := time.Duration(2*rounds) * time.Millisecond
	next, stop := iter.Pull2(b.steady(ctx, interval))
	s.closers = append(s.closers, stop)
	left := rounds
	s.add(rounds, l, func() (float64, error) {
		ns, err, ok := next()
		if left--; left == 0 {
			stop()
		}
		if !ok {
			return 0, errors.New("the run ended before its samples were taken")
		}
		return ns, err
	})
}
