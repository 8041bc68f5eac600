package mknap

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/swarm"
)

// BenchmarkRepair scores random solutions, with another instance in each lane.
func BenchmarkRepair(b *testing.B) {
	const evaluations = 2000
	randomSearch, err := swarm.New("Random", nil)
	if err != nil {
		b.Fatal(err)
	}
	for _, shape := range [][2]int{{5, 100}, {10, 250}, {30, 500}} {
		for _, kernel := range core.Kernels() {
			source := rand.New(rand.NewPCG(1, 1))
			jobs := make([]swarm.Job, kernel.Lanes())
			for i := range jobs {
				in := random(source, shape[1], shape[0], 1000)
				for row, weights := range in.Weights {
					in.Capacities[row] = total(weights) / 2
				}
				jobs[i].Problem = newProblem(relax(in), knapsack.Repair)
			}
			settings := swarm.Settings{Evaluations: evaluations, Kernel: kernel}
			b.Run(fmt.Sprintf("%d.%d/%s", shape[0], shape[1], kernel), func(b *testing.B) {
				for b.Loop() {
					if _, err := randomSearch.RunAll(b.Context(), settings, jobs); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*evaluations*len(jobs)), "ns/evaluation")
			})
		}
	}
}
