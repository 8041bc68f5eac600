package stats

import (
	"math"

	"github.com/binzoa/binzoa/internal/samebits"
)

// NormalP is the probability that a standard normal value lies further from 0 than z.
func NormalP(z float64) float64 {
	return min(1, samebits.Erfc(math.Abs(z)/math.Sqrt2))
}

// ChiSquareP is the probability that a χ² value with the given degrees of freedom
// exceeds x. For whole degrees it is a finite sum, whose terms are kept as
// logarithms because each factor alone can overflow.
func ChiSquareP(x float64, degrees int) float64 {
	if x <= 0 {
		return 1
	}
	half := float64(x / 2)
	logHalf := samebits.Log(half)
	p, order, logTerm := 0.0, 0.0, -half
	if degrees%2 == 1 {
		p, order = samebits.Erfc(math.Sqrt(half)), 0.5
		logTerm += float64(logHalf/2) - samebits.Log(math.SqrtPi/2)
	}
	for range degrees / 2 {
		p += samebits.Exp(logTerm)
		order++
		logTerm += logHalf - samebits.Log(order)
	}
	return min(1, p)
}

// rangeQuantile is the value that the range of k standard normal values exceeds
// with probability Alpha, by bisection on k∫φ(z)(Φ(z) − Φ(z − q))^(k−1) dz.
func rangeQuantile(k int) float64 {
	const step = 1.0 / 16
	cdf := func(z float64) float64 { return float64(samebits.Erfc(-z/math.Sqrt2) / 2) }
	lower, upper := 0.0, 16.0
	for range 40 {
		q := float64((lower + upper) / 2)
		var sum float64
		for z := -8.0; z <= 8; z += step {
			if inside := cdf(z) - cdf(z-q); inside > 0 {
				sum += samebits.Exp(float64(float64(k-1)*samebits.Log(inside)) - float64(z*z/2))
			}
		}
		if sum*float64(k)*step/(math.Sqrt2*math.SqrtPi) < 1-Alpha {
			lower = q
		} else {
			upper = q
		}
	}
	return upper
}
