// Command probe times one piece of work, and prints its nanoseconds and a
// digest of what it found. It is built in the checkout and in a release, so it
// uses only what the release exported.
//
//	probe search ALGORITHM INSTANCE RUNS EVALUATIONS   an evaluation of whole runs, with repair
//	probe solve INSTANCE...                            the proofs of all
//	probe                                              nothing, to time a start
package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"log"
	"os"
	"strconv"
	"time"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/datasets"
)

func main() {
	if len(os.Args) == 1 {
		return
	}
	work := search
	if os.Args[1] == "solve" {
		work = solve
	}
	ns, found, err := work(context.Background(), os.Args[2:])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%g %x\n", ns, sha256.Sum256(fmt.Append(nil, found)))
}

func search(ctx context.Context, args []string) (ns float64, found any, err error) {
	algorithm, unknown := swarm.New(args[0], nil)
	instances, unloaded := datasets.Load(ctx, args[1:2], datasets.Options{})
	runs, badRuns := strconv.Atoi(args[2])
	evaluations, badBudget := strconv.ParseInt(args[3], 10, 64)
	if err := errors.Join(unknown, unloaded, badRuns, badBudget); err != nil {
		return 0, nil, err
	}
	var problem swarm.Problem
	if in := instances[0]; in.Facility != nil {
		problem, err = in.Facility.Problem()
	} else {
		problem, err = in.Knapsack.Problem(knapsack.Repair)
	}
	if err != nil {
		return 0, nil, err
	}
	jobs := make([]swarm.Job, runs)
	for i := range jobs {
		jobs[i] = swarm.Job{Problem: problem, Seed: 1, Run: int64(i + 1)}
	}
	start := time.Now()
	results, err := algorithm.RunAll(ctx, swarm.Settings{Evaluations: evaluations}, jobs)
	return float64(time.Since(start)) / float64(int64(runs)*evaluations), results, err
}

func solve(ctx context.Context, specs []string) (ns float64, found any, err error) {
	instances, err := datasets.Load(ctx, specs, datasets.Options{})
	if err != nil {
		return 0, nil, err
	}
	var optima []int64
	start := time.Now()
	for _, in := range instances {
		solution, err := knapsack.Solve(ctx, in.Knapsack, knapsack.Limits{})
		if err != nil || !solution.Optimal {
			return 0, nil, errors.Join(err, fmt.Errorf("the solution of %s was not proven optimal", in.Name))
		}
		optima = append(optima, solution.Profit)
	}
	return float64(time.Since(start)) / float64(len(instances)), optima, nil
}
