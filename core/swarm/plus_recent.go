package swarm

import (
	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

// recentBits sizes a trail. It was tuned with BinZOAPlus's other constants.
const recentBits = 15

// recentCandidates remember each run's recent candidates, as tags in a table by their hashes.
type recentCandidates struct {
	tags    [][1 << recentBits]uint32 // by the run's number
	hasher  *engine.Hasher
	genomes [lane.MaxLanes]*engine.Genome
	hashes  [lane.MaxLanes]uint64
}

func newRecentCandidates(runs, items int) *recentCandidates {
	return &recentCandidates{tags: make([][1 << recentBits]uint32, runs), hasher: engine.NewHasher(items)}
}

// record puts one candidate of each run on its trail, and keeps in the list
// the runs in which it was there already.
func (c *recentCandidates) record(runs []*engine.Run, candidate int) []*engine.Run {
	for i, r := range runs {
		c.genomes[i] = r.Candidates[candidate]
	}
	c.hasher.Hash(c.genomes[:len(runs)], c.hashes[:])
	kept := 0
	for i, r := range runs {
		hash := c.hashes[i]
		slot := &c.tags[r.Number][hash>>(64-recentBits)]
		tag := uint32(hash>>16) | 1
		runs[kept] = r
		if *slot == tag {
			kept++
		}
		*slot = tag
	}
	return runs[:kept]
}
