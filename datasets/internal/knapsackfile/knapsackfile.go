// Package format recognises and parses instance files: the layouts of the
// benchmark sets, and the tables that people keep their own items in.
package format

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/internal/suggest"
	"github.com/binzoa/binzoa/internal/tablefile"
	"github.com/binzoa/binzoa/internal/textfile"
)

// The limits on any one file.
const (
	MaxBytes = 256 << 20
	MaxItems = 10_000_000
	maxDepth = 32 // of JSON's nesting
)

var (
	// ErrTooBig refuses a file of more than MaxBytes.
	ErrTooBig   = fmt.Errorf("the file is larger than the limit of %d MiB", MaxBytes>>20)
	errTooMany  = fmt.Errorf("the file has more than the limit of %d items", MaxItems)
	errNoItems  = errors.New("the file has no items")
	errNoHeader = errors.New("no header")
)

// Options settles what a file leaves open. datasets.ReadOptions documents it.
type Options struct {
	Capacity, Format, Encoding, Decimal, Round    string
	ProfitColumn, WeightColumn, NameColumn, Sheet string
}

// Instance is one problem of a file. Its name is empty unless the file has one.
type Instance struct {
	// Data is the Instance of a package of problems in core.
	Data any
	// Name is the problem's own. Suffix tells one without a name from the others of its file.
	Name, Suffix string

	// Guess, unless empty, says how bare numbers were taken for profits and
	// weights. The caller passes it on, unless it knows Filed to be right: that
	// is the knapsack before any option changed it, or nil.
	Guess string
	Filed *knapsack.Instance
}

// Names lists the formats that Options.Format accepts.
func Names() []string {
	return []string{
		"auto", "csv", "tsv", "xlsx", "json", "jsonl",
		"kreher", "pisinger", "pisinger-csv", "kplib", "jmetal", "jooken", "orlib", "mknap", "sac94",
	}
}

// reader is what the parsers of all formats share.
type reader struct {
	Options
	mark textfile.Mark // as given; 0 leaves it to the file
	warn func(string)
}

func (r reader) choosesColumns() bool { return r.ProfitColumn != "" || r.WeightColumn != "" }

// Read parses every instance in source. What it skips or assumes goes to warn.
func Read(source io.Reader, o Options, warn func(string)) ([]Instance, error) {
	which, err := suggest.Match("format", cmp.Or(o.Format, "auto"), Names())
	if err != nil {
		return nil, err
	}
	r := reader{Options: o, warn: warn}
	r.Format = Names()[which]
	if r.mark, err = textfile.ParseMark(o.Decimal); err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(source, MaxBytes+1))
	switch {
	case err != nil:
		return nil, err
	case len(data) > MaxBytes:
		return nil, ErrTooBig
	}
	if err := tablefile.Foreign(data); err != nil {
		return nil, err
	}
	if r.Format == "xlsx" || r.Format == "auto" && tablefile.IsWorkbook(data) {
		if o.Encoding != "" {
			warn("--encoding is not used: a workbook states its own")
		}
		return r.knapsacks(r.workbook(data))
	}
	text, err := tablefile.Decode(data, tablefile.Options{Encoding: o.Encoding, Sheet: o.Sheet}, warn)
	if err != nil {
		return nil, err
	}
	return r.text(text)
}

func (r reader) text(text string) ([]Instance, error) {
	if strings.TrimSpace(text) == "" {
		return nil, errors.New("the file is empty")
	}
	switch r.Format {
	case "auto":
		return r.auto(text)
	case "csv":
		return r.knapsacks(r.delimited(text, textfile.Delimiter(text)))
	case "tsv":
		return r.knapsacks(r.delimited(text, '\t'))
	case "json", "jsonl":
		return r.knapsacks(r.json(text))
	case "pisinger-csv":
		return r.pisingerCSV(text)
	case "orlib":
		return r.orlib(text)
	case "mknap", "sac94":
		return r.mknap(text)
	}
	return r.knapsacks(r.namedLayout(text))
}

// knapsacks finishes what a parser has drafted.
func (r reader) knapsacks(d *draft, err error) ([]Instance, error) {
	if err != nil {
		return nil, err
	}
	// What holds for every instance of a table is said once.
	said, warn := map[string]bool{}, r.warn
	r.warn = func(message string) {
		if !said[message] {
			said[message] = true
			warn(message)
		}
	}
	parts := d.separate()
	finish := r.settled
	if d.assumed != nil {
		finish = r.guessed
	}
	instances := make([]Instance, len(parts))
	for i, part := range parts {
		for _, note := range slices.Concat(d.notes, part.notes) {
			r.warn(note)
		}
		instances[i], err = finish(part)
		if err != nil && len(parts) > 1 {
			return nil, fmt.Errorf("instance %s: %w", quote(part.name), err)
		} else if err != nil {
			return nil, err
		}
		instances[i].Name = part.name
	}
	return instances, nil
}

// quote shows a piece of the file in a message, cut short and without control
// characters.
func quote(text string) string {
	const most = 40
	if short := fmt.Sprintf("%.*s", most, text); short != text {
		text = short + "…"
	}
	return fmt.Sprintf("%q", text)
}

// lineList names some lines in a message.
func lineList(lines []int) string {
	const most = 10
	list := strings.ReplaceAll(strings.Trim(fmt.Sprint(lines[:min(most, len(lines))]), "[]"), " ", ", ")
	switch {
	case len(lines) == 1:
		return "line " + list
	case len(lines) > most:
		return fmt.Sprintf("lines %s and %d more", list, len(lines)-most)
	}
	return "lines " + list
}
