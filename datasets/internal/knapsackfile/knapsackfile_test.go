package knapsackfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/mknap"
	"github.com/binzoa/binzoa/datasets/internal/format"
	"github.com/binzoa/binzoa/internal/tablefile"
	"github.com/binzoa/binzoa/internal/textfile"
)

// Options are the reader's own, and the sheet.
type Options struct {
	Capacity, Format, Decimal, Round              string
	ProfitColumn, WeightColumn, NameColumn, Sheet string
}

func readText(text string, o Options, warn func(string)) ([]format.Instance, error) {
	file, err := tablefile.Read(strings.NewReader(text), tablefile.Options{Sheet: o.Sheet}, warn)
	if err != nil {
		return nil, err
	}
	return Reader.Read(format.File{File: file, Format: cmp.Or(o.Format, format.Auto), Warn: warn, Options: map[string]string{
		"capacity": o.Capacity, "decimal": o.Decimal, "round": o.Round,
		"profit-column": o.ProfitColumn, "weight-column": o.WeightColumn, "name-column": o.NameColumn,
	}})
}

// describe reads text and spells out all that came of it: each knapsack as
// "capacity: name profit/weight ...", then the warnings; or the error.
func describe(text string, o Options) string {
	var parts, warnings []string
	instances, err := readText(text, o, func(message string) { warnings = append(warnings, "! "+message) })
	if err != nil {
		return "error: " + err.Error()
	}
	for _, in := range instances {
		if m, ok := in.Data.(*mknap.Instance); ok {
			parts = append(parts, fmt.Sprint(in.Name, m.Items, m.Profits, m.Weights, m.Capacities))
			continue
		}
		k := in.Data.(*knapsack.Instance)
		parts = append(parts, k.Name+textfile.Decimal{Units: k.Capacity, Decimals: k.WeightDecimals}.String()+":")
		for i := range k.Profits {
			if k.Items != nil {
				parts = append(parts, k.Items[i])
			}
			parts = append(parts, fmt.Sprintf("%s/%s",
				textfile.Decimal{Units: k.Profits[i], Decimals: k.ProfitDecimals}, textfile.Decimal{Units: k.Weights[i], Decimals: k.WeightDecimals}))
		}
	}
	return strings.Join(append(parts, warnings...), " ")
}

// example's want is describe's whole result, or parts of it joined by "…".
type example struct {
	text    string
	options Options
	want    string
}

func (e example) check(t *testing.T) {
	t.Helper()
	got := describe(e.text, e.options)
	parts := strings.Split(e.want, "…")
	ok := got == e.want || len(parts) > 1 && strings.HasPrefix(got, parts[0])
	for _, part := range parts {
		ok = ok && strings.Contains(got, part)
	}
	if !ok {
		t.Errorf("%.200q with %+v\n got %s\nwant %s", e.text, e.options, got, e.want)
	}
}

var (
	none = Options{}
	nine = Options{Capacity: "9"}
)

