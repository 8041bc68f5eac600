// Package kind is the interface between a kind of problem and the rest of binzoa. Studies,
// reports, imports and commands use only this interface, so they work with every kind.
//
// A kind is a package in core, with a type for an instance's data and a Kind that
// package datasets lists. To search a problem of your own, implement swarm.Problem instead.
package kind

import (
	"context"
	"errors"

	"github.com/binzoa/binzoa/core/swarm"
)

// A Kind is one line of the registry.
type Kind struct {
	// Name is the key under which JSON holds an instance's data. It never changes.
	Name string
	// Describe returns nil for data of another kind.
	Describe func(data any) Instance
	// Empty returns data for encoding/json to fill, as on a compute node. It is
	// nil where an instance is code.
	Empty func() any
	// Options are what may follow an instance's name, as :option=value.
	Options []string
	// Builtin, unless nil, lists the catalogue's instances that need no file.
	Builtin func() []Entry
}

// An Entry is a built-in instance of the catalogue.
type Entry struct {
	Set, Name string
	// Optimum is exact, in decimal, or empty.
	Optimum string
	Data    any
}

// Instance describes one instance. An implementation must embed Plain, so that later
// releases can add methods with defaults.
type Instance interface {
	Facts() Facts
	// Validate reports why the data cannot be searched. The methods below need valid data.
	Validate() error
	// Checksum digests the numbers, whatever file held them. Only code needs its name for that.
	Checksum(name string) string
	// Job is what an algorithm searches, under one of Facts.Constraints, or
	// under "none" if there are none. Its problem may offer lane.Traits: an order
	// of the items, a greedy solution and kernels.
	Job(constraint string) (swarm.Job, error)
	// Check scores a solution as it stands: coordinates, or bits as 0 and 1.
	Check(solution []float64) (score float64, feasible bool)

	// Identity is what a journal knows the instance by, or nil for its checksum.
	Identity(name string) []any
	// Possible reports why no solution can have this score, whatever the optimum.
	Possible(score float64) error
	// Know works out what it can of the optimum, in about that many bytes. Unless
	// ctx ends first, every machine comes to the same.
	Know(ctx context.Context, memory int64) (Known, error)
	// With returns the data with one of Kind.Options set, and the value as it
	// is spelt in names, which is empty for the default.
	With(option, value string) (data any, canonical string, err error)

	embedsPlain()
}

// Facts are what is known of an instance without work.
type Facts struct {
	Dimension int
	Minimize  bool
	// Continuous is for coordinates, not bits.
	Continuous bool
	// Code is for an instance that no file can hold, so that only its name leads back to it.
	Code bool
	// Resampled is for an instance whose score depends on the seed and the run.
	// Its Job needs Draw, and no score of Check or Greedy holds for all runs.
	Resampled bool
	// Work is what an evaluation costs beyond its dimension, in items of a knapsack.
	Work int64
	// Constraints are the ways in which it can handle a solution that is not feasible.
	Constraints []string
	// Bound names Known.Bound, as in "LP bound", where it is cheap and the field
	// measures gaps from it. Only then are Known.Best and Known.Bound stored with
	// results: those of a search that was cut short mean little.
	Bound string
	// Settings has every one of Kind.Options with its value, as in "k=5, folds=0".
	Settings string
}

// Known is what is known of an optimum. Each part may be nil.
type Known struct {
	Optimum *float64 // proven
	Best    *float64 // the score of some solution
	Bound   *float64 // which no solution beats
}

// Plain gives the answers of a kind that has nothing to say.
type Plain struct{}

func (Plain) embedsPlain() {}

// Identity is the checksum.
func (Plain) Identity(string) []any { return nil }

// Possible admits every score.
func (Plain) Possible(float64) error { return nil }

// Know knows nothing.
func (Plain) Know(context.Context, int64) (Known, error) { return Known{}, nil }

// With is never asked of a kind without options.
func (Plain) With(string, string) (any, string, error) { return nil, "", errors.ErrUnsupported }
