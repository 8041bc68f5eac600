package verdict

import (
	"fmt"
	"slices"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// A test tries a claim in each of its settings under each of its interpretations.
type test struct {
	settings        []Setting
	interpretations []Interpretation
	judge           func(trialSetup) Trial
}

var (
	// reconstructionWithReject is Reconstruction for claims without the compared algorithms, where all use reject.
	reconstructionWithReject = Setting{ID: Reconstruction.ID, Name: Reconstruction.Name, Constraint: Reject}

	reconstructionOnly = []Setting{reconstructionWithReject}
	rejectAndRepair    = []Setting{reconstructionWithReject, WithRepair}
	comparisonSettings = []Setting{Reconstruction, AllReject, AllRepair}

	affectingBinZOA   = []Interpretation{OurInterpretation, Figure3, AsPrinted}
	affectingVariants = []Interpretation{OurInterpretation, Figure3, AsPrinted, PrintedV1}
	affectingBinZOAX  = []Interpretation{OurInterpretation, Figure3, AsPrinted, TwoEvaluations}
)

// tests holds the test of each claim of paper/published/claims.csv.
var tests = map[string]test{
	"best-variant":   {rejectAndRepair, affectingVariants, trialSetup.bestVariant},
	"population":     {[]Setting{reconstructionWithReject, WithRepair, AllReject}, affectingBinZOA, func(c trialSetup) Trial { return c.moreHelps(5) }},
	"iterations":     {rejectAndRepair, affectingBinZOA, func(c trialSetup) Trial { return c.moreHelps(6) }},
	"transfer-alone": {rejectAndRepair, affectingVariants, trialSetup.transferAlone},
	"zero-dmo":       {rejectAndRepair, affectingBinZOAX, trialSetup.zeroDMO},
	"xor":            {[]Setting{reconstructionWithReject, AllReject, AllRepair, LargeRepair}, affectingBinZOAX, trialSetup.xorHelps},
	"rivals-BinZOA4": {comparisonSettings, affectingBinZOA, func(c trialSetup) Trial { return c.beatsCompared("BinZOA4") }},
	"least-BinZOA4":  {comparisonSettings, affectingBinZOAX, trialSetup.leastSuccessful},
	"rivals-BinZOAX": {comparisonSettings, affectingBinZOAX, func(c trialSetup) Trial { return c.beatsCompared("BinZOAX") }},
	"efficiency":     {comparisonSettings, affectingBinZOAX, trialSetup.efficiency},
	"cost-BinZOA":    {reconstructionOnly, affectingBinZOA, trialSetup.costOfBinZOA},
	"cost-BinZOAX":   {reconstructionOnly, affectingBinZOAX, trialSetup.costOfBinZOAX},
}

// A trialSetup is the input of one trial.
type trialSetup struct {
	paper          *published.Paper
	evidence       *Evidence
	setting        Setting
	interpretation Interpretation
}

func (c trialSetup) tally(algorithm string) Tally {
	return c.evidence.Tally(c.setting.Method(algorithm, c.interpretation))
}

func (c trialSetup) tallies(algorithms []string) (tallies []Tally) {
	for _, name := range algorithms {
		tallies = append(tallies, c.tally(name))
	}
	return tallies
}

// variants are the methods of BinZOA1-8.
func (c trialSetup) variants() (methods []Method) {
	for _, name := range c.paper.Variants() {
		methods = append(methods, Variant(name).Under(c.interpretation).With(c.setting.Constraint))
	}
	return methods
}

// better tests the claim that each of first has a lower loss than each of second, with Holm's adjustment
// over all pairs.
func better(first, second []Tally, measure func(Tally) loss) Trial {
	var p []float64
	var lower []bool
	for _, a := range first {
		for _, b := range second {
			p = append(p, measure(a).differs(measure(b)))
			lower = append(lower, measure(a).value < measure(b).value)
		}
	}
	t := Trial{Comparisons: len(p)}
	for i, adjusted := range stats.Holm(p) {
		if adjusted < stats.Alpha && lower[i] {
			t.For++
		} else if adjusted < stats.Alpha {
			t.Against++
		}
	}
	switch {
	case t.Against > 0:
		t.Verdict = Contradicted
	case t.For < len(p):
		t.Verdict = NotSupported
	default:
		t.Verdict = Holds
	}
	if t.Evidence = fmt.Sprintf("of %d comparisons %d are for and %d against", len(p), t.For, t.Against); len(p) == 1 {
		t.Evidence = PValue(p[0])
	}
	return t
}

// span formats the range of a value over some tallies.
func span(tallies []Tally, figure func(Tally) float64, format func(float64) string) string {
	var values []float64
	for _, t := range tallies {
		values = append(values, figure(t))
	}
	if len(values) == 1 {
		return format(values[0])
	}
	return format(slices.Min(values)) + " to " + format(slices.Max(values))
}

// DMOText writes a summed DMO, with a further decimal where it is small.
func DMOText(x float64) string {
	if x < 0.1 {
		return document.Fixed(x, 3)
	}
	return document.Fixed(x, 2)
}

func moreAccurate(first, second []Tally) Trial {
	t := better(first, second, Tally.dmoLoss)
	dmo := func(t Tally) float64 { return t.DMO }
	t.Evidence = fmt.Sprintf("summed DMO %s against %s; %s",
		span(first, dmo, DMOText), span(second, dmo, DMOText), t.Evidence)
	return t
}

func holdsIf(condition bool, format string, args ...any) Trial {
	t := Trial{Verdict: Contradicted, Evidence: fmt.Sprintf(format, args...)}
	if condition {
		t.Verdict = Holds
	}
	return t
}

func (c trialSetup) bestVariant() Trial {
	var others []Tally
	for _, m := range c.variants() {
		if m.Algorithm != "BinZOA4" {
			others = append(others, c.evidence.Tally(m))
		}
	}
	return moreAccurate([]Tally{c.tally("BinZOA4")}, others)
}

// moreHelps compares the largest setting of Table 5 (population) or 6 (iterations) with the smallest.
func (c trialSetup) moreHelps(table int) Trial {
	columns := c.paper.Columns(table)
	least := MethodAt(table, columns[0]).Under(c.interpretation).With(c.setting.Constraint)
	most := MethodAt(table, columns[len(columns)-1]).Under(c.interpretation).With(c.setting.Constraint)
	if c.setting.Equal {
		least.Study, least.Iterations = "equal", 0
	}
	return moreAccurate([]Tally{c.evidence.Tally(most)}, []Tally{c.evidence.Tally(least)})
}

func (c trialSetup) transferAlone() Trial {
	solved, allOptimal := 0, 0.0
	for _, m := range c.variants() {
		t := c.evidence.Tally(m)
		solved, allOptimal = max(solved, t.Solved), max(allOptimal, t.AllOptimalP)
	}
	t := holdsIf(allOptimal < stats.Alpha, "no variant has a zero DMO on more than %d of %d instances",
		solved, len(c.evidence.Facts))
	if t.Verdict != Holds { // a test that is not significant does not show that a variant is enough
		t.Verdict = NotSupported
		t.Evidence = fmt.Sprintf("a variant could print a zero DMO on every instance; %s", PValue(allOptimal))
	}
	return t
}

func (c trialSetup) zeroDMO() Trial {
	t := c.tally("BinZOAX")
	return holdsIf(t.AllOptimalP >= stats.Alpha, "%d of %d runs are optimal; %s", t.Successes, t.Runs, PValue(t.AllOptimalP))
}

func (c trialSetup) xorHelps() Trial {
	return moreAccurate([]Tally{c.tally("BinZOAX")}, []Tally{c.tally("BinZOA4")})
}

func (c trialSetup) beatsCompared(algorithm string) Trial {
	return moreAccurate([]Tally{c.tally(algorithm)}, c.tallies(ComparedAlgorithms))
}

func (c trialSetup) leastSuccessful() Trial {
	return moreAccurate(append(c.tallies(ComparedAlgorithms), c.tally("BinZOAX")), []Tally{c.tally("BinZOA4")})
}

func (c trialSetup) efficiency() Trial {
	zebras, others := c.tallies([]string{"BinZOA4", "BinZOAX"}), c.tallies(ComparedAlgorithms)
	t := better(zebras, others, Tally.ertLoss)
	ert := func(t Tally) float64 { return t.ERT }
	whole := func(x float64) string { return document.Fixed(x, 0) }
	t.Evidence = fmt.Sprintf("%s evaluations for each optimal run against %s; %s",
		span(zebras, ert, whole), span(others, ert, whole), t.Evidence)
	return t
}

// Formula is the evaluations that the paper's complexity, N·m·(1 + 2T), allows a run.
func (m Method) Formula() int64 { return m.Population * (1 + 2*m.Iterations) }

// costOfBinZOA counts the evaluations of every variant and, under our interpretation,
// at every population and number of iterations of Tables 5 and 6.
func (c trialSetup) costOfBinZOA() Trial {
	methods := c.variants()
	if c.interpretation == OurInterpretation {
		for _, table := range []int{5, 6} {
			for _, column := range c.paper.Columns(table) {
				methods = append(methods, MethodAt(table, column))
			}
		}
	}
	agree := 0
	for _, m := range methods {
		if c.evidence.Tally(m).Counted == m.Formula() {
			agree++
		}
	}
	return holdsIf(agree == len(methods), "the count agrees in %d of %d configurations", agree, len(methods))
}

func (c trialSetup) costOfBinZOAX() Trial {
	m := c.setting.Method("BinZOAX", c.interpretation)
	counted, stated := c.evidence.Tally(m).Counted, m.Formula()
	return holdsIf(counted <= stated, "%s evaluations against %s", document.Int(counted), document.Int(stated))
}
