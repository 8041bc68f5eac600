package main

import (
	"bytes"
	"context"
	"encoding/json"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/mknap"
)

// Greedy takes item 1, after which nothing fits. Items 2 and 3 together are optimal.
const twoConstraints = "3 2 0\n7.5 5 5\n6 5 5\n1.5 2 2.25\n10 4.25\n"

func TestSolveSeveralConstraints(t *testing.T) {
	const large = "solve gen:mknap:250:30:25:1"
	for _, c := range []struct {
		line, stdin    string
		status         int
		stdout, stderr string
	}{
		{"solve -", twoConstraints, 0, `item  weight 1  weight 2  value
2            5         2      5
3            5      2.25      5

items     2 of 3
value     10
weight 1  10 of 10
weight 2  4.25 of 4.25
optimal   yes, proven
`, ""},
		{"solve - --json --memory-limit 1 --time-limit 0", twoConstraints, 0,
			`{"value":10,"weights":[10,4.25],"capacities":[10,4.25],"items":[2,3],"optimal":true,"bound":10}`, ""},
		{"solve - --json", strings.Replace(twoConstraints, "3 2 0", "3 2 7.5", 1), 0, `"value":10,`, ""},
		{"solve - --json --algorithm greedy", twoConstraints, 0,
			`"items":[1],"optimal":false,"bound":10,"algorithm":"greedy","gap_percent":25}`, ""},
		{"solve - --algorithm GA --evaluations 200 --seed 2", twoConstraints, 0, "yes, proven\ngap       0%", ""},
		{"solve gen:mknap:60:2:1:1 --json --algorithm Random --constraint reject --iterations 1", "", 0,
			`{"value":0,"weights":[0,0],`, ""},
		{"solve -", "2\n" + twoConstraints + twoConstraints, 2, "", "--instance"},
		{"solve - --round 0 --json", twoConstraints, 0, `"weights":[10,4],"capacities":[10,4]`, ""},
		{"solve - --capacity 5", twoConstraints, 1, "", "2 capacities"},
		{"solve - --weight-column 2", twoConstraints, 1, "", "do not apply"},
		{large + " --time-limit 1ns", "", 0, "optimal    not proven: the optimum is at most", "raise --time-limit"},
		{large + " --time-limit 1ns", "", 0, "item  value\n", "raise --time-limit"},
	} {
		stdout, stderr, status := binzoa(t, c.stdin, strings.Fields(c.line)...)
		if status != c.status || !strings.Contains(stdout, c.stdout) ||
			!strings.Contains(stderr, c.stderr) || c.stderr == "" && stderr != "" {
			t.Errorf("%s: status %d, output %.600q %q; want %d, %q and %q", c.line, status, stdout, stderr, c.status, c.stdout, c.stderr)
		}
	}
}

func TestSolvePrintsTheNamesOfItemsAndConstraints(t *testing.T) {
	a := answer{algorithm: "exact", chosen: []bool{false, true}, exact: mknap.Solution{Bound: 9}, in: &solveInput{
		Instance: &mknap.Instance{
			Items: []string{"Tent", "Stove"}, Constraints: []string{"kg", "litres\n"},
			Profits: []int64{8, 9}, Weights: [][]int64{{4, 1}, {9, 2}}, Capacities: []int64{4, 10},
		},
	}}
	for asJSON, want := range map[bool]string{
		false: "item   kg  \"litres\\n\"  value\nStove   1           2      9\n",
		true:  `"constraints":["kg","litres\n"],"weights":[1,2],"capacities":[4,10],"items":["Stove"]`,
	} {
		var out strings.Builder
		if err := a.print(&out, asJSON); err != nil || !strings.Contains(out.String(), want) {
			t.Errorf("got %q, %v; want %q", out.String(), err, want)
		}
	}
}

func TestAnInterruptedSolvePrintsItsBestSolution(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var stdout, stderr bytes.Buffer
	status := execute(ctx, []string{"solve", "-", "--json", "--time-limit", "0"}, strings.NewReader(twoConstraints), &stdout, &stderr)
	var got struct {
		Value, Bound float64
		Optimal      bool
	}
	if err := json.Unmarshal(stdout.Bytes(), &got); err != nil || status == 0 || got.Optimal || got.Value != 7.5 || got.Bound < 10 {
		t.Errorf("status %d, output %q %q", status, &stdout, &stderr)
	}
}
