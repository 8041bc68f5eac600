package foreign

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/internal/tablefile"
	"github.com/binzoa/binzoa/internal/textfile"
	"github.com/minio/simdjson-go"
)

const (
	maxBytes = 256 << 20
	// maxTitles is how many rows may stand above the headings.
	maxTitles = 1000
)

// read returns the one table of a text file, or those of a workbook's sheets.
func (im *importer) read(file string) ([]*table, error) {
	data, err := readLimited(file)
	if err != nil {
		return nil, err
	}
	if err := tablefile.Foreign(data); err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	if tablefile.IsWorkbook(data) {
		return im.readWorkbook(file, data)
	}
	options := tablefile.Options{Encoding: im.Encoding, Sheet: im.Sheet}
	text, err := tablefile.Decode(data, options, func(message string) { im.Warn(file + ": " + message) })
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	var t *table
	switch start := text[:min(len(text), 4096)]; {
	case startsAsArray.MatchString(start):
		err = fmt.Errorf(`%s:1: this is a JSON array: write one object per line (in pandas, `+
			`to_json(orient="records", lines=True))`, file)
	case startsAsJSON.MatchString(start):
		t, err = readJSONLines(file, text, simdjson.SupportedCPU())
	default:
		t, err = readTable(file, tablefile.Text(text, textfile.Delimiter(text)), im.Warn)
	}
	return []*table{t}, err
}

func readLimited(file string) ([]byte, error) {
	f, err := os.Open(file)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, maxBytes+1))
	if len(data) > maxBytes {
		return nil, fmt.Errorf("%s is over the limit of %d MiB: split it", file, maxBytes>>20)
	}
	return data, err
}

func (im *importer) readWorkbook(file string, data []byte) ([]*table, error) {
	sheets, err := tablefile.Sheets(data, im.Sheet)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	var tables []*table
	for _, sheet := range sheets {
		name := file
		if len(sheets) > 1 {
			name = fmt.Sprintf("%s[%s]", file, sheet.Sheet)
		}
		t, err := readTable(name, sheet, im.Warn)
		if err != nil {
			return nil, err
		}
		tables = append(tables, t)
	}
	return tables, nil
}

// readTable returns a table without records if it finds no headings.
func readTable(file string, source tablefile.Table, warn func(string)) (*table, error) {
	t := &table{file: file, sheet: source.Sheet, delimiter: source.Delimiter}
	var hidden []int
	for line, err := range source.Rows {
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		r := record{line.Line, slices.Clone(line.Cells)}
		for i, cell := range r.cells {
			r.cells[i] = strings.TrimPrefix(cell, "'")
			if source.IsNumber != nil && source.IsNumber(line, i) {
				r.cells[i] = unmistakable(cell)
			}
		}
		if line.Hidden {
			hidden = append(hidden, line.Line)
		}
		t.records = append(t.records, r)
	}
	if hidden != nil {
		warn(fmt.Sprintf("%s: %d hidden rows, starting at row %d, "+
			"are read like the other rows", file, len(hidden), hidden[0]))
	}
	return t, t.takeHeadings(warn)
}

// takeHeadings turns one record into the columns, and drops the titles above it and its repetitions below.
func (t *table) takeHeadings(warn func(string)) error {
	at := findHeadings(t.records[:min(len(t.records), maxTitles)])
	if at < 0 {
		t.records = nil
		return nil
	}
	headings := t.records[at].cells
	for _, title := range t.records[:at] {
		if len(title.cells) >= len(headings) && slices.ContainsFunc(title.cells, isNumber) {
			warn(t.errorf(title, "this line is not read: it is above the headings").Error())
		}
	}
	for _, heading := range headings {
		t.columns = append(t.columns, newColumn(heading))
	}
	t.records = slices.DeleteFunc(t.records[at+1:], func(r record) bool { return slices.Equal(r.cells, headings) })
	index := headings[0] == "" || headings[0] == "Unnamed: 0"
	for _, r := range t.records {
		if len(r.cells) > len(headings) && strings.Join(r.cells[len(headings):], "") != "" {
			return t.errorf(r, "the row has %d cells but there are %d headings: "+
				"put quotation marks around any cell that contains the delimiter",
				len(r.cells), len(headings))
		}
		index = index && (r.cell(0) == "" || isNumber(r.cell(0)))
	}
	if index { // of a pandas or R table
		for _, r := range t.records {
			r.cells[0] = ""
		}
	}
	return nil
}

// findHeadings picks the first record with the most headings that we know. Failing that, as
// in a table with a column for each instance, it picks the last one above the numbers.
func findHeadings(records []record) int {
	found, most := -1, 0
	for i, r := range records {
		known, names := 0, false
		for _, cell := range r.cells {
			if isNumber(cell) {
				continue
			}
			if name := newColumn(cell).name; name != "" {
				known++
				names = names || name == "algorithm" || name == "instance"
			}
		}
		if known > most && (known > 1 || names && len(r.cells) > 1) {
			found, most = i, known
		}
	}
	if found >= 0 {
		return found
	}
	return max(0, slices.IndexFunc(records, func(r record) bool { return slices.ContainsFunc(r.cells, isNumber) })) - 1
}

// errNoRuns marks a table that is about something else, as a workbook's sheet of notes is.
var errNoRuns = errors.New("contains no runs")

func (t *table) noRuns() error {
	var headings []string
	for _, c := range t.columns {
		headings = append(headings, c.heading)
	}
	found := "no header was found above the numbers"
	if len(t.records) > 0 {
		found = fmt.Sprintf("this file's headings are %.200q", strings.Join(headings, ", "))
	}
	return fmt.Errorf("%s %w: it needs either the columns algorithm, instance, and best or solution, "+
		"or one column for each algorithm or instance; %s", t.file, errNoRuns, found)
}
