package main

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const shortRun = "run --algorithm binzoa4,EA --instance standin8a,standin12a --runs 3 --iterations 5 "

func TestRunPrintsTheSchemasRowsAndWritesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	stdout, stderr, status := binzoa(t, "", strings.Fields(shortRun+"--json")...)
	lines := strings.Split(strings.TrimSpace(stdout), "\n")
	var row map[string]any
	if err := json.Unmarshal([]byte(lines[0]), &row); err != nil || status != 0 || len(lines) != 12 || stderr != "" {
		t.Fatalf("status %d, %v: %s%s", status, err, stdout, stderr)
	}
	want := "algorithm best constraint dimension evaluations evaluations_to_best instance iterations optimum options population run seed solution study"
	if got := strings.Join(slices.Sorted(maps.Keys(row)), " "); got != want {
		t.Errorf("fields %s", got)
	}
	if files, _ := os.ReadDir("."); len(files) > 0 {
		t.Errorf("wrote %v", files)
	}
}

func TestRunAndMerge(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"in/s.toml":    "algorithms = 'EA'\ninstances = 'items.csv:capacity=5'\nevaluations = 50",
		"in/items.csv": "profit,weight\n1.5,2\n2.25,3\n",
	} {
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct {
		line   string
		status int
		want   string
	}{
		{"run in/s.toml", 0, "3.75"},
		{"run in/s.toml --iterations 2 --seed 0 --json", 0, `"iterations":2,"seed":0,"run":20`},
		{"run in/s.toml --instance in/items.csv:capacity=3 --json", 0, `"optimum":2.25`},
		{shortRun + "--transfer v2 --option rule=flip,lower=-1", 0, "lower=-1,rule=flip,transfer=V2"},
		{shortRun + "--shard 1/2 --out a", 0, "computed now"},
		{"merge a --out c", 1, "missing: shard 2/2"},
		{shortRun + "--shard 2/2 --out b", 0, "computed now"},
		{"merge a b", 2, "--out"},
		{"merge a b --out c", 0, "12 runs"},
		{shortRun + "--runs 4 --out c", 0, "16 runs (4 computed now)"},
		{shortRun + "--out c", 1, "--replace"},
		{shortRun + "--out c --replace", 0, "(0 computed now)"},
		{shortRun + "--out c --force", 0, "(12 computed now)"},
		{shortRun + "--population 1000000000", 1, "must be from 1 to 100000"},
		{shortRun + "--shard 0/2", 2, "I must be from 1 to N"},
		{shortRun + "--runs 0", 2, "at least 1"},
		{shortRun + "--evaluations 9", 2, "not both"},
		{shortRun + "--algorithm Rondom", 2, `"Random"`},
		{shortRun + "--partition short", 2, "--executor slurm"},
		{shortRun + "b.csv", 2, "separate the values of a list with commas"},
		{"run in/s.toml --evaluations 200,000", 2, "without commas: 200000"},
		{"run in/s.toml --evaluations 1.5", 2, "not a whole number"},
		{"run in/s.toml --evaluations 1e2,1_000 --json", 0, `"evaluations":1000,`},
		{"run in/s.toml --instance in/items.csv --capacity 3.0 --json", 0, `"instance":"items:capacity=3"`},
		{"merge . --out d", 1, "its subfolders do"},
		{"export c --out c.xlsx", 2, ".csv or .arrow"},
		{"export c --format ioh --table summary", 2, "--table"},
		{"export c --out c.csv", 0, ""},
		{"import c.csv c.csv --out e", 1, "given twice"},
		{"import c.csv --out e", 0, "12 runs"},
		{"run --algorithm ZOA --instance sphere-shifted --iterations 2 --out f", 0, ""},
		{"export f --out f.csv", 0, ""},
		{"import f.csv --out g", 0, "20 runs"},
		{"run", 2, "--algorithm"},
	} {
		stdout, stderr, status := binzoa(t, "", strings.Fields(c.line)...)
		if status != c.status || !strings.Contains(stdout+stderr, c.want) {
			t.Errorf("%s: status %d, output %q %q; want %d and %q", c.line, status, stdout, stderr, c.status, c.want)
		}
	}
}
