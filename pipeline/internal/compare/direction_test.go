package compare

import (
	"fmt"
	"testing"

	"github.com/binzoa/binzoa/pipeline/store"
)

// High has the higher score in every run, so it is better in every design exactly if the instances maximise.
func TestEveryTestFollowsTheDirectionOfOptimisation(t *testing.T) {
	for _, minimize := range []bool{false, true} {
		want, a12, best := Win, 1.0, "High"
		if minimize {
			want, a12, best = Loss, 0, "Low"
		}
		for _, design := range []Design{Independent, Paired} {
			l := NewLoader()
			set := func(r *store.Record) {
				if r.Minimize = minimize; design == Paired {
					r.Measures = []store.Measure{{Of: store.OfRun, Name: "m"}}
				}
			}
			for in := range 8 {
				addRuns(t, l, "Low", fmt.Sprint(in), []float64{1, 2, 3, 4, 5, 6, 7, 8, 9}, set)
				addRuns(t, l, "High", fmt.Sprint(in), []float64{11, 12, 13, 14, 15, 16, 17, 18, 19}, set)
			}
			r := l.Results()
			if got := r.Labels[r.BestMethod()]; got != best || r.Rank().BestRanked()[0] != best {
				t.Errorf("minimize=%t: %s is best, and %s ranks first", minimize, got, r.Rank().BestRanked())
			}
			if design == Independent {
				greedy := map[*Instance]float64{}
				for _, in := range r.Instances {
					greedy[in] = 10
				}
				r = r.WithBaseline("Greedy", greedy)
			}
			for i, pair := range r.Compare(r.Methods[1]).Pairs {
				if pair.MeansTest.Adjusted.Outcome != want {
					t.Errorf("minimize=%t, across instances: %+v", minimize, pair.MeansTest)
				}
				for _, test := range pair.ByInstance {
					if test.Adjusted.Outcome != want || test.A12 != a12 || test.Design != []Design{design, OneSample}[i] {
						t.Errorf("minimize=%t: %+v", minimize, test)
					}
				}
			}
		}
	}
}
