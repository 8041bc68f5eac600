package verdict

import (
	"fmt"
	"math"
	"strconv"
	"testing"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
	"github.com/binzoa/binzoa/pipeline/store"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// shortRuns is real, short runs on instances that range from always solved to seldom.
func shortRuns(t *testing.T, seed int64, runs int) *Evidence {
	e := NewEvidence(nil)
	for _, i := range []int{0, 5, 6, 10, 11, 15} {
		in := datasets.StandIns()[i]
		optimum := must(knapsack.Solve(t.Context(), in.Knapsack, knapsack.Limits{})).Profit
		e.Facts = append(e.Facts, Fact{Name: in.Name, Instance: in.Name, Optimum: optimum})
		jobs := make([]swarm.Job, runs)
		for run := range jobs {
			jobs[run] = swarm.Job{Problem: must(in.Knapsack.Problem(knapsack.Reject)), Seed: seed, Run: int64(run)}
		}
		for _, name := range calibrated {
			for _, r := range must(must(swarm.New(name, nil)).RunAll(t.Context(), swarm.Settings{Iterations: 250}, jobs)) {
				e.Add(runOf(Variant(name), in.Name, float64(optimum), r.Best, r.Evaluations))
			}
		}
	}
	return e
}

func runOf(m Method, instance string, optimum, score float64, evaluations int64) store.Run {
	cell := store.Cell{
		Study: m.Study, Algorithm: m.Algorithm, Constraint: m.Constraint, Options: m.Options,
		Instance: instance, Population: m.Population, Iterations: m.Iterations,
	}
	return store.Run{
		Cell: cell, Best: score, Optimum: &optimum, Evaluations: evaluations, EvaluationsToBest: evaluations,
	}
}

var calibrated = []string{"BinZOA1", "BinZOA4", "BinZOA6"}

// printAsPaper prints some runs as the paper's Tables 8-14.
func printAsPaper(e *Evidence) *published.Paper {
	p := &published.Paper{Text: map[published.Place]string{}}
	for i, quantity := range []string{published.Best, published.Worst, published.Mean, published.Std, published.DMO, published.P, published.H} {
		for _, f := range e.Facts {
			for _, name := range calibrated {
				at := published.Place{Table: 8 + i, Instance: f.Name, Column: name, Quantity: quantity}
				p.Places, p.Text[at] = append(p.Places, at), strconv.FormatFloat(Ours(p, e, at), 'f', []int{0, 0, 2, 3, 6, 6, 0}[i], 64)
			}
		}
	}
	return p
}

func TestOtherSeedsAreSeldomRejected(t *testing.T) {
	const papers = 30
	rejected, within := map[string]bool{}, 0
	for seed := range int64(papers) {
		for _, c := range judgeCells(printAsPaper(shortRuns(t, 100+seed, published.Runs)), shortRuns(t, seed, 100)) {
			switch c.Verdict {
			case NotReproduced:
				rejected[fmt.Sprint(seed, " ", c.Table)] = true
			case Within:
				within++
			case Misprint, InDoubt:
				t.Errorf("%s, %s, is sound but %s", c.Place, c.Printed, c.Reason)
			}
		}
	}
	t.Logf("%d of %d tables have a false rejection; %d cells were tested", len(rejected), papers*7, within)
	if float64(len(rejected)) > FalseDiscoveryRate*papers*7 || within < papers*20 {
		t.Fail()
	}
}

func TestShiftedResultsAreCaught(t *testing.T) {
	ours, theirs := shortRuns(t, 1, 100), shortRuns(t, 2, published.Runs)
	shifted := Variant("BinZOA6")
	for _, f := range theirs.Facts {
		// By two deviations, or where runs hardly vary by half a percent.
		shift := math.Round(max(2*stats.Summarize(ours.Scores(shifted, f.Name), false).Std, 0.005*float64(f.Optimum)))
		for run := range published.Runs {
			theirs.Scores(shifted, f.Name)[run] -= shift
		}
	}
	for _, c := range judgeCells(printAsPaper(theirs), ours) {
		if c.Quantity == published.Mean && (c.Verdict == NotReproduced) != (c.Column == shifted.Algorithm) {
			t.Errorf("%s: %s, p = %g", c.Place, c.Verdict, c.P)
		}
	}
}

func TestExactMeansThatOursRoundsToThePrint(t *testing.T) {
	e := NewEvidence([]Fact{{Name: "KP", Instance: "KP", Optimum: 100_000}})
	for range published.Runs {
		e.Add(runOf(Variant("BinZOA1"), "KP", 100_000, 100_000, 1))
		e.Add(runOf(Variant("BinZOA2"), "KP", 100_000, 99_994, 1))
	}
	for _, c := range []struct {
		variant, printed   string
		exact, informative bool
	}{
		{"BinZOA1", "0.00", true, false},
		{"BinZOA1", "0.01", false, true},
		{"BinZOA2", "0.01", true, true}, // ours is 0.006
		{"BinZOA2", "0.00", false, true},
	} {
		at := published.Place{Table: 12, Instance: "KP", Column: c.variant, Quantity: published.DMO}
		p := &published.Paper{Places: []published.Place{at}, Text: map[published.Place]string{at: c.printed}}
		if got := judgeCells(p, e)[0]; (got.Verdict == Exact) != c.exact || got.Informative != c.informative {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}
