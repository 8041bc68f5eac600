// Package neighbours classifies rows by their k nearest neighbours, in
// Euclidean distance over chosen columns.
//
// Every training row that is as near as the k-th votes, so the order of the
// rows decides nothing. A tied vote goes to the class with the lowest number.
package neighbours

import (
	"slices"

	"github.com/binzoa/binzoa/internal/lane"
)

// The limit is updated after each chunk of tiles. It falls fastest at the start
// of a class, so chunks start small there, and then grow to save calls.
const (
	firstChunk   = 8
	largestChunk = 64
)

// A Classifier is the scratch space of one goroutine.
type Classifier struct {
	kernels    *lane.Kernels
	neighbours int
	offsets    []uint32
	ballots    [2]ballot
	winners    []int32

	// The kernels' arguments live here so that no call allocates.
	distances lane.Distances
	nearest   lane.Nearest
	vote      lane.Vote
}

// A ballot gathers the rows that may vote on one vector of queries.
type ballot struct {
	sieve  *lane.Filter
	rows   []int32  // a vector of distances for each row that the sieve kept
	kept   int      // of those vectors
	merged int      // how many of them least accounts for
	counts []uint32 // of those vectors, for each class
	least  []int32
}

// NewClassifier consults that many neighbours. A task must have as many training rows.
func NewClassifier(kernels *lane.Kernels, neighbours int) *Classifier {
	c := &Classifier{kernels: kernels, neighbours: neighbours}
	for i, sieve := range []*lane.Filter{&c.distances.First, &c.distances.Second} {
		sieve.Limit = lane.Make[int32](kernels.Lanes)
		c.ballots[i] = ballot{sieve: sieve, least: lane.Make[int32](neighbours * kernels.Lanes)}
	}
	return c
}

// Use chooses the columns, at least one. A distance is summed in their order.
func (c *Classifier) Use(columns []int) {
	c.offsets = c.offsets[:0]
	for _, column := range columns {
		c.offsets = append(c.offsets, uint32(4*lane.TileRows*column))
	}
}

// Correct counts the queries whose class is predicted.
func (c *Classifier) Correct(t *Task) int {
	correct := 0
	for i, class := range c.Predict(t) {
		if class == t.labels[i] {
			correct++
		}
	}
	return correct
}

// Predict returns a class for each query, valid until the next call.
func (c *Classifier) Predict(t *Task) []int32 {
	c.reserve(t)
	lanes := c.kernels.Lanes
	c.distances.Offsets = c.offsets
	c.distances.Columns = len(c.offsets)
	c.distances.TileStep = t.columns * lane.TileRows
	for first := 0; first < t.Queries(); first += 2 * lanes {
		ballots := c.ballots[:]
		if t.Queries()-first <= lanes {
			ballots = ballots[:1]
		}
		c.distances.Queries = t.blocks[t.place(first, 0, lane.BlockQueries):]
		c.gather(t, ballots)
		for i := range ballots {
			c.count(&ballots[i], len(t.ends), c.winners[first+i*lanes:])
		}
	}
	return c.winners[:t.Queries()]
}

// reserve makes room for a task, if it is the largest so far.
func (c *Classifier) reserve(t *Task) {
	if len(c.winners) < t.Queries() {
		c.winners = make([]int32, roundUp(t.Queries(), lane.BlockQueries))
	}
	values := t.ends[len(t.ends)-1] * lane.TileRows * c.kernels.Lanes
	for i := range c.ballots {
		b := &c.ballots[i]
		if len(b.rows) < values {
			b.rows = lane.Make[int32](values)
		}
		if len(b.counts) < len(t.ends) {
			b.counts = make([]uint32, len(t.ends))
		}
	}
}

// gather measures to every training row, and keeps those that were near enough when their turn came.
func (c *Classifier) gather(t *Task, ballots []ballot) {
	for i := range ballots {
		ballots[i].reset()
	}
	measure := c.kernels.Distances[len(ballots)-1]
	tile := 0
	for class, end := range t.ends {
		for chunk := firstChunk; tile < end; chunk = min(2*chunk, largestChunk) {
			c.distances.Tiles = min(chunk, end-tile)
			c.distances.Rows = t.tiles[tile*c.distances.TileStep:]
			measure(&c.distances)
			tile += c.distances.Tiles
			for i := range ballots {
				b := &ballots[i]
				b.kept += b.sieve.Kept
				b.counts[class] += uint32(b.sieve.Kept)
				b.sieve.Out = b.rows[b.kept*c.kernels.Lanes:]
				c.merge(b, (b.kept-b.merged)/lane.TileRows)
			}
		}
	}
}

func (b *ballot) reset() {
	b.kept = 0
	b.merged = 0
	b.sieve.Out = b.rows
	clear(b.counts)
	copy(b.sieve.Limit, far)
	fillFar(b.least)
}

// merge lowers a ballot's limit by its next groups of rows.
func (c *Classifier) merge(b *ballot, groups int) {
	if groups == 0 {
		return
	}
	a := &c.nearest
	a.Groups = groups
	a.Neighbours = c.neighbours
	a.Distances = b.rows[b.merged*c.kernels.Lanes:]
	a.Least = b.least
	a.Limit = b.sieve.Limit
	c.kernels.Nearest(a)
	b.merged += groups * lane.TileRows
}

// count settles the limit and takes the vote.
func (c *Classifier) count(b *ballot, classes int, winners []int32) {
	if b.merged < b.kept {
		lanes := c.kernels.Lanes
		fillFar(b.rows[b.kept*lanes : (b.merged+lane.TileRows)*lanes])
		c.merge(b, 1)
	}
	a := &c.vote
	a.Classes = classes
	a.Counts = b.counts
	a.Distances = b.rows
	a.Limit = b.sieve.Limit
	a.Winner = winners
	c.kernels.Vote(a)
}

// far is copied from, which is quicker than a loop.
var far = slices.Repeat([]int32{lane.Far}, lane.TileRows*lane.MaxLanes)

func fillFar(distances []int32) {
	for len(distances) > 0 {
		distances = distances[copy(distances, far):]
	}
}
