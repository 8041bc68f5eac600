package importer

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/binzoa/binzoa/internal/testenv"
	"github.com/binzoa/binzoa/pipeline/store"
)

// An outcome is what an import stored, a run a line, and what it said.
type outcome struct {
	dir            string
	runs, warnings string
	err            error
}

func importFiles(t *testing.T, o Options, files ...string) outcome {
	t.Helper()
	got := outcome{dir: t.TempDir()}
	o.Warn = func(message string) { got.warnings += message + "\n" }
	if _, got.err = Import(t.Context(), files, got.dir, o); got.err != nil {
		if name := store.Occupied(got.dir); name != "" {
			t.Errorf("a failed import left %s", name)
		}
		return got
	}
	var lines []string
	for r, err := range store.Records(got.dir) {
		if err != nil {
			t.Fatal(err)
		}
		lines = append(lines, describe(r))
	}
	got.runs = strings.Join(lines, "\n")
	return got
}

// describe leaves out what is unknown.
func describe(r store.Record) string {
	parts := []any{r.Algorithm, r.Options, r.Instance, fmt.Sprintf("#%d", r.Run.Run), textOf(r.Best), r.Solution}
	if r.Optimum != nil && *r.Optimum == r.Best {
		parts = append(parts, "optimal")
	}
	if r.Seed != 0 {
		parts = append(parts, fmt.Sprintf("seed=%d", r.Seed))
	}
	if r.Budget > 0 {
		parts = append(parts, fmt.Sprintf("%d/%d/%d", r.EvaluationsToBest, r.Evaluations, r.Budget))
	}
	for _, step := range r.Curve {
		parts = append(parts, fmt.Sprintf("%d:%s", step.Evaluation, textOf(step.Best)))
	}
	if r.Seconds > 0 {
		parts = append(parts, fmt.Sprintf("%gs", r.Seconds))
	}
	return strings.Join(strings.Fields(fmt.Sprintln(parts...)), " ")
}

// An importCase is an import, and either the runs that it must store or a part of its error.
type importCase struct {
	options     Options
	runs, fails string
	says        string // a part of its warnings; if empty, there must be none
}

func (want importCase) check(t *testing.T, files ...string) outcome {
	t.Helper()
	got := importFiles(t, want.options, files...)
	switch {
	case want.fails != "":
		if got.err == nil || !strings.Contains(got.err.Error(), want.fails) {
			t.Errorf("got %v and\n%s\nwant the error %q", got.err, got.runs, want.fails)
		}
	case got.err != nil || got.runs != want.runs:
		t.Errorf("got %v and\n%s\nwant\n%s", got.err, got.runs, want.runs)
	case !strings.Contains(got.warnings, want.says) || want.says == "" && got.warnings != "":
		t.Errorf("it said %q, want %q", got.warnings, want.says)
	}
	return got
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	testenv.Data(t)
	const optimal = "Moth KP8a #1 3924400 optimal"
	const curve = " 150/150/150 50:3100000 100:3600000 150:3924400"
	for _, c := range []struct {
		file string
		importCase
	}{
		{"runs-curve.csv",
			importCase{runs: optimal + " seed=1" + curve + "\n" + optimal + " seed=2" + curve, says: "logs of 2 runs"}},
		{"runs-summary.csv", importCase{fails: "these rows are summaries, not runs"}},
		{"runs-by-instance.csv", importCase{fails: "--algorithm"}},
		{"runs-by-instance.csv", importCase{
			options: Options{Algorithm: "Moth"},
			runs:    optimal + "\nMoth KP8a #2 3800000\nMoth KP12a #1 5600000\nMoth KP12a #2 5500000",
			says:    "for each instance: KP8a, KP12a",
		}},
		{"runs-by-algorithm.csv",
			importCase{runs: optimal + "\nWasp KP8a #1 3800000", says: "for each algorithm: Moth, Wasp"}},
		{"runs-best-fitness.csv", importCase{runs: optimal}},
		{"runs-file-name.csv", importCase{runs: optimal, says: "ks_8a.dat, so the instance KP8a is used"}},
		{"runs-total-row.csv", importCase{fails: "runs-total-row.csv:3: the instance is empty"}},
		{"runs-array-best.csv", importCase{runs: optimal}},
		{"runs-numpy2.csv", importCase{runs: "Moth f3_l-d_kp_4_20 #1 20 1100"}},
		{"runs.xlsx", importCase{runs: optimal}},
		{"merged-cells.xlsx", importCase{
			runs: "A KP8a #1 3924400 optimal\nA KP8a #2 3924400 optimal\nA KP8a #3 3924400 optimal\n" +
				"B KP8a #1 3924399\nB KP8a #2 3924398\nB KP8a #3 3924397",
			says: "merged cells was used for each of their rows (A2:A4, A5:A7)",
		}},
	} {
		t.Run(c.file, func(t *testing.T) { c.check(t, filepath.Join("testdata", c.file)) })
	}
}

