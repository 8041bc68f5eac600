package mknap

import "container/heap"

// A branch is a node of the search that has not been explored yet. It is its
// parent node with one more item fixed.
type branch struct {
	item     int
	selected bool
	bound    int64 // the parent's
}

// A queuedBranch holds a copy of its parent, so it can be explored at any time.
type queuedBranch struct {
	branch
	states []byte // from assignment.save
	basis  []int32
}

// A queue returns the branch with the highest bound first.
type queue []*queuedBranch

func (q *queue) add(b *queuedBranch)       { heap.Push(q, b) }
func (q *queue) removeBest() *queuedBranch { return heap.Pop(q).(*queuedBranch) }

// These methods implement heap.Interface.

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].bound > q[j].bound }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(b any)        { *q = append(*q, b.(*queuedBranch)) }

func (q *queue) Pop() any {
	last := len(*q) - 1
	b := (*q)[last]
	(*q)[last] = nil
	*q = (*q)[:last]
	return b
}

// queueCapacity is the number of branches that fit in memory bytes. It uses no
// measured sizes, so that the search is the same on every machine.
func queueCapacity(memory int64, items, constraints int) int64 {
	const overhead = 128
	// Go's heap grows to twice the live data between two garbage collections.
	return memory / 2 / int64(overhead+items/4+4*constraints)
}
