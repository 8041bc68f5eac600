package compare

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/store"
)

// addRuns adds a run for each score, after change has seen it.
func addRuns(t *testing.T, l *Loader, algorithm, instance string, scores []float64, change func(*store.Record)) {
	t.Helper()
	for i, score := range scores {
		var r store.Record
		r.Algorithm, r.Instance = algorithm, instance
		r.Run.Run, r.Best = int64(i+1), score
		if change != nil {
			change(&r)
		}
		if err := l.Add(r); err != nil {
			t.Fatal(err)
		}
	}
}

func rowText(row document.Row) string {
	var texts []string
	for _, cell := range row.Cells {
		texts = append(texts, cell.Text)
	}
	return strings.Join(texts, " | ")
}

// oracle gives the marks of each instance, their totals with and without Holm's adjustment, and
// the signed-rank test over the instances.
const oracle = `
import json, sys
import numpy as np
from scipy import stats
marks, ps, signs, leads = [], [], [], []
for c in json.load(sys.stdin):
    x, y = np.array(c["Own"]), np.array(c["Other"])
    x, y = (-x, -y) if c["Minimize"] else (x, y)
    u = stats.mannwhitneyu(x, y, method="asymptotic")
    ps.append(u.pvalue)
    signs.append(np.sign(u.statistic - len(x) * len(y) / 2))
    leads.append((x.mean() - y.mean()) / max(abs(x.mean()), abs(y.mean())))
ps, signs, order = np.array(ps), np.array(signs), np.argsort(ps)
holm = np.empty(len(ps))
holm[order] = np.maximum.accumulate(ps[order] * np.arange(len(ps), 0, -1))
def total(p):
    return "/".join(str(int((signs * (p < 0.05) == s).sum())) for s in (1, 0, -1))
json.dump({"Marks": ["=+−"[int(s)] for s in signs * (ps < 0.05)], "Totals": [total(ps), total(holm)], "Ps": list(ps),
    "Plus": stats.wilcoxon(leads, alternative="greater").statistic, "P": stats.wilcoxon(leads).pvalue}, sys.stdout)
`

func TestThirtyRunsAgainstTenAreMarkedAsSciPyWould(t *testing.T) {
	python := testenv.Python(t, "scipy")
	type sample struct {
		Own, Other []float64
		Minimize   bool
	}
	rng := rand.New(rand.NewPCG(7, 8))
	l := NewLoader()
	var samples []sample
	for i := range 14 {
		draw := func(n int, shift float64) (scores []float64) {
			for range n {
				scores = append(scores, math.Pow10(i%4)*math.Round(40+4*(rng.NormFloat64()+shift)))
			}
			return scores
		}
		s := sample{Own: draw(30, float64(i-6)/6), Other: draw(10, 0), Minimize: i%3 == 0}
		sense := func(r *store.Record) { r.Minimize = s.Minimize }
		addRuns(t, l, "Other", fmt.Sprint(i), s.Other, sense)
		addRuns(t, l, "Own", fmt.Sprint(i), s.Own, sense)
		samples = append(samples, s)
	}
	input, _ := json.Marshal(samples)
	cmd := exec.CommandContext(t.Context(), python, "-c", oracle)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), t.Output()
	output, err := cmd.Output()
	var want struct {
		Marks, Totals []string
		Ps            []float64
		Plus, P       float64
	}
	if err != nil || json.Unmarshal(output, &want) != nil || want.Totals[0] == want.Totals[1] {
		t.Fatalf("SciPy: %v: %s", err, output)
	}

	r := l.Results()
	comparison := r.Compare(r.Methods[1])
	pair, rows := comparison.Pairs[0], comparison.MarkedTable("marks").Rows
	for i, end := range slices.Concat(want.Marks, want.Totals) {
		if !strings.HasSuffix(rows[i].Cells[2].Text, end) {
			t.Errorf("%q should end in %s", rowText(rows[i]), end)
		}
	}
	for i, in := range r.Instances {
		if p := pair.ByInstance[in].P; math.Abs(p/want.Ps[i]-1) > 1e-7 {
			t.Errorf("instance %d: p = %g, SciPy has %g", i, p, want.Ps[i])
		}
	}
	if s := pair.MeansTest; s.Plus != want.Plus || math.Abs(s.P-want.P) > 1e-9 {
		t.Errorf("over the instances: %+v; SciPy has R+ = %g and p = %g", s, want.Plus, want.P)
	}
}

func TestOnlyRunsThatShareASplitArePaired(t *testing.T) {
	// The splits differ far more than the methods, so only a paired test finds the difference.
	accuracies := func(runs int, gain float64) (values []float64) {
		for i := range runs {
			values = append(values, 0.3+0.02*float64(i%10)+gain)
		}
		return values
	}
	measured := func(seed int64) func(*store.Record) {
		return func(r *store.Record) {
			r.Seed = seed
			r.Measures = []store.Measure{{Of: store.OfRun, Name: "test_accuracy", Value: r.Best, Share: true}}
			r.Best = -r.Best // the score says the opposite
		}
	}
	l := NewLoader()
	addRuns(t, l, "Own", "split", accuracies(30, 0.001), measured(1))
	addRuns(t, l, "Fewer", "split", accuracies(10, 0), measured(1))
	addRuns(t, l, "Reseeded", "split", accuracies(30, 0), measured(2))
	addRuns(t, l, "Own", "fixed", accuracies(10, 0.001), nil)
	addRuns(t, l, "Fewer", "fixed", accuracies(10, 0), nil)
	r := l.Results()

	comparison := r.Measured().ByMainMeasure().Compare(r.Methods[0])
	table := comparison.MarkedTable("marks")
	if got := rowText(table.Rows[0]); got != "split | 39.1 ± 5.8 | 39.0 ± 6.1 + | 39.0 ± 5.8 =" {
		t.Error(got)
	}
	if test := comparison.Pairs[0].ByInstance[comparison.Instances[0]]; test.P != 2.0/1024 || test.Unpaired != 20 {
		t.Errorf("ten pairs of one sign: %+v", test)
	}
	for _, want := range []string{"against Fewer leave out the runs that have no partner",
		"Reseeded used different or unknown splits"} {
		if !strings.Contains(table.Note.String(), want) {
			t.Errorf("no %q in %q", want, table.Note)
		}
	}
	if test := r.Compare(r.Methods[0]).Pairs[0].ByInstance[r.Instances[1]]; test.Design != Independent || test.P < 0.5 {
		t.Errorf("runs were paired by their numbers alone: %+v", test)
	}
}

func TestThreeRunsAndOneScore(t *testing.T) {
	l := NewLoader()
	addRuns(t, l, "Own", "few", []float64{9, 9, 9}, nil)
	addRuns(t, l, "Other", "few", []float64{1, 1, 1}, nil)
	addRuns(t, l, "Own", "enough", []float64{4, 5, 6, 7, 8, 9}, func(r *store.Record) { r.Minimize = true })
	r := l.Results()
	r = r.WithBaseline("Greedy", map[*Instance]float64{r.Instances[1]: 3})
	table := r.Compare(r.Methods[0]).MarkedTable("marks")
	for i, want := range []string{
		"few ↑ | 9.000 ± 0.000 | 1.000 ± 0.000 ? | –",
		"enough ↓ | 6.500 ± 1.871 | – | 3.000 −",
		"Win/tie/loss (+/=/−) |  | too few runs | 0/0/1",
	} {
		if got := rowText(table.Rows[i]); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if !strings.Contains(table.Note.String(), "they need 4 runs against Other.") {
		t.Error(table.Note)
	}
}
