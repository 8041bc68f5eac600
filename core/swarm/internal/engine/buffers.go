package engine

import (
	"math"

	"github.com/binzoa/binzoa/internal/lane"
)

// Scores makes the scores of some members, all alike.
func (b *Batch) Scores(members int, all lane.Score) []int32 {
	scores := lane.Make[int32](members * lane.ScoreVectors * b.lanes)
	for m := range members {
		for l := range b.lanes {
			all.Put(scores, b.lanes, m, l)
		}
	}
	return scores
}

// Rows makes room for the positions, or the velocities, of some members.
func (b *Batch) Rows(members int) []float32 {
	return lane.Make[float32]((members*b.Items + lane.GatherPadding) * b.lanes)
}

// Solutions makes a herd with bits and scores, but no positions.
func (b *Batch) Solutions(members int) lane.Population {
	return lane.Population{
		Bits:   lane.Make[uint32](members * b.words * b.lanes),
		Scores: b.Scores(members, lane.Worst),
	}
}

// Slice is the part of a herd that starts at a member.
func (b *Batch) Slice(p *lane.Population, member int) lane.Population {
	return lane.Population{
		Positions: p.Positions[min(len(p.Positions), member*b.Items*b.lanes):],
		Bits:      p.Bits[member*b.words*b.lanes:],
		Scores:    p.Scores[member*lane.ScoreVectors*b.lanes:],
	}
}

// lastWordMask has the bits of a solution's last word that are in use.
func (b *Batch) lastWordMask() uint32 { return math.MaxUint32 >> (32*b.words - b.Items) }

// ones makes the bits of a whole population, all set.
func (b *Batch) ones() []uint32 {
	words := lane.Make[uint32](b.Size * b.words * b.lanes)
	for i := range words {
		words[i] = math.MaxUint32
		if word := i / b.lanes % b.words; word == b.words-1 {
			words[i] = b.lastWordMask()
		}
	}
	return words
}

// A Footprint is what an algorithm keeps for each run.
type Footprint struct {
	Rows  int   // sets of positions or velocities, each for the whole population
	Other int64 // bytes that do not grow with the problem
}

// Memory bounds the bytes that a batch of jobs like this one allocates.
func Memory(s Settings, job *Job, f Footprint) int64 {
	const (
		solutionSets = 6    // of bits, for the whole population
		memberBytes  = 512  // scores, steps, streams and genomes
		groupBytes   = 1536 // where each zebra moves alone
		itemBytes    = 10   // a result, and the scratch of a plain Go problem
		fixedBytes   = 64 << 10
	)
	lanes := int64(s.Kernels.Lanes)
	members := int64(s.Population) + 1 // with the leader, or the mirror's lion
	items := int64(job.dimension())
	words := int64(lane.Words(job.dimension()))

	total := fixedBytes + members*groupBytes + lanes*(f.Other+items*itemBytes+members*memberBytes)
	total += solutionSets * padded(4*lanes*members*words)
	if f.Rows > 0 {
		total += int64(f.Rows) * padded(4*lanes*members*items)
		total += padded(4*lanes*items) + padded(4*lanes*lane.PoolSize*items)
	} else if job.Traits.Incremental != nil {
		total += lanes * members * job.Traits.Incremental.TrackerMemory()
	}
	if job.Traits.Expensive != nil {
		total += padded(expensiveMemory(job, s.Kernels.Lanes))
	}
	if job.Traits.Vector != nil {
		total += padded(job.Traits.Vector.Memory(s.Kernels.Lanes, s.Population))
	}
	return total
}

// padded is what lane.Make allocates for so many bytes.
func padded(bytes int64) int64 {
	if bytes >= lane.HugePage {
		return bytes + lane.HugePage
	}
	return bytes
}
