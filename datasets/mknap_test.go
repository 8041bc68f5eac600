package datasets

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/mknap"
	"github.com/binzoa/binzoa/internal/testenv"
)

func TestOurLPBoundsAreTheListedOnes(t *testing.T) {
	instances := mustLoad(t, Options{Data: testenv.Data(t)}, "chu-beasley")
	entries, err := Select("chu-beasley")
	if err != nil || len(entries) != 270 || len(instances) != 270 {
		t.Fatalf("%d entries and %d instances: %v", len(entries), len(instances), err)
	}
	for i, in := range instances {
		want, _ := listed(entries[i].bound)
		known, err := in.Kind().Know(t.Context(), 0)
		if err != nil || math.Abs(*known.Bound / *want - 1) > 1e-9 {
			t.Errorf("%s: the bound is %v, listed %v (%v)", in.Name, *known.Bound, *want, err)
		}
		if (in.Optimum == nil) == (in.BestKnown == nil) {
			t.Errorf("%s needs either an optimum or a best known value", in.Name)
		}
	}
}

func TestTheSmallSetsAreRecognisedAndStateTheListedOptima(t *testing.T) {
	for set, count := range map[string]int{"mknap1": 7, "sac94": 48} {
		instances := mustLoad(t, Options{Data: testenv.Data(t)}, set)
		detected, err := ReadFile(instances[0].Path, ReadOptions{}, func(warning string) { t.Error(warning) })
		if err != nil || len(detected) != count || len(instances) != count {
			t.Fatalf("%s: %d instances, and %d without a format: %v", set, len(instances), len(detected), err)
		}
		for i, in := range detected {
			known, err := in.Kind().Know(t.Context(), 0)
			if err != nil || in.Name != instances[i].Name || in.Optimum != nil || *known.Best != *instances[i].Optimum {
				t.Errorf("%s reads as %s, stating %v (%v)", instances[i].Name, in.Name, *known.Best, err)
			}
		}
	}
}

const (
	orLibraryProblem = "3 2 9.5\n4 5.5 3\n1 2 3\n3 2 1.5\n4 5\n"
	sac94Problem     = "2 3 // knapsacks, objects\n4 5.5 3\n4 5\n1 2 3\n3 2 1.5\n\n9.5\n"
	sac94Heading     = " +++++\n\n problem ONE.DAT\n\n +++++\n"
)

func TestBothLayoutsGiveTheSameKnapsack(t *testing.T) {
	want := &mknap.Instance{
		Profits: []int64{40, 55, 30}, Weights: [][]int64{{10, 20, 30}, {30, 20, 15}}, Capacities: []int64{40, 50},
		ProfitDecimals: 1, WeightDecimals: 1, Stated: 95,
	}
	for _, c := range []struct{ text, format, names, warning string }{
		{orLibraryProblem, "", "mine", ""},
		{"2\n" + orLibraryProblem + orLibraryProblem, "", "mine-00 mine-01", ""},
		{strings.ReplaceAll(orLibraryProblem, ".", ","), "mknap", "mine", ""},
		{"1 " + strings.ReplaceAll(orLibraryProblem, "\n", " "), "mknap", "mine", "ends and the next begins"},
		{sac94Problem, "sac94", "mine", ""},
		{sac94Problem, "mknap", "mine", "2 constraints and 3 items"},
		{sac94Problem, "", "mine", "2 constraints and 3 items"},
		{strings.Replace(sac94Problem, "// knapsacks, objects", "", 1), "", "mine", "2 constraints and 3 items"},
		{"Prose, and 1 2 3.\n" + sac94Heading + sac94Problem + strings.Replace(sac94Heading, "ONE", "B", 1) + sac94Problem,
			"", "ONE B", ""},
	} {
		var names, warnings []string
		warn := func(message string) { warnings = append(warnings, message) }
		instances, err := Read(strings.NewReader(c.text), "mine.txt", ReadOptions{Format: c.format}, warn)
		for _, in := range instances {
			if names = append(names, in.Name); !reflect.DeepEqual(in.Data, want) {
				t.Errorf("%q gives %+v", c.text, in.Data)
			}
		}
		said := strings.Join(warnings, "\n")
		warned := strings.Contains(said, c.warning) && (said == "") == (c.warning == "")
		if err != nil || strings.Join(names, " ") != c.names || !warned {
			t.Errorf("%q gives %q, %q, %v", c.text, names, said, err)
		}
	}
}

