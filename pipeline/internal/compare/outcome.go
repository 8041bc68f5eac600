package compare

import (
	"cmp"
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
	Tie                   // no significant difference, although the test could have found one or nearly all pairs are equal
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

// decide gives the outcome of a test from its p-value and the sign of the difference. It calls needed only if p is
// not significant, because that call is slow.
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
	// Needed spans the sizes that the tests with TooFew need.
	Needed span
}

func (t *Tally) add(d Decision) {
	t.Counts[d.Outcome]++
	if d.Outcome == TooFew {
		t.Needed.add(d.Needed)
	}
}

// A span is the least and the most of some positive counts. It is zero if there are none.
type span struct{ least, most int }

func (s *span) add(n int) { s.least, s.most = min(cmp.Or(s.least, n), n), max(s.most, n) }

func (s span) compare(other span) int { return cmp.Or(s.least-other.least, s.most-other.most) }

// String writes "4" or "4 to 9".
func (s span) String() string {
	if s.least == s.most {
		return document.Int(s.most)
	}
	return document.Int(s.least) + " to " + document.Int(s.most)
}

func (t Tally) total() int { return t.Counts[Win] + t.Counts[Tie] + t.Counts[Loss] + t.Counts[TooFew] }

// counted writes "1 test" or "2 tests".
func counted(n int, one, several string) string {
	if n == 1 {
		return "1 " + one
	}
	return document.Int(n) + " " + several
}

// describe writes the counts, to follow "Method A has". If all tests have too few runs, it says only that.
func (t Tally) describe() string {
	counts := fmt.Sprintf("%s, %s and %s", counted(t.Counts[Win], "win", "wins"), counted(t.Counts[Tie], "tie", "ties"),
		counted(t.Counts[Loss], "loss", "losses"))
	needed := fmt.Sprintf("(%s runs are needed)", t.Needed)
	if t.Needed.least < t.Needed.most {
		needed = fmt.Sprintf("(%s runs are needed, depending on the test)", t.Needed)
	}
	switch t.Counts[TooFew] {
	case 0:
		return counts
	case t.total():
		return "too few runs for any result to be significant " + needed
	}
	return fmt.Sprintf("%s, and too few runs in %s %s", counts, counted(t.Counts[TooFew], "test", "tests"), needed)
}

// sentences builds a paragraph.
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
