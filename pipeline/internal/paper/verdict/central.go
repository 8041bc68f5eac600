package verdict

import "slices"

const centralClaim = "zero-dmo"

// Central is the evidence on the paper's central result: that BinZOAX reaches the optimum in every run.
type Central struct {
	Trials       int `json:"trials"`
	FailedTrials int `json:"failed_trials"`
	// The percentages of optimal runs, under our interpretation.
	WithReject       float64 `json:"optimal_with_reject"`
	WithRepair       float64 `json:"optimal_with_repair"`
	RandomWithRepair float64 `json:"random_optimal_with_repair"`
}

// central is nil if the claim was not judged.
func central(claims []Claim, e *Evidence) *Central {
	i := slices.IndexFunc(claims, func(c Claim) bool { return c.ID == centralClaim && c.Verdict != NotJudged })
	if i < 0 {
		return nil
	}
	c := &Central{
		Trials:           len(claims[i].Trials),
		WithReject:       e.Tally(Compared("BinZOAX", Reject)).PercentOptimal(),
		WithRepair:       e.Tally(Compared("BinZOAX", Repair)).PercentOptimal(),
		RandomWithRepair: e.Tally(Compared("Random", Repair)).PercentOptimal(),
	}
	for _, t := range claims[i].Trials {
		if t.Verdict != Holds {
			c.FailedTrials++
		}
	}
	return c
}

// Agreement counts printed numbers that can tell methods apart.
type Agreement struct {
	Agree, NotReproduced int
	// Corrected counts the agreeing numbers that were misprints, and that we corrected first.
	Corrected int
}

// Total is the count of all the numbers.
func (a Agreement) Total() int { return a.Agree + a.NotReproduced }

// Agreement counts the numbers that describe some algorithms, or all of them if none is named.
func (v *Verdicts) Agreement(algorithms ...string) (a Agreement) {
	for _, c := range v.Cells {
		switch {
		case !c.Informative || len(algorithms) > 0 && !slices.Contains(algorithms, MethodAt(c.Table, c.Column).Algorithm):
		case c.Outcome == NotReproduced:
			a.NotReproduced++
		case c.Corrected != "":
			a.Agree, a.Corrected = a.Agree+1, a.Corrected+1
		default:
			a.Agree++
		}
	}
	return a
}
