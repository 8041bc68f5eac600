package classic

import (
	"fmt"

	"github.com/binzoa/binzoa/core/internal/kindbase"
	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/core/swarm"
)

// Kind adapts continuous functions, built-in or user-defined, for use by the other
// packages of this module.
func Kind() kind.Kind {
	return kind.Kind{Name: "Function", Describe: describe, Builtin: catalogue}
}

func catalogue() (entries []kind.Entry) {
	const dimension = 30
	for _, f := range functions {
		entries = append(entries,
			kind.Entry{Set: "classic", Name: f.name, Optimum: "0", Data: f.in(dimension, false)},
			kind.Entry{Set: "classic", Name: f.name + "-shifted", Optimum: "0", Data: f.in(dimension, true)})
	}
	return entries
}

type described struct {
	kind.Plain
	f swarm.Function
}

func describe(data any) kind.Instance {
	if f, ok := data.(swarm.Function); ok {
		return described{f: f}
	}
	return nil
}

func (d described) Facts() kind.Facts {
	return kind.Facts{Dimension: d.f.Dimension(), Minimize: true, Continuous: true, Code: true}
}

// Validate leaves the bounds to the algorithm, whose limits they are.
func (described) Validate() error { return nil }

func (d described) Checksum(name string) string {
	return kindbase.Checksum("function "+name, []int64{int64(d.f.Dimension())})
}

func (d described) Identity(name string) []any {
	return []any{"function", name, d.f.Dimension(), fmt.Sprint(d.f.Bounds())}
}

func (d described) Job(string) (swarm.Job, error) { return swarm.Job{Function: d.f}, nil }

func (d described) Check(x []float64) (score float64, feasible bool) { return d.f.Cost(x), true }
