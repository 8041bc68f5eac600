package verdict

import (
	"os"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
)

func TestEachSettingUsesItsOwnRuns(t *testing.T) {
	for _, c := range []struct {
		got, want Method
	}{
		{Reconstruction.Method("BinZOA4", OurInterpretation), Method{"variants", "BinZOA4", Reject, "", 20, 5000}},
		{Reconstruction.Method("BinZOAX", AsPrinted), Method{"comparison", "BinZOAX", Reject, "accept=printed", 20, 5000}},
		{Reconstruction.Method("WOS2", AsPrinted), Method{"comparison", "WOS2", Repair, "", 20, 5000}},
		{Reconstruction.Method("Random", Figure3), Method{"comparison", "Random", Reject, "", 20, 5000}},
		{AllReject.Method("WOS2", OurInterpretation), Method{"equal", "WOS2", Reject, "", 20, 0}},
		{AllRepair.Method("BinZOAX", OurInterpretation), Method{"equal", "BinZOAX", Repair, "", 20, 0}},
		{AllRepair.Method("BinZOAX", TwoEvaluations), Method{"comparison", "BinZOAX", Repair, "xor=candidate", 20, 5000}},
		{AllRepair.Method("BinZOA4", TwoEvaluations), Method{"comparison", "BinZOA4", Repair, "", 20, 5000}},
		{AllRepair.Method("Random", OurInterpretation), Method{"comparison", "Random", Repair, "", 20, 5000}},
		{LargeRepair.Method("BinZOA4", OurInterpretation), Method{"large", "BinZOA4", Repair, "", 20, 0}},
		{Variant("BinZOA5").Under(PrintedV1).With(Repair), Method{"variants", "BinZOA5", Repair, "transfer=V1-printed", 20, 5000}},
		{Variant("BinZOA6").Under(PrintedV1), Method{"variants", "BinZOA6", Reject, "", 20, 5000}},
		{Variant("BinZOA4").Under(AsPrinted).With(Repair), Method{"comparison", "BinZOA4", Repair, "accept=printed", 20, 5000}},
		{MethodAt(5, "N=30"), Method{"population", "BinZOA1", Reject, "", 30, 500}},
		{MethodAt(6, "T=100"), Method{"iterations", "BinZOA1", Reject, "", 20, 100}},
	} {
		if c.got != c.want {
			t.Errorf("got %v, want %v", c.got, c.want)
		}
	}
}

// judged gives the verdicts on made-up runs. Half of a method's runs are optimal, and the others
// are loss(m) below the optimum. A run uses N(1 + 2T) evaluations, and extra(m) more.
func judged(t *testing.T, loss func(Method) float64, extra func(Method) int64) (map[string]Claim, *Central) {
	p := must(published.Read(os.DirFS(testenv.Root(t))))
	var methods []Method
	for _, s := range Settings {
		for _, r := range Interpretations {
			for _, name := range append([]string{"BinZOA4", "BinZOAX", "Random"}, ComparedAlgorithms...) {
				methods = append(methods, s.Method(name, r))
			}
			for _, table := range []int{5, 6, 8} {
				for _, column := range p.Columns(table) {
					methods = append(methods, MethodAt(table, column).Under(r).With(WithRepair.Constraint),
						MethodAt(table, column).Under(r))
				}
			}
			methods = append(methods, Method{"equal", "BinZOA1", Reject, "", 10, 0}.Under(r))
		}
	}
	e := NewEvidence([]Fact{{Name: "a", Instance: "a", Optimum: 1e6}})
	for _, m := range methods {
		for run := 0; run < 400 && (run > 0 || !e.Has(m)); run++ {
			e.Add(runOf(m, "a", 1e6, 1e6-float64(run%2)*loss(m), max(m.Formula(), 100_000*(1-min(m.Iterations, 1)))+extra(m)))
		}
	}
	list, claims := must(judgeClaims(p, e)), map[string]Claim{}
	for _, c := range list {
		claims[c.ID] = c
	}
	return claims, central(list, e)
}

