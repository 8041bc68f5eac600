package swarm

import (
	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

// The table of recent candidates has 2^recentBits entries. This was tuned with BinZOAPlus's other
// constants.
const recentBits = 15

// recentCandidates is a direct-mapped cache of the hashes of each run's recent candidates. The high
// bits of a hash choose the entry, which stores 32 of its bits as a tag.
type recentCandidates struct {
	tags    [][1 << recentBits]uint32 // indexed by engine.Run.Number
	hasher  *engine.Hasher
	genomes [lane.MaxLanes]*engine.Genome
	hashes  [lane.MaxLanes]uint64
}

func newRecentCandidates(runs, items int) *recentCandidates {
	return &recentCandidates{tags: make([][1 << recentBits]uint32, runs), hasher: engine.NewHasher(items)}
}

// record adds the candidate with the given index to the cache of each run. It returns the runs
// whose cache already held it, and overwrites runs to do so.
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
