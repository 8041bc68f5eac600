package swarm

import (
	"math"
	"sort"
	"testing"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/internal/lane"
)

// probability measures T(x) as a kernel applies it: the fraction of all random numbers that give a
// 1.
func probability(kernels *lane.Kernels, curve lane.Curve) func(x float32) float64 {
	n := kernels.Lanes
	a := &lane.Binarise{
		Common:   lane.Common{Stream: make([]uint32, lane.StreamVectors*n), Members: 1, Items: 1},
		Sampling: lane.Sampling{Curve: curve, Parents: make([]uint32, n), Bits: make([]uint32, n)}, Positions: make([]float32, n),
	}
	const steps = 1 << 26
	return func(x float32) float64 {
		a.Positions[0] = x
		return float64(sort.Search(steps, func(i int) bool {
			clear(a.Stream)
			a.Stream[0] = uint32(i)<<6 ^ lane.SignBit // from such a state, this is the next draw
			kernels.Binarise[curve.Form](a)
			return a.Bits[0] == 0
		})) / steps
	}
}

func TestTransferFunctionsFollowTheirFormulas(t *testing.T) {
	const progress = 0.25
	sigmoid := func(x float64) float64 { return 1 / (1 + math.Exp(-x)) }
	saturate := func(y float64) float64 { return 0.5 + math.Copysign(0.5-0.5/(1+math.Abs(y)), y) }
	kernels := lane.BackEnds[string(core.Kernels()[0])]
	for _, bound := range []float64{1, 10} {
		u := func(p float64) func(float64) float64 {
			return func(x float64) float64 { return min(1, math.Pow(math.Abs(x), p)) }
		}
		z := func(a float64) func(float64) float64 {
			return func(x float64) float64 { return math.Sqrt(-math.Expm1(-math.Abs(x) * math.Log(a))) }
		}
		taper := func(n float64) func(float64) float64 { return func(x float64) float64 { return u(1 / n)(x / bound) } }
		formulas := map[string]func(float64) float64{
			"S1":         sigmoid,
			"S2":         func(x float64) float64 { return sigmoid(2 * x) },
			"S3":         func(x float64) float64 { return sigmoid(x / 2) },
			"S4":         func(x float64) float64 { return sigmoid(x / 3) },
			"V1":         func(x float64) float64 { return math.Abs(2 / math.Pi * math.Atan(math.Pi/2*x)) },
			"V1-printed": func(x float64) float64 { return math.Abs(2 / math.Pi * math.Atan(2/math.Pi*x)) },
			"V2":         func(x float64) float64 { return math.Abs(math.Tanh(x)) },
			"V3":         func(x float64) float64 { return 1 / math.Sqrt(1+1/(x*x)) },
			"V4":         func(x float64) float64 { return math.Abs(math.Erf(math.SqrtPi / 2 * x)) },
			"U1":         u(1.5), "U2": u(2), "U3": u(3), "U4": u(4),
			"Z1": z(2), "Z2": z(5), "Z3": z(8), "Z4": z(20),
			"T1": taper(2), "T2": taper(1), "T3": taper(3), "T4": taper(4),
			"X":  func(x float64) float64 { return saturate(-x) },
			"TV": func(x float64) float64 { return sigmoid(x / 4) },
		}
		// Every binade of float32, the infinities, and a fine grid where the curves bend.
		xs := []float32{0, math.MaxFloat32, float32(math.Inf(1))}
		for bits := uint32(1); bits < 0x7f800000; bits += 0x3f1234 {
			xs = append(xs, math.Float32frombits(bits))
		}
		for i := range 1500 {
			xs = append(xs, float32(i*i)*float32(bound*bound)/(1500*1499))
		}
		check := func(name string, curve lane.Curve, formula func(float64) float64) {
			measure := probability(kernels, curve)
			for i, x := range xs {
				if i%2 == 1 {
					x = -x
				}
				if bound == 1 && math.Abs(float64(x)) > 1 {
					continue
				}
				if got, want := measure(x), formula(float64(x)); !(math.Abs(got-want) <= 1e-6) {
					t.Errorf("%s(%g) within ±%g = %.8f, want %.8f", name, x, bound, got, want)
					return
				}
			}
		}
		xs = append(xs, float32(math.Inf(1))) // the other sign
		for _, f := range builtInTransfers() {
			check(f.Name, f.Curve(float32(-bound), float32(bound), progress), formulas[f.Name])
			if f.Second != nil {
				check(f.Name, *f.Second, func(x float64) float64 { return saturate(x - 1) })
			}
		}
	}
}
