package main

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
)

const fieldFiles = "../../datasets/testdata/field"

// fieldCase is a command on a file, the optimum that it must prove ("" for an error),
// and the phrases that standard error must contain (nil if it must be empty).
type fieldCase struct {
	file, command, value string
	says                 []string
}

const (
	swapPairs    = "--weight-column 1 --profit-column 2"
	swapLists    = "--weight-column 2 --profit-column 1"
	swapNumbered = "--weight-column 2 --profit-column 3"
)

var fieldCases = []fieldCase{
	{"weight-first.kp", "solve", "12", []string{"profit then weight", swapPairs}},
	{"weight-first.kp", "solve " + swapPairs, "53", nil},
	{"weight-first.kp", "solve --format pisinger " + swapPairs, "53", nil},
	{"weight-first.kp", "solve --format jmetal", "53", nil},
	{"weight-first.kp", "solve --format pisinger", "12", nil},
	{"weight-first-nothing-fits.txt", "solve", "0", []string{"no item fits in this order", swapPairs}},
	{"weight-first-nothing-fits.txt", "solve " + swapPairs, "115", nil},
	{"id-weight-profit.txt", "solve", "12", []string{"id, profit, then weight", swapNumbered}},
	{"id-weight-profit.txt", "solve " + swapNumbered, "53", nil},
	{"profits-then-weights.txt", "solve", "12", []string{"weights, then all the profits", swapLists}},
	{"profits-then-weights.txt", "solve " + swapLists, "53", nil},
	{"capacity-first.txt", "solve", "53", []string{"26 was read as the capacity and 5 as the item count", swapPairs}},
	{"count-line.csv", "solve " + swapPairs + " --capacity 26", "53", []string{"line 1", "the item count and the capacity"}},
	{"trailing-optimum.txt", "solve", "53", []string{"the optimum listed on line 7 (53) agrees"}},
	{"two-limits.json", "solve", "44", []string{"multidimensional knapsack"}},
	{"two-limits.json", "solve --weight-column volume", "44", []string{"multidimensional knapsack"}},
	{"two-limits.json", "solve --capacity weight=none", "63", nil},
	{"two-instances.csv", "solve", "", []string{`"north", "south"`, "--instance"}},
	{"two-instances.csv", "solve --instance north", "12", nil},
	{"two-instances.csv", "solve --instance south", "21", nil},
	{"value-per-kg.csv", "solve --capacity 9", "19", []string{`"value ($/kg)" looks like a rate`}},
	{"pieces.csv", "solve --capacity 13", "20", []string{`"piece(s)" is not used: each row is one item`}},
	{"negative-profit.csv", "solve --capacity 26", "53", []string{"with a negative profit", "line 7"}},
	{"table.md", "solve --capacity 26", "53", nil},
	{"row-numbers.txt", "solve --capacity 26", "53", []string{"each row's label"}},
	{"nested-weights.json", "solve", "53", nil},
	{"maximum-weight.json", "solve", "53", nil},
	{"marked-line.txt", "solve", "", []string{"line 3 has too many values"}},
	{"transposed.csv", "solve --capacity 26", "", []string{"items must be rows"}},
	{"arrays.dzn", "solve", "", []string{"MiniZinc"}},
	{"items.mat", "solve", "", []string{"MATLAB", "CSV", "writetable"}},
	{"one-constraint-mknap.txt", "solve", "53", nil},
}

func TestFieldFiles(t *testing.T) {
	for _, c := range fieldCases {
		t.Run(c.file+" "+c.command, func(t *testing.T) {
			args := append(strings.Fields(c.command), filepath.Join(fieldFiles, c.file))
			stdout, stderr, status := binzoa(t, "", args...)
			proven := strings.Contains(stdout, "value    "+c.value+"\n") && strings.Contains(stdout, "yes, proven")
			if proven != (c.value != "") || proven != (status == 0) {
				t.Errorf("status %d and %q; want the value %q", status, stdout, c.value)
			}
			for _, words := range c.says {
				if !strings.Contains(stderr, words) {
					t.Errorf("%q is not in %q", words, stderr)
				}
			}
			offersFacilities := strings.Contains(stderr, "orlib") || strings.Contains(stderr, "facility")
			if c.says == nil && stderr != "" || offersFacilities {
				t.Errorf("unexpected message: %q", stderr)
			}
			if c.file == "count-line.csv" && !strings.Contains(stdout, "3 of 5") {
				t.Errorf("not five items: %q", stdout)
			}
		})
	}
}

func TestEveryExpectedRowHasACase(t *testing.T) {
	listing, err := os.ReadFile(filepath.Join(fieldFiles, "expected.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(listing))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	tested := map[[2]string]bool{{"weight-first.kp", "run --algorithm EA --instance"}: true}
	for _, c := range fieldCases {
		tested[[2]string{c.file, c.command}] = true
	}
	for _, row := range rows[1:] {
		if !tested[[2]string(row)] {
			t.Errorf("no case for %q", row)
		}
	}
}

func TestRunWarnsOfAGuessOnceAndAcceptsTheSuggestedOptions(t *testing.T) {
	path := filepath.Join(fieldFiles, "weight-first.kp")
	run := func(spec string) (stdout, stderr string) {
		stdout, stderr, status := binzoa(t, "", "run", "--algorithm", "EA", "--instance", spec,
			"--runs", "2", "--iterations", "50", "--out", filepath.Join(t.TempDir(), "results"))
		if status != 0 {
			t.Fatal(stderr)
		}
		return stdout, stderr
	}
	swapped := path + ":weight-column=1:profit-column=2"
	if _, stderr := run(path); strings.Count(stderr, "profit then weight") != 1 || !strings.Contains(stderr, swapped) {
		t.Errorf("got %q", stderr)
	}
	if stdout, stderr := run(swapped); !strings.Contains(stdout, " 53 ") || strings.Contains(stderr, "read as") {
		t.Errorf("got %q and %q", stdout, stderr)
	}
}

func TestAFileOfTheCatalogueGetsNoWarning(t *testing.T) {
	path := filepath.Join(testenv.Data(t), "kreher", "ks_8a.dat")
	for _, flags := range [][]string{nil, {"--capacity", "1000000"}} {
		if _, stderr, status := binzoa(t, "", append([]string{"solve", path}, flags...)...); stderr != "" || status != 0 {
			t.Errorf("%v: status %d, %q", flags, status, stderr)
		}
	}
}
