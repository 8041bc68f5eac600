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
	{"w,p,size,max size\n2,3,1,5\n4,5,1,6", Options{Capacity: "9", WeightColumn: "w"}, `9: 3/2 5/4 ! the column "max size" is not used…`},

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

const (
	withStaff = "name,weight,staff,value\na,2,6,3\nb,4,1,5\n"
	andStaff  = "[a b] [3 5] [[2 4] [6 1]] [9 7] ! …"
	oneLimit  = "9: a 3/2 b 5/4"
	jsonItems = `"items":[{"p":3,"w":2,"volume":6},{"p":5,"w":4,"volume":1}]}`
)

var statedLimitExamples = []example{
	// A column of limits may describe each item.
	{"name,w,p,stock,max stock\na,2,3,20,50\nb,4,5,45,50", nine, oneLimit + ` ! …"max stock" is not used…"stock=50"`},
	{"name,w,p,qty,max qty,capacity\na,2,3,1,1,9\nb,4,5,1,1,9", none, oneLimit + ` ! …"max qty" is not used`},
	{"name,w,p,load,max load\na,2,3,6,7\nb,4,5,1,7", nine, oneLimit + ` ! …"max load" is not used`},
	{"name,w,p,load,max total load\na,2,3,6,7\nb,4,5,1,7", nine, andStaff},
	{"name,w,p,load,max load\na,2,3,6,7\nb,4,5,1,", nine, andStaff},
	{"name,w,p,volume,max weight,max volume\na,2,3,6,9,7\nb,4,5,1,9,7.0", none, andStaff},

	// The position of a number shows what it limits.
	{"capacity,9,,7,\nname,weight,price,staff,value\na,2,1,6,3\nb,4,1,1,5", none, andStaff},
	{"capacity,9,7,\n" + withStaff, none, andStaff},
	{"capacity,9,7\nname,w,staff,volume,p\na,2,6,1,3", none, `error: line 1: "capacity" could limit "w" and "staff", or "w" and "volume"…`},
	{withStaff + "capacity,,7,", nine, andStaff},
	{withStaff + "capacity,9,,\ncapacity,,7,", none, andStaff},
	{withStaff + "capacity,9,,\nlimit,-,7,-", none, andStaff},
	{"capacity,9,,\ncapacity,,7,\n" + withStaff, none, andStaff},
	{"capacity,,9,\n" + withStaff, none, oneLimit + ` ! line 1: 9 is not used as a limit on "staff"…`},
	{"name,staff,weight,value\na,6,2,3\nb,1,4,5\ncapacity,9,,", none, oneLimit},
	{withStaff + "limit,9,7,0", none, andStaff},
	{withStaff + "limit,9,7,1", nine, oneLimit + ` limit 1/9 ! line 4: "limit" was read as an item…`},
	{withStaff + "Cap,9,7,0", nine, oneLimit + " Cap 0/9"},
	{"name,cost 2025,cost 2026,value\na,2,6,3\nb,4,1,5\nbudget,9,7,", none, andStaff},

	// The label shows it.
	{"Max staff,7,people\n" + withStaff, nine, andStaff},
	{withStaff + "Max staff,7,people", nine, andStaff},
	{"capacity,9,t\nw (kg),p\n2,3", none, "error: line 1: the capacity…not in the weights' unit"},
	{"staff available,7\n" + withStaff, nine, andStaff},
	{"items available,2\n" + withStaff, nine, oneLimit},
	{"max volume (m3): 7\n" + withVolume, nine, andStaff},
	{withStaff + "max items,1", nine, "[a b] [3 5] [[2 4] [1 1]] [9 1] ! …"},
	{withStaff + "max staff per day,7", nine, `error: line 4: the profit column is empty…"max staff per day"…--capacity`},
	{"our staff,7\n" + withStaff, nine, oneLimit + ` ! line 1: "our staff" is not used…`},
	{"max staff,seven\n" + withStaff, nine, oneLimit + ` ! line 1: "max staff" is not used…`},
	{"min items,2\n" + withStaff, nine, oneLimit + ` ! line 1: "min items" is not used…`},

	{`{"settings":{"max_items":1},` + jsonItems, nine, "[] [3 5] [[2 4] [1 1]] [9 1] ! …"},
	{`{"settings":{"max_items":1},"w":[2,4],"p":[3,5]}`, nine, "[] [3 5] [[2 4] [1 1]] [9 1] ! …"},
	{`{"statistics":{"max_volume":6},` + jsonItems, nine, `9: 3/2 5/4 ! …"statistics.max_volume" is not used`},
	{`{"w":{"Cap":2},"p":{"Cap":3},"year":{"Cap":1}}`, nine, "9: Cap 3/2"},
	{`{"constraints":[{"name":"volume","limit":7}],` + jsonItems, nine, unnamedItems},
	{`{"constraints":[{"volume":7}],` + jsonItems, nine, unnamedItems},
	{`{"constraints":{"weight":9,"volume":{"max":7}},` + jsonItems, none, unnamedItems},
	{`{"constraints":[{"name":"volume","rhs":7,"sense":">="}],` + jsonItems, nine, `9: 3/2 5/4 ! "constraints" is not used…`},
	{`{"constraints":{"volume":{"rhs":7,"sense":">="}},` + jsonItems, nine, `9: 3/2 5/4 ! …"constraints volume" is not used`},
	{`{"max_volume":7,"max_weight":1,"knapsacks":[{"name":"x","capacity":9,` + jsonItems + `]}`, none, "x" + unnamedItems},
}

