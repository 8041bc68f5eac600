package features

import (
	"math/rand/v2"
	"testing"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/internal/lane"
)

// BenchmarkEvaluation scores half of the features, on random tables in the
// shapes of two benchmark sets. test/neon-counts counts its instructions.
func BenchmarkEvaluation(b *testing.B) {
	for name, shape := range map[string][2]int{"sonar": {208, 60}, "waveform": {5000, 40}} {
		for _, kernel := range core.Kernels() {
			b.Run(name+"/"+string(kernel), func(b *testing.B) {
				in := noise(1, shape[0], shape[1])
				s := newTable(in).problem(split{training: in.allRows()}, 1, 0).newScorer(lane.BackEnds[string(kernel)])
				kept := make([]bool, shape[1])
				for _, feature := range rand.New(rand.NewPCG(1, 1)).Perm(shape[1])[:shape[1]/2] {
					kept[feature] = true
				}
				s.cost(kept)
				for b.Loop() {
					s.cost(kept)
				}
			})
		}
	}
}
