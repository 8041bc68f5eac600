package paper

import (
	"strings"
	"testing"

	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
)

func TestTheSummaryFollowsTheVerdicts(t *testing.T) {
	cell := func(algorithm, outcome, corrected string, informative bool) verdict.Cell {
		at := published.Place{Table: published.FirstComparison, Column: algorithm}
		return verdict.Cell{Place: at, Outcome: outcome, Corrected: corrected, Informative: informative}
	}
	v := &verdict.Verdicts{Cells: []verdict.Cell{
		cell("BinZOA4", verdict.Exact, "", true), cell("BinZOA4", verdict.Exact, "1", false),
		cell("BinZOAX", verdict.Within, "1", true), cell("BinZOAX", verdict.NotReproduced, "1", true),
		cell("BinZOAX", verdict.NotReproduced, "", true),
	}}
	for _, c := range []struct {
		central *verdict.Central
		want    []string
		absent  string
	}{
		{nil, []string{"tested 4 numbers", "2 of them agree with our runs, including 1 mis", "selects, 1 of 1"}, "did not reproduce"},
		{&verdict.Central{Trials: 8, FailedTrials: 1}, nil, "did not reproduce"},
		{&verdict.Central{Trials: 8, FailedTrials: 6}, []string{"6 of our 8", "3 numbers for BinZOAX, 2 dis"}, "reason"},
		{&verdict.Central{Trials: 8, FailedTrials: 6, WithReject: 10, WithRepair: 90},
			[]string{"10.0% of our runs without repair, and in 90.0% with it"}, "NaN"},
	} {
		v.Central = c.central
		got := findings(v)
		for _, want := range c.want {
			if !strings.Contains(got, want) {
				t.Errorf("%q is not in:\n%s", want, got)
			}
		}
		if strings.Contains(got, c.absent) {
			t.Errorf("%q is in:\n%s", c.absent, got)
		}
	}
}
