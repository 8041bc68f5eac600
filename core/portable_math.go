package core

import (
	"math"

	"github.com/binzoa/binzoa/internal/lane"
)

// Products in the portable kernels are either passed to fma or wrapped in
// float32(), because Go may otherwise fuse them on some architectures only.

// fma is a·b + c rounded once, as the vector instructions compute it.
func fma(a, b, c float32) float32 {
	product := float64(a) * float64(b) // exact
	sum := product + float64(c)
	// Rounding to float64 first gives the same result, except if the sum is exactly halfway between
	// two float32 values, or is subnormal as a float32.
	const dropped, half, smallestNormal = 1<<29 - 1, 1 << 28, (1023 - 126) << 53
	if bits := math.Float64bits(sum); bits&dropped == half || bits<<1-1 < smallestNormal {
		return roundOnce(product, float64(c))
	}
	return float32(sum)
}

// roundOnce rounds a + b to float32 by way of a float64 that is rounded to odd.
func roundOnce(a, b float64) float32 {
	sum := a + b
	part := sum - a
	lost := (a - (sum - part)) + (b - part)
	if lost != 0 && math.Float64bits(sum)&1 == 0 {
		sum = math.Nextafter(sum, math.Copysign(math.Inf(1), lost))
	}
	return float32(sum)
}

func horner(coefficients []float32, x float32) float32 {
	last := len(coefficients) - 1
	sum := coefficients[last]
	for i := last - 1; i >= 0; i-- {
		sum = fma(sum, x, coefficients[i])
	}
	return sum
}

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ lane.SignBit) }

// negateIf negates x where the sign bit of sign is set; the others must be clear.
func negateIf(x float32, sign uint32) float32 {
	return math.Float32frombits(math.Float32bits(x) ^ sign)
}

func clamp(x, lower, upper float32) float32 {
	if x < lower {
		return lower
	}
	if x > upper {
		return upper
	}
	return x
}

// flushAndClamp rounds away a tiny position (see lane.Flush), and clamps it to the bounds.
func flushAndClamp(f *lane.Common, x float32) float32 {
	return clamp((x+lane.Flush)-lane.Flush, f.Lower, f.Upper)
}

func streamOf(f *lane.Common) *lane.Stream { return (*lane.Stream)(f.Stream) }

// signed maps 32 random bits to a number in [-2^31, 2^31].
func signed(draw uint32) float32 { return float32(int32(draw)) }

// uniform01 maps the top 24 of 32 random bits to a number in [0, 1).
func uniform01(draw uint32) float32 { return float32(signed(draw>>8) * 0x1p-24) }

// intN maps the top 24 of 32 random bits to an integer in [0, n).
func intN(draw uint32, n int32) int { return int(uniform01(draw) * float32(n)) }

func sinPi(h float32) float32 { return float32(h * horner(lane.SinPi, float32(h*h))) }

func exp2(x float32) float32 {
	rounded := x + lane.Rounder
	power := horner(lane.Exp2, x-(rounded-lane.Rounder))
	return math.Float32frombits(math.Float32bits(power) + math.Float32bits(rounded)<<23)
}

func log2(x float32) float32 {
	exponent := int32(math.Float32bits(x)-lane.SqrtHalfBits) >> 23
	m := math.Float32frombits(math.Float32bits(x) - uint32(exponent)<<23)
	y := (m - 1) / (m + 1)
	return fma(y, horner(lane.Log2, float32(y*y)), float32(exponent))
}
