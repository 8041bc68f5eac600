package tablefile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestEveryKindOfTableGivesTheSameRows(t *testing.T) {
	book := excelize.NewFile()
	for cell, row := range map[string][]any{"A1": {"name", "best"}, "A3": {"a b", 2.5}} {
		if err := book.SetSheetRow("Sheet1", cell, &row); err != nil {
			t.Fatal(err)
		}
	}
	workbook, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	for _, data := range []string{
		"name,best\n\na b,2.5\n",
		"\ufeffname\tbest\r\n\r\na b\t2.5",
		"| name | best |\n|---|--:|\n| a b | **2.5** |\n",
		workbook.String(),
	} {
		file, err := Read(strings.NewReader(data), Options{}, func(warning string) { t.Error(warning) })
		tables := file.Tables()
		if err != nil || len(tables) != 1 {
			t.Fatalf("%.40q: %d tables, %v", data, len(tables), err)
		}
		got := ""
		for row, err := range tables[0].Rows {
			got += fmt.Sprintf("%d %q %v; ", row.Line, row.Cells, err)
		}
		if want := `1 ["name" "best"] <nil>; 3 ["a b" "2.5"] <nil>; `; got != want {
			t.Errorf("%.40q: got %s", data, got)
		}
	}
}

func TestUnsupportedFormatsAreNamed(t *testing.T) {
	zip := "PK\x03\x04" + strings.Repeat("\x00", 26)
	for start, name := range map[string]string{
		"MATLAB 7.3 MAT-file, Platform": "MATLAB",
		"\x89HDF\r\n\x1a\n":             "HDF5",
		"\x80\x04\x95":                  "pickle",
		"PAR1\x15\x04":                  "Parquet",
		zip + "weights.npy":             ".npz",
		zip + "mimetypeapplication/vnd.oasis.opendocument.spreadsheet": "OpenDocument",
		"\x1f\x8b\x08":          "gzip",
		`<?xml version="1.0"?>`: "XML",
	} {
		if _, err := Read(strings.NewReader(start), Options{}, nil); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%q: got %v, want %s named", start, err, name)
		}
	}
	for _, text := range []string{"MATLAB runs,best", "PAR1,PAR2", "X\n1\n"} {
		if err := refuseUnsupported([]byte(text)); err != nil {
			t.Errorf("%q: %v", text, err)
		}
	}
}
