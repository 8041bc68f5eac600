// Package mknap implements the multidimensional 0-1 knapsack problem: choose the items of
// greatest total profit that satisfy several capacity constraints.
//
// Profits and weights are integers, so feasibility and scores are exact. The linear
// relaxation is used to rank the items for repair, and gives an upper bound on the
// optimum. [Solve] finds the optimum by branch and bound.
package mknap
