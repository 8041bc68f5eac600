package main

import (
	"strings"
	"testing"
)

const packingList = "name,weight,value\nTent,4.5,120.50\n\"Bag, <warm>\",1.8,80\nStove,0.9,45.25\nWater,3,60\nLamp,0.3,15\n"

func TestSolveFetchAndList(t *testing.T) {
	t.Setenv("BINZOA_OFFLINE", "1")
	t.Setenv("BINZOA_DATA", "")
	t.Setenv("BINZOA_CACHE", t.TempDir())
	const (
		greedyFails  = "3 50\n60 10\n100 20\n120 30\n"
		twoInstances = "a\nn 1\nc 9\n1,3,2,1\n-----\nb\nn 1\nc 9\n1,5,4,1\n-----\n"
	)
	for _, c := range []struct {
		line, stdin string
		status      int
		want        string
	}{
		{"solve - --capacity 7.5 --json", packingList, 0,
			`{"value":260.75,"weight":7.5,"capacity":7.5,"items":["Tent","Bag, <warm>","Stove","Lamp"],"optimal":true,"bound":260.75}`},
		{"solve - --capacity 1", packingList, 0, "Stove     0.9  45.25\n\nitems    1 of 5\nvalue    45.25\nweight   0.9 of 1\noptimal  yes"},
		{"solve - --capacity 0 --json", packingList, 0, `"items":[],"optimal":true`},
		{"solve - --capacity 7.5 --algorithm binzoa4 --iterations 50", packingList, 0, "260.75\nweight   7.5 of 7.5\noptimal  yes, proven\ngap      0%"},
		{"solve - --algorithm Greedy", greedyFails, 0, "the optimum is 220\ngap      27.3%"},
		{"solve - --algorithm greedy --json", greedyFails, 0, `"items":[1,2],"optimal":false,"bound":220,"algorithm":"greedy","gap_percent":27.27`},
		{"solve gen:spanner:20000:1 --time-limit 1ns", "", 0, "not proven: the optimum is at most"},
		{"solve gen:uncorrelated:200:1 --capacity 1 --algorithm Random --iterations 1 --json", "", 0, `"value":0,"weight":0,"capacity":1,"items":[]`},
		{"solve - --capacity 9 --weight-column a --value-column b --json", "a,b\n2,3\n", 0, `"value":3`},
		{"solve - --capacity 9", "name,w,p\n\x1b[2J,2,3\n", 0, `"\x1b[2J"`},
		{"solve - --capacity 9", "w,p\n2,3\n1,-1\n4,5\n", 0, "items    2 of 3 (1 left out for a negative value)\n"},
		{"solve - --instance B --json", twoInstances, 0, `"value":5`},
		{"solve -", twoInstances, 2, "--instance"},
		{"solve -", packingList, 1, "--capacity"},
		{"solve", "", 2, "give one file"},
		{"solve missing.csv", "", 1, "missing.csv"},
		{"solve sphere", "", 1, "not a knapsack"},
		{"solve standin8a --algorithm exakt", "", 2, `did you mean "exact"`},
		{"solve standin8a --algorithm ZOA", "", 2, "ZOA"},
		{"solve standin8a --constraint repair", "", 2, "--algorithm"},
		{"solve standin8a --capacity lots", "", 1, "not a number"},
		{"fetch", "", 1, "BINZOA_DATA"},
		{"fetch classic", "", 0, "nothing to fetch"},
		{"fetch pisinjer", "", 2, `did you mean "pisinger"`},
		{"list algorithms", "", 0, "BinZOAX"},
		{"list transfers", "", 0, "V4"},
		{"list instances kp8a", "", 0, "3924400"},
		{"list", "", 2, "say what to list"},
	} {
		stdout, stderr, status := binzoa(t, c.stdin, strings.Fields(c.line)...)
		if got := map[bool]string{true: stdout, false: stderr}[status == 0]; status != c.status || !strings.Contains(got, c.want) {
			t.Errorf("%s: status %d, output %.400q %q; want %d and %q", c.line, status, stdout, stderr, c.status, c.want)
		}
	}
}
