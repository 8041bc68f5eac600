package store

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/swarm"
)

// searches are runs that improve at random counts. Every fourth ends early, at the optimum.
func searches(instance string, runs, improvements int, minimize bool) []Record {
	random := rand.New(rand.NewPCG(uint64(runs), uint64(improvements)))
	sign := map[bool]float64{false: 1, true: -1}[minimize]
	records := make([]Record, runs)
	for i := range records {
		r := &records[i]
		r.Cell = Cell{Study: "s", Algorithm: "A/../b", Instance: instance, Dimension: 2}
		r.Run.Run, r.Solution, r.Minimize, r.Optimum = int64(i+1), "01", minimize, new(sign*1e6)
		r.Budget, r.Evaluations = 1_000_000, 1_000_000
		for k := range improvements {
			r.EvaluationsToBest += 1 + random.Int64N(1+int64(50*k))
			r.Best += sign * (0.5 + float64(random.IntN(99)))
			if i%4 == 0 && k == improvements-1 {
				r.Best, r.Evaluations = *r.Optimum, r.EvaluationsToBest
			}
			r.Curve = append(r.Curve, swarm.Improvement{Evaluation: r.EvaluationsToBest, Best: r.Best})
		}
	}
	return records
}

// A dataSet is the scores of each run, by evaluation count.
type dataSet []map[int64]float64

// aligned models IOHanalyzer's read_pure_csv and read_IOH_v1plus. They build a matrix with a row for every
// count, and take the running best of each column. From a column's first missing value on, they use the best
// score before it.
func (d dataSet) aligned(minimize bool) (counts []int64, columns [][]float64) {
	all := map[int64]bool{}
	for _, run := range d {
		for count := range run {
			all[count] = true
		}
	}
	counts = slices.Sorted(maps.Keys(all))
	for _, run := range d {
		var column []float64
		best, missing := run[counts[0]], false
		for _, count := range counts {
			score, present := run[count]
			if missing = missing || !present; !missing && (score < best) == minimize {
				best = score
			}
			column = append(column, best)
		}
		columns = append(columns, column)
	}
	return counts, columns
}

// expectCurves compares what IOHanalyzer would show with the records.
func expectCurves(t *testing.T, d dataSet, records []Record, exact bool) {
	t.Helper()
	counts, columns := d.aligned(records[0].Minimize)
	if len(columns) != len(records) || len(counts) > gridSize+1 || counts[0] != 1 ||
		counts[len(counts)-1] != 1_000_000 {
		t.Fatalf("%d runs at %d counts, from %d to %d", len(columns), len(counts), counts[0], counts[len(counts)-1])
	}
	for i, r := range records {
		for k, count := range counts {
			var want float64
			for _, step := range r.Curve {
				if step.Evaluation <= count {
					want = step.Best
				}
			}
			if columns[i][k] != want {
				t.Fatalf("run %d shows %v at %d, where it had %v", i+1, columns[i][k], count, want)
			}
		}
		for _, step := range r.Curve {
			shown := counts[slices.IndexFunc(counts, func(count int64) bool { return count >= step.Evaluation })]
			mustBeExact := exact || step.Best == r.Best && len(records) <= gridSize/2
			if shown > step.Evaluation+step.Evaluation/8 || mustBeExact && shown != step.Evaluation {
				t.Fatalf("run %d improved at %d, which shows at %d", i+1, step.Evaluation, shown)
			}
		}
	}
}

func number(t *testing.T, text string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(text, 64)
	must(t, err)
	return x
}

func readUpload(t *testing.T, dir string) (d dataSet, warnings string) {
	t.Helper()
	var out bytes.Buffer
	must(t, ExportWith(&out, dir, ExportOptions{Table: "runs", Format: "ioh", Warn: func(w string) { warnings += w }}))
	rows, err := csv.NewReader(&out).ReadAll()
	must(t, err)
	for _, row := range rows[1:] {
		run := int(number(t, row[5]))
		if run > len(d) {
			d = append(d, map[int64]float64{})
		}
		count := int64(number(t, row[0]))
		if _, twice := d[run-1][count]; twice {
			t.Fatalf("%q comes twice, and IOHanalyzer would count the rows in place of their scores", row)
		}
		d[run-1][count] = number(t, row[1])
	}
	return d, warnings
}

