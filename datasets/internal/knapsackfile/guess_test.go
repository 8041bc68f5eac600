package knapsackfile

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

var (
	weightFirst     = Options{WeightColumn: "1", ProfitColumn: "2"}
	weightFirstNine = Options{WeightColumn: "1", ProfitColumn: "2", Capacity: "9"}
)

var flagExamples = []example{
	{"2\n9\n2 3\n4 5", Options{WeightColumn: "1"}, "9: 3/2 5/4"},
	{"2\n9\n2 3\n4 5", Options{ProfitColumn: "2"}, "9: 3/2 5/4"},
	{"2\n9\n2 3\n4 5", Options{WeightColumn: "1", ProfitColumn: "1"}, "9: 2/2 4/4"},
	{"3\n3 5 7\n2 4 6\n9", Options{ProfitColumn: "1"}, "9: 3/2 5/4 7/6"},
	{"2\n0 2 3\n1 4 5\n9", Options{WeightColumn: "2", NameColumn: "1"}, "9: 0 3/2 1 5/4"},
	{"2\n0 2 3\n1 4 5\n9", weightFirst, "9: 2/0 4/1 ! column 1 was read as requested…"},
	{"a\nn 1\nc 9\n1,2,3,1\n-----\n", Options{WeightColumn: "2"}, "a9: 3/2"},
	{"2\n9\n2 3\n4 5", Options{WeightColumn: "mass"}, `error: there is no column "mass"…`},
	{"2\n9\n2 3\n4 5", Options{NameColumn: "3"}, `error: there is no column "3"…`},
	// A cell that holds a column's number is no heading.
	{"2,7\n4,5", weightFirstNine, "9: 7/2 5/4"},
	{"0,1\n4,5\n6,7\n", weightFirstNine, "9: 1/0 5/4 7/6 ! line 1…only numbers the columns"},
	{`[{"0":2,"1":3}]`, Options{WeightColumn: "0", ProfitColumn: "1", Capacity: "9"}, "9: 3/2"},
	{"w,p\n2,3", Options{Capacity: "9", Sheet: "a"}, "9: 3/2 ! --sheet is not used…"},
	{`[{"w":2.5,"p":3}]`, Options{Capacity: "9", Decimal: "comma"}, "9: 3/2.5 ! --decimal is not used…"},
	{"3 9\n3 2\n5 4\n7 6\n", Options{Format: "kreher"}, "…the line lengths match the format pisinger, not kreher"},
}

