package compare

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
	"github.com/binzoa/binzoa/pipeline/store"
)

func wantText(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("no %q in %q", phrase, text)
		}
	}
}

// ordered makes results in which every run of a method beats every run of the next, on every instance.
func ordered(t *testing.T, methods, instances, runs int) *Results {
	t.Helper()
	l := NewLoader()
	for m := range methods {
		for in := range instances {
			scores := make([]float64, runs)
			for run := range scores {
				scores[run] = float64(1000*(methods-m) + 20*in + run)
			}
			addRuns(t, l, fmt.Sprint("M", m), fmt.Sprint("i", in), scores, nil)
		}
	}
	return l.Results()
}

// Each case is one short of the size that the report says it needs. With that size it must be significant.
func TestTheNeededSizeIsJustEnough(t *testing.T) {
	comparison := func(r *Results) *Comparison { return r.Compare(r.Methods[0]) }
	againstGreedy := func(r *Results) string {
		scores := map[*Instance]float64{}
		for _, in := range r.Instances {
			scores[in] = 1
		}
		return comparison(r.WithBaseline("Greedy", scores)).Finding().String()
	}
	for name, c := range map[string]struct {
		short, enough   [3]int // methods, instances, runs
		text            func(*Results) string
		tooFew, decided string
	}{
		"across instances": {[3]int{9, 8, 5}, [3]int{9, 9, 5},
			func(r *Results) string { return comparison(r).MeansFinding().String() },
			"for 8 comparisons, the test needs 9 instances on which the means differ, and it has 8", "better than M1, M2"},
		"its table": {[3]int{9, 8, 5}, [3]int{9, 9, 5},
			func(r *Results) string { return rowText(comparison(r).MeansTable("t").Rows[7]) },
			"too few instances (9 needed)", "better"},
		"rank-sum": {[3]int{2, 1, 3}, [3]int{2, 1, 4},
			func(r *Results) string { return comparison(r).Finding().String() },
			"M0 has too few runs for any result to be significant (4 runs are needed)", "M0 has 1 win"},
		"rank-sum, adjusted": {[3]int{2, 8, 5}, [3]int{2, 8, 6},
			func(r *Results) string {
				table := comparison(r).MarkedTable("t")
				return rowText(table.Rows[9]) + table.Note.String()
			},
			"With Holm's adjustment, there are too few runs in some or all tests: they need 6 runs against M1", "8/0/0"},
		"its tally": {[3]int{2, 8, 5}, [3]int{2, 8, 6},
			func(r *Results) string { return rowText(comparison(r).TallyTable("t").Rows[0]) },
			"M1 | 8 | 0 | 0 | 0 | 0 | 0 | 0 | 8 | 1.00", "M1 | 8 | 0 | 0 | 8 | 0 | 0 | 1.00"},
		"greedy, adjusted": {[3]int{1, 8, 8}, [3]int{1, 8, 9}, againstGreedy, "(9 runs are needed)", "it has 8 wins"},
		"Friedman": {[3]int{3, 2, 1}, [3]int{3, 3, 1},
			func(r *Results) string { return r.Rank().Finding("f").String() },
			"too few instances for Friedman's test of 3 methods: it needs 3", "significantly better than M2"},
		"post-hoc": {[3]int{3, 2, 1}, [3]int{3, 3, 1},
			func(r *Results) string { return rowText(r.Rank().Table("t").Rows[2]) },
			"too few instances (3 needed)", "M2 | 3.00 | 0.0286"},
		"Nemenyi": {[3]int{9, 2, 1}, [3]int{9, 3, 1},
			func(r *Results) string { return r.Rank().Figure("f").Caption.String() },
			"too few instances for Nemenyi's test: it needs 3 and has 2", "do not differ significantly"},
	} {
		t.Run(name, func(t *testing.T) {
			short := c.text(ordered(t, c.short[0], c.short[1], c.short[2]))
			wantText(t, short, c.tooFew)
			enough := c.text(ordered(t, c.enough[0], c.enough[1], c.enough[2]))
			wantText(t, enough, c.decided)
			if strings.Contains(short, "not differ") || strings.Contains(enough, "too few") {
				t.Errorf("one short: %q; with enough: %q", short, enough)
			}
		})
	}
}

