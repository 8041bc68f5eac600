package swarm

import (
	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

// searchParticles implements particle swarm optimisation (PSOS2), with a global best and Clerc's
// constriction coefficients. The algorithm is described in
//
//	Kennedy J., Eberhart R. (1995). Particle swarm optimization. Proceedings of ICNN'95,
//	International Conference on Neural Networks, Perth.
//
// Each particle has a real position x and a velocity v. With r1 and r2 uniform in [0, 1]:
//
//	v ← w·v + c·r1·(personal best - x) + c·r2·(global best - x)
//	x ← x + v
//
// The transfer function is applied to the position. BPSO applies it to the velocity instead.
//
// The parameters are fixed:
//   - The inertia weight w is 0.7298, and the acceleration coefficient c is 1.49618.
//   - The velocity starts at 0, and |v| is at most half the range of a position.
//
// The options are those of samplingOptions, with the transfer function S2 by default.
func searchParticles(b *engine.Batch, _ options) {
	p := engine.NewRealPopulation(b)
	p.MoveInPlace()
	personalBest := p.NewMembers(b.Size)
	move := &lane.Particle{
		Inertia:      0.7298,
		Acceleration: 1.49618,
		MaxVelocity:  p.Range() / 2,
		PersonalBest: personalBest.Positions,
		Velocities:   b.Rows(b.Size),
	}
	for p.NextIteration() {
		if p.KeepBetter(&personalBest, &p.Members) {
			p.KeepBest(&p.Best, &personalBest)
		}
		move.Move = p.MoveArgs(&p.Best)
		b.Kernels.Particle(move)
		p.EvaluateCandidates()
		p.KeepAll()
	}
}
