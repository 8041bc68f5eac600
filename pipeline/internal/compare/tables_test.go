package compare

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/store"
)

// wantRows compares all rows of a table. A bold cell starts with an asterisk.
func wantRows(t *testing.T, table document.Table, want ...string) {
	t.Helper()
	var got []string
	for _, row := range table.Rows {
		var cells []string
		for _, cell := range row.Cells {
			cells = append(cells, map[bool]string{true: "*"}[cell.Bold]+cell.Text)
		}
		got = append(got, strings.Join(cells, " | "))
	}
	if got, want := strings.Join(got, "\n"), strings.Join(want, "\n"); got != want {
		t.Errorf("table %s has\n%s\nwant\n%s", table.ID, got, want)
	}
}

func TestTheBestValueOfARowIsBold(t *testing.T) {
	l := NewLoader()
	for name, optimum := range map[string]float64{"max": 200, "min": 100} {
		set := func(r *store.Record) { r.Optimum, r.Minimize = &optimum, name == "min" }
		addRuns(t, l, "Steady", name, []float64{160, 160}, set)
		addRuns(t, l, "Varied", name, []float64{100, 200}, set)
	}
	all := l.Results()
	only := func(name string) document.Table {
		r := all.Where(func(c *Cell) bool { return c.Instance.Name == name })
		return r.StatisticTable(name, nil, Best, Worst, Mean, SD, DMO, Success)
	}
	wantRows(t, only("max"), "max | Best | 160 | *200", " | Worst | *160 | 100", " | Mean | *160.00 | 150.00",
		" | SD | *0.0 | 70.7", " | DMO (%) | *20.0 | 25.0", " | Success (%) | 0 | *50")
	wantRows(t, only("min"), "min | Best | 160 | *100", " | Worst | *160 | 200", " | Mean | 160.00 | *150.00",
		" | SD | *0.0 | 70.7", " | DMO (%) | 60.0 | *50.0", " | Success (%) | 0 | *50")
}

// Partial is always optimal, but ran on one instance only, so it is never the best in total.
func TestTheOverviewAndTheBestMethod(t *testing.T) {
	l := NewLoader()
	set := func(r *store.Record) { r.Optimum, r.Budget, r.Constraint = new(100.0), 50, "repair" }
	addRuns(t, l, "Partial", "F", []float64{100, 100}, set)
	addRuns(t, l, "Weak", "F", []float64{80, 80}, set)
	addRuns(t, l, "Weak", "G", []float64{60, 60}, set)
	addRuns(t, l, "Strong", "F", []float64{100, 90}, set)
	addRuns(t, l, "Strong", "G", []float64{90, 80}, set)
	r := l.Results()
	// The intervals are SciPy's binomtest(k, n).proportion_ci(method="wilson").
	wantRows(t, r.OverviewTable("overview", nil),
		"Partial | repair | 50 | 1 | 2 | 100.0 | 34.2–100.0 | 0 | 0",
		"Weak | repair | 50 | 2 | 4 | 0.0 | 0.0–49.0 | 30.0 | 40.0",
		"Strong | repair | 50 | 2 | 4 | *25.0 | 4.6–69.9 | *10.0 | *15.0")
	if best := r.BestMethod(); best.Algorithm != "Strong" || r.Rank() != nil {
		t.Errorf("the best is %s, and the ranking on one shared instance is %v", best.Algorithm, r.Rank())
	}
	complete := r.Where(func(c *Cell) bool { return c.Method.Algorithm != "Partial" })
	wantRows(t, complete.WithBaseline("Greedy", map[*Instance]float64{r.Instances[0]: 70, r.Instances[1]: 70}).
		OverviewTable("ranked", nil),
		"Weak | repair | 50 | 4 | 0.0 | 0.0–49.0 | 30.0 | 40.0 | 2.00",
		"Strong | repair | 50 | 4 | *25.0 | 4.6–69.9 | *10.0 | *15.0 | *1.00",
		"Greedy | – | – | – | 0.0 | – | 30.0 | 30.0 | –")
}

func TestGapsToABound(t *testing.T) {
	l := NewLoader()
	for i, described := range []store.Instance{
		{Optimum: new(180.0), Bound: new(200.0), BoundName: "LP bound"},
		{BestKnown: new(180.0), Bound: new(200.0), BoundName: "LP bound"},
		{Bound: new(400.0), BoundName: "LP bound"},
		{Optimum: new(180.0), Unchecked: true},
		{},
	} {
		var r store.Record
		r.Algorithm, r.Instance, r.Best = "A", fmt.Sprint("F", i), 180
		if err := l.add(r, described, origin{}); err != nil {
			t.Fatal(err)
		}
	}
	r := l.Results()
	wantRows(t, r.ReferenceTable("optima"), "F0 | proven optimum | 180", "F1 | best known value | 180",
		"F2 | LP bound | 400", "F3 | stated optimum | 180", "F4 | best score of any run | 180")
	wantRows(t, r.GapTable("gaps"), "F0 | Gap (%) | 0", "F1 | Gap (%) | 0", "F2 | Gap (%) | 55.0", "F3 | Gap (%) | 0",
		"F4 | Mean score | 180.0")
	wantRows(t, r.BoundTables("bound")[0], "F0 | 10.0", "F1 | 10.0", "F2 | 55.0", "Mean | 25.0")
}

