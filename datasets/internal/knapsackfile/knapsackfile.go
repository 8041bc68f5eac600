// Package knapsackfile reads knapsacks with one or several constraints: the layouts of
// the benchmark sets, and users' own tables and JSON.
package knapsackfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/core/mknap"
	"github.com/binzoa/binzoa/datasets/internal/format"
	"github.com/binzoa/binzoa/internal/tablefile"
	"github.com/binzoa/binzoa/internal/textfile"
)

// maxDepth limits the nesting of JSON.
const maxDepth = 32

var (
	errTooMany  = fmt.Errorf("the file has more than the limit of %d items", format.MaxItems)
	errNoItems  = errors.New("the file has no items")
	errNoHeader = errors.New("no header")
)

// Reader reads knapsacks. The result is multidimensional if the file has several constraints.
var Reader = format.Reader{
	Formats:   []string{"csv", "tsv", "xlsx", "json", "jsonl", "kreher", "pisinger", "pisinger-csv", "kplib", "jmetal", "jooken"},
	Options:   []string{"capacity", "decimal", "round", "profit-column", "weight-column", "name-column"},
	Workbooks: true,
	Read:      read,
}

// MultiReader reads the two layouts of the multidimensional benchmark sets.
var MultiReader = format.Reader{
	Formats: []string{"mknap", "sac94"},
	Options: []string{"capacity", "decimal", "round"},
	Read:    read,
}

// options are those of datasets.ReadOptions.
type options struct {
	Capacity, Format, Decimal, Round       string
	ProfitColumn, WeightColumn, NameColumn string
}

// reader is what the parsers of all formats share.
type reader struct {
	options
	mark textfile.Mark // as given; 0 leaves it to the file
	warn func(string)
}

type cell = tablefile.Cell

func (r reader) choosesColumns() bool { return r.ProfitColumn != "" || r.WeightColumn != "" }

func read(f format.File) (_ []format.Instance, err error) {
	o := f.Options
	r := reader{warn: f.Warn, options: options{
		Capacity: o["capacity"], Format: f.Format, Decimal: o["decimal"], Round: o["round"],
		ProfitColumn: o["profit-column"], WeightColumn: o["weight-column"], NameColumn: o["name-column"],
	}}
	if r.mark, err = textfile.ParseMark(r.Decimal); err != nil {
		return nil, err
	}
	instances, err := r.file(f)
	for i := 0; i < len(instances) && err == nil && r.Capacity != ""; i++ {
		instances[i].Variant = capacityVariant(instances[i].Data)
	}
	return instances, err
}

func (r reader) file(f format.File) ([]format.Instance, error) {
	switch {
	case f.Sheets != nil && (r.Format == "xlsx" || r.Format == format.Auto):
		return r.knapsacks(r.workbook(f.Sheets))
	case f.Sheets != nil:
		return nil, errors.New("this is an xlsx workbook: remove --format")
	case r.Format == "xlsx":
		return nil, errors.New("this is text, not an xlsx workbook: remove --format")
	}
	return r.text(f.Text)
}

// capacityVariant spells an instance's capacities as the option.
func capacityVariant(data any) string {
	var capacities []int64
	var decimals int
	switch in := data.(type) {
	case *knapsack.Instance:
		capacities, decimals = []int64{in.Capacity}, in.WeightDecimals
	case *mknap.Instance:
		capacities, decimals = in.Capacities, in.WeightDecimals
	}
	texts := make([]string, len(capacities))
	for i, capacity := range capacities {
		texts[i] = textfile.Decimal{Units: capacity, Decimals: decimals}.String()
	}
	return ":capacity=" + strings.Join(texts, "+")
}

func (r reader) text(text string) ([]format.Instance, error) {
	switch r.Format {
	case format.Auto:
		return r.auto(text)
	case "csv":
		return r.knapsacks(r.delimited(text, tablefile.Delimiter(text)))
	case "tsv":
		return r.knapsacks(r.delimited(text, '\t'))
	case "json", "jsonl":
		return r.knapsacks(r.json(text))
	case "pisinger-csv":
		return r.pisingerCSV(text)
	case "mknap", "sac94":
		return r.mknap(text)
	}
	return r.knapsacks(r.namedLayout(text))
}

// knapsacks turns a parser's draft into instances.
func (r reader) knapsacks(d *draft, err error) ([]format.Instance, error) {
	if err != nil {
		return nil, err
	}
	// A warning that applies to every instance of a table is given once.
	said, warn := map[string]bool{}, r.warn
	r.warn = func(message string) {
		if !said[message] {
			said[message] = true
			warn(message)
		}
	}
	parts := d.separate()
	finish := r.finishKnownOrder
	if d.assumed != nil {
		finish = r.finishGuessedOrder
	}
	instances := make([]format.Instance, len(parts))
	for i, part := range parts {
		for _, note := range slices.Concat(d.notes, part.notes) {
			r.warn(note)
		}
		instances[i], err = finish(part)
		if err != nil && len(parts) > 1 {
			return nil, fmt.Errorf("instance %s: %w", tablefile.Quote(part.name), err)
		} else if err != nil {
			return nil, err
		}
		instances[i].Name = part.name
	}
	return instances, nil
}
