package verdict

import (
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
)

func TestAuditOfThePaper(t *testing.T) {
	p := must(published.Read(os.DirFS(testenv.Root(t))))
	var facts []Fact
	for _, name := range p.Instances(4) {
		value := func(quantity string) int64 {
			return int64(p.Value(published.Place{Table: 4, Instance: name, Quantity: quantity}))
		}
		facts = append(
			facts,
			Fact{name, name, int(value(published.Dimension)), value(published.Capacity), value(published.Optimum)},
		)
	}
	facts[0].Capacity++
	found := audit(p, NewEvidence(facts))
	formula := 0
	for at, f := range found {
		if at.Table == 12 && f.cause == FromTheBestRun {
			formula++
		}
	}
	if formula != 48 {
		t.Errorf("%d cells of Table 12 are measured from the best run", formula)
	}
	if len(found) != 146 { // 131 misprints and 15 cells in doubt, less KP16d's capacity and plus KP8a's
		t.Errorf("%d cells have a finding", len(found))
	}
	for place, want := range map[string]finding{
		"Table 4 KP8a capacity":        {notTheData, "1863634"},
		"Table 16 KP12b optimum":       {notTheData, "6498597"},
		"Table 12 KP24a BinZOA4 dmo":   {FromTheBestRun, "0.61751952"},
		"Table 15 KP8b BAS2 best":      {ThousandsPoints, "3813669"},
		"Table 16 KP12a PSOS2 worst":   {OtherInstance, "5688887"},
		"Table 16 KP12d FPS2 dmo":      {fromThatCell, "0.72707469"},
		"Table 17 KP16b PSOS2 std":     {ImpossibleStd, "0"},
		"Table 17 KP16b BinZOA4 worst": {notAsBefore, "9347736"},
		"Table 17 KP16b BinZOA4 mean":  {},
		"Table 18 KP20c BAS2 worst":    {Swapped, "10712572"},
		"Table 18 KP20c BAS2 mean":     {Swapped, "10713732.8"},
		"Table 18 KP20c BAS2 dmo":      {},
		"Table 15 KP8b WOS2 std":       {cause: undecided},
		"Table 15 KP8b WOS2 best":      {},
	} {
		at := p.Places[slices.IndexFunc(p.Places, func(at published.Place) bool { return at.String() == place })]
		if found[at] != want {
			t.Errorf("%s: %q, want %q", place, found[at], want)
		}
	}
}

func TestRealRowsAreConsistentAndSwappedOnesAreCorrected(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	fact := Fact{Name: "KP", Optimum: 9_000_000}
	at := published.Place{Table: published.FirstComparison, Instance: fact.Name, Column: "WOS2"}
	worstAt, meanAt := at.With(published.Worst), at.With(published.Mean)
	for range 300 {
		// From one miss in twenty runs to twenty, of a few sizes or many.
		scores := slices.Repeat([]float64{float64(fact.Optimum)}, published.Runs)
		sizes := 1 + rng.IntN(30)
		for run := range 1 + rng.IntN(published.Runs) {
			scores[run] -= float64(1777 * (1 + rng.IntN(sizes)))
		}
		p := &published.Paper{Text: map[published.Place]string{}}
		for i, quantity := range rowQuantities {
			text := strconv.FormatFloat(Statistic(quantity, scores, fact), 'f', []int{0, 0, 2, 3, 4}[i], 64)
			p.Places, p.Text[at.With(quantity)] = append(p.Places, at.With(quantity)), text
		}
		e := NewEvidence([]Fact{fact})
		if found := audit(p, e); len(found) > 0 {
			t.Fatalf("%v is sound, but got %v", p.Text, found)
		}
		if slices.Min(scores) == slices.Max(scores) {
			continue
		}
		p.Text[worstAt], p.Text[meanAt] = p.Text[meanAt], p.Text[worstAt]
		if found := audit(p, e); len(found) != 2 || found[meanAt] != (finding{Swapped, p.Text[worstAt]}) {
			t.Fatalf("%v is swapped, but got %v", p.Text, found)
		}
	}
}

// Each row is best, worst, mean, standard deviation and DMO, on an instance whose optimum is 1,000,000.
func TestTheAuditOfSingleRows(t *testing.T) {
	for row, want := range map[string]string{
		// Ten runs at the optimum and ten at 999,000 have the largest possible standard deviation, 513 with n - 1.
		"1000000 999000 999500 512.99 0.0500": "",
		"1000000 999000 999500 513 0.0500":    "",
		"1000000 999000 999500 514.10 0.0500": "worst, std in doubt",
		// The least possible one has one run at each end, and is 158.1.
		"1000000 999000 999500 158.20 0.0500": "",
		"1000000 999000 999500 157.00 0.0500": "best, worst, std in doubt",
		// A mean may also have a misplaced point, or be no score at all.
		"1000000 999000 999.5000 400.00 0.0500": "mean: " + outOfRange,
		"1000000 999000 999.500 400.00 0.0500":  "mean: " + ThousandsPoints,
		"1000000 9990.00 999500 400.00 0.0500":  "worst: " + outOfRange,
		"1000000 555555 999500 400.00 0.0500":   "worst: " + OtherInstance,
		"999000 998000 998500 400.00 0.0501":    "dmo: " + FromTheBestRun,
		"1000000 999500 999000 400.00 0.0500":   "worst: " + Swapped + "; mean: " + Swapped,
	} {
		p := &published.Paper{Text: map[published.Place]string{}}
		add := func(at published.Place, text string) { p.Places, p.Text[at] = append(p.Places, at), text }
		add(published.Place{Table: 4, Instance: "other", Quantity: published.Optimum}, "555555")
		at := published.Place{Table: published.FirstComparison, Instance: "KP", Column: "WOS2"}
		for i, text := range strings.Fields(row) {
			add(at.With(rowQuantities[i]), text)
		}
		found := audit(p, NewEvidence([]Fact{{Name: "KP", Optimum: 1_000_000}, {Name: "other", Optimum: 555_555}}))
		var causes, doubts []string
		for _, quantity := range rowQuantities {
			if cause := found[at.With(quantity)].cause; cause == undecided {
				doubts = append(doubts, quantity)
			} else if cause != "" {
				causes = append(causes, quantity+": "+cause)
			}
		}
		if doubts != nil {
			causes = append(causes, strings.Join(doubts, ", ")+" in doubt")
		}
		if got := strings.Join(causes, "; "); got != want {
			t.Errorf("%s: got %q, want %q", row, got, want)
		}
	}
}
