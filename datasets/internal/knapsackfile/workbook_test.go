package knapsackfile

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// workbookOf returns an xlsx file whose sheets are named Sheet1, Sheet2, ...
func workbookOf(t *testing.T, sheets ...[][]any) string {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	book := excelize.NewFile()
	for i, rows := range sheets {
		name := fmt.Sprint("Sheet", i+1)
		_, err := book.NewSheet(name)
		must(err)
		for j, row := range rows {
			must(book.SetSheetRow(name, fmt.Sprint("B", j+1), &row))
		}
	}
	data, err := book.WriteToBuffer()
	must(err)
	return data.String()
}

func TestWorkbooks(t *testing.T) {
	notes := [][]any{{"Read me"}}
	items := [][]any{{"Packing list"}, {"Capacity", 7.5}, {}, {"Item", "Weight", "Value"}, {"a", 1.234, 0.30000000000000004}, {}, {"b", "2,5", 5}}
	const want = "7.5: a 0.3/1.234 b 5/2.5"
	for _, e := range []example{
		{workbookOf(t, notes, items), none, want},
		{workbookOf(t, items, items), Options{Sheet: "sheet2"}, want},
		{workbookOf(t, items, items), none, "error: …--sheet"},
		{workbookOf(t, items), Options{Sheet: "Sheet3"}, "error: unknown sheet…"},
		{workbookOf(t, notes), none, `error: sheet "Sheet1": line 1: no header…`},
		{workbookOf(t, [][]any{{"w", "p"}, {"1.234", 5}}), nine, "error: line 2: 1.234 is ambiguous…"},
		{workbookOf(t, [][]any{{"w", "p"}, {}, {nil, 5}}), nine, "error: line 3: the weight column is empty…"},
		{workbookOf(t, items)[:900], none, "error: cannot open this as an xlsx…"},
	} {
		e.check(t)
	}
}

func TestUnreadableLimitIsAnError(t *testing.T) {
	items := [][]any{{"name", "w", "staff", "p"}, {"a", 2, 6, 3}, {"b", 4, 1, 5}}
	withFormula := func(address string, rows [][]any) string {
		book, err := excelize.OpenReader(strings.NewReader(workbookOf(t, rows)))
		neverCalculated := &excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}
		if err != nil || book.SetCellFormula("Sheet1", address, "3+4") != nil || book.SetCalcProps(neverCalculated) != nil {
			t.Fatal(err)
		}
		data, err := book.WriteToBuffer()
		if err != nil {
			t.Fatal(err)
		}
		return data.String()
	}
	below := withFormula("D4", append(items, []any{"capacity", 9}))
	date := time.Date(2026, 1, 7, 0, 0, 0, 0, time.UTC)
	for _, e := range []example{
		{below, none, "error: line 4…D4 is a formula without a saved result"},
		{below, Options{Capacity: "staff=7"}, andStaff},
		{withFormula("C1", append([][]any{{"max staff"}}, items...)), nine, "error: line 1…C1 is a formula without a saved result"},
		{workbookOf(t, append([][]any{{"max staff", date}}, items...)), nine, "error: line 1…C1 is the date"},
	} {
		e.check(t)
	}
}

func TestHiddenRowsGetAWarning(t *testing.T) {
	book, err := excelize.OpenReader(strings.NewReader(workbookOf(t, [][]any{{"w", "p"}, {2, 3}, {4, 5}, {6, 7}})))
	if err != nil || book.SetRowVisible("Sheet1", 3, false) != nil {
		t.Fatal(err)
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	example{data.String(), nine, "9: 3/2 5/4 7/6 ! hidden or filtered rows were read like the others (line 3)…"}.check(t)
}

func TestAMergedItemIsNotCountedTwice(t *testing.T) {
	book, err := excelize.OpenReader(strings.NewReader(workbookOf(t, [][]any{{"w", "p", "part"}, {2, 3, 101}, {nil, nil, 102}})))
	if err != nil || book.MergeCell("Sheet1", "B2", "B3") != nil || book.MergeCell("Sheet1", "C2", "C3") != nil {
		t.Fatal(err)
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	example{data.String(), nine, "error: …line 3: the weight and the profit are merged…"}.check(t)
}
