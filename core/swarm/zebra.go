package swarm

import "github.com/binzoa/binzoa/core/swarm/internal/engine"

// searchZebras implements the zebra optimization algorithm (ZOA) and its binary versions, BinZOA1
// to BinZOA8 and BinZOAX. They are described in
//
//	Trojovská E., Dehghani M., Trojovský P. (2022). Zebra optimization algorithm: a new
//	bio-inspired optimization algorithm for solving optimization algorithm. IEEE Access 10,
//	49445–49473.
//
//	Baş E., Kaşıkçı A. A. (2026). Binary zebra optimization algorithm based on transfer functions
//	for 0-1 knapsack problems. Osmaniye Korkut Ata Üniversitesi Fen Bilimleri Enstitüsü Dergisi
//	9(3), 1245–1280.
//
// The code follows Figure 3 of the second paper, and uses its equation numbers. Each zebra has a
// real position x. In iteration t of T, it makes one foraging move and one defence move. With r and
// Ps uniform in [0, 1], and I equal to 1 or 2 at random:
//
//	Eq. 3     x' = x + r·(ZL - I·x)              forage towards the leader ZL
//	Eq. 5     x' = x + R·(2r - 1)·(1 - t/T)·x    escape from a lion, if Ps ≤ 0.5
//	          x' = x + r·(AZ - I·x)              otherwise move towards the attacked zebra AZ
//	Eq. 7     each bit is 1 with the probability that the transfer function gives for x'
//	Eq. 4, 6  x ← x' if the new bits have a better score
//
// The defaults of the options are our interpretation of the paper. All versions have these:
//   - R (default 0.01) is the step size of an escape from a lion.
//   - ties (default false): if true, a candidate with an equal score is accepted too.
//   - attack (default zebra) draws Ps and AZ for each zebra, or once for each iteration.
//   - order (default phases) runs each stage for all zebras. With interleaved, each zebra makes
//     both moves before the next zebra moves.
//
// The binary versions also have these:
//   - transfer (default S1 to S4 and V1 to V4 for BinZOA1 to BinZOA8, and S4 for BinZOAX), rule,
//     lower and upper: see samplingOptions.
//   - xor (default none, and phase for BinZOAX): phase applies Eq. 9 as a third phase, and
//     candidate applies it to the candidates of both stages.
//   - lion (default binarised): with kept, a zebra keeps its bits when it escapes from a lion.
//   - moves (default zebra): with none, the positions never change and only the bits are redrawn.
//   - accept (default better): printed follows Eq. 4 and 6 literally, and keeps the lower objective
//     value even when maximising.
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

// xorPhase is the third phase of BinZOAX. It changes only the bits, not the positions, and keeps
// each candidate that is better than its zebra.
//
//	Eq. 9  bits' = bits xor (a random zebra's bits xor the leader's bits)
func xorPhase(population *engine.Population) {
	population.Xor()
	population.Evaluate(&population.Candidates, population.Size)
	population.KeepBetterBits(&population.Members, &population.Candidates)
}