// readNative reads an index and its data as both tools do: IOHanalyzer starts a run at
// each line of headings, and IOHinspector at each evaluation 1.
func readNative(t *testing.T, files fs.FS, name string) (index map[string]any, runs []any, d dataSet) {
	t.Helper()
	data, err := fs.ReadFile(files, name)
	must(t, err)
	must(t, json.Unmarshal(data, &index))
	required := []string{"algorithm", "attributes", "function_id", "function_name", "maximization", "scenarios",
		"suite", "version"}
	if keys := slices.Sorted(maps.Keys(index)); !slices.Equal(keys, required) {
		t.Fatalf("%s has %q", name, keys)
	}
	scenario := index["scenarios"].([]any)[0].(map[string]any)
	data, err = fs.ReadFile(files, path.Join(path.Dir(name), scenario["path"].(string)))
	must(t, err)
	firsts := 0
	for line := range strings.Lines(string(data)) {
		if line == "evaluations raw_y\n" {
			d = append(d, map[int64]float64{})
			continue
		}
		count, score, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ")
		if count == "1" {
			firsts++
		}
		if firsts != len(d) {
			t.Fatalf("%q is of run %d to one tool and of run %d to the other", line, len(d), firsts)
		}
		d[len(d)-1][int64(number(t, count))] = number(t, score)
	}
	return index, scenario["runs"].([]any), d
}

func TestIOHanalyzerSeesTheTrueCurves(t *testing.T) {
	for _, c := range []struct {
		runs, improvements int
		minimize, exact    bool
	}{{20, 8, false, true}, {20, 100, true, false}, {300, 30, false, false}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			records := searches("csv: é/..", c.runs, c.improvements, c.minimize)
			dir := write(t, records)
			d, warnings := readUpload(t, dir)
			expectCurves(t, d, records, c.exact)
			if strings.Contains(warnings, "maximization") == c.minimize {
				t.Errorf("it said %q", warnings)
			}

			out := filepath.Join(t.TempDir(), "ioh")
			must(t, ExportIOHprofiler(out, dir, nil))
			index, runs, d := readNative(t, os.DirFS(out), "1_A-b-N-0-budget-1000000/IOHprofiler_f1_CSV.json")
			expectCurves(t, d, records, c.exact)
			if index["maximization"] == c.minimize || index["function_name"] != "csv: é/.." || len(runs) != c.runs {
				t.Errorf("got %v", index)
			}
			for i, r := range records {
				best := map[string]any{"evals": float64(r.EvaluationsToBest), "y": r.Best, "x": []any{0.0, 1.0}}
				want := map[string]any{"instance": 1.0, "evals": float64(r.Evaluations), "best": best}
				if !reflect.DeepEqual(runs[i], want) {
					t.Fatalf("got %v, want %v", runs[i], want)
				}
			}
		})
	}
}

func TestTheIndependentReadingShowsAGap(t *testing.T) {
	_, columns := dataSet{{1: 1, 2: 5}, {1: 2, 3: 9}}.aligned(false)
	if want := [][]float64{{1, 5, 5}, {2, 2, 2}}; !reflect.DeepEqual(columns, want) {
		t.Errorf("got %v, want %v", columns, want)
	}
}

func TestImportedRunsInTheNativeZip(t *testing.T) {
	records := slices.Concat(searches("late", 2, 3, false), searches("bare", 2, 3, true))
	records[0].Curve = records[0].Curve[1:]
	records[2].Curve = nil
	records[3].Curve, records[3].Evaluations, records[3].EvaluationsToBest = nil, 0, 0
	records[2].Budget, records[3].Budget = 0, 0
	var out bytes.Buffer
	var warnings string
	options := ExportOptions{Table: "runs", Format: "iohprofiler", Warn: func(w string) { warnings += w }}
	must(t, ExportWith(&out, write(t, records), options))
	for _, want := range []string{"1 run is left out", "1 run has no curve", "after evaluation 1",
		"one kind at a time"} {
		if !strings.Contains(warnings, want) {
			t.Errorf("no %q in %q", want, warnings)
		}
	}
	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	must(t, err)
	names, err := fs.Glob(archive, "*/*.json")
	if must(t, err); len(names) != 2 {
		t.Fatalf("got %q", names)
	}
	for i, name := range names {
		index, _, d := readNative(t, archive, name)
		_, columns := d.aligned(i == 1)
		if final := columns[0][len(columns[0])-1]; final != records[2*i].Best || index["function_id"] != float64(2-i) {
			t.Errorf("%s ends at %v, and is function %v", name, final, index["function_id"])
		}
	}
}

func TestIOHListsASharedRunOnce(t *testing.T) {
	records := slices.Concat(searches("i", 2, 3, false), searches("i", 2, 3, false))
	records[2].Study, records[3].Study = "again", "again"
	for plan, want := range map[string]int{"ours": 2, "": 4} {
		dir := t.TempDir()
		w, err := Create(dir)
		must(t, err)
		for _, r := range records {
			must(t, w.Add(r))
		}
		must(t, w.Commit(Manifest{Plan: plan}))
		if d, _ := readUpload(t, dir); len(d) != want {
			t.Errorf("with the plan %q: %d runs, want %d", plan, len(d), want)
		}
	}
}