func TestACopyOfABenchmarkFileIsThatInstance(t *testing.T) {
	copies, _ := filepath.Glob(filepath.Join(testenv.Data(t), "kreher", "ks_8a*"))
	if len(copies) == 0 {
		t.Fatal("the data has no ks_8a")
	}
	data, err := os.ReadFile(copies[0])
	if err != nil {
		t.Fatal(err)
	}
	files := inFolder(t, "runs.csv", "algorithm,instance,best\nMoth,ks_8a.dat,3924400\n", "ks_8a.dat", string(data))
	if got := importFiles(t, Options{}, files[0]); got.runs != "Moth KP8a #1 3924400 optimal" {
		t.Errorf("got %+v", got)
	}
}

// inFolder makes files from names and contents in a new working directory. Beside them
// are the knapsacks bag and box, whose optima are 9 and 3.
func inFolder(t *testing.T, namesAndContents ...string) (names []string) {
	t.Helper()
	t.Chdir(t.TempDir())
	all := append(namesAndContents,
		"bag.csv", "capacity,5\nweight,value\n2,4\n3,5\n4,6\n",
		"box.csv", "capacity,1\nweight,value\n1,3\n1,2\n")
	for i := 0; i < len(all); i += 2 {
		if err := os.WriteFile(all[i], []byte(all[i+1]), 0o600); err != nil {
			t.Fatal(err)
		}
		names = append(names, all[i])
	}
	return names[:len(names)-2]
}

// A textCase imports a text whose lines are separated by " / ", with bag as the one instance unless it gives others.
type textCase struct {
	name, text string
	importCase
}

func checkAll(t *testing.T, cases []textCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			if c.options.Instances == nil {
				c.options.Instances = []string{"bag.csv"}
			}
			c.runs = strings.ReplaceAll(c.runs, " / ", "\n")
			c.check(t, inFolder(t, "runs.csv", strings.ReplaceAll(c.text, " / ", "\n"))...)
		})
	}
}

var both = Options{Instances: []string{"bag.csv", "box.csv"}}

func TestWorkbooks(t *testing.T) {
	inFolder(t)
	log := excelize.NewFile()
	for _, sheet := range []struct {
		name string
		rows [][]any
	}{
		{"bag", [][]any{{"My runs"}, {"Moth", "Wasp"}, {9, 4}}},
		{"box", [][]any{{"algorithm", "best", "seconds"}, {"Moth", 3, 1.125}}},
		{"Summary", [][]any{{"algorithm", "best", "mean"}, {"Moth", 9, 6}}},
	} {
		if _, err := log.NewSheet(sheet.name); err != nil {
			t.Fatal(err)
		}
		for i, row := range sheet.rows {
			if err := log.SetSheetRow(sheet.name, fmt.Sprint("A", i+1), &row); err != nil {
				t.Fatal(err)
			}
		}
	}
	if err := log.SaveAs("runs.xlsx"); err != nil {
		t.Fatal(err)
	}
	const box = "Moth box #1 3 optimal 1.125s"
	options := both
	options.Decimal = "comma" // for other files: a sheet's numbers have no mark
	importCase{
		options: options,
		runs:    "Moth bag #1 9 optimal\nWasp bag #1 4\n" + box,
		says:    "left out: runs.xlsx[Summary]: these rows are summaries",
	}.check(t, "runs.xlsx")
	options.Sheet = "BOX"
	importCase{options: options, runs: box, says: "assumed to be box"}.check(t, "runs.xlsx")
	options.Sheet = "Summary"
	importCase{options: options, fails: "summaries, not runs"}.check(t, "runs.xlsx")
}

func TestRowsAndCellsAreReadAsInOtherTables(t *testing.T) {
	checkAll(t, []textCase{
		{"comment", "algorithm,best / # second try / Moth,4", importCase{runs: "Moth bag #1 4", says: "comments were left out (line 2)"}},
		{"currency", "algorithm,best / Moth,$4", importCase{runs: "Moth bag #1 4"}},
		{"percentage", "algorithm,best / Moth,4%", importCase{fails: "not a number"}},
		{"parentheses", "algorithm,instance,best / Moth,mine,(4.5)",
			importCase{options: Options{Sense: "min"}, runs: "Moth mine #1 -4.5", says: "(4.5) is read as negative"}},
	})
}
