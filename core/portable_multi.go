package core

import (
	"math/bits"
	"slices"

	"github.com/binzoa/binzoa/internal/lane"
)

func multiKernels() (all [lane.MultiKernels]func(*lane.Multi)) {
	for handling := range all {
		all[handling] = func(a *lane.Multi) { multi(a, handling) }
	}
	return all
}

// multi scores each member. An infeasible one scores 0 under MultiReject, and otherwise loses its
// last items until it is feasible. MultiRepair then adds every item that fits, in order.
func multi(a *lane.Multi, handling int) {
	for m := range a.Members {
		words := a.Bits[m*a.Words:][:a.Words]
		copy(a.Residual, a.Capacities)
		var profit int32
		for w, word := range words {
			for ; word != 0; word &= word - 1 {
				profit += addItem(a, 32*w+bits.TrailingZeros32(word), 1)
			}
		}
		infeasible := slices.Min(a.Residual) < 0
		if infeasible && handling == lane.MultiReject {
			profit, infeasible = 0, false
		}
		for j := a.Items - 1; infeasible; j-- {
			if words[j/32]&bitOf(true, j) != 0 {
				words[j/32] ^= bitOf(true, j)
				profit += addItem(a, j, -1)
				infeasible = slices.Min(a.Residual) < 0
			}
		}
		for j := 0; handling == lane.MultiRepair && j < a.Items; j++ {
			if words[j/32]&bitOf(true, j) == 0 && itemFits(a, j) {
				words[j/32] ^= bitOf(true, j)
				profit += addItem(a, j, 1)
			}
		}
		lane.Split(int64(profit)).Put(a.Scores, 1, m, 0)
	}
}

// groupOf returns an item's weights and the residual capacities, for one group of constraints.
func groupOf(a *lane.Multi, group, item int) (weights, residual *[lane.ConstraintGroup]int32) {
	const size = lane.ConstraintGroup
	return (*[size]int32)(a.Weights[group*a.GroupSize+item*size:]), (*[size]int32)(a.Residual[group*size:])
}

// addItem adds an item, or removes it if sign is -1. It returns the change in profit.
func addItem(a *lane.Multi, item int, sign int32) int32 {
	for group := range a.Groups {
		weights, residual := groupOf(a, group, item)
		for i, weight := range weights {
			residual[i] -= sign * weight
		}
	}
	return sign * a.Profits[item]
}

func itemFits(a *lane.Multi, item int) bool {
	for group := range a.Groups {
		weights, residual := groupOf(a, group, item)
		for i, weight := range weights {
			if weight > residual[i] {
				return false
			}
		}
	}
	return true
}
