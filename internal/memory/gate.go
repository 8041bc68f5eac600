package memory

import (
	"context"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/semaphore"
)

// garbageShare is the part of a gate's size that finished work may leave uncollected.
const garbageShare = 16

// Less than leastGarbage never forces a collection. Otherwise a small gate would collect after every piece of
// work.
const leastGarbage = 8 << 20

// A Gate limits concurrent work to a total number of bytes.
type Gate struct {
	size    int64
	taken   *semaphore.Weighted
	garbage atomic.Int64
}

// NewGate makes a gate of that many bytes.
func NewGate(size int64) *Gate {
	return &Gate{size: size, taken: semaphore.NewWeighted(size)}
}

// Do waits until the bytes are available, and then calls work, which must not keep what it allocates. Work
// that is larger than the gate runs alone.
func (g *Gate) Do(ctx context.Context, bytes int64, work func() error) error {
	share := min(bytes, g.size)
	if err := g.taken.Acquire(ctx, share); err != nil {
		return err
	}
	defer g.taken.Release(share)
	err := work()
	// Otherwise the collector would start only after the next work had allocated its memory.
	if g.garbage.Add(bytes) > max(g.size/garbageShare, leastGarbage) {
		g.garbage.Store(0)
		runtime.GC()
	}
	return err
}
