package swarm

import (
	"fmt"
	"math"

	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
)

// A transfer function maps a position to the probability that its bit is 1.
//
// The coefficients in this file are near-minimax fits on the domain of their lane.Form, found by
// reweighted least squares. A test checks that every curve is within 1e-6 of its formula.
type transfer struct {
	Info
	engine.Transfer
}

// shape defines a transfer function by a curve for any position and, unless unit is nil, a faster
// curve for positions in [-1, 1].
func shape(name, formula string, wide lane.Curve, unit *lane.Curve) transfer {
	return transfer{Info{name, formula}, engine.Transfer{Wide: wide, Unit: unit}}
}

// even makes a curve symmetric about 0, as a V shape is.
func even(c lane.Curve) *lane.Curve {
	c.Even, c.Offset = lane.SignBit, 0.5
	return &c
}

// sShaped turns f, which rises from 0 to 1, into 1/2 + sign(x)·f(|x|)/2.
func sShaped(c *lane.Curve) *lane.Curve {
	c.Odd, c.Even, c.Offset = lane.SignBit, 0, 0
	for i := range c.P {
		c.P[i] /= 2
	}
	return c
}

func rational(scale, limit float32, p [6]float32, q [7]float32) *lane.Curve {
	return even(lane.Curve{Form: lane.Rational, Scale: scale, Max: limit, P: p, Q: q})
}

func quotient(p0, p1, p2, q1, q2, q3 float32) *lane.Curve {
	return even(lane.Curve{Form: lane.Quotient, P: [6]float32{p0, p1, p2}, Q: [7]float32{1, q1, q2, q3}})
}

func polynomial(p0, p1, p2, p3 float32) *lane.Curve {
	return &lane.Curve{Form: lane.Polynomial, P: [6]float32{p0 * 0x1p32, p1 * 0x1p32, p2 * 0x1p32, p3 * 0x1p32}}
}

// power is min(|x|, 1)^(numerator/denominator).
func power(numerator, denominator int) lane.Curve {
	c := even(lane.Curve{Form: lane.Power, Scale: 1, Max: 1})
	c.P[numerator], c.Q[denominator] = 1, 1
	if numerator > 1 {
		c.Min = 0x1p-24 // keeps the power from being subnormal
	}
	return *c
}

func tanh(scale float32) *lane.Curve {
	return rational(scale, 8.5,
		[6]float32{0.99999875, 0.2645865, 0.16391388, 0.035614643, 0.0066802828, 0.0010247966},
		[7]float32{1, 0.26456508, 0.49737287, 0.12345039, 0.039673425, 0.0064584003, 0.0010299407})
}

func unitTanh() *lane.Curve {
	return quotient(1, 0.12098776, 0.00199896, 0.4543211, 0.02010599, 9.410382e-05)
}

// arctangent is (2/π)·atan(scale·x).
func arctangent(scale float32) lane.Curve {
	return *rational(scale, 0x1p21,
		[6]float32{0.6366189, 1.8969342, 3.1394382, 3.3633413, 2.3294735, 0.98492754},
		[7]float32{1, 2.979636, 5.265701, 6.269152, 5.2455544, 2.9564967, 0.98492754})
}

// sigmoid is 1/(1 + e^(-slope·x)).
func sigmoid(slope float32) lane.Curve { return *sShaped(tanh(slope / 2)) }

// xCurve is one of the two curves of the X shape: 1/2 + y/(2 + 2|y|) for y = scale·x + shift.
func xCurve(scale, shift float32) *lane.Curve {
	c := sShaped(rational(scale, 0x1p22, [6]float32{1}, [7]float32{1, 1}))
	c.Shift = shift
	return c
}

