// Package tablefile is the one place that understands a user's table: delimited text,
// Markdown, or the sheets of an xlsx workbook. It splits a file into rows, tells data from
// titles, comments and repeated headers, and reads cells as numbers, units and dates.
// What a column means is left to its callers.
//
// Its messages name the flags --encoding, --decimal and --sheet, which the callers provide.
package tablefile

import (
	"fmt"
	"io"
	"iter"

	"github.com/binzoa/binzoa/internal/textfile"
)

// MaxBytes limits the size of a file.
const MaxBytes = 256 << 20

// ErrTooBig refuses a file of more than MaxBytes.
var ErrTooBig = fmt.Errorf("the file is larger than the limit of %d MiB", MaxBytes>>20)

// Options says how to open a file. Either field may be empty.
type Options struct {
	Encoding string // of text that is not Unicode
	Sheet    string // the only sheet of a workbook that is wanted
}

// File is either text or a workbook.
type File struct {
	// Text is in UTF-8, with "\n" at the ends of lines.
	Text string
	// Sheets is nil for text.
	Sheets []Table
}

// Table is a text file, or one sheet of a workbook.
type Table struct {
	// Sheet is empty for text.
	Sheet string
	// Delimiter is 0 for a sheet.
	Delimiter byte
	// Rows yields the rows that are not empty, and may be ranged over again.
	// A row is valid until the next one, unless it is cloned.
	Rows iter.Seq2[Row, error]
}

// Read decodes text, or opens a workbook. What it assumes goes to warn.
func Read(source io.Reader, o Options, warn func(string)) (File, error) {
	data, err := io.ReadAll(io.LimitReader(source, MaxBytes+1))
	switch {
	case err != nil:
		return File{}, err
	case len(data) > MaxBytes:
		return File{}, ErrTooBig
	}
	if err := refuseUnsupported(data); err != nil {
		return File{}, err
	}
	if isWorkbook(data) {
		if o.Encoding != "" {
			warn("--encoding is not used: a workbook states its own")
		}
		sheets, err := openWorkbook(data, o.Sheet)
		return File{Sheets: sheets}, err
	}
	text, warning, err := textfile.Decode(data, o.Encoding)
	if warning != "" {
		warn(warning)
	}
	if err == nil && o.Sheet != "" {
		warn("--sheet is not used: this is not a workbook")
	}
	return File{Text: text}, err
}

// Tables returns the sheets, or the one table of a text file.
func (f File) Tables() []Table {
	if f.Sheets != nil {
		return f.Sheets
	}
	return []Table{Delimited(f.Text, Delimiter(f.Text))}
}

// Delimited is the table in decoded text whose cells are separated by delimiter.
func Delimited(text string, delimiter byte) Table {
	return Table{Delimiter: delimiter, Rows: splitRows(text, delimiter)}
}
