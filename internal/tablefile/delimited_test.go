package tablefile

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestRows(t *testing.T) {
	for text, want := range map[string]string{
		"a,b\n\n,\n1, 2":                `1["a" "b"]4["1" "2"]`,
		"a;b\n1,5;2,5\n":                `1["a" "b"]2["1,5" "2,5"]`,
		"sep=|\na,b|c\n":                `2["a,b" "c"]`,
		"a\t\tb\n":                      `1["a" "" "b"]`,
		"a   b\n \"x y\"\t2\n":          `1["a" "b"]2["x y" "2"]`,
		"\"a\n\"\"b\"\"\" ,c\n12\" p,d": `1["a\n\"b\"" "c"]3["12\" p" "d"]`,
		"\"big\" box,1\n":               `1["\"big\" box" "1"]`,
		"a,b\n1,\"x\n2,y\n":             `1["a" "b"]line 2: a quotation mark opens`,
		"a,b\n1,\"x\n2,\"y\"\n":         `1["a" "b"]line 2: a quotation mark opens`,
	} {
		got := ""
		for row, err := range splitRows(text, Delimiter(text)) {
			if err != nil {
				got += err.Error()[:30]
			} else {
				got += fmt.Sprintf("%d%q", row.Line, row.Cells)
			}
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func FuzzRowsReadWhatEncodingCSVWrites(f *testing.F) {
	f.Add("a,\"b\"\nc", " d")
	f.Fuzz(func(t *testing.T, a, b string) {
		var text strings.Builder
		if err := csv.NewWriter(&text).WriteAll([][]string{{"x", a, b}}); err != nil {
			t.Fatal(err)
		}
		var got []string
		for row, err := range splitRows(text.String(), ',') {
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, row.Cells...)
		}
		if !slices.Equal(got, []string{"x", strings.TrimSpace(a), strings.TrimSpace(b)}) {
			t.Errorf("%q gave %q", text.String(), got)
		}
	})
}
