package knapsackfile

import "testing"

const (
	twoLimits    = "[a b] [3 5] [[2 4] [6 1]] [9 7] ! read as a multidimensional knapsack…"
	unnamedItems = "[] [3 5] [[2 4] [6 1]] [9 7] ! …"
	withVolume   = "name,value,weight,volume\na,3,2,6\nb,5,4,1\n"
)

var limitExamples = []example{
	{withVolume + "capacity,,9,7", none, twoLimits + `"weight" at most 9, "volume" at most 7`},
	{withVolume + "Limit,-,9,7", none, "[a b] [3 5] [[2 4] [6 1]] [9 7] ! line 4 was read as the limits…"},
	{"note,p,w,vol,name\n,3,2,6,a\n,5,4,1,b\nchecked,,9,7,capacity", none, twoLimits},
	{"capacity,9,7\n" + withVolume, none, twoLimits},
	{"max volume,7\ncapacity,9\n" + withVolume, none, twoLimits},
	{"max volume,7\n" + withVolume, nine, twoLimits},
	{withVolume, Options{Capacity: "9+7"}, twoLimits},
	{withVolume, Options{Capacity: "Volume=7+weight=0.9e+1"}, twoLimits},
	{withVolume + "capacity,,9,100", Options{Capacity: "4=7"}, twoLimits},
	{withVolume + "max weight,9\nmax volume,7", Options{WeightColumn: "volume"}, "[a b] [3 5] [[2 4] [6 1]] [9 7] ! line 4 was read as a limit…"},
	{withVolume, Options{Capacity: "volume=7+9"}, twoLimits},
	{"capacity,9\nmax volume,7\n" + withVolume, Options{WeightColumn: "volume"}, twoLimits},
	{"name,p,weight,price,capacity,budget\na,3,2,6,9,7\nb,5,4,1,9,7", none, twoLimits},
	{"max weight,9\nbudget,7\nname,p,weight,cost\na,3,2,6\nb,5,4,1", none, twoLimits},
	{"capacity 2,7\ncapacity1,9\nname,p,w1,w2\na,3,2,6\nb,5,4,1", none, twoLimits},
	{"name,p,cpu,ram\na,3,2,6\nb,5,4,1", Options{Capacity: "cpu=9+ram=7"}, twoLimits},
	{"a,3,2,6\nb,5,4,1", Options{ProfitColumn: "2", WeightColumn: "3", Capacity: "3=9+4=7"}, twoLimits},
	{withVolume + "loss,-1,1,1\nTotal,7,7,8\ncapacity,,9,7", none, "[a b] [3 5] [[2 4] [6 1]] [9 7] ! totals…negative"},
	{"p;w;vol\n3;2;0,5\n5;4;1", Options{Capacity: "9+1,25"}, "[] [3 5] [[200 400] [50 100]] [900 125] ! …"},
	{"instance,p,w,volume\nx,3,2,6\ny,1,1,8\nx,5,4,1", Options{Capacity: "9+7"}, "x[] [3 5] [[2 4] [6 1]] [9 7] y[] [1] [[1] [8]] [9 7] ! …"},
	{"max items,1\nw,p\n2,3\n4,5", nine, "[] [3 5] [[2 4] [1 1]] [9 1] ! …"},
	{withVolume + "capacity,,9,7", Options{Capacity: "volume=none"}, "9: a 3/2 b 5/4"},
	{withVolume + "capacity,,9,7", Options{Capacity: "weight=none"}, "7: a 3/6 b 5/1"},
	{"w,p,size,max size\n2,3,1,5\n4,5,1,6", Options{Capacity: "9", WeightColumn: "w"}, "error: line 2: no column has the name…"},

	{`{"values":[3,5],"weights":[[2,4],[6,1]],"capacity":[9,7]}`, none, unnamedItems + "one list for each constraint"},
	{`{"values":[3,5],"weights":[[2,6,1],[4,1,1]],"capacities":[9,7,2]}`, none, "[] [3 5] [[2 4] [6 1] [1 1]] [9 7 2] ! …"},
	{`{"values":[3,5],"weights":{"cpu":[2,4],"ram":[6,1]},"capacities":{"ram":7,"cpu":9}}`, none, unnamedItems},
	{`{"values":[3,5],"weights":[2,4],"volumes":[6,1],"capacity":9,"max_volume":7}`, none, unnamedItems},
	{`{"capacities":[9,7],"items":[{"p":3,"weights":[2,6]},{"p":5,"weights":[4,1]}]}`, none, unnamedItems},
	{`{"limits":{"weight":9,"volume":7},"items":[{"p":3,"w":2,"volume":6},{"volume":1,"w":4,"p":5}]}`, none, unnamedItems},
	{`{"capacity":[9,7],"items":[["p","w","volume"],[3,2,6],[5,4,1]]}`, none, unnamedItems},

	{withVolume + "max volume,7", none, `error: the file states no limit on "weight"…`},
	{withVolume + "c,1,1,\ncapacity,,9,7", none, `error: line 4: the "volume" column is empty…`},
	{withVolume, Options{Capacity: "9+7+5"}, "error: it is unclear which columns the 3 limits apply to…"},
	{withVolume, Options{Capacity: "height=9"}, `error: there is no column of numbers "height"…`},
	{withVolume, Options{Capacity: "weight=none"}, "error: --capacity leaves no limit…"},
	{"max space,7\n" + withVolume, nine, `error: line 1: no column has the name of the limit "max space"…"volume=7"`},
	{"p,w1,w2\n3,2,6", nine, "error: line 1: the columns…--capacity 26+12"},
	{"p,w1,w2,w3\n3,2,6,1\ncapacity,9,7,", none, `error: the file states no limit on "w3"…`},
	{`{"values":[3],"weights":[[2],[6],[1]],"capacities":[9,7]}`, none, `error: line 1: "capacities" has 2 entries…`},
	{`{"values":[3],"weights":[[2],[6]],"capacity":9}`, none, `error: the file states no limit on "weights 2"…`},
	{`{"capacity":9,"max_volume":7,"items":[{"p":3,"w":2},{"p":5,"w":4,"volume":1}]}`, none, `error: line 1: the "volume" column is empty…`},
}

