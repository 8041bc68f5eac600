package core

import (
	"math"

	"github.com/binzoa/binzoa/internal/lane"
)

// rows returns a member's positions, and the slice for its new positions.
func rows(f *lane.Move, member int) (positions, out []float32) {
	return f.Positions[member*f.Items:][:f.Items], f.Out[member*f.Items:][:f.Items]
}

// randomMember draws a member and returns its positions.
func randomMember(f *lane.Move) []float32 {
	positions, _ := rows(f, intN(streamOf(&f.Common).Next(), int32(f.Members)))
	return positions
}

func particle(a *lane.Particle) {
	stream, acceleration := streamOf(&a.Common), float32(a.Acceleration*0x1p-16)
	for m := range a.Members {
		positions, out := rows(&a.Move, m)
		personalBest, velocities := a.PersonalBest[m*a.Items:], a.Velocities[m*a.Items:]
		for j, x := range positions {
			draw := stream.Next()
			attraction := fma(signed(draw>>16), personalBest[j]-x, float32(signed(draw&0xffff)*(a.Best[j]-x)))
			v := fma(attraction, acceleration, float32(a.Inertia*velocities[j]))
			out[j] = flushAndClamp(&a.Common, x+clamp(v, -a.MaxVelocity, a.MaxVelocity))
			velocities[j] = out[j] - x // the actual step, after clamping to the bounds
		}
	}
}

func binaryParticle(a *lane.BinaryParticle) {
	stream, words := streamOf(&a.Common), lane.Words(a.Items)
	acceleration := float32(a.Acceleration * 0x1p-16)
	for m := range a.Members {
		velocities, out := rows(&a.Move, m)
		for j, v := range velocities {
			at := func(bits []uint32, member int) float32 { return signed(bits[member*words+j/32] >> (j & 31) & 1) }
			draw, x := stream.Next(), at(a.Bits, m)
			social := float32(signed(draw&0xffff) * (at(a.BestBits, 0) - x))
			attraction := fma(signed(draw>>16), at(a.PersonalBestBits, m)-x, social)
			out[j] = flushAndClamp(&a.Common, fma(attraction, acceleration, float32(a.Inertia*v)))
		}
	}
}

func whale(a *lane.Whale) {
	stream := streamOf(&a.Common)
	for m := range a.Members {
		positions, out := rows(&a.Move, m)
		minusA := float32(float32(signed(stream.Next())*0x1p-31) * a.MaxA)
		draw := stream.Next()
		l := float32(signed(stream.Next()) * 0x1p-31)
		target, other := a.Best, randomMember(&a.Move)
		gain, weight := minusA, float32(uniform01(draw)*2)
		if draw&1 != 0 {
			gain, weight = float32(exp2(float32(l*math.Log2E))*sinPi(fma(abs(abs(l)-0.5), 2, -0.5))), 1
		} else if abs(minusA) > 1 {
			target = other
		}
		for j, x := range positions {
			out[j] = flushAndClamp(&a.Common, fma(gain, abs(float32(weight*target[j])-x), target[j]))
		}
	}
}

func equilibrium(a *lane.Equilibrium) {
	stream := streamOf(&a.Common)
	for m := range a.Members {
		positions, out := rows(&a.Move, m)
		var shares [lane.PoolSize]float32
		if choice := intN(stream.Next(), lane.PoolSize+1); choice < lane.PoolSize {
			shares[choice] = 1
		} else {
			shares = [lane.PoolSize]float32{0.25, 0.25, 0.25, 0.25}
		}
		gcp := float32(uniform01(stream.Next()) * 0.5)
		if uniform01(stream.Next()) < a.GenerationProbability {
			gcp = 0
		}
		for j, x := range positions {
			var target float32
			for p, share := range shares {
				target = fma(share, a.Best[p*a.Items+j], target)
			}
			draw := stream.Next()
			lambda := uniform01(draw)
			// F/λ is computed directly, to avoid dividing by a λ near 0.
			ratio := negateIf(float32(a.Gain*horner(lane.Expm1Ratio, float32(lambda*a.Time))), draw<<31)
			f := float32(ratio * lambda)
			generated := float32(float32(gcp*(target-float32(lambda*x))) * ratio)
			out[j] = flushAndClamp(&a.Common, fma(generated, 1-f, fma(x-target, f, target)))
		}
	}
}

// levy returns Mantegna's Lévy step u/|v|^(2/3), for standard normal u and v. With u = R·cos θ and
// v = R·sin θ, this is cos θ·(R²/sin⁴θ)^(1/6), which needs only one random number.
func levy(draw uint32) float32 {
	radius := float32(log2(fma(signed(draw>>16), 0x1p-16, 0x1p-17)) * (-2 * math.Ln2))
	angle := fma(signed(draw&0xfffe), 0x1p-17, 0x1p-17)
	sine := sinPi(angle)
	sine = float32(sine * sine)
	size := exp2(float32(log2(radius/float32(sine*sine)) * (1. / 6)))
	return negateIf(float32(size*sinPi(0.5-angle)), draw<<31)
}

func flower(a *lane.Flower) {
	stream := streamOf(&a.Common)
	for m := range a.Members {
		positions, out := rows(&a.Move, m)
		global, epsilon := uniform01(stream.Next()) < a.SwitchProbability, uniform01(stream.Next())
		first, second := randomMember(&a.Move), randomMember(&a.Move)
		for j, x := range positions {
			draw := stream.Next()
			gain, direction := epsilon, first[j]-second[j]
			if global {
				gain, direction = float32(levy(draw)*a.Scale), a.Best[j]-x
			}
			out[j] = flushAndClamp(&a.Common, fma(gain, direction, x))
		}
	}
}

func bat(a *lane.Bat) {
	stream, walk := streamOf(&a.Common), float32(a.WalkStep*0x1p-31)
	for m := range a.Members {
		positions, out := rows(&a.Move, m)
		velocities := a.Velocities[m*a.Items:]
		frequency, walks := float32(uniform01(stream.Next())*a.MaxFrequency), a.PulseRate < uniform01(stream.Next())
		limit := lane.Worst
		if uniform01(stream.Next()) < a.Loudness {
			limit = lane.Highest
		}
		limit.Put(a.ScoreLimits, 1, m, 0)
		for j, x := range positions {
			v := fma(a.Best[j]-x, frequency, velocities[j])
			velocities[j] = clamp((v+lane.Flush)-lane.Flush, -a.MaxVelocity, a.MaxVelocity)
			next := fma(signed(stream.Next()), walk, a.Best[j])
			if !walks {
				next = x + velocities[j]
			}
			out[j] = flushAndClamp(&a.Common, next)
		}
	}
}