func TestThePostHocSentenceIsAboutTheTablesControl(t *testing.T) {
	ranking := ordered(t, 5, 8, 1).Rank()
	wantText(t, ranking.FindingAgainst("f", 4).String(), "M0 has the best mean rank",
		"M4 is significantly worse than M0, M1 and M2. It does not differ significantly from M3.")
	for i, row := range ranking.TableAgainst("t", 4).Rows {
		if row.Cells[2].Bold != (i < 3) {
			t.Errorf("%s: bold is %t", rowText(row), row.Cells[2].Bold)
		}
	}
}

func TestEqualMeansAreNotCalledTooFew(t *testing.T) {
	l := NewLoader()
	for in := range 30 {
		addRuns(t, l, "A", fmt.Sprint(in), []float64{1}, nil)
		addRuns(t, l, "B", fmt.Sprint(in), []float64{1}, nil)
	}
	r := l.Results()
	wantText(t, r.Compare(r.Methods[0]).MeansFinding().String(), "A has the same mean as B")
	ranking := r.Rank()
	wantText(t, ranking.Finding("f").String(), "equal means on each of the 30 instances")
	table := ranking.Table("t")
	if text := rowText(table.Rows[1]) + table.Note.String() + ranking.Figure("f").Caption.String(); strings.Contains(text, "need") {
		t.Error(text)
	}
}

// The approximations give p = 0.0455 for four instances, but the exact p-value is 0.125.
func TestTwoMethodsNeedSixInstances(t *testing.T) {
	for instances := 4; instances <= 6; instances++ {
		ranking, enough := ordered(t, 2, instances, 1).Rank(), instances == 6
		figure := ranking.Figure("f")
		for claim, made := range map[string]bool{
			"sentence": strings.Contains(ranking.Finding("f").String(), "significantly better"),
			"table":    ranking.Table("t").Rows[1].Cells[2].Bold,
			"caption":  !strings.Contains(figure.Caption.String(), "too few"),
			"diagram":  figure.Plots[0].(document.Ranks).Critical < 1,
		} {
			if made != enough {
				t.Errorf("%d instances: the %s shows a difference: %t", instances, claim, made)
			}
		}
	}
	// An instance with equal means does not help.
	tied := Ranking{Ranking: stats.Friedman(append(slices.Repeat([][]float64{{1, 2}}, 5), []float64{1, 1})),
		Names: []string{"A", "B"}, Instances: 6}
	wantText(t, tied.Figure("f").Caption.String(), "it needs 6 on which the means differ, and has 5")
	wantText(t, rowText(tied.Table("t").Rows[1]), "too few instances (6 needed)")
}

func TestEqualPairsDoNotCountInASignedRankTest(t *testing.T) {
	for _, c := range []struct {
		equal, better int
		want          Decision
	}{
		{1, 6, Decision{Outcome: Win}},
		{2, 5, Decision{TooFew, 8}},
		{5, 2, Decision{TooFew, 11}},
		{15, 5, Decision{TooFew, 21}},
		{16, 4, Decision{Outcome: Tie}},
		{30, 0, Decision{Outcome: Tie}},
		{6, 0, Decision{Outcome: Tie}},
		{5, 0, Decision{TooFew, 11}},
	} {
		scores := slices.Concat(slices.Repeat([]float64{1}, c.equal), slices.Repeat([]float64{2}, c.better))
		measured := func(r *store.Record) { r.Measures = []store.Measure{{Of: store.OfRun, Name: "m", Value: r.Best}} }
		l := NewLoader()
		addRuns(t, l, "A", "fixed", scores, nil)
		addRuns(t, l, "A", "split", scores, measured)
		addRuns(t, l, "B", "split", slices.Repeat([]float64{1}, len(scores)), measured)
		r := l.Results()
		comparison := r.WithBaseline("Greedy", map[*Instance]float64{r.Instances[0]: 1}).Compare(r.Methods[0])
		for _, test := range comparison.allTests() {
			if test.Alone != c.want || test.Adjusted != c.want {
				t.Errorf("%d equal and %d better on %s: %+v", c.equal, c.better, test.Instance.Name, test.Test)
			}
		}
		if note := comparison.tests().String(); strings.Contains(note, "equal results") != (c.want.Outcome == TooFew) {
			t.Errorf("%d equal and %d better: %s", c.equal, c.better, note)
		}
	}
}