const fiveItems = "[] [1 2 3 4 5] [[11 12 13 14 15] [21 22 23 24 25]] [40 70]"

var multiLayoutExamples = []example{
	{"5 2 0\n1 2 3 4 5\n11 12 13 14 15\n21 22 23 24 25\n40 70", none, fiveItems},
	{"5 2 0\n1 2 3 4 5\n11 12 13 14 15\n21 22 23 24 25\n1 1", Options{Capacity: "40+70"}, fiveItems},
	{"5 2 0\n1 2 3 4 5\n11 21\n12 22\n13 23\n14 24\n15 25\n40 70", none, fiveItems + " ! …one line of weights for each item"},
	{"5 2 0\n1 11 21\n2 12 22\n3 13 23\n4 14 24\n5 15 25\n40 70", none, fiveItems + " ! …its profit, and then its weights"},
	{"2 5\n1 2 3 4 5\n11 12 13 14 15\n21 22 23 24 25\n40 70\n12", none, fiveItems + " ! …capacities after the weights"},
	{"5 2\n1 2 3 4 5\n40 70\n11 12 13 14 15\n21 22 23 24 25", none, fiveItems + " ! …capacities before the weights"},
	// Lists that are wrapped at the number of constraints keep the usual order.
	{"4 2 0\n1 2\n3 4\n11 12\n13 14\n21 22\n23 24\n40 70", none, "[] [1 2 3 4] [[11 12 13 14] [21 22 23 24]] [40 70] ! …if each line is an item"},
	{"2 2 0\n1 2\n11 12\n21 22\n40 70", Options{Format: "mknap"}, "[] [1 2] [[11 12] [21 22]] [40 70]"},
	// A missing weight must not turn the optimum into a weight.
	{"2 5\n1 2 3 4 5\n40 70\n11 12 13 14 15\n21 22 23 24\n12", Options{Format: "sac94"}, "error: …the file ends early"},
	{"5 2 0\n1 2 3 4 5\n11 12 13 14 15\n21 22 23 24 25\n1 1", nine, "error: this knapsack has 2 capacities…"},
}

func TestEveryLimitBecomesAConstraint(t *testing.T) {
	for _, e := range limitExamples {
		e.check(t)
	}
}

func TestMultidimensionalLayouts(t *testing.T) {
	for _, e := range multiLayoutExamples {
		e.check(t)
	}
}
