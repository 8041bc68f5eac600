// Package facility implements the uncapacitated facility location problem: choose which
// facilities to open so as to minimise their opening costs plus the cost of serving each
// customer from its cheapest open facility.
package facility

import (
	"errors"
	"fmt"
)

// maxTotal bounds the cost of any solution, so that sums cannot overflow.
const maxTotal = 1 << 60

// Instance is one facility location problem. Costs are whole numbers, in units
// of 10^-Decimals.
type Instance struct {
	Name     string
	Opening  []int64   // the cost of opening each facility
	Service  [][]int64 // the cost of serving [customer] from [facility]
	Decimals int
}

// Validate returns an error for the first fault that it finds in the instance.
func (in *Instance) Validate() error {
	if len(in.Opening) == 0 || len(in.Service) == 0 {
		return errors.New("an instance needs at least one facility and one customer")
	}
	if in.Decimals < 0 || in.Decimals > 18 {
		return fmt.Errorf("the costs have %d decimals, but may have from 0 to 18", in.Decimals)
	}
	var total int64
	add := func(cost int64) bool {
		total += min(cost, maxTotal)
		return total < maxTotal
	}
	tooLarge := errors.New("the costs add up to 2^60 or more: use fewer decimals")
	for f, cost := range in.Opening {
		if cost < 0 {
			return fmt.Errorf("facility %d has a negative opening cost", f+1)
		}
		if !add(cost) {
			return tooLarge
		}
	}
	for c, costs := range in.Service {
		if len(costs) != len(in.Opening) {
			return fmt.Errorf("customer %d has %d costs for %d facilities", c+1, len(costs), len(in.Opening))
		}
		var maxCost int64
		for f, cost := range costs {
			if cost < 0 {
				return fmt.Errorf("customer %d has a negative cost at facility %d", c+1, f+1)
			}
			maxCost = max(maxCost, cost)
		}
		if !add(maxCost) {
			return tooLarge
		}
	}
	return nil
}