var layoutExamples = []example{
	{" 3\n 2 4 6\n 3 5 7\n 9\n", none, "9: 3/2 5/4 7/6"},
	{"3\n0 4 6\n1 5 7\n9\n", none, "9: 1/0 5/4 7/6"},
	{"2\n2 4\n3 5\n9", none, "9: 3/2 5/4"},
	{"1\n2\n3\n9", none, "9: 3/2"},
	{"5\n1 2 3 4\n5\n6 7 8 9\n10\n9\ns", none, `9: 6/1 7/2 8/3 9/4 10/5 ! line 7: the letter "s"…`},
	{"2 9\n3 2\n5 4\n", none, "9: 3/2 5/4"},
	{"2 \r\n9\r\n3 2\r\n5.250 4", none, "9: 3/2 5.25/4"},
	{"3 9\n3 2\n5 4\n7 6\n1 0 1\n", none, "9: 3/2 5/4 7/6"},
	{"1 9\n3 2\n1\n", none, "9: 3/2"},
	{"\n2\n9\n\n3 2\n5 4\n", Options{Capacity: "4.5"}, "4.5: 3/2 5/4"},
	{"# mine\n3\n0 3 2\n1 5 4\n2 7 6\n10000000000\n", none, "10000000000: 3/2 5/4 7/6"},
	{"a\nn 1\nc 9\nz 3\ntime 0.00\n1,3,2,1\n-----\n\nb\nn 1\nc 8\nz 5\ntime 0.00\n1,5,4,1\n-----\n", none, "a9: 3/2 b8: 5/4"},
	{"2\n2\n4\n3\n5\n9\n", Options{Format: "kreher"}, "9: 3/2 5/4"},

	{"2\n2\n4\n3\n5\n9\n", none, "error: …--format"},
	{"4\n3 2\n5 4\n7 6\n9 8\n9\n", none, "error: …--format"},
	{"2 9\n3 2\n5 4\n7 6\n", none, "error: line 4: 2 items declared, but the file continues…"},
	{"3 9\n3 2\n5 4\n", none, "error: 3 items declared, but the file ends early"},
	{"3 9\n3 2\n5\n7 6\n", none, "error: line 3 has too few numbers…"},
	{"a\nn 2\nc 9\nz 3\n1,3,2,1\n-----\n", none, "error: line 6: 2 items declared…"},
	{"99999999999 9\n3 2\n", none, "error: …limit of 10000000"},
	{"0 9\n", none, "error: the file has no items"},
	{"\xd0\xcf\x11\xe0", none, "error: …save it as .xlsx"},
}

