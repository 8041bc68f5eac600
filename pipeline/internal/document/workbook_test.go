package document

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func dataFiles(t *testing.T) map[string][]byte {
	t.Helper()
	table := Table{ID: "scores", Caption: T("Scores."), Columns: []Column{
		{Title: "Instance", Left: true}, {Title: "=A", Parts: []string{"mean", "SD"}}, {Title: "p", Group: "Test"},
	}}
	table.Add(Cell{Text: "=1+1"}, Cell{Text: "−1,234.50 ± 0.25", Parts: []string{"−1,234.50", "0.25"}}, Cell{Text: "2.5e−7"})
	table.Add(Cells("007", Missing, "∞")...)
	d := &Document{Standalone: true, Blocks: []Block{table}}
	long := strings.Repeat("x", 40)
	for _, id := range []string{long + "1", long + "2", "Scores", "History"} {
		d.Add(Table{ID: id, Columns: Columns(1, "Name")})
	}
	files, err := d.Files()
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestCSVHasPlainNumbersAndNoFormulas(t *testing.T) {
	const want = "\ufeffInstance,'=A mean,'=A SD,Test: p\n'=1+1,-1234.50,0.25,2.5e-7\n007,,,Inf\n"
	if got := string(dataFiles(t)["tables/scores.csv"]); got != want {
		t.Errorf("got %q", got)
	}
}

func TestTheWorkbookKeepsNumbersAndTextApart(t *testing.T) {
	data := dataFiles(t)[WorkbookFile]
	for range 5 {
		if !bytes.Equal(data, dataFiles(t)[WorkbookFile]) {
			t.Fatal("the same tables gave different bytes")
		}
	}
	book, err := excelize.OpenReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	x := strings.Repeat("x", 29)
	want := []string{"scores", "scores numbers", x + "xx", x + "~2", "Scores~2", "History~2"}
	if got := book.GetSheetList(); !slices.Equal(got, want) {
		t.Errorf("the sheets are %q", got)
	}
	for _, c := range []struct {
		sheet, cell, value string
		isText             bool
	}{
		{"scores", "A2", "=1+1", true},
		{"scores", "A3", "007", true},
		{"scores", "B2", "−1,234.50 ± 0.25", true},
		{"scores", "C2", "0.00000025", false},
		{"scores", "A5", "Table 1. Scores.", true},
		{"scores numbers", "B2", "-1234.5", false},
	} {
		value, _ := book.GetCellValue(c.sheet, c.cell, excelize.Options{RawCellValue: true})
		kind, _ := book.GetCellType(c.sheet, c.cell)
		formula, _ := book.GetCellFormula(c.sheet, c.cell)
		if value != c.value || (kind == excelize.CellTypeInlineString) != c.isText || formula != "" {
			t.Errorf("%s!%s is %q, of type %d, with the formula %q", c.sheet, c.cell, value, kind, formula)
		}
	}
}
