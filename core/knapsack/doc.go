// Package knapsack implements the 0-1 knapsack problem: instances, constraint handling for
// metaheuristics, and an exact solver.
//
// Profits and weights are integers. Decimal data is scaled by a power of ten,
// so that three items of 0.1 fill a capacity of 0.3 exactly.
package knapsack
