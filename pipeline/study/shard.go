package study

import (
	"cmp"
	"container/heap"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/pipeline/store"
)

const maxShards = 10_000

// Shard is part Index of Count, counted from 1. The zero value is the whole study.
type Shard struct{ Index, Count int }

// ParseShard reads "I/N".
func ParseShard(text string) (Shard, error) {
	before, after, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(before)
	count, countErr := strconv.Atoi(after)
	if indexErr != nil || countErr != nil {
		return Shard{}, fmt.Errorf("shard %q: write it as I/N, such as 2/8", text)
	}
	return Shard{index, count}, Shard{index, count}.check()
}

func (s Shard) check() error {
	if s.Index < 1 || s.Index > s.Count || s.Count > maxShards {
		return fmt.Errorf("shard %d/%d: in I/N, I must be from 1 to N, and N at most %d", s.Index, s.Count, maxShards)
	}
	return nil
}

// String is "I/N", or empty for the whole study.
func (s Shard) String() string {
	if s.Count <= 1 {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.Index, s.Count)
}

// A task is one run to search: a cell of the plan and a number from 1.
type task struct{ cell, run int32 }

// cost estimates a run's relative time. It is the same on every machine.
func (c *cell) cost() float64 { return float64(float64(c.Budget) * float64(c.Dimension+8+c.work)) }

// groups lists every distinct run once, and groups the runs that can share a batch. The slowest groups come
// first, so that the workers finish at about the same time.
func (p *plan) groups() [][]task {
	type kind struct {
		store.Cell
		budget   int64
		minimize bool
		work     int64
	}
	var groups [][]task
	index, listed := map[kind]int{}, map[key]int64{}
	for i, c := range p.Cells {
		k := kind{c.Cell, c.Budget, c.Minimize, c.work}
		k.Study, k.Instance, k.Seed = "", "", 0
		for ; listed[c.Key] < c.Runs; listed[c.Key]++ {
			g, ok := index[k]
			if !ok {
				g, index[k], groups = len(groups), len(groups), append(groups, nil)
			}
			groups[g] = append(groups[g], task{int32(i), int32(listed[c.Key] + 1)})
		}
	}
	slices.SortStableFunc(groups, func(a, b []task) int {
		return cmp.Compare(p.Cells[b[0].cell].cost(), p.Cells[a[0].cell].cost())
	})
	return groups
}

// ofShard returns the tasks of one shard.
func (p *plan) ofShard(groups [][]task, s Shard) [][]task {
	if s.Count <= 1 {
		return groups
	}
	mine := make([][]task, len(groups))
	p.assign(groups, s.Count, func(shard, group int, block []task) {
		if shard == s.Index {
			mine[group] = append(mine[group], block...)
		}
	})
	return mine
}

// assign divides each group into blocks, and gives each block to the shard with the least work so far. A block
// fills the widest kernel, but is at most an eighth of a shard's work.
func (p *plan) assign(groups [][]task, count int, give func(shard, group int, block []task)) {
	const widest = 16
	var total float64
	for _, group := range groups {
		total += float64(float64(len(group)) * p.Cells[group[0].cell].cost())
	}
	shards := make(loads, count)
	for i := range shards {
		shards[i].shard = i + 1
	}
	for g, group := range groups {
		cost := p.Cells[group[0].cell].cost()
		for block := range slices.Chunk(group, int(min(max(total/float64(8*count)/cost, 1), widest))) {
			give(shards[0].shard, g, block)
			shards[0].cost += float64(float64(len(block)) * cost)
			heap.Fix(shards, 0)
		}
	}
}

// loads is a heap of fixed size, with the least loaded shard first.
type loads []struct {
	cost  float64
	shard int
}

func (l loads) Len() int      { return len(l) }
func (l loads) Swap(i, j int) { l[i], l[j] = l[j], l[i] }
func (l loads) Push(any)      {}
func (l loads) Pop() any      { return nil }
func (l loads) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(l[i].cost, l[j].cost), l[i].shard-l[j].shard) < 0
}

// contains returns a function that reports whether a run is among the tasks.
func (p *plan) contains(groups [][]task) func(c *cell, run int64) bool {
	covered := map[key][]bool{}
	for _, c := range p.Cells {
		if int64(len(covered[c.Key])) < c.Runs {
			covered[c.Key] = make([]bool, c.Runs)
		}
	}
	for _, group := range groups {
		for _, t := range group {
			covered[p.Cells[t.cell].Key][t.run-1] = true
		}
	}
	return func(c *cell, run int64) bool { return covered[c.Key][run-1] }
}
