package facility

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/internal/lane"
)

// An offer is the cost of serving a customer from one facility.
type offer struct {
	facility int
	cost     int64
}

// problem keeps each customer's offers cheapest first, so that the first open
// one is the answer and the rest need not be read.
type problem struct {
	opening     []int64
	offers      [][]offer
	unit        float64
	fingerprint []byte
}

var (
	_ lane.Problem = (*problem)(nil)
	_ lane.Vector  = (*problem)(nil)
)

// Problem returns the instance as an objective to minimise, with one bit for each
// facility. If a solution opens no facility, the first one is opened. Later changes to the
// instance do not affect the problem.
func (in *Instance) Problem() (swarm.Problem, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	p := &problem{opening: slices.Clone(in.Opening), unit: math.Pow10(in.Decimals)}
	for _, costs := range in.Service {
		offers := make([]offer, len(costs))
		for f, cost := range costs {
			offers[f] = offer{f, cost}
		}
		slices.SortFunc(offers, func(a, b offer) int { return cmp.Compare(a.cost, b.cost) })
		p.offers = append(p.offers, offers)
	}
	p.fingerprint = lane.Fingerprint("facility", append([][]int64{in.Opening}, in.Service...)...)
	return p, nil
}

func (p *problem) Dimension() int             { return len(p.opening) }
func (p *problem) Minimize() bool             { return true }
func (p *problem) Value(s lane.Score) float64 { return float64(maxTotal-s.Amount()) / p.unit }

func (p *problem) Traits() lane.Traits {
	return lane.Traits{Fingerprint: p.fingerprint, Greedy: p.greedy, Vector: p}
}

// greedy opens the facility that saves the most, for as long as one saves anything.
func (p *problem) greedy() []bool {
	open := make([]bool, len(p.opening))
	for least := math.Inf(1); ; {
		best := -1
		for f := range open {
			if open[f] {
				continue
			}
			open[f] = true
			if cost := p.Score(open); cost < least {
				best, least = f, cost
			}
			open[f] = false
		}
		if best < 0 {
			return open
		}
		open[best] = true
	}
}

func (p *problem) Score(open []bool) float64 {
	open[0] = open[0] || !slices.Contains(open, true)
	var total int64
	for f, cost := range p.opening {
		if open[f] {
			total += cost
		}
	}
	for _, offers := range p.offers {
		total += offers[slices.IndexFunc(offers, func(o offer) bool { return open[o.facility] })].cost
	}
	return float64(total) / p.unit
}

// Joins admits only the same numbers, since all lanes walk one list of offers.
func (p *problem) Joins(other lane.Vector) bool {
	q, ok := other.(*problem)
	return ok && bytes.Equal(p.fingerprint, q.fingerprint)
}

func (p *problem) Memory(lanes, _ int) int64 {
	padded := int64(len(p.opening) + lane.OfferGroup + lanes)
	walking := len(p.offers)*lane.OfferSize + lanes + 4
	sparse := 2*(len(p.offers)+lanes*lane.CheapestBlock) + 1
	return 4 * padded * int64(walking+sparse)
}

func (p *problem) Scorer(kernels *lane.Kernels, _ []lane.Vector, _ int) lane.Scorer {
	items := len(p.opening)
	padded := (items + lane.OfferGroup - 1) / lane.OfferGroup * lane.OfferGroup
	a := &lane.Facility{
		Items: items, Customers: len(p.offers), Budget: lane.Split(maxTotal), OfferStep: padded * lane.OfferSize,
		Offers: make([]int32, 0, len(p.offers)*padded*lane.OfferSize), Open: lane.Make[int32](items * kernels.Lanes),
	}
	for _, cost := range p.opening {
		limbs := lane.Split(cost)
		a.Opening = append(a.Opening, limbs.High, limbs.Low)
	}
	for _, offers := range p.offers {
		for i := range padded {
			o := offers[i%items]
			limbs := lane.Split(o.cost)
			a.Offers = append(a.Offers, int32(o.facility*kernels.Lanes), limbs.High, limbs.Low)
		}
	}
	few := newSparse(p, kernels)
	return func(members int, bits []uint32, scores []int32) {
		if few != nil && few.suits(members, bits) {
			few.score(members, bits, scores)
			return
		}
		a.Members, a.Bits, a.Scores = members, bits, scores
		kernels.Facility(a)
	}
}