func TestClaimsFollowTheRuns(t *testing.T) {
	isCompared := func(m Method) bool { return !strings.HasPrefix(m.Algorithm, "BinZOA") }
	// In these runs, every claim of the paper is true, except that BinZOA4 is the least successful.
	favourable := func(m Method) float64 {
		switch {
		case m.Algorithm == "BinZOAX":
			return 0
		case m.Algorithm == "BinZOA4":
			return 1
		case m.Study == "population" || m.Study == "iterations":
			return 1e6 / float64(m.Formula())
		}
		return 1000
	}
	claims, main := judged(t, favourable, func(m Method) int64 {
		if isCompared(m) {
			return 1e7
		}
		return 0
	})
	for id, c := range claims {
		if want := map[bool]string{true: Contradicted, false: Holds}[id == "least-BinZOA4"]; c.Verdict != want {
			t.Errorf("%s: got %s, want %s: %s", id, c.Verdict, want, c.Evidence)
		}
	}
	if want := (Central{8, 0, 100, 100, 50}); *main != want {
		t.Errorf("got %+v, want %+v", *main, want)
	}
	if got := claims["cost-BinZOA"].Trials; !strings.Contains(got[0].Evidence, "24 of 24") ||
		!strings.Contains(got[1].Evidence, "8 of 8") {
		t.Errorf("got %v", got)
	}

	opposite := func(m Method) float64 { return 1e5 / (1 + favourable(m)) }
	claims, main = judged(t, opposite, func(m Method) int64 {
		if isCompared(m) {
			return 0
		}
		return 1e7
	})
	for id, c := range claims {
		// No variant is always optimal here either.
		if want := map[bool]string{true: Holds, false: Contradicted}[id == "transfer-alone"]; c.Verdict != want {
			t.Errorf("%s: got %s, want %s: %s", id, c.Verdict, want, c.Evidence)
		}
	}
	if main.FailedTrials != 8 {
		t.Errorf("got %+v", *main)
	}
}

func TestAVerdictDependsOnTheFactorThatChangesIt(t *testing.T) {
	for want, better := range map[string]func(Method) bool{
		"size":                func(m Method) bool { return m.Study == "large" },
		"constraint handling": func(m Method) bool { return m.Constraint == Repair },
		"reading":             func(m Method) bool { return m.Options == AsPrinted.Options },
	} {
		claims, _ := judged(t, func(m Method) float64 {
			if m.Algorithm == "BinZOAX" && better(m) {
				return 1
			}
			return 1000
		}, func(Method) int64 { return 0 })
		c := claims["xor"]
		if c.Verdict != Depends || c.DependsOn != want || strings.Contains(c.Evidence, "But with") != (want == "reading") {
			t.Errorf("got %s on %q, want %q: %s", c.Verdict, c.DependsOn, want, c.Evidence)
		}
		if got := claims["best-variant"].Verdict; got != NotSupported {
			t.Errorf("equal variants: got %s", got)
		}
	}
}

func TestAClaimWithoutItsRunsIsNotJudged(t *testing.T) {
	claims := must(judgeClaims(must(published.Read(os.DirFS(testenv.Root(t)))), NewEvidence(nil)))
	for _, c := range claims {
		if c.Verdict != NotJudged {
			t.Errorf("%s: got %s", c.ID, c.Verdict)
		}
	}
	if central(claims, nil) != nil {
		t.Error("the central result was judged")
	}
}

func TestTheCentralResultIsTheClaimOfAZeroDMO(t *testing.T) {
	claims := []Claim{
		{ID: centralClaim, Trials: []Trial{{Verdict: Holds}, {Verdict: Contradicted}, {Verdict: Contradicted}}},
		{ID: "xor", Trials: []Trial{{Verdict: Holds}}},
	}
	if got := central(claims, NewEvidence(nil)); got == nil || got.Trials != 3 || got.FailedTrials != 2 {
		t.Errorf("got %+v", got)
	}
}

func TestTheEvidenceOfATrialStatesItsFigures(t *testing.T) {
	own := []Tally{{DMO: 0.05, Variance: 1}}
	for want, others := range map[string][]Tally{
		"summed DMO 0.050 against 1.05; p = 0.317":                                        {{DMO: 1.05}},
		"summed DMO 0.050 against 9.00; p < 0.001":                                        {{DMO: 9}},
		"summed DMO 0.050 against 1.05 to 9.00; of 2 comparisons 1 are for and 0 against": {{DMO: 9}, {DMO: 1.05}},
	} {
		if got := moreAccurate(own, others).Evidence; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