func TestThePValuesAndTheirBoldType(t *testing.T) {
	l := NewLoader()
	high := []float64{11, 12, 13, 14, 15}
	for name, other := range map[string][]float64{"F": {1, 2, 3, 4, 5}, "G": {1, 2, 3, 4, 12.5}, "H": {1}} {
		addRuns(t, l, "A", name, high, nil)
		addRuns(t, l, "B", name, other, nil)
	}
	addRuns(t, l, "A", "I", high, nil)
	addRuns(t, l, "Elsewhere", "J", high, nil)
	r := l.Results()
	slices.SortFunc(r.Instances, func(a, b *Instance) int { return strings.Compare(a.Name, b.Name) })
	// Of the 252 divisions of ten runs, 2 are as extreme as F and 8 as G. Holm's factors are 3 and 2.
	wantRows(t, r.Compare(r.Methods[0]).PValueTable("p"),
		"F | *0.00794 | 1.00", "G | 0.0317 | 0.92", "H | too few runs | 1.00", "I | – | –")
}

func TestTheTestOfTheMeans(t *testing.T) {
	l := NewLoader()
	for in, gain := range []float64{0, 0, -1, 2, 3, 4, 5, 6, 7, 8} {
		addRuns(t, l, "A", fmt.Sprint(in), []float64{100}, nil)
		addRuns(t, l, "Worse", fmt.Sprint(in), []float64{100 - gain}, nil)
		addRuns(t, l, "Better", fmt.Sprint(in), []float64{100 + gain}, nil)
		addRuns(t, l, "Mixed", fmt.Sprint(in), []float64{100 + gain*float64(1-in%2*2)}, nil)
	}
	r := l.Results()
	// Of the 256 choices of signs, 4 are as extreme as a rank sum of 1.
	wantRows(t, r.Compare(r.Methods[0]).MeansTable("means"),
		"Worse | 7 | 2 | 1 | 35.0 | 1.0 | 0.0156 | *0.0469 | better",
		"Better | 1 | 2 | 7 | 1.0 | 35.0 | 0.0156 | *0.0469 | worse",
		"Mixed | 5 | 2 | 3 | 21.0 | 15.0 | 0.742 | 0.742 | not significant")
}

func TestRoundingNeverShowsAllOrNone(t *testing.T) {
	for percent, want := range map[float64]string{0: "0", 0.01: "0.1", 12.5: "12.5", 99.99: "99.9", 100: "100"} {
		if got := Rate(percent); got != want {
			t.Errorf("%g%% is written as %s", percent, got)
		}
	}
}

func TestTheBestMethodWinsTheLargestShareOfItsComparisons(t *testing.T) {
	// On two instances each, A is better in 2 of 2 comparisons, and B in 17 of 18.
	for _, order := range [][]string{{"A", "B"}, {"B", "A"}} {
		l := NewLoader()
		for _, method := range order {
			for in, others := range map[string][][]float64{
				"A": {{1}, {1}},
				"B": {{1, 1, 1, 1, 1, 1, 1, 1, 1}, {9, 1, 1, 1, 1, 1, 1, 1, 1}},
			}[method] {
				instance := fmt.Sprint(method, in)
				addRuns(t, l, method, instance, []float64{5}, nil)
				for i, score := range others {
					addRuns(t, l, fmt.Sprint(instance, "-", i), instance, []float64{score}, nil)
				}
			}
		}
		if best := l.Results().BestMethod().Algorithm; best != "A" {
			t.Errorf("in the order %v, %s is the best", order, best)
		}
	}
}

func TestOnlyCompleteMethodsWithASuccessAreBold(t *testing.T) {
	l := NewLoader()
	set := func(r *store.Record) { r.Optimum = new(100.0) }
	addRuns(t, l, "Complete", "F", []float64{80}, set)
	addRuns(t, l, "Complete", "G", []float64{80}, set)
	addRuns(t, l, "Partial", "F", []float64{90}, set)
	wantRows(t, l.Results().OverviewTable("overview", nil),
		"Complete |  | – | 2 | 2 | 0.0 | 0.0–65.8 | *20.0 | *20.0",
		"Partial |  | – | 1 | 1 | 0.0 | 0.0–79.3 | 10.0 | 10.0")
}

func TestTheNoteNamesTheTestsThatWereMade(t *testing.T) {
	r := ordered(t, 2, 1, 9)
	sentences := map[Design]string{
		Independent: "The test is the two-sided Wilcoxon rank-sum test.",
		Paired:      "are paired in a two-sided Wilcoxon signed-rank test",
		OneSample:   "Greedy has one score on each instance",
	}
	alone := r.Where(func(c *Cell) bool { return c.Method == r.Methods[0] })
	for design, results := range map[Design]*Results{
		Independent: r,
		Paired:      withGains(t, 1, map[string]func(int, int) float64{"A": func(int, int) float64 { return 0 }}).ByMainMeasure(),
		OneSample:   alone.WithBaseline("Greedy", map[*Instance]float64{r.Instances[0]: 1}),
	} {
		table := results.Compare(results.Methods[0]).MarkedTable("t")
		for named, sentence := range sentences {
			if strings.Contains(table.Note.String(), sentence) != (named == design) {
				t.Errorf("design %d: %s", design, table.Note)
			}
		}
		if own, other := table.Columns[1].Parts, table.Columns[2].Parts; len(own) != 2 || !slices.Contains(other, "test") {
			t.Errorf("the data files have %v of the reference, and %v of the other method", own, other)
		}
	}
}

func TestNoValueIsBoldWithoutASuccessOrAnotherMethod(t *testing.T) {
	l := NewLoader()
	set := func(r *store.Record) { r.Optimum = new(100.0) }
	addRuns(t, l, "A", "shared", []float64{80}, set)
	addRuns(t, l, "B", "shared", []float64{90}, set)
	addRuns(t, l, "A", "alone", []float64{100}, set)
	wantRows(t, l.Results().StatisticTable("success", nil, Success), "shared | 0 | 0", "alone | 100 | –")
}
