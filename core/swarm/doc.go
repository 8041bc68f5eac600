// Package swarm runs metaheuristics on binary optimisation problems.
//
// New selects an Algorithm, and its Run and RunAll methods search a Problem. The result of
// a run depends only on the algorithm, its options, the settings, the problem, the seed
// and the run number. The kernel, the CPU and the other jobs never change it. This package
// counts the evaluations and records the best solution, so an algorithm cannot misreport
// its budget or its score.
//
// Register and RegisterTransfer add an optimizer or a transfer function, which
// studies can then name like the built-in ones.
package swarm
