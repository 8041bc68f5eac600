package kind

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"math"
	"slices"

	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/internal/lane"
)

// Checksum digests a label and some numbers. The rows run together, so the
// first should give the lengths of the others.
func Checksum(label string, rows ...[]int64) string {
	hash := sha256.New()
	hash.Write([]byte(label))
	for _, row := range rows {
		data := make([]byte, 0, 8*len(row))
		for _, value := range row {
			data = binary.LittleEndian.AppendUint64(data, uint64(value))
		}
		hash.Write(data)
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// CheckBits is Instance.Check by a problem that rewrites only what is not feasible.
func CheckBits(p swarm.Problem, solution []float64) (score float64, feasible bool) {
	given := make([]bool, len(solution))
	for i, x := range solution {
		given[i] = x != 0
	}
	scored := slices.Clone(given)
	score = p.Score(scored)
	return score, slices.Equal(scored, given)
}

// PossibleProfit is Instance.Possible for a sum of profits with so many decimals.
func PossibleProfit(score float64, decimals int) error {
	const tolerance = 1e-9 // forgives another program's float sums
	switch {
	case score < 0:
		return errors.New("is negative: if your program minimises the negated profit, give the profit itself")
	case decimals == 0 && math.Abs(score-math.Round(score)) > tolerance*score:
		return errors.New("is not a whole number, but all profits are: give the best value of each run, not a mean")
	}
	return nil
}

// Greedy is the score of the instance's greedy solution, the cheap line that a
// search must beat. It reports whether there is one.
func Greedy(in Instance) (score float64, ok bool, err error) {
	if in.Facts().Resampled {
		return 0, false, nil // its baselines are among its Measures
	}
	constraint := None
	if constraints := in.Facts().Constraints; len(constraints) > 0 {
		constraint = constraints[0] // a greedy solution is feasible, so any will do
	}
	job, err := in.Job(constraint)
	own, hasTraits := job.Problem.(lane.Problem)
	if err != nil || !hasTraits || own.Traits().Greedy == nil {
		return 0, false, err
	}
	return job.Problem.Score(own.Traits().Greedy()), true, nil
}
