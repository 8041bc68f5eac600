// Package classic provides five classical continuous test functions, each with a minimum
// of 0, in a plain and a shifted version.
//
// The plain versions have their minimum at or near the origin, which favours an algorithm
// that is biased towards 0. The shifted versions move the minimum by 30% of the upper
// bound in every coordinate, and so reveal such a bias.
package classic

import (
	"fmt"
	"math"

	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/internal/samebits"
	"github.com/binzoa/binzoa/internal/suggest"
)

// function is a cost on [-bound, bound] in each coordinate. Products are wrapped
// in float64() so that no architecture fuses them.
type function struct {
	name      string
	bound     float64
	cost      func(x []float64, shift float64) float64
	dimension int
	shift     float64
}

var functions = []function{
	{name: "sphere", bound: 100, cost: sphere},
	{name: "rosenbrock", bound: 30, cost: rosenbrock},
	{name: "rastrigin", bound: 5.12, cost: rastrigin},
	{name: "ackley", bound: 32, cost: ackley},
	{name: "griewank", bound: 600, cost: griewank},
}

// Names lists the functions.
func Names() []string {
	names := make([]string, len(functions))
	for i, f := range functions {
		names[i] = f.name
	}
	return names
}

// New finds a function by name, in any letter case.
func New(name string, dimension int, shifted bool) (swarm.Function, error) {
	i, err := suggest.Match("function", name, Names())
	if err != nil {
		return nil, err
	}
	if dimension < 1 {
		return nil, fmt.Errorf("%s cannot have %d dimensions: it needs at least 1", name, dimension)
	}
	return functions[i].in(dimension, shifted), nil
}

func (f function) in(dimension int, shifted bool) *function {
	f.dimension = dimension
	if shifted {
		f.shift = f.bound * 3 / 10
	}
	return &f
}

func (f *function) Dimension() int                 { return f.dimension }
func (f *function) Bounds() (lower, upper float64) { return -f.bound, f.bound }
func (f *function) Cost(x []float64) float64       { return f.cost(x, f.shift) }

func square(x float64) float64 { return float64(x * x) }

func sphere(x []float64, shift float64) (sum float64) {
	for _, xi := range x {
		sum += square(xi - shift)
	}
	return sum
}

func rosenbrock(x []float64, shift float64) (sum float64) {
	for i := range len(x) - 1 {
		y := x[i] - shift
		sum += float64(100*square(x[i+1]-shift-square(y))) + square(y-1)
	}
	return sum
}

// cosineSum is the sum of 1 - cos(2πx).
func cosineSum(x []float64, shift float64) (sum float64) {
	for _, xi := range x {
		sum += 1 - samebits.Cos(float64(2*math.Pi*(xi-shift)))
	}
	return sum
}

func rastrigin(x []float64, shift float64) float64 {
	return sphere(x, shift) + float64(10*cosineSum(x, shift))
}

func ackley(x []float64, shift float64) float64 {
	n := float64(len(x))
	distanceTerm := 1 - samebits.Exp(float64(-0.2*math.Sqrt(sphere(x, shift)/n)))
	return float64(20*distanceTerm) + float64(math.E*(1-samebits.Exp(-cosineSum(x, shift)/n)))
}

func griewank(x []float64, shift float64) float64 {
	product := 1.0
	for i, xi := range x {
		product = float64(product * samebits.Cos((xi-shift)/math.Sqrt(float64(i+1))))
	}
	return sphere(x, shift)/4000 + (1 - product)
}
