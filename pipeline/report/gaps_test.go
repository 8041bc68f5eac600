package report

import (
	"os"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/mknap"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/study"
)

func TestAReportSaysWhatEachGapIsFrom(t *testing.T) {
	// One item fits, for a profit of 30. The relaxation takes a quarter of the other too, for 32.
	data := &mknap.Instance{Profits: []int64{30, 8}, Weights: [][]int64{{4, 4}, {1, 1}}, Capacities: []int64{5, 2}}
	dir := results(t, study.Experiment{Algorithms: []string{"GA"}, Evaluations: []int64{50}, Runs: 2, Loaded: []*datasets.Instance{
		{Name: "proven", Data: data, Optimum: new(30.0)},
		{Name: "beaten", Data: data, BestKnown: new(24.0)},
		{Name: "bounded", Data: data},
	}})
	r, err := compare.Load(t.Context(), dir)
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []float64{0, -25, 6.25} {
		if c := r.Row(r.Instances[i])[0]; c.Gap != want || compare.BoundGap.Value(c) != 6.25 {
			t.Errorf("%s: the gap is %g, and to the bound %g", c.Instance.Name, c.Gap, compare.BoundGap.Value(c))
		}
	}
	paths, err := Write(t.Context(), []string{dir}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	page, _ := os.ReadFile(paths[0])
	for _, want := range []string{
		"the proven optimum on 1, the best known value on 1 and the LP bound on 1 of 3 instances",
		"A run is better than the best known value of beaten",
		"falls short of the LP bound",
		"are measured from this value.",
	} {
		if !strings.Contains(string(page), want) {
			t.Errorf("the page does not say %q", want)
		}
	}
}