var tableExamples = []example{
	{"Values,Item Name,weightKg\n3,a,2\n5,,4", nine, "9: a 3/2 2 5/4"},
	{"id,name,SIZE [l],profit_usd\n7,a,2,3", nine, "9: a 3/2"},
	{"city|cost|benefit|value per kg\nRome|2|3|1.5", nine, "9: Rome 3/2"},
	{"weight  value\n2   3\n", nine, "9: 3/2"},
	{"My, list\n\n# Capacity: 7,5\nweight;value\n1.200;3\n", none, "7.5: 3/1200"},
	{"weight,value,capacity\n2,3,9\n4,5,\n", none, "9: 3/2 5/4"},
	{"name,weight,value\na,2,3\ncapacity,9,\n", none, "9: a 3/2"},
	{"name,weight,value\na,2,3\nBudget,9,\n", none, "9: a 3/2 ! line 3 was read as the capacity…"},
	{"Capacity (KG),9\nsku,Weight [kg],value\n7,2,3", none, "9: 7 3/2"},
	{"weight_lbs,value\n2,3", Options{Capacity: "9 lb"}, "9: 3/2"},
	{"cost,value\n$2k,3M", Options{Capacity: "9K"}, `9: 3/2 ! the profits are in "M"…`},
	{"size,value\n2 m,3", nine, "9: 3/2"},
	{"size,value\n2 B,3", nine, "9: 3/2"},
	{"Budget ($M),9\nCost ($M),value\n$2,3", none, "9: 3/2"},
	{"Capacity (t),9\nWeight (t),value\n2 tonnes,3", none, "9: 3/2"},
	{"Budget ($),200000\ncost ($k),value\n120,3", none, `200000: 3/120 ! the capacity is much larger or smaller than the weights…"$k"`},
	{"cost,value\n1.2m,3", Options{Capacity: "1500000"}, "1500000: 3/1.2 ! the capacity is much larger or smaller than the weights…"},
	{"Weight (g),value\n1200,3", nine, "9: 3/1200 ! the capacity is much larger or smaller than the weights…"},
	{"name,weight,value\ncapacity,2,3\n#1,4,5\n# note\nname,weight,value\n", nine, "9: capacity 3/2 #1 5/4 ! comments were left out (line 4)…header were left out (line 5)…as data (line 3)"},
	{"weight,value\n4.5 kg,\"$1,200.50\"\n2kg,7\n", Options{Capacity: "9 kg"}, "9: 1200.5/4.5 7/2"},
	{"weight,value\n1.200,5", nine, "9: 5/1.2"},
	{"weight,value\n\"1,200\",5", nine, "9: 5/1200 ! …--decimal comma"},
	{"weight;value\n1.200;5", Options{Capacity: "7,5", Decimal: "comma"}, "7.5: 5/1200"},
	{"name,weight,value\na,2,3\nb,4,5\nTotal,6,8", nine, "9: a 3/2 b 5/4 ! totals of other rows were left out (line 4)"},
	{"name,w,p\nTOTAL:,6,8\na,2,3\nb,4,5", nine, "9: a 3/2 b 5/4 ! totals…(line 2)"},
	{"name,w,p\na,2,3\nb,4,5\nFood Total,6,8\nc,1,1\nGear Total,1,1\nGrand Total,7,9", nine, "9: a 3/2 b 5/4 c 1/1 ! totals…(lines 4, 6, 7)"},
	{"name,w,p\nTotal food,6,8\na,2,3\nb,4,5\nTotal gear,1,1\nc,1,1", nine, "9: a 3/2 b 5/4 c 1/1 ! totals…(lines 2, 5)"},
	{"kind,name,w,p\nx,a,2,3\nx,b,4,5\nx Total,,6,8\ny,c,1,1\ny Total,,1,1\nAll,,7,9", nine, "9: a 3/2 b 5/4 c 1/1 ! totals…(lines 4, 6, 7)"},
	{"name,w,p\nTotal Recall,2,3\nb,4,5\nTotal,6,8", nine, "9: Total Recall 3/2 b 5/4 ! a row that looks…(line 2)…! totals…(line 4)"},
	{"name,w,p\nUp,2,7\nTotal Recall,2,7\nJaws,2,7\nTotal,6,21", nine, "9: Up 7/2 Total Recall 7/2 Jaws 7/2 ! a row that looks…(line 3)…! totals…(line 5)"},
	{"name,w,p\nTotal Recall,1,1\na,2,3\nb,4,5\nTotal food,6,8", nine, "9: Total Recall 1/1 a 3/2 b 5/4 ! a row that looks…(line 2)…! totals…(line 5)"},
	{"name,w,p\na,2,3\nb,4,5\nTotal a,6,9\nc,1,1\nd,1,2\nTotal b,2,3", nine, "9: a 3/2 b 5/4 Total a 9/6 c 1/1 d 2/1 ! a row that looks…(line 4)…! totals…(line 7)"},
	{"name,w,p\na,2,3\n,1,1\nb,4,5\n,7,9", nine, "9: a 3/2 2 1/1 b 5/4 ! totals…(line 5)"},
	{"name,w,p\na,2,3\n,2,3", nine, "9: a 3/2 2 3/2"},
	{"name,w,p\na,2,3\nMax,2,3", nine, "9: a 3/2 Max 3/2 ! a row that looks like a total…(line 3)"},
	{"w,p\n1,1\n2,3\n4,5\n7,9", nine, "9: 1/1 3/2 5/4 9/7 ! a row that looks like a total…(line 5)"},
	{"name,weight,value\na,2,3\nTotal,6,8", nine, "9: a 3/2 Total 8/6 ! a row that looks like a total…(line 3)"},
	{"name,weight,value\na,2,3\nb,4,5\nc,6,8", nine, "9: a 3/2 b 5/4 c 8/6"},
	{"1,2\nweight,value,qty\n2,3,4", nine, `9: 3/2 ! numbers above the header were left out (line 1) ! the column "qty" is not used…`},
	{"a,2,3\nb,4,5", Options{Capacity: "9", WeightColumn: "2", ProfitColumn: "3"}, "9: a 3/2 b 5/4"},
	{"x,y\n2,3", Options{Capacity: "9", WeightColumn: "1", ProfitColumn: "Y"}, "9: 3/2"},
	{"weight,cost\n2,3", Options{Capacity: "9", ProfitColumn: "cost"}, "9: 3/2"},
	{"weight,value\n0.30000000000000004,500\n500,1.255", Options{Capacity: "9", Round: "2"}, "9: 500/0.3 1.26/500"},

	{"weight,value\n0.30000000000000004,500\n500,1", nine, "error: line 3…--round"},
	{"2,3\n4,5", nine, "error: line 1: no header…--profit-column and --weight-column"},
	{"List\nweight,cost\n2,3", nine, "error: line 2…--profit-column"},
	{"weight,size,value\n1,2,3", nine, `error: line 1: the columns "weight", "size" could each be the weight…--weight-column`},
	{"weight,value,value\n1,2,3", nine, "error: …--profit-column"},
	{"weight,value\n2,3", Options{Capacity: "9", NameColumn: "nom"}, `error: line 1: there is no column "nom"…`},
	{"weight,value\n2,5,3", nine, "error: line 2 has 3 cells, but the table has 2…"},
	{"name,weight,value\na,2,3\nb", nine, `error: line 3: "b" has no weight and no profit…`},
	{"weight,value\n2,3\n#N/A,#N/A", nine, `error: line 3: the weight "#N/A" is not a number`},
	{"weight,value\n2,NaN", nine, `error: line 2: the profit "NaN" is not a number`},
	{"weight,value\n500 g,1\n2 kg,1", nine, "error: line 3…one unit"},
	{"weight,value\n500,1\n2k,1", nine, "error: line 3…one unit"},
	{"weight,value\n2,1e400", nine, "error: line 2…limit of 18"},
	{"weight,value\n2,4e18\n2,4e18", nine, "error: …limit of 2^62"},
	{"weight,value\n0.5,4e18\n2,4e18", nine, "error: the total profit reaches the limit of 2^62 (about 4.6e18): use a larger unit"},
	{"weight,value\n2,300000000000000000.5\n2,3e17", nine, "error: the total profit…fewer decimals with --round N"},
	{"weight,value\n", nine, "error: the file has no items"},
	{"weight,value\n2,3", none, "error: …--capacity"},
	{"weight,value,capacity\n2,3,9\n4,5,8\n", none, "error: line 3: the capacity 8 differs…"},
	{"weight,value\n2,3", Options{Capacity: "1,000"}, "error: …--capacity 1000 or --capacity 1"},
	{"weight;value\n2,5;3", Options{Capacity: "1.000"}, "error: …ambiguous"},
	{"weight,value\n2,3", Options{Capacity: "-1"}, "error: …negative"},
	{"weight,value\n2,3", Options{Capacity: "5k"}, "error: …plain number"},
	{"cost,value\n$120k,3", Options{Capacity: "200000"}, `error: the weights are in "$k"…--capacity 250k`},
	{"cost,value\n120 kEUR,3", nine, "error: …--capacity 250k"},
	{"cost,value\n$1.2m,3", nine, "error: …--capacity 250m"},
	{"capacity,1\nweight,value\n10%,3", none, "error: line 1: the capacity…not in the weights' unit"},
	{"budget,200k\ncost,value\n120000,3", none, "error: line 1: the capacity…multiplier"},
	{"Weight (g),value\n1200,3\nCapacity (kg),2", none, `error: line 3: the capacity "2 kg" is not in the weights' unit, "g"…`},
	{"Weight (g),value\n1200,3", Options{Capacity: "2kg"}, "error: …plain number"},
}

