package mknap

import (
	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/internal/lane"
)

var _ lane.Vector = (*problem)(nil)

var kernelOf = map[knapsack.Constraint]int{
	knapsack.Reject: lane.MultiReject,
	knapsack.Drop:   lane.MultiDrop,
	knapsack.Repair: lane.MultiRepair,
}

func (p *problem) Value(s lane.Score) float64 { return float64(s.Amount()) / p.unit }

// groups is the number of groups in which the kernel handles the constraints. The last
// group is padded with empty constraints.
func (p *problem) groups() int {
	return (len(p.capacities) + lane.ConstraintGroup - 1) / lane.ConstraintGroup
}

// paddedItems is the number of items, rounded up to whole 32-bit words.
func (p *problem) paddedItems() int { return 32 * lane.Words(len(p.order)) }

func (p *problem) CanShareBatch(other lane.Vector) bool {
	q, ok := other.(*problem)
	return ok && q.constraint == p.constraint && q.groups() == p.groups() && q.wide == p.wide
}

func (p *problem) Memory(lanes, _ int) int64 {
	rows := p.groups() * lane.ConstraintGroup
	return 4 * int64(lanes) * int64((rows+1)*(p.paddedItems()+2))
}

func (p *problem) Scorer(kernels *lane.Kernels, problems []lane.Vector, _ int) lane.Scorer {
	own := make([]*problem, len(problems))
	for l, each := range problems {
		own[l] = each.(*problem) // CanShareBatch has checked the type
	}
	if p.wide {
		return wideScorer(own)
	}
	kernel := kernels.Multi[kernelOf[p.constraint]]
	a := layOut(own)
	return func(members int, bits []uint32, scores []int32) {
		a.Members, a.Bits, a.Scores = members, bits, scores
		kernel(a)
	}
}

// layOut puts one problem in each lane.
func layOut(problems []*problem) *lane.Multi {
	const group = lane.ConstraintGroup
	first, lanes := problems[0], len(problems)
	a := &lane.Multi{
		Items:     len(first.order),
		Words:     lane.Words(len(first.order)),
		Groups:    first.groups(),
		GroupSize: first.paddedItems() * group,
	}
	a.Profits = lane.Make[int32](a.Items * lanes)
	a.Weights = lane.Make[int32](a.Groups * a.GroupSize * lanes)
	a.Capacities = lane.Make[int32](a.Groups * group * lanes)
	a.Residual = lane.Make[int32](len(a.Capacities))
	for l, p := range problems {
		for i, capacity := range p.capacities {
			a.Capacities[i*lanes+l] = int32(capacity)
		}
		for rank, weights := range p.weights {
			a.Profits[rank*lanes+l] = int32(p.profits[rank])
			for i, weight := range weights {
				a.Weights[(i/group*a.GroupSize+rank*group+i%group)*lanes+l] = int32(weight)
			}
		}
	}
	return a
}

// wideScorer is for instances whose totals overflow a 32-bit lane. It scores one solution at a time.
func wideScorer(problems []*problem) lane.Scorer {
	lanes, items := len(problems), len(problems[0].order)
	chosen := make([]bool, items)
	remaining := make([]int64, problems[0].groups()*lane.ConstraintGroup)
	return func(members int, bits []uint32, scores []int32) {
		for m := range members {
			for l, p := range problems {
				words := bits[m*lane.Words(items)*lanes+l:]
				for rank, item := range p.order {
					chosen[item] = words[rank/32*lanes]>>(rank%32)&1 == 1
				}
				lane.Split(p.profit(chosen, remaining[:len(p.capacities)])).Put(scores, lanes, m, l)
				for rank, item := range p.order {
					words[rank/32*lanes] &^= 1 << (rank % 32)
					if chosen[item] {
						words[rank/32*lanes] |= 1 << (rank % 32)
					}
				}
			}
		}
	}
}
