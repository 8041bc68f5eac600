package knapsack

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
)

const (
	// maxTotal leaves room to add any two totals in an int64.
	maxTotal = 1<<62 - 1
	// maxDecimals keeps 10^decimals within an int64.
	maxDecimals = 18
)

// Instance is a 0-1 knapsack problem: choose the items of greatest total profit whose
// total weight is at most the capacity.
type Instance struct {
	Name string
	// Items optionally names the items.
	Items []string
	// Profits are in units of 10^-ProfitDecimals; Weights and Capacity are in
	// units of 10^-WeightDecimals.
	Profits, Weights               []int64
	Capacity                       int64
	ProfitDecimals, WeightDecimals int
	// LeftOut counts the items of the instance's file that are not listed here, because
	// their profit is negative. It is only for display.
	LeftOut int `json:",omitempty"`
}

// Validate returns an error for the first fault that it finds in the instance. There must
// be at least one item, nothing may be negative, and the total profit, the total weight
// and the capacity must each be below 2^62.
func (in *Instance) Validate() error {
	switch {
	case in == nil || len(in.Profits) == 0 && len(in.Weights) == 0:
		return errors.New("the knapsack has no items")
	case len(in.Profits) != len(in.Weights):
		return fmt.Errorf("the knapsack has %d profits but %d weights", len(in.Profits), len(in.Weights))
	case len(in.Items) != 0 && len(in.Items) != len(in.Profits):
		return fmt.Errorf("the knapsack has %d items but %d names", len(in.Profits), len(in.Items))
	case min(in.ProfitDecimals, in.WeightDecimals) < 0 || max(in.ProfitDecimals, in.WeightDecimals) > maxDecimals:
		return fmt.Errorf("profits and weights may have from 0 to %d decimals", maxDecimals)
	case in.Capacity < 0:
		return errors.New("the capacity is negative")
	case in.Capacity > maxTotal:
		return tooLarge("capacity", in.WeightDecimals)
	}
	if err := checkColumn("profit", in.Profits, in.ProfitDecimals); err != nil {
		return err
	}
	return checkColumn("weight", in.Weights, in.WeightDecimals)
}

func checkColumn(what string, values []int64, decimals int) error {
	var total int64
	for i, value := range values {
		if value < 0 {
			return fmt.Errorf("item %d has a negative %s", i+1, what)
		}
		if value > maxTotal-total {
			return tooLarge("total "+what, decimals)
		}
		total += value
	}
	return nil
}

func tooLarge(what string, decimals int) error {
	if decimals == 0 {
		return fmt.Errorf("the %s reaches the limit of 2^62 (about 4.6e18): use a larger unit", what)
	}
	return fmt.Errorf("the %s, counted in units of 1e-%d, reaches the limit of 2^62 (about 4.6e18): round to fewer decimals", what, decimals)
}

// compareProducts compares a*b with c*d in 128 bits. No factor is negative.
func compareProducts(a, b, c, d int64) int {
	leftHigh, leftLow := bits.Mul64(uint64(a), uint64(b))
	rightHigh, rightLow := bits.Mul64(uint64(c), uint64(d))
	if leftHigh != rightHigh {
		return cmp.Compare(leftHigh, rightHigh)
	}
	return cmp.Compare(leftLow, rightLow)
}

// productBelow reports whether a*b < c*d, in 128 bits. No factor is negative.
func productBelow(a, b, c, d int64) bool {
	leftHigh, leftLow := bits.Mul64(uint64(a), uint64(b))
	rightHigh, rightLow := bits.Mul64(uint64(c), uint64(d))
	_, borrow := bits.Sub64(leftLow, rightLow, 0)
	_, borrow = bits.Sub64(leftHigh, rightHigh, borrow)
	return borrow != 0
}
