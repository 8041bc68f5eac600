package swarm

import (
	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

func binaryParticles() definition {
	return definition{
		Info: Info{"BPSO", "Kennedy and Eberhart's binary particle swarm optimisation (transfer function applied " +
			"to the velocity)"},
		domain:    onBits,
		repairs:   true,
		options:   append(samplingWithin("S1", "-6", "6"), number("inertia", "1", 0, 1)),
		cost:      costs(1, 0),
		footprint: engine.Footprint{Rows: 2},
		search:    searchBinaryParticles,
	}
}

// searchBinaryParticles is the binary swarm of Kennedy and Eberhart (1997), with
// one global best. A particle's place x is its bits, and its velocity their odds:
//
//	v ← w·v + c·r1·(own best - x) + c·r2·(swarm's best - x),  x ← 1 if u < T(v)
//
// So what the flock calls positions are the velocities, and its bounds are ±Vmax.
func searchBinaryParticles(b *engine.Batch, o options) {
	p := engine.NewRealPopulation(b)
	personalBest := b.Solutions(b.Size)
	move := &lane.BinaryParticle{
		Inertia:          o.number("inertia"),
		Acceleration:     2,
		PersonalBestBits: personalBest.Bits,
		BestBits:         p.Best.Bits,
	}
	for p.NextIteration() {
		p.KeepBetterBits(&personalBest, &p.Members)
		p.UpdateBest()
		move.Move = p.MoveArgs(&p.Best)
		move.Bits = p.Members.Bits
		b.Kernels.BinaryParticle(move)
		p.EvaluateCandidates()
		p.KeepAll()
	}
}
