package main

import (
	"math"

	"github.com/binzoa/binzoa/internal/lane"
)

// randomMember returns the gather index of a random member's positions.
func (k *builder) randomMember(draw *value) *value {
	return k.rowOf(k.intN(draw, k.field("Members")), k.field("Items"))
}

// unusedIndex is the gather index for lanes that discard the result. They all read the first
// member, so together they touch only one cache line.
func (k *builder) unusedIndex() *value { return k.laneNumbers() }

func particle(k *builder) {
	k.withStream(func(draw func() *value) {
		positions, out, personalBest, velocities := k.arg("Positions"), k.arg("Out"), k.arg("PersonalBest"), k.arg("Velocities")
		acceleration, minVelocity := k.scale(k.field("Acceleration"), 0x1p-16), k.negate(k.field("MaxVelocity"))
		k.members(func() {
			best := k.arg("Best")
			k.items(func() {
				k.prefetchAhead(positions, personalBest, velocities)
				random, x := draw(), k.next(positions)
				social := k.fmul(k.signed(k.and(random, k.integer(0xffff))), k.fsub(k.next(best), x))
				attraction := k.fma(k.signed(k.shiftRight(random, 16)), k.fsub(k.next(personalBest), x), social)
				v := k.fma(attraction, acceleration, k.fmul(k.field("Inertia"), k.load(velocities, 0)))
				moved := k.flushAndClamp(k.fadd(x, k.clamp(v, minVelocity, k.field("MaxVelocity"))))
				k.put(out, moved)
				k.replace(velocities, k.fsub(moved, x))
			})
		})
	})
}

func binaryParticle(k *builder) {
	k.withStream(func(draw func() *value) {
		velocities, out := k.arg("Positions"), k.arg("Out")
		bits, personalBest := k.arg("Bits"), k.arg("PersonalBestBits")
		acceleration := k.scale(k.field("Acceleration"), 0x1p-16)
		k.members(func() {
			bestBits := k.arg("BestBits")
			k.groups("word", 32, func(left *value) {
				own, ownBest, best := k.next(bits), k.next(personalBest), k.next(bestBits)
				k.eachBit(left, func(bit *value) {
					at := func(word *value) *value { return k.keep(k.has(word, bit), k.float(1)) }
					random, x := draw(), at(own)
					social := k.fmul(k.signed(k.and(random, k.integer(0xffff))), k.fsub(at(best), x))
					attraction := k.fma(k.signed(k.shiftRight(random, 16)), k.fsub(at(ownBest), x), social)
					k.put(out, k.flushAndClamp(k.fma(attraction, acceleration, k.fmul(k.field("Inertia"), k.next(velocities)))))
				})
			})
		})
	})
}

func whale(k *builder) {
	k.withStream(func(draw func() *value) {
		positions, out := k.arg("Positions"), k.arg("Out")
		k.members(func() {
			minusA := k.fmul(k.scale(k.signed(draw()), 0x1p-31), k.field("MaxA"))
			random := draw()
			spirals := k.has(random, k.integer(1))
			weight := k.where(spirals, k.float(1), k.scale(k.uniform01(random), 2))
			l := k.scale(k.signed(draw()), 0x1p-31)
			cosine := k.sinPi(k.fma(k.abs(k.fsub(k.abs(l), k.float(0.5))), k.float(2), k.float(-0.5)))
			gain := k.where(spirals, k.fmul(k.exp2(k.scale(l, math.Log2E)), cosine), minusA)
			explores := k.fless(k.float(1), k.where(spirals, k.integer(0), k.abs(minusA)))
			other := k.where(explores, k.randomMember(draw()), k.unusedIndex())
			k.when(k.lanesOf(explores), func() {
				k.comment("store the random members' positions in Out for now")
				population, stored := k.arg("Positions"), k.copy(out)
				k.items(func() {
					k.put(stored, k.gather(population, other))
					k.skip(population, 1)
				})
			})
			best := k.arg("Best")
			k.items(func() {
				k.prefetchAhead(positions, out)
				target := k.where(explores, k.load(out, 0), k.next(best))
				k.put(out, k.flushAndClamp(k.fma(gain, k.abs(k.fsub(k.fmul(weight, target), k.next(positions))), target)))
			})
		})
	})
}