func TestAFaultyMultidimensionalFileIsExplained(t *testing.T) {
	for text, want := range map[string]string{
		"2\n" + orLibraryProblem:                            "2 problems declared, but the file ends after 1",
		strings.TrimSuffix(orLibraryProblem, " 5\n"):        "2 constraints declared on line 1, but the file ends early",
		orLibraryProblem + "7\n":                            "line 6",
		strings.Replace(orLibraryProblem, "1 2", "1 -2", 1): `line 3: the weight or capacity "-2" is negative`,
		strings.Replace(orLibraryProblem, "5.5", "x", 1):    `line 2: the value "x" is not a number`,
		strings.Replace(orLibraryProblem, "9.5", "99", 1):   `the stated optimum "99" is not used`,
		sac94Heading + sac94Problem + "1\n":                 `problem "ONE": line 13`,
		"9000000 9000000 0\n":                               "more than the limit",
	} {
		var said string
		warn := func(warning string) { said += warning }
		_, err := Read(strings.NewReader(text), "mine.txt", ReadOptions{Format: "mknap"}, warn)
		if err != nil {
			said = err.Error()
		}
		if !strings.Contains(said, want) {
			t.Errorf("%q: got %q, want %q", text, said, want)
		}
	}
}

func TestACutFileIsExplainedWithoutItsFormat(t *testing.T) {
	_, err := Read(strings.NewReader("1\n4 2 0\n1 2 3 4\n5 6 7 8\n"), "mine.txt", ReadOptions{}, nil)
	if err == nil || !strings.Contains(err.Error(), "4 items and 2 constraints declared on line 2") {
		t.Errorf("got %v", err)
	}
}

func TestOneConstraintIsAPlainKnapsack(t *testing.T) {
	instances, err := Read(strings.NewReader("1\n3 1 0\n4 5 6\n1 2 3\n4\n"), "mine.txt", ReadOptions{}, nil)
	if err != nil || instances[0].Knapsack == nil || !slices.Equal(instances[0].Knapsack.Profits, []int64{4, 5, 6}) {
		t.Errorf("got %+v, %v", instances, err)
	}
}

func TestGeneratedMultidimensionalKnapsacksFollowChuAndBeasley(t *testing.T) {
	in := mustLoad(t, Options{}, "GEN:mknap:50:4:25:7")[0]
	k := in.Data.(*mknap.Instance)
	weights := make([]int64, 50)
	for i, row := range k.Weights {
		var total int64
		for item, weight := range row {
			total += weight
			weights[item] += weight
		}
		if k.Capacities[i] != total/4 {
			t.Errorf("constraint %d has a capacity of %d in %d", i, k.Capacities[i], total)
		}
	}
	for item, profit := range k.Profits {
		if extra := profit - weights[item]/4; extra < 0 || extra > 500 {
			t.Errorf("item %d earns %d above its mean weight", item, extra)
		}
	}
	if in.Name != "gen:mknap:50:4:25:7" || in.Checksum[:8] != "3985f443" {
		t.Errorf("%s has the checksum %s", in.Name, in.Checksum)
	}
	for _, spec := range []string{"50:1", "50:4:0.25:1", "50:0:25:1", "9:501:25:1"} {
		if _, err := Load(t.Context(), []string{generatedMultiPrefix + spec}, Options{}); err == nil {
			t.Errorf("%s was made", spec)
		}
	}
}
