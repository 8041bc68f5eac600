// This program was written against fff2985, which had no algorithm named GA. It must not be edited.
// It runs a study into the folder that it is given, and prints each run.
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/pipeline/store"
	"github.com/binzoa/binzoa/pipeline/study"
)

type climber struct{}

func (climber) Optimize(run *swarm.Run) error {
	bits, trial := make([]bool, run.Dimension()), make([]bool, run.Dimension())
	best := run.Evaluate(bits)
	for !run.Done() {
		copy(trial, bits)
		i := run.Rand().IntN(len(trial))
		trial[i] = !trial[i]
		if score := run.Evaluate(trial); !run.Better(best, score) {
			bits, trial, best = trial, bits, score
		}
	}
	return nil
}

// alternations counts the bits that differ from the one before.
type alternations int

func (n alternations) Dimension() int { return int(n) }
func (n alternations) Minimize() bool { return false }
func (n alternations) Score(bits []bool) (count float64) {
	for i := 1; i < len(bits); i++ {
		if bits[i] != bits[i-1] {
			count++
		}
	}
	return count
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func main() {
	own := []string{"GA", "bpso", "SA", "UMDA"}
	for _, name := range own {
		check(swarm.Register(name, "hill climbing", climber{}))
	}
	check(swarm.RegisterTransfer("ramp", func(x float64) float64 { return min(max(0.5+x/4, 0), 1) }))
	s := &study.Study{Experiments: []study.Experiment{{
		Algorithms:  append(own, "BinZOA4"),
		Transfers:   []string{"ramp"},
		Instances:   []string{"gen:uncorrelated:60:1"},
		Problems:    []study.Problem{{Name: "alternations", Problem: alternations(40)}},
		Evaluations: []int64{300},
		Runs:        3,
	}}}
	outcome, err := study.Run(context.Background(), s, study.Options{Out: os.Args[1], Each: func(r store.Record) error {
		_, err := fmt.Println(r.Algorithm, r.Options, r.Instance, r.Run.Run, r.Best, r.EvaluationsToBest, r.Solution)
		return err
	}})
	check(err)
	fmt.Println("computed", outcome.Computed)
}
