package datasets

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/mknap"
)

const ordinaryFiles = "testdata/tables"

// enumerate finds the optimum by trying every subset.
func enumerate(in *mknap.Instance) (best int64) {
	for subset := range 1 << len(in.Profits) {
		total := func(amounts []int64) (sum int64) {
			for item, amount := range amounts {
				sum += amount * int64(subset>>item&1)
			}
			return sum
		}
		fits := true
		for i, row := range in.Weights {
			fits = fits && total(row) <= in.Capacities[i]
		}
		if fits {
			best = max(best, total(in.Profits))
		}
	}
	return best
}

func TestEveryFormOfAMultidimensionalKnapsackKeepsItsConstraints(t *testing.T) {
	clean := mustLoad(t, Options{Dir: ordinaryFiles}, "mkp-clean.txt")[0]
	for spec, warning := range map[string]string{
		"mkp-a-line-for-each-item.txt": "one line of weights for each item",
		"mkp-ortools.json":             `"weights 3" at most 267`,
		"mkp-table.csv":                `"weight1" at most 239`,
		"mkp-title.txt":                "a title above the data was left out (line 1)",
		"mkp-oneline.txt:format=mknap": "check the counts of items (12) and constraints (3)",
		"mkp-sac-no-optimum.txt":       "12 items and 3 constraints, with the capacities before",
		"mkp-nm-no-optimum.txt":        "12 items and 3 constraints, with the capacities after",
	} {
		var said string
		in := mustLoad(t, Options{Dir: ordinaryFiles, Warn: func(w string) { said += w }}, spec)[0]
		if best := enumerate(in.Data.(*mknap.Instance)); best != 331 || in.Checksum != clean.Checksum || !strings.Contains(said, warning) {
			t.Errorf("%s: the optimum is %d, and it said %q", spec, best, said)
		}
	}
}

func TestWeightAndVolumeAreTwoConstraints(t *testing.T) {
	found := mustLoad(t, Options{Dir: "testdata/field"}, "two-limits.json", "two-limits.json:capacity=volume=5")
	both, changed := found[0].Data.(*mknap.Instance), found[1].Data.(*mknap.Instance)
	if enumerate(both) != 44 || !slices.Equal(both.Constraints, []string{"weight", "volume"}) || both.Items[4] != "Easel" {
		t.Errorf("the optimum of %+v is %d", both, enumerate(both))
	}
	if enumerate(changed) != 40 || found[1].Name != "two-limits:capacity=26+5" {
		t.Errorf("the optimum of %s is %d", found[1].Name, enumerate(changed))
	}
}

func TestAWorkbooksDatesAndFormulasAreNotMisread(t *testing.T) {
	for file, want := range map[string]string{
		"date-as-name.xlsx":    "[2026-05-01 2026-06-01 2026-07-01] [10 7 5]",
		"date-as-value.xlsx":   "the profit in cell B3 is the date 2026-05-01",
		"unsaved-formula.xlsx": "the profit in cell B3 is a formula without a saved result",
	} {
		found, err := ReadFile(filepath.Join(ordinaryFiles, file), ReadOptions{Capacity: "7"}, nil)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(found[0].Knapsack.Items, found[0].Knapsack.Profits)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s", file, got)
		}
	}
}

func TestOrdinaryColumnsAreNumericFeatures(t *testing.T) {
	for _, c := range []struct {
		file, outline string
		feature       int
		first         []float64
		warning       string
	}{
		{"clean.csv", "60 [no yes] 1a 2b 3c 4d", 0, []float64{-1.23, 2.4}, "label"},
		{"bracketed-negatives.csv", "60 [no yes] 1site/2 2count 3c 4d", 2, []float64{-0.07, 0.04}, "read as negative"},
		{"dates.csv", "60 [0 1] 1a 2b 3c 4d", 0, []float64{43879, 43915}, "numbers of days"},
		{"units.csv", "60 [0 1] 1a 2b 3c 4d", 0, []float64{54, 72}, "without their unit"},
		{"ticket.csv", "60 [no yes] 2a 3b", 0, []float64{-1.23, 2.4}, `"ticket" looks like an identifier`},
	} {
		var said string
		in, err := ReadTable(filepath.Join(ordinaryFiles, c.file), TableOptions{}, func(w string) { said += w })
		if err != nil {
			t.Errorf("%s: %v", c.file, err)
		} else if first := in.Features[c.feature].Values[:2]; outline(in) != c.outline || !slices.Equal(first, c.first) || !strings.Contains(said, c.warning) {
			t.Errorf("%s: %s, starting with %v, and it said %q", c.file, outline(in), first, said)
		}
	}
}

func TestATableMayHaveTheStatedNumberOfColumns(t *testing.T) {
	for columns, want := range map[int]string{50_000: "<nil>", 50_001: "50000 features", 70_000: "limit of 65536 columns"} {
		var text strings.Builder
		for row := range 10 {
			fmt.Fprintln(&text, strings.Repeat(fmt.Sprint(row%3, ".5,"), columns), row%2)
		}
		in, err := ReadTable(saveTable(t, text.String()), TableOptions{}, nil)
		if !strings.Contains(fmt.Sprint(err), want) || err == nil && len(in.Features) != columns {
			t.Errorf("%d columns: %v", columns, err)
		}
	}
}

func TestFacilityFiles(t *testing.T) {
	for _, c := range []struct {
		text    string
		options ReadOptions
		want    string
	}{
		{"2 2\n capacity 7.\n capacity 8.\n 5\n 1.5 2\n 6\n 3\n 4\n", ReadOptions{}, "[70 80] [[15 20] [30 40]] 1"},
		{"2 1\n 50 7\n 50 8\n 5 1 2\n", ReadOptions{}, "[7 8] [[1 2]] 0"},
		{"2 1\n 50 7,5\n 50 8\n 5 1 2\n", ReadOptions{Decimal: "comma"}, "[75 80] [[10 20]] 1"},
		{"2 2\n 50 7\n 50 8\n 5 1 2\n", ReadOptions{}, "2 facilities and 2 customers declared, but the file ends early"},
		{"3 6\n3 2\n5 4\n7 6\n8\n1 1 0", ReadOptions{}, "a knapsack"},
		{"0 5\n", ReadOptions{Format: "orlib"}, "ends early"},
		{"1", ReadOptions{Format: "orlip"}, `did you mean "orlib"`},
		{" \n", ReadOptions{}, "the file is empty"},
	} {
		found, err := Read(strings.NewReader(c.text), "mine", c.options, nil)
		got := fmt.Sprint(err)
		if err == nil && found[0].Knapsack != nil {
			got = "a knapsack"
		} else if err == nil {
			got = fmt.Sprint(found[0].Facility.Opening, found[0].Facility.Service, found[0].Facility.Decimals)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%q: got %s", c.text, got)
		}
	}
}
