package compare

import (
	"fmt"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// An Outcome is what a test says of the first of two methods. Every mark, count and sentence of a
// report is made from one, so that they cannot disagree.
type Outcome int

// The outcomes.
const (
	Win    Outcome = iota // significantly better
	Tie                   // no significant difference, although the test could have found one
	Loss                  // significantly worse
	TooFew                // the test is too small for any result to be significant
)

// A Decision is the outcome of a test under one adjustment.
type Decision struct {
	Outcome Outcome
	// Needed is the number of runs or instances that the test needs, if it has TooFew.
	Needed int
}

// Significant reports whether the outcome is a Win or a Loss.
func (d Decision) Significant() bool { return d.Outcome == Win || d.Outcome == Loss }

// decide takes the sign of the difference, and asks for the needed size only if p is not significant.
func decide(p float64, sign int, needed func() int) Decision {
	switch {
	case p < stats.Alpha && sign > 0:
		return Decision{Outcome: Win}
	case p < stats.Alpha:
		return Decision{Outcome: Loss}
	}
	if n := needed(); n > 0 {
		return Decision{TooFew, n}
	}
	return Decision{Outcome: Tie}
}

// A Tally counts the outcomes of some tests.
type Tally struct {
	Counts [TooFew + 1]int
	// Needed is enough for each of the tests that have TooFew.
	Needed int
}

func (t *Tally) add(d Decision) {
	t.Counts[d.Outcome]++
	t.Needed = max(t.Needed, d.Needed)
}

func (t Tally) total() int { return t.Counts[Win] + t.Counts[Tie] + t.Counts[Loss] + t.Counts[TooFew] }

// counted writes "1 test" or "2 tests".
func counted(n int, one, several string) string {
	if n == 1 {
		return "1 " + one
	}
	return document.Int(n) + " " + several
}

// describe completes "A has" for tests on single instances. It gives no count of wins where no test could have one.
func (t Tally) describe() string {
	counts := fmt.Sprintf("%s, %s and %s", counted(t.Counts[Win], "win", "wins"), counted(t.Counts[Tie], "tie", "ties"),
		counted(t.Counts[Loss], "loss", "losses"))
	needed := fmt.Sprintf("(%s runs are needed)", document.Int(t.Needed))
	switch t.Counts[TooFew] {
	case 0:
		return counts
	case t.total():
		return "too few runs for any result to be significant " + needed
	}
	return fmt.Sprintf("%s, and too few runs in %s %s", counts, counted(t.Counts[TooFew], "test", "tests"), needed)
}

// sentences gathers prose.
type sentences struct{ document.Text }

func (s *sentences) add(format string, args ...any) {
	if s.Text != nil {
		format = " " + format
	}
	s.Text = append(s.Text, document.T(format, args...)...)
}

func agree(subjects []string, one, several string) string {
	if len(subjects) == 1 {
		return one
	}
	return several
}
