package study

import (
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"
)

const twoExperiments = `# défauts
algorithms = ["BinZOA4"]
instances = "standin8a"
iterations = [5, 10]
runs = 3

[[experiment]]

[[experiment]]
name = "other"
Evaluations = 2e3
seed = 0
stop_at_optimum = true
[experiment.options]
rule = "flip"
lower = -10
`

func TestExperimentsInheritAndOverride(t *testing.T) {
	wide := []byte{0xFF, 0xFE}
	for _, unit := range utf16.Encode([]rune(twoExperiments)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	algorithms, instances := []string{"BinZOA4"}, []string{"standin8a"}
	want := &Study{Name: "my", Experiments: []Experiment{
		{Algorithms: algorithms, Instances: instances, Iterations: []int{5, 10}, Runs: 3},
		{
			Name: "other", Algorithms: algorithms, Instances: instances, Evaluations: []int64{2000}, Runs: 3,
			Seeds: []int64{0}, StopAtOptimum: true, Options: []string{"lower=-10,rule=flip"},
		},
	}}
	for _, text := range []string{twoExperiments, "\uFEFF" + strings.ReplaceAll(twoExperiments, "\n", "\r\n"), string(wide)} {
		s, err := Parse("folder/my.toml", []byte(text))
		must(t, err)
		s.Experiments[0].origins, s.Experiments[1].origins = nil, nil
		if !reflect.DeepEqual(s, want) {
			t.Errorf("got %+v", s)
		}
	}
}

func TestMistakesNameTheirLine(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"algorithms", "algoritms", `s.toml:2: unknown key "algoritms": did you mean "algorithms"?`},
		{"seed", "seeds", `s.toml:12: unknown key "seeds": did you mean "seed"?`},
		{"[[experiment]]\n\n", "[[experiments]]\n\n", `s.toml:7: unknown key "experiments": did you mean "experiment"?`},
		{"experiment.options", "experiment.option", `s.toml:14: unknown key "option"`},
		{"BinZOA4", "BinZAO4", `s.toml:2: unknown algorithm "BinZAO4": did you mean "BinZOA4"?`},
		{"standin8a", "absent.csv", "s.toml:3: "},
		{"flip", "flop", `s.toml:14: BinZOA4: option rule`},
		{"seed = 0", `transfers = "S9"`, `s.toml:12: BinZOA4: option transfer`},
		{"seed = 0", `constraints = "repiar"`, `s.toml:12: unknown constraint`},
		{"seed = 0", "population = 1e9", "s.toml:9: BinZOA4 on standin8a: the population size is 1000000000"},
		{"seed = 0", "iterations = 1", "s.toml:12: give the budget in iterations or in evaluations"},
		{"runs = 3", "runs = 0", "s.toml:5: runs must be at least 1"},
		{"runs = 3", "runs = 2.5", "s.toml:5: runs must be a whole number"},
		{"runs = 3", "runs = 3\nRUNS = 4", "s.toml:6: runs is given twice"},
		{"runs = 3", "runs = 3\nruns = 4", "s.toml:6: "},
		{"[5, 10]", "[]", "s.toml:4: iterations is an empty list"},
		{`"standin8a"`, "standin8a", "text goes between quotes"},
		{`"standin8a"`, "“standin8a”", "straight quotes"},
		{"standin8a", `C:\data\items.csv`, "single quotes"},
		{"runs = 3", "runs =\u00a03", "s.toml:5: the line contains a no-break space"},
		{"é", "\xe9", "save it as UTF-8"},
		{"runs = 3", "format = 2\nnovel = 1", "s.toml has format version 2"},
		{`algorithms = ["BinZOA4"]`, "", "s.toml:7: no algorithms"},
	} {
		s, err := Parse("s.toml", []byte(strings.Replace(twoExperiments, c.old, c.new, 1)))
		if err == nil {
			_, err = Run(t.Context(), s, Options{})
		}
		wantError(t, err, c.want)
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(twoExperiments))
	f.Add([]byte(`experiment = [{runs = 1, options = [{a.b = 1}]}]`))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := Parse("s.toml", data)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "s.toml") {
				t.Errorf("the error does not name the file: %v", err)
			}
			return
		}
		for _, e := range s.Experiments {
			if e.check() == nil {
				_, _ = e.algorithms() // must not panic or hang
			}
		}
	})
}