var countExamples = []example{
	{"9.5 2\n3 2\n5 4", none, "9.5: 3/2 5/4 ! line 1: 9.5 was read as the capacity and 2 as the item count…"},
	{"9\n2\n3 2\n5 4", none, "9: 3/2 5/4 ! line 1: 9 was read as the capacity…"},
	{"3 9\n2 4 6\n3 5 7", none, "9: 3/2 5/4 7/6 ! line 1: the number after the item count was read as the capacity"},
	{"2 9\n2 3\n4 5", weightFirstNine, "9: 3/2 5/4 ! line 1 was read as the item count and the capacity…"},
	{"2,9\n2,3\n4,5", weightFirst, "9: 3/2 5/4 ! line 1 was read as the item count and the capacity…"},
	{"9;2\n2;3\n4;5", weightFirstNine, "9: 3/2 5/4 ! line 1 was read as the item count and the capacity…"},
	{"2.0,9.0\n2,3\n4,5", weightFirstNine, "9: 3/2 5/4 ! line 1 was read as the item count and the capacity…"},
	{"2 9 8\n2 3\n4 5", weightFirst, "9: 3/2 5/4 ! line 1 was read as the item count and the capacity…"},
	{"2024\n2,9\n2,3\n4,5", weightFirst, "9: 3/2 5/4 ! line 2 was read as the item count…! line 1: 2024 was left out"},
	{"1 1 5\n2 3 4", Options{WeightColumn: "2", ProfitColumn: "3", Capacity: "9"}, "9: 5/1 4/3"},
	{"Report,\n,\n2,9\n2,3\n4,5", weightFirstNine, "9: 3/2 5/4 ! line 3 was read as the item count and the capacity…"},
	{"1 6\n3 7\n4 5\n6 6", weightFirstNine, "9: 6/1 7/3 5/4 6/6"},
	{"2 9\nweight value\n2 3\n4 5", none, "9: 3/2 5/4 ! line 1: 9 was read as the file's capacity"},
	{"weight value\n2 9\n2 3\n4 5", nine, "9: 3/2 5/4 ! line 2 was read as the item count and the capacity…"},
	{"weight value\n2 50\n2 3\n4 5", nine, "9: 50/2 3/2 5/4"},
	{`{"n":2,"capacity":9,"items":[[6,3],[4,5]]}`, weightFirst, "9: 3/6 5/4"},
	{"2,50\n2,3\n4,5", weightFirstNine, "9: 3/2 5/4 ! line 1 was read as the item count and the capacity…"},
	{"2,9,\n2,3,a\n4,5,b", weightFirst, "9: a 3/2 b 5/4 ! line 1 was read as the item count and the capacity…"},
	{"2,\n9,\n2,3\n4,5", weightFirst, "9: 3/2 5/4 ! line 2: 9 was read as the file's capacity"},
	{"3\n2 3\n4 5\n6 7\n9", weightFirst, "9: 3/2 5/4 7/6 ! line 5: 9 was read as the file's capacity"},
	{"2 9\n1 2 3\n2 4 5", Options{WeightColumn: "2", ProfitColumn: "3"}, "9: 3/2 5/4 ! line 1: 9 was read as…"},
	{"4\n1 3\n4 5\n6 7", weightFirstNine, "9: 3/1 5/4 7/6 ! line 1: 4 was left out…count (3)"},
	// The textbooks' example has the number of its other rows in the first.
	{"2,3\n3,4\n4,5\n5,6", weightFirstNine, "9: 3/2 4/3 5/4 6/5 ! line 1 was read as an item…"},
	{"2 3\n3 4\n4 5\n5 6", weightFirstNine, "9: 3/2 4/3 5/4 6/5 ! line 1 was read as an item…"},
	{"7 3\n4 5", weightFirstNine, "9: 3/7 5/4"},
	{"3,9\n2,3\n4,5", weightFirstNine, "9: 9/3 3/2 5/4 ! line 1 was read as an item…2 items, not 3"},
	{"2,9\n2,3\n4,5", Options{WeightColumn: "1", ProfitColumn: "2", Capacity: "9", Format: "csv"}, "9: 9/2 3/2 5/4 ! …"},
	{"[[2,9],[2,3],[4,5]]", weightFirstNine, "9: 9/2 3/2 5/4 ! line 1 was read as an item…"},
	{"2 9\n3 2\n5 4 7", none, "error: line 3 has too many values…"},
	{"2 9\n3 2 7\n5 4", Options{Format: "pisinger"}, "error: line 2 has too many values…"},
	{"2 9 3 2 5 4", Options{Format: "pisinger"}, "9: 3/2 5/4"},
}

var answerExamples = []example{
	{"3 6\n3 2\n5 4\n7 6\n8\n1 1 0", none, "6: 3/2 5/4 7/6"},
	{"3 6\n3 2\n5 4\n7 6\n1 1 0\nOptimal value: 8", none, "6: 3/2 5/4 7/6"},
	{"3\n2 4 6\n3 5 7\n6\n8", none, "6: 3/2 5/4 7/6"},
	// Only the other order explains these.
	{"3 6\n2 3\n4 5\n6 7\n8", none, "6: 3/2 5/4 7/6"},
	{"3 6\n2 3\n4 5\n6 7\n1 1 0", nine, "9: 3/2 5/4 7/6"},
	{"3 6\n2 3\n4 5\n6 7\n8", Options{Format: "pisinger"}, "6: 2/3 4/5 6/7 ! the optimum listed on line 5 (8) does not…"},
	{"w,p\n2,3\noptimum,4", nine, "9: 3/2 ! line 3 was read as the optimum…"},
	{`{"capacity":9,"optimum":4,"w":[2],"p":[3]}`, none, "9: 3/2 ! the optimum listed on line 1 (4) does not agree…"},
	{`{"capacity":9,"optimalValue":3.1,"w":[2],"p":[3.14]}`, none, "9: 3.14/2"},
}

