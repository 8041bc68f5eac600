// Package introspect lets a report ask how an algorithm is set up, without package swarm exporting that.
package introspect

// Algorithm describes a built-in algorithm with some options.
type Algorithm struct {
	// Options has every option with its value, as "name=value", including the defaults.
	Options []string
	// StartsGreedy is for a run whose first solution is the problem's greedy one.
	StartsGreedy bool
	// UsesRanking is for moves that follow the ranking of the items, where a problem has one. Such a run
	// also starts with an empty solution, which repair makes the greedy one.
	UsesRanking bool
	// Members is the number of solutions that a run keeps, given the population setting and lane.Traits.Rugged.
	Members func(population int, budget int64, rugged bool) int
}

// Describe takes options as results store them. It reports false for an algorithm or an option that is
// not built in. Package swarm sets it as it loads.
var Describe func(name, options string, continuous bool) (Algorithm, bool)