func TestTheSummaryAndTheNoteNeedTheSameRuns(t *testing.T) {
	r := ordered(t, 2, 1, 3)
	comparison := r.WithBaseline("Greedy", map[*Instance]float64{r.Instances[0]: 1}).Compare(r.Methods[0])
	wantText(t, comparison.Finding().String(), "(4 to 6 runs are needed, depending on the test)")
	wantText(t, comparison.MarkedTable("t").Note.String(), "they need 4 runs against M1; 6 runs against Greedy.")
}

func TestATablesNoteSaysWhichInstancesCount(t *testing.T) {
	l := NewLoader()
	for in := range 6 {
		addRuns(t, l, "A", fmt.Sprint(in), []float64{float64(in)}, nil)
		addRuns(t, l, "B", fmt.Sprint(in), []float64{0}, nil)
	}
	r := l.Results()
	for _, table := range []document.Table{r.Compare(r.Methods[0]).MeansTable("t"), r.Rank().Table("t")} {
		wantText(t, rowText(table.Rows[len(table.Rows)-1]), "too few instances (6 needed)")
		wantText(t, table.Note.String(), "needs 6 instances on which the means differ, and it has 5.")
	}
}

func TestTheQuestionMarkIsExplainedOnlyWhereItIsPrinted(t *testing.T) {
	// On 8 instances, 3 runs are too few, 5 only after the adjustment, and 6 are enough.
	for _, runs := range [][2]int{{3, 3}, {5, 5}, {5, 6}, {6, 6}} {
		l := NewLoader()
		for in := range 8 {
			for _, name := range []string{"A", "B"} {
				addRuns(t, l, name, fmt.Sprint(in), make([]float64, runs[in%2]), nil)
			}
		}
		r := l.Results()
		table := r.Compare(r.Methods[0]).MarkedTable("t")
		printed := slices.ContainsFunc(table.Rows, func(row document.Row) bool { return strings.Contains(rowText(row), "?") })
		if strings.Contains(table.Note.String(), "question mark") != printed {
			t.Errorf("%v runs: a cell has a question mark: %t; the note is %q", runs, printed, table.Note)
		}
	}
}

// An exact test can give this p-value: one run that is better than 39 others has p = 2/40.
func TestAPValueAtTheLevelIsNotSignificant(t *testing.T) {
	for _, sign := range []int{1, -1} {
		if d := decide(stats.Alpha, sign, func() int { return 0 }); d.Outcome != Tie {
			t.Errorf("sign %d: %+v", sign, d)
		}
	}
}

func TestATallyCountsEveryOutcome(t *testing.T) {
	tally := Tally{Counts: [...]int{Win: 0, Tie: 0, Loss: 3, TooFew: 1}, Needed: span{6, 6}}
	if tally.total() != 4 || tally.cell().Text != "0/0/3 (1 ?)" {
		t.Errorf("%d tests, written as %s", tally.total(), tally.cell().Text)
	}
}

func TestTheRankingOfEnoughInstancesHasNoReservation(t *testing.T) {
	ranking := ordered(t, 5, 8, 1).Rank()
	if note := ranking.Table("t").Note; note != nil {
		t.Error(note)
	}
	// Only M1 does not differ significantly from M0: its z is 1.26, and that of M2 is 2.53.
	if near := document.N("f.near", "1"); !slices.Contains(ranking.Numbers("f"), near) {
		t.Errorf("no %v in %v", near, ranking.Numbers("f"))
	}
}