func builtInTransfers() []transfer {
	return []transfer{
		shape("S1", "1/(1 + e^-x)", sigmoid(1), polynomial(0.24999942, -0.020825408, 0.0020539258, -0.00016942158)),
		shape("S2", "1/(1 + e^-2x)", sigmoid(2), sShaped(unitTanh())),
		shape("S3", "1/(1 + e^(-x/2))", sigmoid(1./2), polynomial(0.125, -0.0026041484, 6.503738e-05, -1.5566983e-06)),
		shape("S4", "1/(1 + e^(-x/3))", sigmoid(1./3),
			polynomial(0.083333336, -0.0007716044, 8.571599e-06, -9.3994544e-08)),
		shape("V1", "|(2/π) atan((π/2) x)|", arctangent(math.Pi/2),
			quotient(0.99999595, 1.9182515, 0.56366694, 2.7405057, 1.6032468, 0.10446227)),
		shape("V2", "|tanh x|", *tanh(1), unitTanh()),
		shape("V3", "|x|/√(1 + x²)",
			*rational(1, 0x1p12,
				[6]float32{0.9999986, 2.9198122, 4.7327437, 4.9415364, 3.323741, 1.3186353},
				[7]float32{1, 2.9197469, 5.233779, 6.393416, 5.6009445, 3.3237386, 1.3186353}),
			quotient(0.9999998, 0.86092716, 0.12536117, 1.3609209, 0.4308944, 0.017220505)),
		shape("V4", "|erf((√π/2) x)|",
			*rational(math.SqrtPi/2, 3.8,
				[6]float32{1.1283718, -0.64774317, 0.26779273, -0.007973198, -0.0037190693, 0.0034387808},
				[7]float32{1, -0.5741856, 0.57167256, -0.2021241, 0.09470303, -0.015769318, 0.004031712}),
			quotient(1, 0.07904341, 0.01837319, 0.3408428, 0.045920562, 0.0025323187)),
		shape("V1-printed", "|(2/π) atan((2/π) x)|, V1 exactly as printed in the paper", arctangent(2/math.Pi),
			quotient(0.40528473, 0.15769191, 0.010993912, 0.52418405, 0.0650904, 0.0010810723)),
		shape("U1", "min(|x|^1.5, 1)", power(3, 2), nil),
		shape("U2", "min(|x|^2, 1)", power(2, 1), nil),
		shape("U3", "min(|x|^3, 1)", power(3, 1), nil),
		shape("U4", "min(|x|^4, 1)", power(4, 1), nil),
		zShaped(1, 2, math.Ln2),
		zShaped(2, 5, math.Ln10-math.Ln2),
		zShaped(3, 8, 3*math.Ln2),
		zShaped(4, 20, math.Ln10+math.Ln2),
		taper(1, 2),
		taper(2, 1),
		taper(3, 3),
		taper(4, 4),
		xShaped(),
		timeVarying(),
	}
}

func taper(number, root int) transfer {
	formula := fmt.Sprintf("taper-shaped: (|x|/A)^(1/%d), where A is the largest absolute value of the bounds", root)
	t := shape(fmt.Sprint("T", number), formula, power(1, root), nil)
	t.Scale = func(bound float32, _ float64) float32 { return 1 / bound }
	return t
}

func xShaped() transfer {
	const formula = "X-shaped: the better of two solutions, sampled with 1/2 - x/(2 + 2|x|) and 1/2 + (x - " +
		"1)/(2 + 2|x - 1|)"
	t := shape("X", formula, *xCurve(-1, 0), nil)
	t.Second = xCurve(1, -1)
	return t
}

func timeVarying() transfer {
	t := shape("TV", "time-varying: 1/(1 + e^(-x/φ)), where φ decreases from 5 to 1 during the run", sigmoid(1), nil)
	t.Scale = func(_ float32, progress float64) float32 { return float32(0.5 / (5 - float64(4*progress))) }
	return t
}

// zShaped is √(1 - base^-|x|).
func zShaped(number, base int, logBase float32) transfer {
	c := rational(logBase, 16,
		[6]float32{0.9999999, 0.123700395, 0.0396373, 0.0040542604, 0.00038223388, 2.5147367e-05},
		[7]float32{1, 0.6236986, 0.18482837, 0.034167107, 0.0043376507, 0.00037420721, 2.5244071e-05})
	c.Form = lane.Root
	return shape(fmt.Sprint("Z", number), fmt.Sprintf("√(1 - %d^-|x|)", base), *c, nil)
}
