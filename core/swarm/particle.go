package swarm

import (
	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

// searchParticles is particle swarm optimisation (Kennedy and Eberhart, 1995)
// with one global best and Clerc's constriction:
//
//	v ← w·v + c·r1·(own best - x) + c·r2·(swarm's best - x),  x ← x + v
//
// The transfer function reads the position, as for every algorithm here.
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