var jsonExamples = []example{
	{`{"items":[{"name":"a\u00e7\"]","weight":2,"value":3,"tags":[{}]},{"Value":"5,5","Weight":4.125e0}],"meta":[{"x":1}],"Capacity":9}`, none, `9: aç"] 3/2 2 5.5/4.125`},
	{`[{"w":2,"p":9007199254740993}]`, nine, "9: 9007199254740993/2"},
	{"{\"capacity\":9}\n{\"w\":2,\"p\":3}\n\n{\"w\":4,\"p\":5}\n", none, "9: 3/2 5/4"},
	{`{"name":"trip","capacities":[9],"weights":[2,4],"values":[3,5],"names":["a","b"]}`, none, "9: a 3/2 b 5/4"},
	{`{"name":{"0":"a"},"weight":{"0":2},"value":{"0":3}}`, nine, "9: a 3/2"},
	{`{"capacity":9,"items":{"a":{"weight":2,"value":3}}}`, none, "9: a 3/2"},
	{`{"a":{"weight":2,"value":3},"b":{"weight":4,"value":5}}`, nine, "9: a 3/2 b 5/4"},
	{`{"knapsack":{"capacity":9,"things":[{"weight":2,"value":3}]}}`, none, "9: 3/2"},
	{`{"capacity":9,"items":[["value","weight"],[3,1.200]]}`, none, "9: 3/1.2"},

	{`{"capacity_kg":2,"items":[{"weight_g":2,"value":3}]}`, none, "error: …not in the weights' unit"},
	{`[[2,3],[4,5]]`, nine, "error: …--profit-column"},
	{`{"weights":[2,4],"values":[3]}`, nine, `error: line 1: "weights" has 2 entries but "values" has 1`},
	{`{"weight":{"a":2,"b":4},"value":{"b":3,"a":5}}`, nine, "error: …the same order everywhere"},
	{"[{\"w\":2,\"p\":3},\n{\"w\":null,\"p\":3}]", nine, "error: line 2: the weight column is empty…"},
	{"[{\"w\":2,\"p\":3},\n{\"p\":3}]", nine, "error: item 2, line 2…weight"},
	{"{\"w\":2,\"p\":3}\n{\"name\":\"b\"}", nine, "error: line 2…"},
	{"{\"w\":2,\"p\":3}\n{\"w\":4,\"capacity\":9}", none, "error: line 2…profit"},
	{`[{"w":2,"p":3},null]`, nine, `error: line 1: "null" is not an item…`},
	{`[{"w":2,"w":4,"p":3}]`, nine, "error: …could each be the weight"},
	{`{"a":[{"w":2,"p":3}],"b":[{"w":2,"p":3}]}`, nine, "error: …could contain the items"},
	{"[{\"w\":2,\"p\":3}]\n[{\"w\":2,\"p\":3}]", nine, "error: line 2 starts a second list…"},
	{"[{\"w\":2,\n\"p\":3,}]", nine, "error: line 2: this is not valid JSON…"},
	{`{"items":[{"w":2,"p":3}`, nine, "error: line 1: this is not valid JSON…"},
	{"// items\n[{\"w\":2,\"p\":3}]", nine, "error: line 1: this is not valid JSON…"},
	{`{"capacity":9,"items":[]}`, none, "error: the file has no items"},
	{strings.Repeat("[", 1000), nine, "error: …limit of 32"},
}

