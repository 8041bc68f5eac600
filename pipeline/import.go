package pipeline

import (
	"context"
	"errors"

	"github.com/binzoa/binzoa/pipeline/internal/importer"
)

// ImportOptions say how the files are read and where the imported runs are written.
type ImportOptions struct {
	Out string
	// Encoding names the encoding of text that is not Unicode, and Decimal is "point" or "comma".
	Encoding, Decimal string
	// Instances are your own instance files, as for [datasets.Load], that the rows refer to by
	// name. A single file also applies to rows that name no instance.
	Instances []string
	// Warn, if set, is called for anything that was ignored or assumed.
	Warn func(message string)

	// Sheet is the only sheet of a workbook to read; by default, all sheets that contain runs.
	Sheet string
	// Algorithm is the algorithm's name for rows that do not give one.
	Algorithm string
	// Sense is "minimize" or "maximize". If it is set, runs on problems that binzoa does not
	// have are accepted, and marked as unchecked.
	Sense string
	// Rows is "runs" if each row is a run, or "log" if the rows are points of
	// convergence curves. By default it is detected from the rows.
	Rows string
	// Settings are the headings of additional columns that are settings: runs with different
	// values count as different methods.
	Settings []string
	// PerIteration is the number of evaluations per iteration, for curves that count
	// iterations.
	PerIteration int64
}

// Import checks runs that other software made, in CSV, xlsx or JSON Lines files,
// writes them to a new results folder and returns their number.
func Import(ctx context.Context, files []string, o ImportOptions) (int, error) {
	if o.Out == "" || len(files) == 0 {
		return 0, errors.New("an import needs at least one file and an output folder")
	}
	if o.Warn == nil {
		o.Warn = func(string) {}
	}
	return importer.Import(ctx, files, o.Out, importer.Options{
		Encoding:     o.Encoding,
		Decimal:      o.Decimal,
		Sheet:        o.Sheet,
		Instances:    o.Instances,
		Algorithm:    o.Algorithm,
		Sense:        o.Sense,
		Rows:         o.Rows,
		Settings:     o.Settings,
		PerIteration: o.PerIteration,
		Warn:         o.Warn,
	})
}
