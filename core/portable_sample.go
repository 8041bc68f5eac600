package core

import (
	"math"

	"github.com/binzoa/binzoa/internal/lane"
)

func polynomial(c *lane.Curve, x float32) float32 { return float32(x * horner(c.P[:4], float32(x*x))) }

// belowCurve reports whether u < T(x), where u is the uniform random number given by draw.
func belowCurve(c *lane.Curve, x float32, draw uint32) bool {
	if c.Form == lane.Polynomial {
		return signed(draw) < polynomial(c, x)
	}
	u := fma(signed(draw), 0x1p-32, c.Offset)
	switch c.Form {
	case lane.Quotient:
		square := float32(x * x)
		x = math.Float32frombits(math.Float32bits(x) &^ c.Even)
		return float32(u*horner(c.Q[:4], square)) < float32(x*horner(c.P[:3], square))
	case lane.Power:
		return horner(c.Q[:5], u) < horner(c.P[:5], clamp(abs(x*c.Scale), c.Min, c.Max))
	default:
		y := fma(x, c.Scale, c.Shift)
		a := min(abs(y), c.Max)
		p := float32(a * horner(c.P[:], a))
		if c.Form == lane.Root {
			u = float32(u * u)
		} else {
			p = negateIf(p, math.Float32bits(y)&c.Odd)
		}
		return float32(u*horner(c.Q[:], a)) < p
	}
}

// startBits initialises a member's words to its parent's bits if s.Flip is set, and otherwise to 0.
// It returns the words.
func startBits(s *lane.Sampling, member, items int) []uint32 {
	words := lane.Words(items)
	bits := s.Bits[member*words:][:words]
	for w := range bits {
		bits[w] = s.Parents[member*words+w] & s.Flip
	}
	return bits
}

func bitOf(set bool, item int) uint32 {
	var bit uint32
	if set {
		bit = 1
	}
	return bit << (item & 31)
}

func binarise(a *lane.Binarise) {
	stream := streamOf(&a.Common)
	for m := range a.Members {
		bits := startBits(&a.Sampling, m, a.Items)
		for j, x := range a.Positions[m*a.Items:][:a.Items] {
			bits[j/32] ^= bitOf(belowCurve(&a.Curve, x, stream.Next()), j)
		}
	}
}

func randomBits(a *lane.RandomBits) {
	stream, words := streamOf(&a.Common), lane.Words(a.Items)
	for m := range a.Members {
		for w := range words {
			a.Bits[m*words+w] = stream.Next()
		}
		a.Bits[(m+1)*words-1] &= a.LastWordMask
	}
}

func randomPositions(a *lane.RandomPositions) {
	stream := streamOf(&a.Common)
	for i := range a.Members * a.Items {
		a.Out[i] = flushAndClamp(&a.Common, fma(uniform01(stream.Next()), a.Upper-a.Lower, a.Lower))
	}
}