var unusedExamples = []example{
	{"w,p,Volume (l),year,id\n2,3,4,2020,7", nine, `9: 7 3/2 ! the column "Volume (l)" is not used, because…--capacity "w=26+Volume (l)=12"`},
	{"name,w,p,size\na,2,3,XL", Options{Capacity: "9", WeightColumn: "w"}, "9: a 3/2"},
	{"w,p,weight2,In stock\n2,3,4,5", nine, `9: 3/2 ! the column "weight2"…! the column "In stock" is not used: each row…`},
	{"w,p,requires\n2,3,", nine, `9: 3/2 ! "requires" is not used…`},
	{"Weight (%),value\n2,3", nine, `9: 3/2 ! the column "Weight (%)" is a percentage…`},
	{"w,price_per_kg\n2,3", Options{Capacity: "9", ProfitColumn: "2"}, `9: 3/2 ! the column "price_per_kg" looks like a rate…`},
	{"Weight (kg/item),value\n2,3", nine, "9: 3/2"},
	{"capacity,9\nMax volume,4\nw,p\n2,3", none, `9: 3/2 ! line 2: the limit "Max volume" is not used…`},
	{"max volume,4\nw,p\n2,3", nine, `9: 3/2 ! line 1: the limit "max volume" is not used…`},
	{"weight,p,max weight,budget\n2,3,9,100", none, `9: 3/2 ! line 2: the limit "budget" is not used…`},
	{"cost,p,max weight,budget\n2,3,100,9", none, `9: 3/2 ! line 2: the limit "max weight" is not used…`},
	{"Truck capacity,9\nw,p\n2,3", none, `9: 3/2 ! line 1: "Truck capacity" was read as the limit on "w"…`},
	{"name,w,p\na,2,3\nBaseball cap,4,", nine, "error: line 3: the profit column is empty…"},
	{`{"limits":{"weight":9,"volume":4},"items":[{"w":2,"p":3}]}`, none, `9: 3/2 ! line 1: the limit "limits volume"…`},
	{`{"Cap":{"w":2,"p":3},"b":{"w":4,"p":5}}`, nine, "9: Cap 3/2 b 5/4"},
	{`{"items":[{"w":2,"p":3}],"conflicts":[[0,1]]}`, nine, `9: 3/2 ! "conflicts" is not used…`},
	{`{"w":[2,4],"p":[3,5],"capacities":[9,9]}`, none, `9: 3/2 5/4 ! line 1: "capacities" has 2 entries…`},
	{`{"w":[2,4],"p":[3,5],"capacity":[9,9],"count":2}`, none, "9: 3/2 5/4"},
	{`{"w":[2,4],"p":[3,5],"counts":[2,2]}`, nine, `9: 3/2 5/4 ! the column "counts" is not used…`},

	{"Problem no.,w,p,capacity\n1,2,3,9\n,4,5,\n2,6,7,8", none, `19: 3/2 5/4 28: 7/6 ! the column "Problem no." splits the table into 2…`},
	{`{"instance":["a","b","a"],"w":[2,6,4],"p":[3,7,5]}`, nine, "a9: 3/2 5/4 b9: 7/6"},
	{`[{"instance":"a","w":2,"p":3},{"instance":"a","w":4,"p":5},{"instance":"b","w":6,"p":7}]`, nine, "a9: 3/2 5/4 b9: 7/6"},
	{"instance,cost,value\nsmall,2,3\nlarge,4,5", nine, "9: small 3/2 large 5/4"},
	{"instance,w,p\na,2,3\na,2,3\nb,4,5", Options{Capacity: "9", NameColumn: "instance"}, "9: a 3/2 a 3/2 b 5/4"},
	{"site,item,w,p\nx,1,2,3\nx,2,4,5\ny,1,6,7", nine, "9: 1 3/2 2 5/4 1 7/6 ! line 4 starts again…"},
	{"name,w,p\na,2,3\nb,4,5\nname,w,p\na,1,1\nb,1,1", nine, "9: a 3/2 b 5/4 a 1/1 b 1/1 ! repeats of the header…line 5 starts again…"},
	{`[{"name":"a","capacity":9,"w":[2],"p":[3]},{"capacity":8,"w":[4],"p":[5]}]`, none, "a9: 3/2 28: 5/4"},
	{`{"a":{"capacity":9,"items":[{"w":2,"p":3}]},"b":{"capacity":8,"items":[{"w":4,"p":5}]}}`, none, "a9: 3/2 b8: 5/4"},
	{`[{"w":[2],"p":[3]},{"w":4,"p":5}]`, nine, "error: line 1: the list contains both…"},
	{`{"n":3,"volume":4,"w":[2],"p":[3]}`, nine, `9: 3/2 ! line 1: "volume" is not used…declares 3 items`},
	{"Volume: 4\nw,p\n2,3", nine, `9: 3/2 ! line 1: "Volume" is not used…`},
	{"capacity,9\nw,p\n2,3\ncapacity,9\nw,p\n4,5", none, `9: 3/2 5/4 ! repeats…line 4 states "capacity" again…`},
}

