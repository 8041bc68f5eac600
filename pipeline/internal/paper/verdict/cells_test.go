package verdict

import (
	"maps"
	"testing"

	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
)

type printedCell struct {
	table                      int
	instance, column, quantity string
	text                       string
	verdict, outcome           string
	informative                bool
}

// On the instances a and b, whose optimum is 100,000, BinZOA4 and BEOV3 always find it and the others never do.
func TestEachKindOfNumberGetsItsVerdict(t *testing.T) {
	e := NewEvidence([]Fact{{"a", "a", 8, 7, 100_000}, {"b", "b", 8, 7, 100_000}})
	for m, score := range map[Method]float64{
		Variant("BinZOA4"): 100_000, Variant("BinZOA1"): 99_000, MethodAt(5, "N=10"): 99_000,
		Compared("BEOV3", Repair): 100_000, Compared("WOS2", Repair): 98_000, Compared("BAS2", Repair): 97_000,
	} {
		for range 100 {
			e.Add(runOf(m, "a", 100_000, score, 1))
			e.Add(runOf(m, "b", 100_000, score, 1))
		}
	}
	cells := []printedCell{
		{4, "a", "", published.Capacity, "7", Exact, Exact, false},
		{4, "b", "", published.Capacity, "8", Misprint, Exact, false},
		{5, "a", "N=10", published.Seconds, "0.5", NotComparable, "", false},
		{10, "a", "BinZOA4", published.Mean, "100000", Exact, Exact, false},
		{10, "b", "BinZOA4", published.Mean, "100000", Exact, Exact, false},
		{10, published.Total, "BinZOA4", published.Mean, "200000", Exact, Exact, true},
		{10, "a", "BinZOA1", published.Mean, "99000", Exact, Exact, true},
		{10, "b", "BinZOA1", published.Mean, "95000", NotReproduced, NotReproduced, true},
		{10, published.Total, "BinZOA1", published.Mean, "198000", Misprint, NotReproduced, true},
		{13, "a", "BinZOA1", published.P, "0.0000077", Exact, Exact, true},
		{14, "a", "BinZOA1", published.H, "1", Exact, Exact, true},
		{13, "b", "BinZOA1", published.P, "0.0000077", Exact, Exact, true},
		{14, "b", "BinZOA1", published.H, "0", Misprint, "", false},
		{13, "a", "BinZOA4", published.P, "1", Exact, Exact, false},
		{14, "a", "BinZOA4", published.H, "0", Exact, Exact, false},
		{15, "a", "BEOV3", published.DMO, "0", Exact, Exact, false},
		{15, "a", "WOS2", published.DMO, "2.01", Within, Within, true},
		{15, "a", "BAS2", published.DMO, "3.00", Exact, Exact, true},
		{15, "a", "BEOV3", published.Rank, "1", Exact, Exact, false},
		{15, "a", "WOS2", published.Rank, "1", Misprint, "", false},
		{15, "a", "BAS2", published.Rank, "3", Exact, Exact, true},
	}
	p := &published.Paper{Text: map[published.Place]string{}}
	for _, c := range cells {
		at := published.Place{Table: c.table, Instance: c.instance, Column: c.column, Quantity: c.quantity}
		p.Places, p.Text[at] = append(p.Places, at), c.text
	}
	v := must(Judge(p, e))
	for i, got := range v.Cells {
		if want := cells[i]; got.Verdict != want.verdict || got.Outcome != want.outcome || got.Informative != want.informative {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
	counts := map[string]int{Exact: 14, Within: 1, NotReproduced: 1, Misprint: 4, NotComparable: 1, InDoubt: 0}
	if !maps.Equal(v.Counts(), counts) || v.Count(Misprint, 10, 14) != 2 {
		t.Errorf("got %v", v.Counts())
	}
	if got := v.Informative(); !maps.Equal(got, map[string]int{Exact: 7, Within: 1, NotReproduced: 2}) {
		t.Errorf("got %v", got)
	}
	if all, one := v.Agreement(), v.Agreement("BinZOA1"); all != (Agreement{8, 2, 0}) || one.Total() != 6 {
		t.Errorf("got %+v and %+v", all, one)
	}
}

func TestAgreementCountsCorrectedNumbers(t *testing.T) {
	v := &Verdicts{Cells: []Cell{
		{Outcome: Within, Informative: true, Corrected: "1"}, {Outcome: Exact, Informative: true},
		{Outcome: NotReproduced, Informative: true, Corrected: "1"}, {Outcome: Exact, Corrected: "1"},
	}}
	if got := v.Agreement(); got != (Agreement{Agree: 2, NotReproduced: 1, Corrected: 1}) {
		t.Errorf("got %+v", got)
	}
}
