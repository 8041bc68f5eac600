package store

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"

	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/pipeline/store/internal/table"
)

// MeasuresFile is in a folder only if some of its runs have measures.
const MeasuresFile = "measures.parquet"

// OfRun marks the measures of a run's own solution.
const OfRun = kind.OfRun

// Measure is an additional number that a problem reports for a finished run, such as a
// test accuracy. A run's first measure is the main one for comparisons, and higher is
// better. Its first baseline is the main one to compare a search with.
type Measure struct {
	// Of is [OfRun], or the name of a baseline: a solution to the same problem that is found
	// without a search.
	Of    string
	Name  string
	Value float64
	// Share marks a fraction from 0 to 1 that should be shown as a percentage.
	Share bool
}

// Key names a measure among those of its run.
func (m Measure) Key() string {
	if m.Of == OfRun {
		return m.Name
	}
	return m.Of + "_" + m.Name
}

// Measurement is a row of measures.parquet.
type Measurement struct {
	Cell
	Run int64
	Measure
}

var measurementColumns = withCell(func(m *Measurement) *Cell { return &m.Cell }, []table.Column[Measurement]{
	{Name: "run", Field: func(m *Measurement) any { return &m.Run }, Repeats: true},
	{Name: "subject", Field: func(m *Measurement) any { return &m.Of }, Repeats: true},
	{Name: "measure", Field: func(m *Measurement) any { return &m.Name }, Repeats: true},
	{Name: "value", Field: func(m *Measurement) any { return &m.Value }},
	{Name: "share", Field: func(m *Measurement) any { return &m.Share }},
})

// Measurements streams a folder's measures.parquet, or nothing if its runs have no measures.
func Measurements(dir string) iter.Seq2[Measurement, error] {
	m, err := ReadManifest(dir)
	if err == nil && m.hasMeasures() {
		return rows(dir, MeasuresFile, measurementColumns)
	}
	return func(yield func(Measurement, error) bool) {
		if err != nil {
			yield(Measurement{}, err)
		}
	}
}

func (m *Manifest) hasMeasures() bool { return m.Files[MeasuresFile] != "" }

// tables lists the Parquet files that the folder must have.
func (m *Manifest) tables() []string {
	if m.hasMeasures() {
		return append(slices.Clone(tableFiles), MeasuresFile)
	}
	return tableFiles
}

// addMeasures creates the file at the first measure, so that folders without measures do not have it.
func (w *Writer) addMeasures(r Record) (err error) {
	if len(r.Measures) > 0 && w.measures == nil {
		if err := start(w, &w.measures, MeasuresFile, measurementColumns); err != nil {
			return err
		}
	}
	for _, m := range r.Measures {
		err = cmp.Or(err, w.measures.Add(Measurement{Cell: r.Cell, Run: r.Run.Run, Measure: m}))
	}
	return err
}

// dropOldMeasures removes the measures of the results that are being replaced, so that they are not read as
// the new ones.
func (w *Writer) dropOldMeasures() error {
	if old, _ := ReadManifest(w.dir); w.measures != nil || !old.hasMeasures() {
		return nil
	}
	if err := os.Remove(filepath.Join(w.dir, MeasuresFile)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot replace the results in %s: %w", w.dir, err)
	}
	return nil
}

// measuresOf reads a run's rows from the cursor, which is nil if the folder has no measures.
func measuresOf(run *Run, c *cursor[Measurement]) (measures []Measure) {
	if c == nil {
		return nil
	}
	for m := c.peek(); m != nil && m.Run == run.Run && m.Cell == run.Cell; m = c.next() {
		measures = append(measures, m.Measure)
	}
	return measures
}
