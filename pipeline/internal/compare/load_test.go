package compare

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/store"
)

// fourRuns has runs of A with a budget of 20 on an instance whose optimum is 200. The first two
// reach it after 3 and 12 evaluations, and the others end at 190 and 170.
func fourRuns(t *testing.T) *Loader {
	t.Helper()
	l := NewLoader()
	addRuns(t, l, "A", "F", []float64{200, 200, 190, 170}, func(r *store.Record) {
		r.Optimum, r.Budget, r.Evaluations = new(200.0), 20, 20
		found := []int64{3, 12, 12, 20}[r.Run.Run-1]
		r.Curve = []swarm.Improvement{{Evaluation: 1, Best: 100}, {Evaluation: found, Best: r.Best}}
	})
	return l
}

func TestTheStatisticsOfACell(t *testing.T) {
	r := fourRuns(t).Results()
	c := r.Row(r.Instances[0])[0]
	if !slices.Equal(c.Hits, []int64{3, 12}) || c.ERT != (3+12+20+20)/2.0 || c.Gap != 5 || c.Evaluations != 20 {
		t.Errorf("hits %v, ERT %g, gap %g, evaluations %g", c.Hits, c.ERT, c.Gap, c.Evaluations)
	}
	table := r.StatisticTable("t", nil, Best, Worst, Success, ERT)
	for i, want := range []string{"200", "170", "50", "28"} {
		if got := table.Rows[i].Cells[2].Text; got != want {
			t.Errorf("%s, want %s", rowText(table.Rows[i]), want)
		}
	}

	l := NewLoader()
	addRuns(t, l, "A", "F", []float64{1, 2}, nil)
	if r := l.Results(); !math.IsNaN(r.Row(r.Instances[0])[0].ERT) {
		t.Error("runs without evaluations have an expected running time")
	}
}

func TestTheFiguresShowTheRuns(t *testing.T) {
	r := fourRuns(t).Results()
	convergence := r.ConvergencePlots(r.Instances)[0].(document.Lines).Series[0]
	success := r.SuccessPlot("").Series[0]
	for _, want := range []struct{ evaluations, gap, successes float64 }{
		{2, 50, 0}, {3, 37.5, 25}, {11, 37.5, 25}, {12, 13.75, 50}, {20, 5, 50},
	} {
		i := slices.Index(convergence.X, want.evaluations)
		if i < 0 || math.Round(100*convergence.Y[i]) != 100*want.gap || success.Y[i] != want.successes {
			t.Errorf("want %+v in %v and %v", want, convergence, success)
		}
	}
	if last := slices.Max(convergence.X); last != 20 || !r.Row(r.Instances[0])[0].HasCurve() {
		t.Errorf("the curve ends at %g", last)
	}
	// The gaps are 0, 0, 5 and 15.
	if box := r.BoxPlots(r.Instances)[0].(document.Boxes).Boxes[0]; box.Marks != [5]float64{0, 0, 2.5, 7.5, 15} {
		t.Errorf("the box is %v", box)
	}
}

func TestASuccessCurveNeedsTheTimesOfTheSuccesses(t *testing.T) {
	l := NewLoader()
	budget := func(r *store.Record) { r.Budget = 20 }
	addRuns(t, l, "NoTime", "F", []float64{9}, budget)
	addRuns(t, l, "NoSuccess", "F", []float64{1}, budget)
	addRuns(t, l, "NoBudget", "F", []float64{1}, nil)
	if series := l.Results().SuccessPlot("").Series; len(series) != 1 || series[0].Name != "NoSuccess" {
		t.Errorf("the curves are %v", series)
	}
}

func TestARunCountsOnceInAnyOrder(t *testing.T) {
	l := NewLoader()
	add := func(number int64, score float64) error {
		var r store.Record
		r.Run.Run, r.Best = number, score
		return l.Add(r)
	}
	for _, number := range []int64{2, 4, 2, 1, 1, 3, 3, 1, 4} {
		if err := add(number, float64(10*number)); err != nil {
			t.Fatal(err)
		}
	}
	if add(3, 31) == nil {
		t.Error("one run has two scores")
	}
	r := l.Results()
	if scores := r.Row(r.Instances[0])[0].Scores; !slices.Equal(scores, []float64{10, 20, 30, 40}) {
		t.Errorf("the scores are %v", scores)
	}
}

func TestDifferentInstancesOfOneNameAreNotPooled(t *testing.T) {
	for name, change := range map[string]func(*store.Record, *store.Instance){
		"nothing":   func(*store.Record, *store.Instance) {},
		"data":      func(_ *store.Record, in *store.Instance) { in.Checksum = "b" },
		"direction": func(r *store.Record, _ *store.Instance) { r.Minimize = true },
		"dimension": func(r *store.Record, _ *store.Instance) { r.Dimension++ },
	} {
		l, r, in := NewLoader(), store.Record{}, store.Instance{Checksum: "a"}
		r.Dimension = 5
		if err := l.add(r, in, origin{}); err != nil {
			t.Fatal(err)
		}
		change(&r, &in)
		if err := l.add(r, in, origin{}); (err == nil) != (name == "nothing") {
			t.Errorf("with a change of %s: %v", name, err)
		}
	}
}

func TestWithoutAnOptimumTheBestRunIsTheTarget(t *testing.T) {
	for minimize, want := range map[bool]float64{false: 9, true: 2} {
		l := NewLoader()
		addRuns(t, l, "A", "F", []float64{5, 9, 2, 6}, func(r *store.Record) { r.Minimize = minimize })
		r := l.Results()
		if in := r.Instances[0]; in.Target != want || in.HasGap() || Sum(r.Row(in)).Successes != 1 {
			t.Errorf("minimize=%t: %+v", minimize, in)
		}
	}
}

func TestARunEndedEarlyOnlyIfItsEvaluationsAreKnown(t *testing.T) {
	for evaluations, want := range map[int64]bool{0: false, 15: true, 20: false} {
		l := NewLoader()
		r := store.Record{Seconds: 0.5}
		r.Algorithm, r.Instance, r.Budget, r.Evaluations = "A", "F", 20, evaluations
		for r.Run.Run = range int64(2) {
			if err := l.add(r, store.Instance{}, origin{dir: "a"}); err != nil {
				t.Fatal(err)
			}
		}
		results := l.Results()
		times := results.Times().InstanceTable("times")
		wantRows(t, times, "F | 500")
		noted := strings.Contains(times.Note.String(), "less than their budget")
		if c := results.Row(results.Instances[0])[0]; c.EndedEarly() != want || noted != want || c.Added {
			t.Errorf("%d of 20 evaluations: ended early is %t, and the note is %q", evaluations, c.EndedEarly(), times.Note)
		}
	}
}
