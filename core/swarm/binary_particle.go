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

// searchBinaryParticles implements binary particle swarm optimisation (BPSO). It follows the usual
// descriptions of
//
//	Kennedy J., Eberhart R. C. (1997). A discrete binary version of the particle swarm algorithm.
//	IEEE International Conference on Systems, Man, and Cybernetics, vol. 5, 4104–4108.
//
// A particle's position x is its bits. Its velocity v gives the probability of each bit, through
// the transfer function T. With r1, r2 and u uniform in [0, 1]:
//
//	v ← w·v + c·r1·(personal best - x) + c·r2·(global best - x)
//	x ← 1 if u < T(v), otherwise 0
//
// The engine applies T to what it calls positions, so here those hold the velocities.
//
// The acceleration coefficient c is fixed at 2. The options are:
//   - inertia (default 1) is the inertia weight w, from 0 to 1.
//   - lower and upper (default -6 and 6) are the bounds of the velocity.
//   - transfer (default S1) and rule (default set): see samplingOptions.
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