var ordinaryExamples = []example{
	{"# Trip\n\nCapacity: 9\n\n| Item | W | P |\n|:--|--:|--:|\n| a \\| b | **2** | 3 |\n", none, "9: a | b 3/2"},
	{"x | y\n--- | ---\n2 | 3\n", weightFirstNine, "9: 3/2"},
	{"+---+---+\n| w | p |\n+---+---+\n| 2 | 3 |\n+---+---+\n", nine, "9: 3/2"},
	{"  name  weight  value\n3    a  2  3\n7    b  4  5\n", nine, "9: a 3/2 b 5/4 ! the rows have one cell more…"},
	{"\"weight\" \"value\"\n\"a\" 2 3\n\"b\" 4 5\n", nine, "9: a 3/2 b 5/4 ! the rows have one cell more…"},
	{"weight value  \n0 2 3  \n1 4 5", nine, "9: 3/2 5/4 ! the rows have one cell more…"},
	{"weight,value,\n0,2,3,\n1,4,5,", nine, "9: 2/0 4/1 ! column 3 has numbers but no heading…"},
	{"weight,value\n1,5,3\n1,2,4", nine, "error: line 3 has no row label, or one that is out of sequence…"},
	{"w,p\n1,($4)\n2,$3\n1,-$2", nine, "9: 2 3/2 ! items with a negative profit…(lines 2, 4)"},
	{"name,w,p\na,2,3\nb,1,-1\nTotal,3,2", nine, "9: a 3/2 ! totals…(line 4)…negative profit…(line 3)"},
	{"w,p\n2,-3", nine, "error: every profit is negative…"},
	{"2 9\n2 3\n4 -5", none, "error: line 3: the weight…negative…--weight-column 1 --profit-column 2"},
	{"values = [3, 5]\nweights = [[2, 4]]\n", none, "error: this looks like Python…"},
	{"capacity: 9\nitems:\n  - weight: 2\n    value: 3\n", none, "error: this looks like YAML…"},
	{"param c := 9;\n", none, "error: this looks like AMPL…"},
	{"\x93NUMPY\x01\x00", none, "error: this is a NumPy .npy file…"},
}

func TestGuessesAndUnusedData(t *testing.T) {
	for name, examples := range map[string][]example{
		"flags": flagExamples, "counts": countExamples, "answers": answerExamples,
		"unused": unusedExamples, "ordinary": ordinaryExamples,
	} {
		t.Run(name, func(t *testing.T) {
			for _, e := range examples {
				e.check(t)
			}
		})
	}
}

func guessOf(t *testing.T, text string, o Options) string {
	t.Helper()
	instances, err := readText(text, o, func(string) {})
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return instances[0].Guess
}

func TestAGuessGivesItsEvidence(t *testing.T) {
	for text, want := range map[string]string{
		"3 6\n2 3\n4 5\n6 7\n8":     "swapped, because the optimum listed on line 5 (8) agrees only with that order",
		"3 6\n2 3\n4 5\n6 7\n99":    "agrees with neither order",
		"3 6\n5 1\n1 2\n9 3\n1 1 0": "the solution listed on line 5 agrees better with the two swapped",
	} {
		if guess := guessOf(t, text, none); !strings.Contains(guess, want) {
			t.Errorf("%q: got %q, want %q in it", text, guess, want)
		}
	}
}

// Whichever order a layout has, the flags in the guess give the other one.
func TestTheAdviceSwapsEveryLayout(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		n := 4 + random.IntN(9)
		var pairs, numbered, firsts, seconds, firstOverSecond, secondOverFirst string
		for i := range n {
			a, b := 2+random.IntN(90), 2+random.IntN(90)
			pairs += fmt.Sprintln(a, b)
			numbered += fmt.Sprintln(i+1, a, b)
			firsts += fmt.Sprint(" ", a)
			seconds += fmt.Sprint(" ", b)
			firstOverSecond += fmt.Sprintf(" %d/%d", a, b)
			secondOverFirst += fmt.Sprintf(" %d/%d", b, a)
		}
		for _, text := range []string{
			fmt.Sprintf("%d 100\n%s", n, pairs),
			fmt.Sprintf("100 %d\n%s", n, pairs),
			fmt.Sprintf("%d\n100\n\n%s", n, pairs),
			fmt.Sprintf("%d\n%s100", n, numbered),
			fmt.Sprintf("%d\n%s\n%s\n100", n, seconds, firsts),
		} {
			var swap Options
			_, advice, _ := strings.Cut(guessOf(t, text, none), "give ")
			_, err := fmt.Sscanf(advice, "--weight-column %s --profit-column %s", &swap.WeightColumn, &swap.ProfitColumn)
			if err != nil || guessOf(t, text, swap) != "" {
				t.Fatalf("%q: the advice %q does not settle it (%v)", text, advice, err)
			}
			example{text, none, "100:" + firstOverSecond + "…"}.check(t)
			example{text, swap, "100:" + secondOverFirst + "…"}.check(t)
		}
	}
}