func TestExamples(t *testing.T) {
	for name, examples := range map[string][]example{"layouts": layoutExamples, "tables": tableExamples, "JSON": jsonExamples} {
		t.Run(name, func(t *testing.T) {
			for _, e := range examples {
				e.check(t)
			}
		})
	}
}

// Whatever the bytes, the result is an error or valid instances.
func FuzzRead(f *testing.F) {
	for _, examples := range [][]example{
		layoutExamples, tableExamples, jsonExamples,
		flagExamples, countExamples, answerExamples, unusedExamples, ordinaryExamples, limitExamples, multiLayoutExamples,
	} {
		for _, e := range examples {
			f.Add(e.text, e.options.Capacity, e.options.WeightColumn, e.options.ProfitColumn, uint8(0))
		}
	}
	f.Fuzz(func(t *testing.T, text, capacity, weight, profit string, which uint8) {
		formats := slices.Concat([]string{format.Auto}, Reader.Formats, MultiReader.Formats)
		o := Options{Capacity: capacity, WeightColumn: weight, ProfitColumn: profit, Format: formats[int(which)%len(formats)]}
		instances, err := readText(text, o, func(string) {})
		if err != nil {
			return
		}
		if len(instances) == 0 {
			t.Fatal("neither an instance nor an error")
		}
		for _, in := range instances {
			if err := in.Data.(interface{ Validate() error }).Validate(); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func BenchmarkReadMillionItems(b *testing.B) {
	for _, c := range []struct{ name, header, row string }{
		{"csv", "name,weight,value\n", "item %d,%d,%d\n"},
		{"decimal-commas", "name;weight;value\n", "item %d;%d,5;%d,25\n"},
		{"jsonl", "", `{"name":"item %d","weight":%d,"value":%d}` + "\n"},
	} {
		b.Run(c.name, func(b *testing.B) {
			text := []byte(c.header)
			for i := range 1_000_000 {
				text = fmt.Appendf(text, c.row, i, i*31%999983, i*17%99991)
			}
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				if _, err := readText(string(text), nine, func(string) {}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