func equilibrium(k *builder) {
	k.withStream(func(draw func() *value) {
		positions, out := k.arg("Positions"), k.arg("Out")
		k.members(func() {
			choice := k.intN(draw(), k.integer(lane.PoolSize+1))
			mean := k.keep(k.equal(choice, k.integer(lane.PoolSize)), k.float(0.25))
			var shares, pool [lane.PoolSize]*value
			for p := range shares {
				shares[p] = k.where(k.equal(choice, k.integer(uint32(p))), k.float(1), mean)
				if p == 0 {
					pool[p] = k.arg("Best")
				} else {
					pool[p] = k.copy(pool[p-1])
					k.skipBy(pool[p], "Items")
				}
			}
			gcp := k.scale(k.uniform01(draw()), 0.5)
			gcp = k.where(k.fless(k.uniform01(draw()), k.field("GenerationProbability")), k.integer(0), gcp)
			k.items(func() {
				k.prefetchAhead(append(pool[:], positions, out)...)
				target := k.integer(0)
				for p, share := range shares {
					target = k.fma(share, k.next(pool[p]), target)
				}
				random := draw()
				lambda := k.uniform01(random)
				decay := k.horner(k.floats(lane.Expm1Ratio), k.fmul(lambda, k.field("Time")))
				ratio := k.xor(k.fmul(k.field("Gain"), decay), k.shiftLeft(random, 31))
				f, x := k.fmul(ratio, lambda), k.next(positions)
				generated := k.fmul(k.fmul(gcp, k.fsub(target, k.fmul(lambda, x))), ratio)
				moved := k.fma(k.fsub(x, target), f, target)
				k.put(out, k.flushAndClamp(k.fma(generated, k.fsub(k.float(1), f), moved)))
			})
		})
	})
}

func (k *builder) levy(draw *value) *value {
	k.comment("Lévy step")
	radius := k.scale(k.log2(k.fma(k.signed(k.shiftRight(draw, 16)), k.float(0x1p-16), k.float(0x1p-17))), -2*math.Ln2)
	angle := k.fma(k.signed(k.and(draw, k.integer(0xfffe))), k.float(0x1p-17), k.float(0x1p-17))
	sine := k.sinPi(angle)
	sine = k.fmul(sine, sine)
	size := k.exp2(k.scale(k.log2(k.fdiv(radius, k.fmul(sine, sine))), 1./6))
	return k.xor(k.fmul(size, k.sinPi(k.fsub(k.float(0.5), angle))), k.shiftLeft(draw, 31))
}

func flower(k *builder) {
	k.withStream(func(draw func() *value) {
		positions, out := k.arg("Positions"), k.arg("Out")
		k.members(func() {
			global := k.fless(k.uniform01(draw()), k.field("SwitchProbability"))
			epsilon := k.uniform01(draw())
			first := k.where(global, k.unusedIndex(), k.randomMember(draw()))
			second := k.where(global, k.unusedIndex(), k.randomMember(draw()))
			best, population := k.arg("Best"), k.arg("Positions")
			k.items(func() {
				k.prefetchAhead(positions, out)
				gain := k.where(global, k.fmul(k.levy(draw()), k.field("Scale")), epsilon)
				local := k.fsub(k.gather(population, first), k.gather(population, second))
				x := k.next(positions)
				k.put(out, k.flushAndClamp(k.fma(gain, k.where(global, k.fsub(k.next(best), x), local), x)))
				k.skip(population, 1)
			})
		})
	})
}

func bat(k *builder) {
	k.withStream(func(draw func() *value) {
		positions, out, velocities, limits := k.arg("Positions"), k.arg("Out"), k.arg("Velocities"), k.arg("ScoreLimits")
		walk, minVelocity := k.scale(k.field("WalkStep"), 0x1p-31), k.negate(k.field("MaxVelocity"))
		k.members(func() {
			frequency := k.fmul(k.uniform01(draw()), k.field("MaxFrequency"))
			walks := k.fless(k.field("PulseRate"), k.uniform01(draw()))
			limit := k.where(k.fless(k.uniform01(draw()), k.field("Loudness")), k.integer(math.MaxInt32), k.integer(lane.SignBit))
			k.put(limits, limit)
			k.put(limits, limit)
			bestPositions := k.arg("Best")
			k.items(func() {
				k.prefetchAhead(positions, velocities, out)
				x, best := k.next(positions), k.next(bestPositions)
				v := k.clamp(k.flush(k.fma(k.fsub(best, x), frequency, k.load(velocities, 0))), minVelocity, k.field("MaxVelocity"))
				k.replace(velocities, v)
				k.put(out, k.flushAndClamp(k.where(walks, k.fma(k.signed(draw()), walk, best), k.fadd(x, v))))
			})
		})
	})
}
