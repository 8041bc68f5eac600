package datasets

import (
	"github.com/binzoa/binzoa/core/facility"
	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/swarm"
)

// Instance is a problem and what is known about it.
type Instance struct {
	// Set is empty for a user's file and for a generated knapsack.
	Name, Set string

	// Exactly one of these four is set. Data holds an instance of any other problem package in
	// core.
	Knapsack *knapsack.Instance
	Facility *facility.Instance
	Function swarm.Function
	Data     any `json:"-"`

	// Optimum is the one that the catalogue lists, or nil. It is the float64 of
	// the scaled integer divided by the power of ten, as a run's score is.
	Optimum *float64
	// BestKnown is the best published score, where the catalogue lists no optimum; or nil.
	BestKnown *float64 `json:",omitempty"`
	// Checksum is a SHA-256 of the parsed numbers, so it does not depend on a
	// file's format, spacing or names.
	Checksum string
	// StandIn marks a generated substitute for one of Kreher's instances.
	StandIn bool
	// Path is the file that holds the instance, if one does.
	Path string
}

// newInstance makes an instance of any kind's data. Three kinds have their own field,
// and the others share Data.
func newInstance(data any) *Instance {
	switch data := data.(type) {
	case *knapsack.Instance:
		return &Instance{Knapsack: data}
	case *facility.Instance:
		return &Instance{Facility: data}
	case swarm.Function:
		return &Instance{Function: data}
	}
	return &Instance{Data: data}
}

// data returns the field that is set.
func (in *Instance) data() any {
	switch {
	case in.Knapsack != nil:
		return in.Knapsack
	case in.Facility != nil:
		return in.Facility
	case in.Function != nil:
		return in.Function
	}
	return in.Data
}

func (in *Instance) rename(name string) {
	in.Name = name
	if in.Knapsack != nil {
		in.Knapsack.Name = name
	} else if in.Facility != nil {
		in.Facility.Name = name
	}
}

// Kind describes the instance to the other packages of this module. It is nil if the
// instance holds no problem of a known kind.
func (in *Instance) Kind() kind.Instance {
	_, described := in.describe()
	return described
}

func (in *Instance) describe() (kind.Kind, kind.Instance) {
	for _, k := range kinds {
		if described := k.Describe(in.data()); described != nil {
			return k.Kind, described
		}
	}
	return kind.Kind{}, nil
}

// Dimension is the number of bits or coordinates in a solution.
func (in *Instance) Dimension() int { return in.Kind().Facts().Dimension }

// finish names a finished instance and computes its checksum.
func (in *Instance) finish(name string) *Instance {
	in.rename(name)
	in.Checksum = in.Kind().Checksum(name)
	return in
}
