// Package importer reads runs that other software made, and checks them.
//
// Each file or sheet becomes a table of text. A summary is refused, a wide table is converted to long format,
// and a log is reduced to one row for each run. The rows are checked against their instances, and then all
// the runs are sorted into methods.
package importer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/internal/suggest"
	"github.com/binzoa/binzoa/internal/textfile"
	"github.com/binzoa/binzoa/pipeline/store"
)

// Options say how to read the files. The exported pipeline.ImportOptions describes them.
type Options struct {
	Encoding, Decimal, Sheet string
	Instances                []string
	Algorithm                string
	Sense                    string
	Rows                     string
	Settings                 []string
	PerIteration             int64
	Warn                     func(string)
}

// The values of Options.Rows.
const (
	rowsAreRuns = "runs"
	rowsAreLogs = "log"
)

type importer struct {
	Options
	mark                         textfile.Mark
	given                        []*datasets.Instance
	loaded                       map[[2]string]*problem // by the imported file's folder, and the name that it uses
	known                        []*problem
	runs                         []*run
	algorithmNames, problemNames firstSpellings
	unread                       []*table        // only the columns that have no meaning for us
	used                         map[string]bool // the other columns that became settings
	warned                       map[string]bool
	named                        bool // a run got its algorithm from the options
	iterated                     bool // a curve counted iterations
}

// A run is a record, and where it comes from.
type run struct {
	store.Record
	file    string
	line    int
	others  []setting
	problem *problem
	// Which cells its row had, and whether the row was made from a log.
	numbered, seeded, statesBudget, logged bool
	counted                                bool // its iterations are the length of its curve
	// numberedInFile is for a number under a heading such as "trial", which may restart in each file.
	numberedInFile bool
}

// Import checks the runs in the files and writes them to a new results folder.
// It writes nothing unless every run is valid, and returns their number.
func Import(ctx context.Context, files []string, dir string, o Options) (int, error) {
	im, err := newImporter(ctx, o)
	if err != nil {
		return 0, err
	}
	if err := refuseRepeats(files); err != nil {
		return 0, err
	}
	for _, file := range files {
		if err := im.addFile(ctx, file); err != nil {
			return 0, err
		}
	}
	if im.Algorithm != "" && !im.named {
		return 0, errors.New("--algorithm applies only to runs without an algorithm name, " +
			"but all these runs have one: remove the flag")
	}
	im.copyInstanceFacts()
	im.joinCurves()
	if err := im.splitMethods(); err != nil {
		return 0, err
	}
	im.setBudgets()
	im.warnOfPooling()
	cells, err := im.group(im.runs)
	if err != nil {
		return 0, err
	}
	im.warnOfUnused()
	return len(im.runs), write(dir, cells, im.manifest())
}

func newImporter(ctx context.Context, o Options) (im *importer, err error) {
	im = &importer{
		Options:        o,
		loaded:         map[[2]string]*problem{},
		algorithmNames: firstSpellings{},
		problemNames:   firstSpellings{},
		used:           map[string]bool{},
		warned:         map[string]bool{},
	}
	if im.mark, err = textfile.ParseMark(o.Decimal); err != nil {
		return nil, err
	}
	if im.Sense, err = parseSense(o.Sense); err != nil {
		return nil, err
	}
	if o.Rows != "" {
		readings := []string{rowsAreRuns, rowsAreLogs}
		i, err := suggest.Match("row type", o.Rows, readings)
		if err != nil {
			return nil, err
		}
		im.Rows = readings[i]
	}
	if o.PerIteration < 0 {
		return nil, errors.New("--per-iteration must not be negative")
	}
	im.given, err = datasets.Load(ctx, o.Instances, datasets.Options{Warn: o.Warn})
	return im, err
}

func refuseRepeats(files []string) error {
	var seen []os.FileInfo
	for _, file := range files {
		info, err := os.Stat(file)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(seen, func(other os.FileInfo) bool { return os.SameFile(info, other) }) {
			return fmt.Errorf("%s is given twice, which would count its runs twice", file)
		}
		seen = append(seen, info)
	}
	return nil
}

// addFile skips a sheet of notes or of summaries, if another sheet has runs.
func (im *importer) addFile(ctx context.Context, file string) error {
	tables, err := im.read(file)
	if err != nil {
		return err
	}
	var skipped []error
	for _, t := range tables {
		err := im.normalise(t, file)
		if errors.Is(err, errNoRuns) || errors.Is(err, errSummary) && !t.identifiesRuns() {
			skipped = append(skipped, err)
			continue
		}
		if err == nil {
			err = im.addTable(ctx, t, filepath.Dir(file))
		}
		if err != nil {
			return err
		}
	}
	if len(skipped) == len(tables) {
		return errors.Join(skipped...)
	}
	for _, err := range skipped {
		im.Warn("left out: " + err.Error())
	}
	return nil
}

