// This program was written against 4a06537, where the Kind functions returned types of an internal
// package. It must not be edited. It uses those values, and then runs the built-in GA and BPSO into the
// folder that it is given, and prints each run.
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/binzoa/binzoa/core/classic"
	"github.com/binzoa/binzoa/core/facility"
	"github.com/binzoa/binzoa/core/features"
	"github.com/binzoa/binzoa/core/fixedpoint"
	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/mknap"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/pipeline/store"
	"github.com/binzoa/binzoa/pipeline/study"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	ctx := context.Background()
	fmt.Println(classic.Kind().Name, facility.Kind().Name, features.Kind().Name,
		fixedpoint.Kind().Name, knapsack.Kind().Name, mknap.Kind().Name)
	entry := fixedpoint.Kind().Builtin()[0]
	fmt.Println(entry.Set, entry.Name, entry.Optimum, fixedpoint.Kind().Options, mknap.Kind().Empty() != nil)
	_, canonical, err := fixedpoint.Kind().Describe(entry.Data).With("code", "gray")
	fmt.Println(canonical, err)

	instances := must(datasets.Load(ctx, []string{"gen:uncorrelated:60:1", "gen:mknap:30:3:50:1"}, datasets.Options{}))
	for _, in := range instances {
		k := in.Kind()
		f := k.Facts()
		fmt.Println(f.Dimension, f.Minimize, f.Continuous, f.Code, f.Resampled, f.Work, f.Constraints, f.Bound)
		fmt.Println(k.Validate(), k.Checksum(in.Name), k.Identity(in.Name) == nil, k.Possible(0))
		fmt.Println(k.Check(make([]float64, f.Dimension)))
		fmt.Println(must(must(swarm.New("GA", nil)).Run(ctx, swarm.Settings{Evaluations: 100}, must(k.Job("repair")))).Best)
	}
	known := must(knapsack.Kind().Describe(instances[0].Knapsack).Know(ctx, 1<<24))
	fmt.Println(*known.Optimum, known.Best != nil, known.Bound != nil)

	s := &study.Study{Experiments: []study.Experiment{{
		Algorithms: []string{"GA", "BPSO"}, Loaded: instances[:1], Evaluations: []int64{300}, Runs: 3,
	}}}
	outcome := must(study.Run(ctx, s, study.Options{Out: os.Args[1], Each: func(r store.Record) error {
		_, err := fmt.Println(r.Algorithm, r.Instance, r.Run.Run, r.Best, r.EvaluationsToBest, r.Solution)
		return err
	}}))
	fmt.Println("computed", outcome.Computed)
}
