package swarm

import (
	"fmt"
	"slices"

	"github.com/binzoa/binzoa/core/swarm/internal/engine"
)

// zebraFootprint counts three sets of positions: the zebras, their candidates, and the copy of the
// zebras that the engine stores lane by lane.
var zebraFootprint = engine.Footprint{Rows: 3}

func binZOA(number int, transfer string) definition {
	info := Info{fmt.Sprint("BinZOA", number), "binary zebra optimization with transfer function " + transfer}
	return binaryZebras(info, transfer, "none")
}

func binZOAX() definition {
	return binaryZebras(Info{"BinZOAX", "BinZOA4 with the XOR step (Eq. 9 of the paper)"}, "S4", "phase")
}

func continuousZOA() definition {
	return definition{
		Info:      Info{"ZOA", "zebra optimization, for continuous functions"},
		domain:    onFunctions,
		options:   moveOptions(),
		cost:      costs(2, 0),
		footprint: zebraFootprint,
		search:    searchZebras,
	}
}

func binaryZebras(info Info, transfer, xor string) definition {
	placement := choice("xor", "none", "phase", "candidate")
	placement.defaultValue = xor
	binaryOptions := []option{
		placement,
		choice("lion", "binarised", "kept"),
		choice("moves", "zebra", "none"),
		choice("accept", "better", "printed"),
	}
	return definition{
		Info:      info,
		domain:    onBits,
		options:   slices.Concat(samplingOptions(transfer), moveOptions(), binaryOptions),
		cost:      twoPhases(2, 0),
		footprint: zebraFootprint,
		search:    searchZebras,
	}
}

// moveOptions are the options that ZOA and BinZOA share. searchZebras describes them.
func moveOptions() []option {
	return []option{
		choice("ties", "false", "true"),
		number("R", "0.01", 0, 1),
		choice("attack", "zebra", "iteration"),
		choice("order", "phases", "interleaved"),
	}
}

// twoPhases is the cost of an algorithm with two phases. It adds one evaluation for each member if
// the option xor asks for a third phase.
func twoPhases(sampled, other int) func(options) (int, int) {
	return func(o options) (int, int) {
		if o["xor"] == "phase" {
			return sampled, other + 1
		}
		return sampled, other
	}
}

// An interpretation holds the steps of the paper's Figure 3, as the options choose them.
type interpretation struct {
	options
	r                                float64 // R of Eq. 5
	forage, defend, evaluate, update func(*engine.ZebraGroup)
	lionKeepsBits                    bool // Figure 3 does not binarise the lion's branch
	xorPhase                         bool
}

func newInterpretation(o options) interpretation {
	steps := interpretation{
		options:       o,
		r:             float64(o.number("R")),
		forage:        (*engine.ZebraGroup).Forage,
		defend:        (*engine.ZebraGroup).Defend,
		evaluate:      (*engine.ZebraGroup).Evaluate,
		update:        (*engine.ZebraGroup).KeepBetter,
		lionKeepsBits: o["lion"] == "kept",
		xorPhase:      o["xor"] == "phase",
	}
	if o["moves"] == "none" {
		steps.forage = (*engine.ZebraGroup).Resample
		steps.defend = (*engine.ZebraGroup).Resample
	}
	if o["xor"] == "candidate" { // Eq. 9 within both stages, with no extra evaluation
		steps.evaluate = func(zebras *engine.ZebraGroup) {
			zebras.Xor()
			zebras.Evaluate()
		}
	}
	if o["accept"] == "printed" { // Eq. 4 and 6 keep the lower value, even if it is a profit
		steps.update = (*engine.ZebraGroup).KeepLower
	}
	return steps
}

// configure applies the options that concern the whole population. It returns the groups of zebras
// that move at the same time: one group of all zebras, or one group for each zebra.
func (steps interpretation) configure(population *engine.Zebras) []*engine.ZebraGroup {
	if steps.options["ties"] == "true" {
		population.AcceptTies()
	}
	if steps.options["attack"] == "iteration" {
		population.ShareAttacks()
	}
	if steps.options["order"] == "interleaved" {
		return population.Groups(1)
	}
	return population.Groups(population.Size)
}
