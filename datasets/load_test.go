package datasets

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func mustLoad(t *testing.T, options Options, specs ...string) []*Instance {
	t.Helper()
	options.Offline, options.Cache = true, t.TempDir()
	instances, err := Load(t.Context(), specs, options)
	if err != nil {
		t.Fatal(err)
	}
	return instances
}

func ownFiles(t *testing.T) string {
	dir := filepath.Join(t.TempDir(), "my [data]")
	writeFile(t, filepath.Join(dir, "a", "items.csv"), "capacity,5\nweight,value\n2,3\n")
	writeFile(t, filepath.Join(dir, "a", ".items.csv"), "an editor's backup")
	writeFile(t, filepath.Join(dir, "b", "items.csv"), "capacity,6\nweight,value\n2,3\n")
	writeFile(t, filepath.Join(dir, "bare.csv"), "kg;value\n1.200;3\n")
	return dir
}

func TestLoadNamesEachInstanceOnce(t *testing.T) {
	dir := ownFiles(t)
	for specs, want := range map[string]string{
		"STANDIN8B standin8a standin8b":                      "standin8b standin8a",
		"Sphere sphere-shifted":                              "sphere sphere-shifted",
		"GEN:Circle:010:3":                                   "gen:circle:10:3",
		"*/*.csv a/items.csv":                                "items b/items",
		"a/items.csv:capacity=2 a/items.csv:capacity=3":      "items:capacity=2 items:capacity=3",
		"standin8a:capacity=7.50":                            "standin8a:capacity=7.5",
		"bare.csv:weight-column=kg:decimal=comma:capacity=9": "bare:capacity=9",
	} {
		var names []string
		for _, in := range mustLoad(t, Options{Dir: dir}, strings.Fields(specs)...) {
			names = append(names, in.Name)
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%s: got %s, want %s", specs, got, want)
		}
	}
}

func TestLoadSaysWhatIsWrong(t *testing.T) {
	dir := ownFiles(t)
	for spec, want := range map[string]string{
		"kreer":                    `did you mean "kreher"`,
		"":                         "unknown instance",
		"missing.csv":              "missing.csv: ",
		"a":                        "is a folder",
		"*.xlsx":                   "no file matches",
		"bare.csv":                 "bare.csv:weight-column=...",
		"bare.csv:capasity=3":      `did you mean "capacity"`,
		"sphere:capacity=3":        `takes no options: remove "capacity"`,
		"standin8a:decimal=comma":  `not a file, so the option "decimal" does not apply`,
		"gen:circle:10":            "gen:CLASS:ITEMS:SEED",
		"gen:cirkle:10:1":          `did you mean "circle"`,
		"gen:circle:99999999999:1": "limit of 10000000",
		"gen:circle:10:-1":         "seed",
	} {
		if _, err := Load(t.Context(), []string{spec}, Options{Dir: dir, Offline: true}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", spec, err, want)
		}
	}
}

func TestAnOptionThatWasGivenIsNotExplainedAgain(t *testing.T) {
	var warnings []string
	mustLoad(t, Options{Dir: ownFiles(t), Warn: func(w string) { warnings = append(warnings, w) }}, "a/items.csv:sheet=1")
	if len(warnings) != 1 || !strings.HasSuffix(warnings[0], "this is not a workbook") {
		t.Errorf("got %q", warnings)
	}
}

func TestSelect(t *testing.T) {
	for name, want := range map[string]int{
		"kreher": 25, "Kreher-24": 5, "kp8a": 1, "ks_8a": 1, "pisinger": 21, "low-dimensional": 10, "jooken": 6, "orlib-uncap": 15, "classic": 10,
	} {
		if entries, err := Select(name); len(entries) != want {
			t.Errorf("%s: got %d entries, %v", name, len(entries), err)
		}
	}
}

func TestAFileComesBeforeALaterNameOfTheCatalogue(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{"PB1": "profit,weight\n3,4\n5,6\n", "Wine": "a,b,class\n" + strings.Repeat("1,2,x\n3,5,y\n", 10)} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	isFile := func(spec string) bool {
		found, err := Load(t.Context(), []string{spec}, Options{Dir: dir, Offline: true})
		return err == nil && found[0].Set == ""
	}
	if !isFile("PB1:capacity=7") || isFile("Wine:problem=features") {
		t.Error("a name of the second release must yield exactly to the files that the first could read")
	}
	released := secondReleaseSets
	defer func() { secondReleaseSets = released }()
	if secondReleaseSets = nil; !isFile("Wine:problem=features") {
		t.Error("a name of a future release hides a file")
	}
}
