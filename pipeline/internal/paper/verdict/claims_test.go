package verdict

import (
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

func TestBetter(t *testing.T) {
	own, worse, level, better := Tally{DMO: 2, Variance: 0.01}, Tally{DMO: 3}, Tally{DMO: 2.1}, Tally{DMO: 1}
	for want, others := range map[string][]Tally{
		Holds: {worse, worse}, NotSupported: {worse, level}, Contradicted: {worse, better},
	} {
		if got := moreAccurate([]Tally{own}, others).Verdict; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAClaimKeepsAVerdictOnlyIfAllTrialsAgree(t *testing.T) {
	for want, verdictOf := range map[string]func(Setting, Interpretation) bool{
		"contradicted ":               func(Setting, Interpretation) bool { return false },
		"holds ":                      func(Setting, Interpretation) bool { return true },
		"depends constraint handling": func(s Setting, _ Interpretation) bool { return s == AllRepair },
		"depends reading":             func(_ Setting, r Interpretation) bool { return r == AsPrinted },
		"depends the setting":         func(s Setting, _ Interpretation) bool { return s == Reconstruction },
	} {
		var c Claim
		for _, setting := range comparisonSettings {
			for _, interpretation := range affectingBinZOA {
				trial := holdsIf(verdictOf(setting, interpretation), "")
				trial.setting, trial.interpretation = setting, interpretation
				c.Trials = append(c.Trials, trial)
			}
		}
		if c.conclude(""); c.Verdict+" "+c.DependsOn != want {
			t.Errorf("got %s %s, want %s", c.Verdict, c.DependsOn, want)
		}
	}
}

// randomSearchRuns tallies 16 runs on each of five instances, which get harder.
func randomSearchRuns(rng *rand.Rand, slowness float64) Tally {
	const budget = 100_000
	e, m := NewEvidence(nil), Variant("BinZOA1")
	for i, instance := range []string{"a", "b", "c", "d", "e"} {
		for range 16 {
			hit := math.Ceil(rng.ExpFloat64() * slowness * 1000 * math.Pow(4, float64(i)))
			if hit <= budget {
				e.Add(runOf(m, instance, 100, 100, int64(hit)))
			} else {
				e.Add(runOf(m, instance, 100, 99, budget))
			}
		}
	}
	return e.Tally(m)
}

func TestTheEfficiencyTestKeepsItsLevelAndHasPower(t *testing.T) {
	const pairs = 1000
	rng := rand.New(rand.NewPCG(1, 2))
	rejected := func(slowness float64) (share float64) {
		for range pairs {
			if randomSearchRuns(rng, 1).ertLoss().differs(randomSearchRuns(rng, slowness).ertLoss()) < stats.Alpha {
				share += 1.0 / pairs
			}
		}
		return share
	}
	if level, power := rejected(1), rejected(3); level < 0.03 || level > 0.08 || power < 0.9 {
		t.Errorf("it rejects %.3f of equal pairs, and %.3f of unequal ones", level, power)
	}
}

func TestAllOptimalPIsHypergeometric(t *testing.T) {
	e, m := NewEvidence(nil), Variant("BinZOA1")
	for _, score := range []float64{100, 100, 100, 99, 99} {
		e.Add(runOf(m, "a", 100, score, 1))
	}
	// Both misses fall among our 5 of 25 runs in C(5,2) of C(25,2) ways.
	if got := e.Tally(m).AllOptimalP; math.Abs(got-10.0/300) > 1e-15 {
		t.Errorf("got %v", got)
	}
}

func TestOutcomesNameEveryInterpretationThatDisagrees(t *testing.T) {
	c := Claim{Trials: []Trial{
		{Setting: "published", Interpretation: "ours", Verdict: Holds},
		{Setting: "published", Interpretation: "figure", Verdict: Holds},
		{Setting: "repair", Interpretation: "ours", Verdict: Contradicted},
		{Setting: "repair", Interpretation: "figure", Verdict: Holds},
		{Setting: "repair", Interpretation: "printed", Verdict: NotSupported},
		{Setting: "repair", Interpretation: "two", Verdict: Holds},
	}}
	want := []string{
		"Our reconstruction: holds.",
		"Equal budgets, repair: contradicted (holds with Figure 3 taken literally, or with XOR without extra evaluations)" +
			" (not supported with Eq. 4 and 6 as printed).",
	}
	if got := c.Outcomes(); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// With reject every run misses the optimum, and with repair none does.
func TestTransferFunctionsAloneAreJudgedOnTheRunsOfTheSetting(t *testing.T) {
	p, err := published.Read(os.DirFS(testenv.Root(t)))
	if err != nil {
		t.Fatal(err)
	}
	e := NewEvidence([]Fact{{Name: "a", Instance: "a", Optimum: 100}})
	for _, name := range p.Variants() {
		for range published.Runs {
			e.Add(runOf(Variant(name), "a", 100, 99, 1))
			e.Add(runOf(Variant(name).With(Repair), "a", 100, 100, 1))
		}
	}
	for setting, want := range map[Setting]string{reconstructionWithReject: Holds, WithRepair: NotSupported} {
		if got := (trialSetup{p, e, setting, OurInterpretation}).transferAlone(); got.Verdict != want || e.Err() != nil {
			t.Errorf("%s: got %s and %v, want %s", setting.Name, got.Verdict, e.Err(), want)
		}
	}
}
