package swarm

import (
	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

// searchBats implements the bat algorithm (BAS2) of Yang (2010). See also
//
//	Yang X.-S., He X. (2013). Bat algorithm: literature review and applications. International
//	Journal of Bio-Inspired Computation 5(3), 141–149.
//
// Each bat has a position x and a velocity v. In each iteration it draws a frequency f:
//
//	v ← v + f·(best - x)
//	candidate = x + v          with probability r
//	candidate = best + step    otherwise, with a small uniform step in each coordinate
//
// A candidate that is not worse replaces its bat with probability A. A candidate that is better
// than the best solution always replaces that solution.
//
// The parameters are fixed. A and r stay constant during a run, as in the author's example code.
//   - The frequency f is uniform in [0, 2].
//   - The loudness A and the pulse rate r are both 0.5.
//   - A step is at most 0.001 of the range of a position, and |v| is at most that range.
//
// The options are those of samplingOptions, with the transfer function S2 by default.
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
