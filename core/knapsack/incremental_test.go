package knapsack

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/binzoa/binzoa/internal/lane"
)

// Each step flips a few or many bits, and scores the result in both ways. Half of the steps are
// kept.
func TestIncrementalScoringGivesTheFullScoreAndTheSameRepair(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for trial := range 240 {
		items := []int{1, 5, 64, 65, 130, 700, 4100}[trial%7]
		in := &Instance{}
		largest := []int64{3, 1000, 1 << 45}[random.IntN(3)]
		for range items {
			in.Profits = append(in.Profits, random.Int64N(largest))
			in.Weights = append(in.Weights, random.Int64N(largest))
		}
		in.Capacity = random.Int64N(largest*int64(items)/int64(1+trial%5) + 1)
		whole, err := in.Problem([]Constraint{Reject, Drop, Repair}[trial%3])
		if err != nil {
			t.Fatal(err)
		}
		p := whole.(*problem)
		tracker, tracked := p.NewTracker(), make([]uint64, p.words())
		for step := range 40 {
			d := &lane.BitString{Words: slices.Clone(tracked), Changed: make([]uint64, (p.words()+63)/64)}
			for range random.IntN([]int{4, 4, 4, 2 * items}[step%4]) {
				d.Flip(random.IntN(items))
			}
			bits := p.bitsOf(d)
			want := p.Score(bits)
			if got := p.Value(tracker.Score(tracked, d)); got != want || !slices.Equal(p.bitsOf(d), bits) {
				t.Fatalf("trial %d, step %d, %s: scored %g, want %g, or repaired otherwise", trial, step, p.constraint, got, want)
			}
			if random.IntN(2) == 0 {
				tracker.Update(tracked, d)
				for word := range d.ChangedWords {
					tracked[word] = d.Words[word]
				}
			}
		}
	}
}

func (p *problem) bitsOf(d *lane.BitString) []bool {
	bits := make([]bool, len(p.order))
	for rank, item := range p.order {
		bits[item] = d.Words[rank/64]>>(rank%64)&1 == 1
	}
	return bits
}