func TestStatedLimitsAreAppliedOrReported(t *testing.T) {
	for _, e := range statedLimitExamples {
		e.check(t)
	}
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

var doubtfulLimitExamples = []example{
	// Only the knapsack's own settings state limits, and they never overrule another limit.
	{`{"generator_params":{"max_weight":5},` + jsonItems, none, "error: the file states no capacity…"},
	{`{"solver_options":{"max_count":1},` + jsonItems, nine, `9: 3/2 5/4 ! …"solver_options.max_count" is not used`},
	{`{"budget":9,"params":{"max_weight":5},` + jsonItems, none, `9: 3/2 5/4 ! …"params.max_weight" is not used, because "budget"`},
	{`{"config":{"max_volume":6},"max_volume":7,` + jsonItems, nine, unnamedItems + `"config.max_volume" is not used`},
	{`{"config":{"min_volume":1,"max_volume":6},` + jsonItems, nine, `9: 3/2 5/4 ! …"config.max_volume" is not used`},
	{`{"problem_params":{"capacity":9},` + jsonItems, none, `9: 3/2 5/4 ! …"problem_params.capacity" was read as the limit on "w"`},
	{`{"settings":{"time_limit":5},` + jsonItems, nine, `9: 3/2 5/4 ! …"settings.time_limit" is not used, because it names no column`},
	{`{"settings":{"max_iterations":5},` + jsonItems, nine, `9: 3/2 5/4 ! …"settings.max_iterations" is not used, because it names no column`},

	// A remark may change the meaning.
	{"Max volume,7,per item\n" + withVolume, nine, oneLimit + ` ! …"Max volume per item" is not used`},
	{"Max weight,5,(each)\n" + withVolume, none, "error: the file states no capacity…"},
	{"Volume limit,7,min\n" + withVolume, nine, oneLimit + " ! …only upper limits"},
	{"Capacity,7,min\n" + withVolume, none, "error: the file states no capacity…"},
	{"Time limit,9,min\nname,time (min),p\na,2,3\nb,4,5", Options{WeightColumn: "2"}, oneLimit + ` ! line 1: "min" after the limit was left out`},

	// An item or a summary may look like limits.
	{withVolume + "Cap,,3,15\nc,1,1,1", nine, `error: line 4: the profit column is empty…"Cap"`},
	{withVolume + "Max,,4,6", nine, `error: line 4: "Max" has the largest number of each column…`},
	{withVolume + "Max,,9,7", none, andStaff},
	{"name,value,weight,volume\nLimit,,9,7\na,3,2,6\nb,5,4,1", none, andStaff},

	{`{"constraints":{"min_volume":8},` + jsonItems, nine, "9: 3/2 5/4 ! …only upper limits"},
	{`{"constraints":{"volume":{"min":8}},` + jsonItems, nine, "9: 3/2 5/4 ! …only upper limits"},
	{`{"constraints":[{"type":"min_items","value":2}],` + jsonItems, nine, "9: 3/2 5/4 ! …only upper limits"},
}

func TestDoubtfulLimitsAreNotApplied(t *testing.T) {
	for _, e := range doubtfulLimitExamples {
		e.check(t)
	}
}
