package swarm

import "github.com/binzoa/binzoa/core/swarm/internal/engine"

// searchZebras is the zebra optimization algorithm of Trojovská, Dehghani and
// Trojovský (2022), made binary as in Figure 3 of Baş and Kaşıkçı (2026), whose
// equation numbers these are. For r uniform in [0, 1] and I either 1 or 2:
//
//	Eq. 3     x' = x + r·(ZL - I·x)              towards the leader ZL
//	Eq. 5     x' = x + R·(2r - 1)·(1 - t/T)·x    from a lion, if Ps ≤ 0.5
//	          x' = x + r·(AZ - I·x)              else towards the attacked zebra AZ
//	Eq. 7     a bit is 1 with the chance that the transfer function gives x'
//	Eq. 4, 6  x ← x' if its bits score better
//
// With no options this is the paper as we read it; see reading for the others.
func searchZebras(b *engine.Batch, o options) {
	steps := newInterpretation(o)
	population := engine.NewZebras(b) // Initialise, binarise (Eq. 7) and evaluate.
	groups := steps.configure(population)

	for population.NextIteration() { // For t = 1 to T:
		population.UpdateBest()                                              // Update the leader ZL.
		population.DrawSteps(float32(steps.r * (1 - population.Progress()))) // Draw I, Ps and AZ.

		for _, zebras := range groups { // For i = 1 to N:
			// Stage I: foraging.
			steps.forage(zebras) // Eq. 3 and 7
			steps.evaluate(zebras)
			steps.update(zebras) // Eq. 4

			// Stage II: defence against predators.
			steps.defend(zebras) // Eq. 5 and 7
			if steps.lionKeepsBits {
				zebras.KeepBitsAfterLion()
			}
			steps.evaluate(zebras)
			steps.update(zebras) // Eq. 6
		}

		if steps.xorPhase {
			xorPhase(population.Population)
		}
	}
}

// xorPhase is BinZOAX's step. Positions stay as they are.
//
//	Eq. 9  bits' = bits xor (a random zebra's bits xor the leader's)
func xorPhase(population *engine.Population) {
	population.Xor()
	population.Evaluate(&population.Candidates, population.Size)
	population.KeepBetterBits(&population.Members, &population.Candidates)
}
