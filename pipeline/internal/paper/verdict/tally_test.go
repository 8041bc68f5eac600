package verdict

import (
	"math"
	"testing"

	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
)

func TestTallyAgainstAHandCalculation(t *testing.T) {
	e, m := NewEvidence([]Fact{{"a", "a", 8, 1, 100}, {"b", "b", 12, 1, 200}}), Variant("BinZOA1")
	add := func(instance string, items int64, optimum, score float64, toBest, all int64) {
		r := runOf(m, instance, optimum, score, all)
		r.EvaluationsToBest = toBest
		r.Dimension = items
		e.Add(r)
	}
	add("a", 8, 100, 100, 10, 50)
	add("a", 8, 100, 96, 5, 60) // a miss costs all its evaluations
	add("a", 8, 100, 98, 5, 50)
	add("b", 12, 200, 200, 20, 50)
	add("b", 12, 200, 200, 40, 50)
	got := e.Tally(m)
	// The costs are 10, 60, 50 and 20, 40, with 3 successes. Less the ERT for each success, they are
	// -50, 60, 50 with the sample variance 3,700, and -40, -20 with 200.
	want := Tally{
		DMO: 2, Variance: 4.0 / 3, Runs: 5, Successes: 3, Instances: 2, Items: 12, Solved: 1, Counted: 60,
		AllOptimalP: 3.0 / 23 * 2 / 22, ERT: 60, logERTVariance: (3*3700 + 2*200) / (180.0 * 180),
	}
	for _, pair := range [][2]*float64{
		{&got.Variance, &want.Variance}, {&got.AllOptimalP, &want.AllOptimalP}, {&got.logERTVariance, &want.logERTVariance},
	} {
		if math.Abs(*pair[0]-*pair[1]) < 1e-12 {
			*pair[0] = *pair[1]
		}
	}
	if got != want || got.PercentOptimal() != 60 {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if large := e.Tally(m, 12); large.Runs != 2 || large.DMO != 0 || large.Solved != 1 || len(e.Sized(12)) != 1 || e.Err() != nil {
		t.Errorf("on 12 items: got %+v and %v", large, e.Err())
	}

	p := &published.Paper{Text: map[published.Place]string{
		{Table: 10, Instance: "a", Column: "BinZOA1", Quantity: published.Mean}: "99",
		{Table: 10, Instance: "b", Column: "BinZOA1", Quantity: published.Mean}: "190",
	}}
	if all, small := PrintedDMO(p, e, "BinZOA1"), PrintedDMO(p, e, "BinZOA1", 8); all != 6 || small != 1 {
		t.Errorf("the printed DMO is %v in all, and %v on 8 items", all, small)
	}
}

func TestDiffersIsATwoSidedZTest(t *testing.T) {
	a, b := Tally{DMO: 1, Variance: 0.36}, Tally{DMO: 1 + 1.959963984540054, Variance: 0.64}
	if p := a.Differs(b); math.Abs(p-0.05) > 1e-9 || b.Differs(a) != p || (Tally{}).Differs(Tally{}) != 1 {
		t.Errorf("got %v", p)
	}
}
