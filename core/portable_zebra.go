package core

import "github.com/binzoa/binzoa/internal/lane"

// stepTowards is the step of Eq. 3, and of Eq. 5 without a lion.
func stepTowards(step []float32, draw uint32) {
	step[0], step[1], step[2] = -1-float32(draw&1), 0x1p-32, 0.5
}

func foragingSteps(a *lane.ZebraSteps) {
	stream := streamOf(&a.Common)
	stream.Next() // the shared random number, which only the defence phase uses
	for m := range a.Members {
		stepTowards(a.Steps[m*lane.StepVectors:], stream.Next())
	}
}

func defenceSteps(a *lane.ZebraSteps) {
	stream := streamOf(&a.Common)
	shared := stream.Next()
	for m := range a.Members {
		own := stream.Next()
		attack := shared&a.Shared | own&^a.Shared
		step := a.Steps[m*lane.StepVectors:][:lane.StepVectors]
		choice := int(a.Size)
		if attack&lane.LionBit != 0 {
			step[0], step[1], step[2] = 1, a.EscapeScale*0x1p-31, 0
		} else {
			stepTowards(step, own)
			choice = intN(attack, a.Size)
		}
		a.Attacked[m] = int32(choice * a.Items)
	}
}

func gatherTargets(a *lane.GatherTargets) {
	for m := range a.Members {
		copy(a.Out[m*a.Items:][:a.Items], a.ByLane[a.Attacked[m]:])
	}
}

// moveItem is x + r(target - Ix).
func moveItem(f *lane.Common, x, target, minusI, slope, intercept float32, draw uint32) float32 {
	r := fma(signed(draw<<16), slope, intercept)
	return flushAndClamp(f, fma(r, fma(minusI, x, target), x))
}

func moveZebras(a *lane.MoveZebras) {
	stream := streamOf(&a.Common)
	for m := range a.Members {
		step := a.Steps[m*lane.StepVectors:][:lane.StepVectors]
		targets, out := a.Targets[m*(a.Items+a.TargetSkip):][:a.Items], a.Out[m*a.Items:][:a.Items]
		bits := startBits(&a.Sampling, m, a.Items)
		for j, x := range a.Positions[m*a.Items:][:a.Items] {
			draw := stream.Next()
			out[j] = moveItem(&a.Common, x, targets[j], step[0], step[1], step[2], draw)
			bits[j/32] ^= bitOf(belowCurve(&a.Curve, out[j], draw), j)
		}
	}
}

func xor(a *lane.Xor) {
	stream := streamOf(&a.Common)
	for m := range a.Members {
		other := intN(stream.Next(), a.Size)
		for w := range a.Words {
			a.Out[m*a.Words+w] = a.Own[m*a.Words+w] ^ a.Population[other*a.Words+w] ^ a.Leader[w]
		}
	}
}

func arithmeticOnly(a *lane.ArithmeticOnly) {
	stream := streamOf(&a.Common)
	var weight, profit int32
	var x, probability float32
	draw := stream.Next()
	for range a.Items {
		chosen := -int32(bitOf(signed(draw) < probability, 0))
		weight, profit = weight+a.Weight&chosen, profit+a.Profit&chosen
		probability = polynomial(&a.Curve, x)
		x = moveItem(&a.Common, a.Position, a.Target, a.MinusI, a.Slope, a.Intercept, draw)
		draw = stream.Next()
	}
	a.Sums[0], a.Sums[1] = weight, profit
}
