package swarm

import (
	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

// searchBats is the bat algorithm (Yang, 2010) with constant loudness A and
// pulse rate r, as in its author's demonstration. For a frequency f in [0, 2]:
//
//	v ← v + f·(best - x)
//	candidate = x + v with chance r, else a small random walk from the best
//
// A candidate that is no worse replaces its bat with chance A, and any that is
// better than the best replaces that.
func searchBats(b *engine.Batch, _ options) {
	p := engine.NewRealPopulation(b)
	p.AcceptTies()
	p.UpdateBest()
	move := &lane.Bat{
		Move:         p.MoveArgs(&p.Best),
		MaxFrequency: 2,
		PulseRate:    0.5,
		Loudness:     0.5,
		WalkStep:     p.Range() / 1000,
		MaxVelocity:  p.Range(),
		Velocities:   b.Rows(b.Size),
		ScoreLimits:  b.Scores(b.Size, lane.Worst),
	}
	for p.NextIteration() {
		b.Kernels.Bat(move)
		p.EvaluateCandidates()
		p.KeepBetterUnder(&p.Members, &p.Candidates, move.ScoreLimits)
		p.KeepBest(&p.Best, &p.Candidates)
	}
}
