// Package kindbase has the code that the kinds of problem share.
package kindbase

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"math"
	"slices"

	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/core/swarm"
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

// Holding makes the Kind whose instances have data of type *T. encoding/json must be able to save all of a T.
func Holding[T any](name string, describe func(*T) kind.Instance) kind.Kind {
	return kind.Kind{
		Name:  name,
		Empty: func() any { return new(T) },
		Describe: func(data any) kind.Instance {
			if own, ok := data.(*T); ok && own != nil {
				return describe(own)
			}
			return nil
		},
	}
}
