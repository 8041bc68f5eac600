package facility

import (
	"sync"

	"github.com/binzoa/binzoa/core/internal/kindbase"
	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/core/swarm"
)

// Kind adapts facility location for use by the other packages of this module.
func Kind() kind.Kind { return kindbase.Holding("Facility", describe) }

type described struct {
	kind.Plain
	in      *Instance
	problem func() (swarm.Problem, error)
}

func describe(in *Instance) kind.Instance {
	return described{in: in, problem: sync.OnceValues(in.Problem)}
}

func (d described) Facts() kind.Facts {
	return kind.Facts{Dimension: len(d.in.Opening), Minimize: true}
}

func (d described) Validate() error { return d.in.Validate() }

func (d described) Checksum(string) string {
	in := d.in
	head := []int64{int64(len(in.Opening)), int64(len(in.Service)), int64(in.Decimals)}
	return kindbase.Checksum("facility", append([][]int64{head, in.Opening}, in.Service...)...)
}

func (d described) Identity(string) []any { return []any{d.in.Opening, d.in.Service, d.in.Decimals} }

func (d described) Job(string) (swarm.Job, error) {
	p, err := d.problem()
	return swarm.Job{Problem: p}, err
}

func (d described) Check(solution []float64) (score float64, feasible bool) {
	p, err := d.problem()
	if err != nil {
		return 0, false
	}
	return kindbase.CheckBits(p, solution)
}
