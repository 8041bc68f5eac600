package engine

import (
	"encoding/binary"

	"github.com/binzoa/binzoa/internal/lane"
)

const (
	// cacheBytes bounds what a run remembers of the candidates that it has scored.
	cacheBytes = 1 << 20
	// cacheEntryBytes is what a map spends on an entry besides its key, with its growth.
	cacheEntryBytes = 128
	// ownBatchBytes is the size from which costly problems would push each other
	// out of the cache. Their moves take no time to speak of, so each runs alone.
	ownBatchBytes = 1 << 20
)

// A scoreCache scores the candidates of one run of a lane.Costly problem, each once.
// A candidate met again still counts as an evaluation.
type scoreCache struct {
	score func(bits []bool) float64
	seen  map[string]float64
	key   []byte
}

func newScoreCaches(b *Batch) []scoreCache {
	caches := make([]scoreCache, len(b.jobs))
	for l := range caches {
		if expensive := b.jobs[l].Traits.Expensive; expensive != nil {
			caches[l] = scoreCache{score: expensive.Scorer(b.problemKernels), seen: map[string]float64{}}
		}
	}
	return caches
}

// lookUp scores the words of one lane, unpacking them into bits if it must.
func (m *scoreCache) lookUp(words []uint32, lanes int, bits []bool, order []int) float64 {
	m.key = m.key[:0]
	for w := range lane.Words(len(bits)) {
		m.key = binary.LittleEndian.AppendUint32(m.key, words[w*lanes])
	}
	if value, ok := m.seen[string(m.key)]; ok {
		return value
	}
	unpackBits(bits, words, lanes, order)
	value := m.score(bits)
	if len(m.seen)*(cacheEntryBytes+len(m.key)) >= cacheBytes {
		clear(m.seen)
	}
	m.seen[string(m.key)] = value
	return value
}

// needsOwnBatch reports whether a job is better off in a batch of its own.
func (j *Job) needsOwnBatch() bool {
	return j.Traits.Expensive != nil && j.Traits.Expensive.Memory() >= ownBatchBytes
}

// expensiveMemory bounds what a batch holds for jobs like this one, which is costly.
func expensiveMemory(job *Job, lanes int) int64 {
	if job.needsOwnBatch() {
		lanes = 1
	}
	return int64(lanes) * (job.Traits.Expensive.Memory() + cacheBytes)
}
