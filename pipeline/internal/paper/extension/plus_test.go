package extension

import (
	"testing"

	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/store"
)

func TestAnInstanceIsLostOnlyToASignificantlyBetterBaseline(t *testing.T) {
	for _, minimize := range []bool{false, true} {
		l := compare.NewLoader()
		// Each method's ten runs are 0 to 9 better than its entry. Other is no baseline.
		for instance, entries := range map[string]map[string]float64{
			"lost to both":           {ours: 0, "GA": 20, "EA": 20},
			"lost to one":            {ours: 0, "GA": -20, "EA": 20},
			"lost before adjustment": {ours: 0, "GA": 3.5, "EA": 0},
			"lost to no baseline":    {ours: 0, "GA": -20, "EA": 0, "Other": 20},
			"won":                    {ours: 20, "GA": 0, "EA": 0},
			"won again":              {ours: 20, "GA": 0, "EA": 0},
			"tied":                   {ours: 0, "GA": 0, "EA": 0},
		} {
			for algorithm, entry := range entries {
				for run := range 10 {
					var r store.Record
					r.Algorithm, r.Instance, r.Minimize = algorithm, instance, minimize
					r.Run.Run, r.Best = int64(run+1), entry+float64(run)
					if minimize {
						r.Best = -r.Best
					}
					if err := l.Add(r); err != nil {
						t.Fatal(err)
					}
				}
			}
		}
		r := l.Results()
		if own, _ := r.Find(ours); behind(r, own) != 2 {
			t.Errorf("minimize=%t: %d instances are lost, want 2", minimize, behind(r, own))
		}
	}
}