// normalise gives a table one score per row, plain numbers, and any names that come from flags or the file's name.
func (im *importer) normalise(t *table, file string) error {
	if len(t.records) == 0 {
		return t.noRuns()
	}
	steps := []func() error{
		t.refuseSummaries,
		t.resolveColumns,
		func() error { return im.toLongFormat(t) },
		func() error { return t.plainNumbers(im.mark, im.Warn) },
		t.resolveRunsColumn,
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	if best := t.columns[max(0, t.find("best"))]; best.name == "best" && best.ambiguous() {
		im.Warn(fmt.Sprintf("%s: %q is read as each run's best value", t.file, best.heading))
	}
	algorithm := t.find("algorithm")
	if im.Algorithm != "" && slices.ContainsFunc(t.records, func(r record) bool { return r.cell(algorithm) == "" }) {
		t.fill("algorithm", im.Algorithm)
		im.named = true
	}
	if !t.has("algorithm") {
		return fmt.Errorf("%s does not name the algorithm: add the column, or give --algorithm", t.file)
	}
	im.nameInstanceAfter(t, file)
	return nil
}

func (im *importer) addTable(ctx context.Context, t *table, dir string) error {
	im.preferSingleInstance(ctx, t, dir)
	problems, err := im.problemsOf(ctx, t, dir)
	if err != nil {
		return err
	}
	runs, err := im.runsOf(t, problems)
	if err != nil {
		return err
	}
	im.runs = append(im.runs, runs...)
	// An empty column needs no warning.
	unused := &table{file: t.file}
	for i, c := range t.columns {
		if filled, _ := t.count(i); c.name == "" && filled > 0 {
			unused.columns = append(unused.columns, c)
		}
	}
	im.unread = append(im.unread, unused)
	return ctx.Err()
}

// firstSpellings gives a name its first spelling, whatever its letter case or Unicode form.
type firstSpellings map[string]string

func (s firstSpellings) spell(name string) string {
	key := caseFolded(name)
	s[key] = cmp.Or(s[key], name)
	return s[key]
}

func caseFolded(name string) string { return strings.ToLower(norm.NFKC.String(name)) }

func (im *importer) warnOnce(message string) {
	if !im.warned[message] {
		im.warned[message] = true
		im.Warn(message)
	}
}

// warnOfUnused names the columns and options that had no effect.
func (im *importer) warnOfUnused() {
	for _, t := range im.unread {
		var headings []string
		for _, c := range t.columns {
			if !im.used[c.label] {
				headings = append(headings, c.heading)
			}
		}
		if headings != nil {
			im.Warn(fmt.Sprintf("%s: these columns are not imported: %q", t.file, headings))
		}
	}
	if im.PerIteration > 0 && !im.iterated {
		im.Warn("--per-iteration is not used: no curve counts iterations")
	}
}

// copyInstanceFacts gives all runs on an unchecked problem the dimension and optimum that any row stated.
func (im *importer) copyInstanceFacts() {
	for _, r := range im.runs {
		r.Dimension = r.problem.Dimension
		r.Optimum = r.problem.Optimum
	}
}

func (im *importer) manifest() store.Manifest {
	manifest := store.Manifest{Study: "imported"}
	for _, s := range im.known {
		manifest.Instances = append(manifest.Instances, s.Instance)
		if r := s.rounded; r != nil {
			im.Warn(r.errorf("the best %s equals the optimum of %s, %s, only after rounding. "+
				"Such a run counts as a success only if the rounded value is better than the optimum: "+
				"give all digits, or the solution",
				r.fields["best"], s.Name, textOf(*s.Optimum)).Error())
		}
	}
	return manifest
}

func write(dir string, cells [][]*run, manifest store.Manifest) error {
	unlock, err := store.Lock(dir)
	if err != nil {
		return err
	}
	defer unlock()
	if name := store.Occupied(dir); name != "" {
		return fmt.Errorf("%s already contains %s: choose another --out", dir, name)
	}
	if _, err := os.Lstat(filepath.Join(dir, store.PlanFile)); err == nil {
		return fmt.Errorf("%s contains an unfinished study: choose another --out", dir)
	}
	w, err := store.Create(dir)
	if err != nil {
		return err
	}
	defer w.Discard()
	for _, r := range slices.Concat(cells...) {
		if err := w.Add(r.Record); err != nil {
			return err
		}
	}
	return w.Commit(manifest)
}
