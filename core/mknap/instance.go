package mknap

import (
	"errors"
	"fmt"
)

const (
	// maxTotal ensures that the sum of two totals fits in an int64.
	maxTotal = 1<<62 - 1
	// maxDecimals keeps 10^decimals within an int64.
	maxDecimals = 18
	// With these limits, the relaxation takes seconds and a batch of runs about 200 MB at most.
	maxConstraints = 500
	maxWeights     = 2_000_000
)

// Instance is a multidimensional knapsack problem: choose the items of greatest total
// profit whose weights in each constraint add up to at most its capacity.
type Instance struct {
	// Profits are in units of 10^-ProfitDecimals.
	Profits []int64
	// Weights has a row for each constraint, with a value for each item. They
	// and the Capacities are in units of 10^-WeightDecimals.
	Weights                        [][]int64
	Capacities                     []int64
	ProfitDecimals, WeightDecimals int
	// Stated is the optimum that the instance's file states, in the units of the profits, or
	// 0. It is not proven, so it is treated as the best known value.
	Stated int64
	// Items and Constraints optionally name the items and the constraints.
	Items       []string `json:",omitempty"`
	Constraints []string `json:",omitempty"`
	// LeftOut counts the items of the instance's file that are not listed here, because
	// their profit is negative. It is only for display.
	LeftOut int `json:",omitempty"`
}

// Validate returns an error for the first fault that it finds in the instance. There must
// be at least one item, from 1 to 500 constraints, and at most 2,000,000 weights. Nothing
// may be negative, and every total and capacity must be below 2^62.
func (in *Instance) Validate() error {
	switch {
	case in == nil || len(in.Profits) == 0:
		return errors.New("the knapsack has no items")
	case len(in.Weights) == 0:
		return errors.New("the knapsack has no constraints")
	case len(in.Weights) != len(in.Capacities):
		return fmt.Errorf("the knapsack has %d rows of weights but %d capacities", len(in.Weights), len(in.Capacities))
	case len(in.Items) != 0 && len(in.Items) != len(in.Profits):
		return fmt.Errorf("the knapsack has %d items but %d names", len(in.Profits), len(in.Items))
	case len(in.Constraints) != 0 && len(in.Constraints) != len(in.Weights):
		return fmt.Errorf("the knapsack has %d constraints but %d names for them", len(in.Weights), len(in.Constraints))
	case len(in.Weights) > maxConstraints:
		return fmt.Errorf("the knapsack has %d constraints: the limit is %d", len(in.Weights), maxConstraints)
	case len(in.Profits) > maxWeights/len(in.Weights):
		return fmt.Errorf("the knapsack has %d items and %d constraints: items × constraints must be at most %d",
			len(in.Profits), len(in.Weights), maxWeights)
	case min(in.ProfitDecimals, in.WeightDecimals) < 0 || max(in.ProfitDecimals, in.WeightDecimals) > maxDecimals:
		return fmt.Errorf("profits and weights may have from 0 to %d decimals", maxDecimals)
	}
	if err := checkAmounts("profit", in.Profits); err != nil {
		return err
	}
	for i, row := range in.Weights {
		if err := in.checkConstraint(row, in.Capacities[i]); err != nil {
			return fmt.Errorf("constraint %d: %w", i+1, err)
		}
	}
	return nil
}

func (in *Instance) checkConstraint(weights []int64, capacity int64) error {
	switch {
	case len(weights) != len(in.Profits):
		return fmt.Errorf("there are %d weights for %d items", len(weights), len(in.Profits))
	case capacity < 0:
		return errors.New("the capacity is negative")
	case capacity > maxTotal:
		return tooLarge("capacity")
	}
	return checkAmounts("weight", weights)
}

func checkAmounts(what string, amounts []int64) error {
	var sum int64
	for item, amount := range amounts {
		if amount < 0 {
			return fmt.Errorf("item %d has a negative %s", item+1, what)
		}
		if amount > maxTotal-sum {
			return tooLarge("total " + what)
		}
		sum += amount
	}
	return nil
}

func tooLarge(what string) error {
	return fmt.Errorf("the %s, counted in units of its last decimal place, reaches the limit of 2^62 (about 4.6e18): "+
		"use a larger unit or fewer decimals", what)
}

func total(amounts []int64) (sum int64) {
	for _, amount := range amounts {
		sum += amount
	}
	return sum
}
