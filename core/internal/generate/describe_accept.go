package main

import "github.com/binzoa/binzoa/internal/lane"

// score is the two vectors of a lane.Score.
type score struct{ high, low *value }

func (k *builder) loadScore(p *value) score { return score{k.load(p, 0), k.load(p, 1)} }

// decidingHalves returns, in each lane, the high halves of two scores, or the low halves if the
// high ones are equal.
func (k *builder) decidingHalves(a, b score) (ofA, ofB *value) {
	sameHigh := k.equal(a.high, b.high)
	return k.where(sameHigh, a.low, a.high), k.where(sameHigh, b.low, b.high)
}

// accept describes Kernels.Accept if pairwise is true, and otherwise Kernels.KeepBest.
func accept(k *builder, pairwise bool) {
	k.add(operation{name: "clearField", number: k.offset("Any"), comment: "Any"})
	ties := k.has(k.field("Ties"), k.integer(1))
	from, to, limits, accepted := k.arg("From.Scores"), k.arg("To.Scores"), k.arg("ScoreLimits"), k.arg("Accepted")
	// The offsets of this member's rows, in bytes.
	bitsAt, positionsAt := k.compute(scalar, "zero"), k.compute(scalar, "zero")
	k.members(func() {
		candidate, current := k.loadScore(from), k.loadScore(to)
		a, b := k.decidingHalves(candidate, current)
		better := k.either(k.greater(a, b), k.both(ties, k.equal(a, b)))
		take := k.both(better, k.greater(k.decidingHalves(k.loadScore(limits), candidate)))
		lanes := k.lanesOf(take)
		k.add(operation{name: "putScalar", args: []*value{accepted, lanes}})
		k.when(lanes, func() {
			k.add(operation{name: "orField", args: []*value{lanes}, number: k.offset("Any"), comment: "Any"})
			k.store(to, 0, k.where(take, candidate.high, current.high))
			k.store(to, 1, k.where(take, candidate.low, current.low))
			k.copyRow(take, "Bits", "Words", bitsAt, pairwise)
			k.copyRow(take, "Positions", "Items", positionsAt, pairwise)
		})
		k.skip(from, lane.ScoreVectors)
		k.skipBy(bitsAt, "Words")
		k.skipBy(positionsAt, "Items")
		if pairwise {
			k.skip(to, lane.ScoreVectors)
			k.skip(limits, lane.ScoreVectors)
		}
	})
}

// copyRow copies one member's bits or positions, in the lanes of the mask take.
func (k *builder) copyRow(take *value, row, length string, at *value, pairwise bool) {
	count := k.arg(length)
	k.when(count, func() {
		from, to := k.arg("From."+row), k.arg("To."+row)
		k.add(operation{name: "skipBytes", args: []*value{from, at}})
		if pairwise {
			k.add(operation{name: "skipBytes", args: []*value{to, at}})
		}
		k.times("copy", count, func() { k.put(to, k.where(take, k.next(from), k.load(to, 0))) })
	})
}

func anyBetter(k *builder) {
	from, to := k.arg("From.Scores"), k.arg("To.Scores")
	better := k.variable(k.integer(0))
	k.members(func() {
		candidate, current := score{k.next(from), k.next(from)}, score{k.next(to), k.next(to)}
		k.set(better, k.where(k.greater(k.decidingHalves(candidate, current)), k.integer(1), better))
	})
	k.add(operation{name: "clearField", number: k.offset("Any"), comment: "Any"})
	k.add(operation{name: "orField", args: []*value{k.lanesOf(k.has(better, k.integer(1)))}, number: k.offset("Any"), comment: "Any"})
}
