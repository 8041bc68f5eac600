package lane

// Form is the formula by which a kernel tests u < T(x), for a uniform random number u and a
// transfer function T. P and Q are polynomials. To avoid division, u < P/Q is tested as u·Q < P.
type Form int

const (
	// Polynomial is T = 1/2 + x·P(x²), for S shapes with a small slope on [-1, 1]. P has four
	// coefficients. They are scaled by 2^32, so that the random integer needs no scaling.
	Polynomial Form = iota
	// Quotient is T = x·P(x²)/Q(x²), for S and V shapes on [-1, 1], with three
	// and four coefficients.
	Quotient
	// Rational is T = a·P(a)/Q(a) with a = min(|Scale·x + Shift|, Max), for any x. P has six
	// coefficients and Q has seven.
	Rational
	// Root is the square root of Rational.
	Root
	// Power is Q(T) = P(a) with a = |Scale·x| clamped to [Min, Max]. P and Q have five
	// coefficients, of which one is not 0.
	Power
	// Forms counts the forms.
	Forms
)

// SignBit is the sign of a float32.
const SignBit = 1 << 31

// Curve is a transfer function as the kernels compute it. Coefficients start with the constant
// term.
type Curve struct {
	Form                   Form
	Scale, Shift, Min, Max float32
	// An S shape is 1/2 plus an odd function, and has Odd = SignBit and Offset = 0. The other
	// shapes have Even = SignBit and Offset = 1/2. The kernel adds Offset to a random number in
	// [-1/2, 1/2] before it compares that with the curve.
	Odd, Even uint32
	Offset    float32
	P         [6]float32
	Q         [7]float32
}

// Flush is added to and then subtracted from each new position. This rounds tiny values to a
// multiple of 2^-60, so that neither a position nor its square is subnormal. Some CPUs are very
// slow on subnormal numbers.
const Flush = 0x1p-36

// Adding Rounder to a small float32 leaves the nearest integer in the low bits of the sum.
const Rounder = 0x1.8p23

// SqrtHalfBits is the float32 √½. The logarithm reduces its argument to [√½, √2).
const SqrtHalfBits = 0x3f3504f3

// The kernels use these Taylor series instead of package math, whose results differ between
// architectures.
var (
	// SinPi is sin(πh)/h in h², for |h| ≤ 1/2.
	SinPi = []float32{3.14159265, -5.16771278, 2.55016404, -0.59926453, 0.08214589, -0.00737043}
	// Exp2 is 2^f, for |f| ≤ 1/2.
	Exp2 = []float32{1, 0.69314718, 0.24022651, 0.05550411, 0.00961813, 0.00133336, 0.00015404}
	// Log2 is log2((1+y)/(1-y))/y in y², for |y| ≤ 0.172.
	Log2 = []float32{2.88539008, 0.96179669, 0.57707802, 0.41219858}
	// Expm1Ratio is (e^-s - 1)/s, for s in [0, 1].
	Expm1Ratio = []float32{-1, 1. / 2, -1. / 6, 1. / 24, -1. / 120, 1. / 720, -1. / 5040, 1. / 40320}
)
