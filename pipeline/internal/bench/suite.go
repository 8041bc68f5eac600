package bench

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/internal/progress"
)

// How often a case is measured. Cases take turns, so that a noisy moment
// spoils one sample of many cases and not one case.
const (
	oneRound      = 1
	detailRounds  = 3
	summaryRounds = 9
)

// noisySpread is the spread, in percent, from which a figure is flagged.
const noisySpread = 10

// The groups of cases. They name the rows of the files.
const (
	kernelGroup   = "kernel"   // a kernel, for one member
	steadyGroup   = "steady"   // an evaluation, well into a run
	setupGroup    = "setup"    // a batch, up to its first iteration
	fullGroup     = "full"     // an evaluation of the paper's whole runs
	transferGroup = "transfer" // the same, by transfer function
	problemGroup  = "problem"  // an evaluation on another kind of problem
	featureGroup  = "features" // an evaluation of a subset
	solverGroup   = "solver"   // a proof
	workersGroup  = "workers"  // an evaluation of a study
)

// A label names a case. Its kernel is a back end, or what that is compared with.
type label struct {
	group, name, constraint string
	items                   int
	kernel                  string
}

type benchmarkCase struct {
	label
	rounds  int
	sample  func() (ns float64, err error)
	samples []float64
}

type suite struct {
	best     core.Kernel
	cores    string // on a chip with several kinds, a sentence that says so
	cases    []*benchmarkCase
	commands *commands // nil unless they were timed
	notes    []string
	closers  []func()
}

func (s *suite) add(rounds int, l label, sample func() (float64, error)) {
	s.cases = append(s.cases, &benchmarkCase{label: l, rounds: rounds, sample: sample})
}

func (s *suite) note(format string, args ...any) {
	s.notes = append(s.notes, fmt.Sprintf(format, args...))
}

func (s *suite) close() {
	for _, stop := range s.closers {
		stop()
	}
}

func (s *suite) measure(ctx context.Context, terminal io.Writer) error {
	bar := progress.New(terminal)
	defer bar.Clear()
	for round := range summaryRounds {
		for i, m := range s.cases {
			if round%(summaryRounds/m.rounds) != 0 {
				continue
			}
			done := (float64(round) + float64(i)/float64(len(s.cases))) / summaryRounds
			bar.Draw(done, fmt.Sprintf("round %d of %d", round+1, summaryRounds))
			ns, err := m.sample()
			if err = errors.Join(err, ctx.Err()); err != nil {
				return fmt.Errorf("%s %s: %w", m.group, m.name, err)
			}
			m.samples = append(m.samples, ns)
		}
	}
	return nil
}

// A estimate is a time or a ratio. Its value is NaN if it was not measured.
type estimate struct {
	value  float64
	spread float64 // in percent of the value
}

// estimate is the median, and half the distance between the quartiles.
func (m *benchmarkCase) estimate() estimate {
	sorted := slices.Sorted(slices.Values(m.samples))
	last := len(sorted) - 1
	median := sorted[last/2]
	return estimate{median, 50 * (sorted[last-last/4] - sorted[last/4]) / median}
}

func (s *suite) estimate(l label) estimate {
	if i := slices.IndexFunc(s.cases, func(m *benchmarkCase) bool { return m.label == l }); i >= 0 {
		return s.cases[i].estimate()
	}
	return estimate{value: math.NaN()}
}

func (f estimate) measured() bool { return !math.IsNaN(f.value) }
func (f estimate) noisy() bool    { return f.spread >= noisySpread }

func (f estimate) dividedBy(g estimate) estimate {
	return estimate{f.value / g.value, math.Hypot(f.spread, g.spread)}
}

func (f estimate) times(factor float64) estimate { return estimate{f.value * factor, f.spread} }
