package lane

// Form is the arithmetic by which a kernel decides u < T(x). No form divides:
// a quotient is compared as u·Q < P.
type Form int

const (
	// Polynomial is T = 1/2 + x·P(x²), for gentle S shapes on [-1, 1]. P has
	// four coefficients, scaled by 2^32 to meet the draw as it comes.
	Polynomial Form = iota
	// Quotient is T = x·P(x²)/Q(x²), for S and V shapes on [-1, 1], with three
	// and four coefficients.
	Quotient
	// Rational is T = a·P(a)/Q(a) for a = min(|Scale·x + Shift|, Cap), on the
	// whole line, with six and seven coefficients.
	Rational
	// Root is the square root of Rational.
	Root
	// Power is Q(T) = P(a) for a = |Scale·x| clamped to [Least, Cap], where P
	// and Q have five coefficients and are each a single power.
	Power
	// Forms counts the forms.
	Forms
)

// SignBit is the sign of a float32.
const SignBit = 1 << 31

// Curve is a transfer function as the kernels compute it. Coefficients are in
// rising order.
type Curve struct {
	Form                   Form
	Scale, Shift, Min, Max float32
	// An S shape is 1/2 plus an odd function: Odd is SignBit and Offset 0. For
	// the other shapes Even is SignBit and Offset 1/2. A signed draw, scaled to
	// [-1/2, 1/2], has Offset added before it is compared.
	Odd, Even uint32
	Offset    float32
	P         [6]float32
	Q         [7]float32
}

// Flush is added to and taken from each new position. That rounds what is
// smaller to a multiple of 2^-60, so neither a position nor its square is ever
// subnormal, which some CPUs compute very slowly.
const Flush = 0x1p-36

// Rounder, when added to a small number, leaves the nearest whole number in the
// low bits of the sum.
const Rounder = 0x1.8p23

// SqrtHalfBits is the float32 √½, where a logarithm splits its argument.
const SqrtHalfBits = 0x3f3504f3

// The Taylor series that the rivals' moves use in place of the math package,
// whose results differ between architectures.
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
