package success

import (
	"math"

	"github.com/binzoa/binzoa/internal/handling"
)

// Infeasible reports whether a run found nothing better than the score of a rejected solution.
// That is no failure where the optimum is known to be no better.
func Infeasible(constraint string, score float64, optimum *float64, minimize bool) bool {
	rejected := 0.0
	if minimize {
		rejected = math.Inf(1)
	}
	if constraint != handling.Reject || Beats(score, rejected, minimize) {
		return false
	}
	return optimum == nil || Beats(*optimum, rejected, minimize)
}
