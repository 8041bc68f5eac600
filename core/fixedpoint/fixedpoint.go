// Package fixedpoint encodes the functions of package classic as binary problems.
//
// Each variable is 16 bits, the most significant first, read as a whole number
// k in plain binary or in the reflected Gray code. It stands for
//
//	x = lower + (upper - lower)·k/65535
//
// Only the minimum of the shifted Rosenbrock function lies on this grid, so no optimum is
// listed.
package fixedpoint

import "github.com/binzoa/binzoa/core/swarm"

const (
	variableBits = 16
	steps        = 1<<variableBits - 1
)

// problem is a function of decoded bits.
type problem struct {
	function swarm.Function
	gray     bool
}

func (p *problem) Dimension() int { return variableBits * p.function.Dimension() }
func (p *problem) Minimize() bool { return true }

func (p *problem) Score(bits []bool) float64 {
	lower, upper := p.function.Bounds()
	x := make([]float64, p.function.Dimension())
	for i := range x {
		k := p.decode((*[variableBits]bool)(bits[i*variableBits:]))
		x[i] = lower + float64((upper-lower)*float64(k))/steps
	}
	return p.function.Cost(x)
}

func (p *problem) decode(bits *[variableBits]bool) (k uint32) {
	for _, set := range bits {
		var bit uint32
		if set {
			bit = 1
		}
		k = k<<1 | bit
	}
	// Each bit of a decoded Gray code is the parity of that bit and all higher bits of the code.
	for shift := 1; p.gray && shift < variableBits; shift *= 2 {
		k ^= k >> shift
	}
	return k
}
