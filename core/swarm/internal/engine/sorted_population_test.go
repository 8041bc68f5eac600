package engine

import (
	"slices"
	"testing"

	"github.com/binzoa/binzoa/internal/lane"
)

func TestASortedPopulationReplacesItsWorstAndFindsDuplicates(t *testing.T) {
	genome := func(bits uint64, score int64) *Genome {
		g := newGenomes(1, 8)[0]
		g.Words[0], g.Score = bits, lane.Split(score)
		return g
	}
	run := &Run{Members: []*Genome{genome(1, 30), genome(2, 10), genome(3, 20)}}
	sorted := (&GenomePopulation{Batch: &Batch{jobs: make([]Job, 1)}, Runs: []*Run{run}}).SortedPopulations()[0]
	for _, step := range []struct {
		child *Genome
		want  []uint64 // the bits, from the worst up
	}{
		{genome(3, 20), []uint64{2, 3, 1}},
		{genome(4, 20), []uint64{3, 4, 1}},
		{genome(3, 20), []uint64{3, 4, 1}},
		{genome(5, 1), []uint64{5, 4, 1}},
		{genome(6, 40), []uint64{4, 1, 6}},
	} {
		if !sorted.Contains(step.child) {
			sorted.ReplaceWorst(step.child)
		}
		got := []uint64{sorted.At(0).Words[0], sorted.At(1).Words[0], sorted.At(2).Words[0]}
		if !slices.Equal(got, step.want) {
			t.Fatalf("got %v, want %v", got, step.want)
		}
	}
}
