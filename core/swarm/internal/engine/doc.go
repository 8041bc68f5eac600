// Package engine runs an algorithm for a batch of runs at once, with one run in each SIMD lane. It
// handles the memory layout, the budget, scoring and results, so that the algorithms in package
// swarm contain only their own steps.
//
// An algorithm receives a Batch, and builds one of these types on it:
//   - LocalSearch: one solution for each run, in which Go code chooses the bits to flip.
//   - GenomePopulation: bit strings that Go code changes, one Run at a time.
//   - Population: bit strings that kernels change, for all runs at once.
//   - RealPopulation: a Population that also has real positions. Zebras extends it for ZOA.
//
// A member is a solution that the population keeps. A candidate is a new solution, which may
// replace a member after it has been evaluated. An item is one bit or coordinate of a solution.
package engine
