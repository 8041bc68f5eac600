package engine

import "github.com/binzoa/binzoa/internal/lane"

// Sampling holds the bounds of the positions, and the way in which positions become bits.
type Sampling struct {
	Lower, Upper float32
	Transfer     Transfer
	Rule         Rule
}

// A Rule says what a uniform number u and a transfer function T do to a bit.
type Rule string

// The rules.
const (
	Set   Rule = "set"   // the bit is 1 if u < T
	Flip  Rule = "flip"  // the bit is the parent's, flipped if u < T
	Above Rule = "above" // the bit is 1 unless u < T
)

// A Transfer function maps a position to a probability.
type Transfer struct {
	Wide   lane.Curve  // for any position
	Unit   *lane.Curve // a faster curve for bounds within [-1, 1], or nil
	Second *lane.Curve // the second curve of the X shape, or nil
	// Scale, unless nil, computes Wide.Scale from the largest absolute position and the progress
	// t/T.
	Scale func(bound float32, progress float64) float32
	// Custom, unless nil, is a user's function, which is called instead of a curve.
	Custom func(x float64) float64
}

// Curve returns the fastest curve that is valid within the bounds, at the progress t/T.
func (t *Transfer) Curve(lower, upper float32, progress float64) lane.Curve {
	bound := max(-lower, upper)
	if t.Unit != nil && bound <= 1 {
		return *t.Unit
	}
	curve := t.Wide
	if t.Scale != nil {
		curve.Scale = t.Scale(bound, progress)
	}
	return curve
}
