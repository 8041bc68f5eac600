package swarm_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/core/swarm/internal/engine"
)

func TestIncrementalScoringEqualsFullScoring(t *testing.T) {
	defer func(from int) { engine.IncrementalFrom = from }(engine.IncrementalFrom)
	jobs := mixedJobs()[12:25]
	for _, c := range []knapsack.Constraint{knapsack.Reject, knapsack.Drop, knapsack.Repair} {
		// With more than 4096 items, BitString.Changed needs a second word.
		large := problem(instance(4200, 3, 1000), c)
		jobs = append(jobs, swarm.Job{Problem: large}, swarm.Job{Problem: large, Run: 1, Target: new(1.5e6)})
	}
	for _, a := range variants() {
		if !slices.Contains([]string{"EA", "GA", "BinZOAPlus"}, a.Name()) {
			continue // the other algorithms never use incremental scoring
		}
		var results [2][]swarm.Result
		for i, from := range []int{0, math.MaxInt32} {
			engine.IncrementalFrom = from
			results[i] = runAll(t, a, swarm.Settings{Population: 5, Evaluations: 403}, jobs)
		}
		if !reflect.DeepEqual(results[0], results[1]) {
			t.Errorf("%s %s differs", a.Name(), a.Options())
		}
	}
}
