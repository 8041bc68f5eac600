// Package reference writes the reference results as CSV, and compares new results with them. CSV lets
// people read our results without running anything.
package reference

import (
	"bytes"
	"crypto/sha256"
	"encoding/csv"
	"fmt"
	"hash"
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
	"github.com/binzoa/binzoa/pipeline/store"
)

// Table is one file of the reference.
type Table struct {
	Keys int        // leading columns that name a row
	Rows [][]string // the head first
	// Unjudged are the claims whose rows are left out, and so are not compared.
	Unjudged []string
}

func number(x float64) string { return strconv.FormatFloat(x, 'g', 12, 64) }

// Results sums up each cell of a folder, with a digest of all its runs, their curves and their measures.
func Results(dir string) (Table, error) {
	var order []store.Cell
	summaries, digests := map[store.Cell]*store.Summary{}, map[store.Cell]hash.Hash{}
	for r, err := range store.Runs(dir) {
		if err != nil {
			return Table{}, err
		}
		if summaries[r.Cell] == nil {
			order, summaries[r.Cell], digests[r.Cell] = append(order, r.Cell), &store.Summary{}, sha256.New()
		}
		summaries[r.Cell].Add(store.Record{Run: r})
		fmt.Fprintln(digests[r.Cell], r.Run, r.Best, r.Evaluations, r.EvaluationsToBest, r.Solution)
	}
	for step, err := range store.Convergence(dir) {
		if err != nil {
			return Table{}, err
		}
		if digest := digests[step.Cell]; digest != nil {
			fmt.Fprintln(digest, step.Run, step.Evaluation, step.Best)
		}
	}
	for m, err := range store.Measurements(dir) {
		if err != nil {
			return Table{}, err
		}
		if digest := digests[m.Cell]; digest != nil {
			fmt.Fprintln(digest, m.Run, m.Key(), m.Value)
		}
	}
	t := Table{Keys: 8, Rows: [][]string{strings.Fields("study algorithm constraint options instance population iterations seed runs optimum highest lowest mean digest")}}
	for _, c := range order {
		s, optimum := summaries[c], ""
		if s.Optimum != nil {
			optimum = number(*s.Optimum)
		}
		t.Rows = append(t.Rows, []string{
			c.Study, c.Algorithm, c.Constraint, c.Options, c.Instance, fmt.Sprint(c.Population), fmt.Sprint(c.Iterations), fmt.Sprint(c.Seed),
			fmt.Sprint(s.Runs), optimum, number(s.Best), number(s.Worst), number(s.Mean), fmt.Sprintf("%x", digests[c].Sum(nil)[:8]),
		})
	}
	return t, nil
}

// Cells lists the verdict on each printed number.
func Cells(v *verdict.Verdicts) Table {
	head := strings.Fields("table instance column quantity printed ours p verdict reason mended outcome telling")
	t := Table{Keys: 4, Rows: [][]string{head}}
	for _, c := range v.Cells {
		ours := number(c.Ours)
		if c.Verdict == verdict.NotComparable {
			ours = ""
		}
		t.Rows = append(t.Rows, []string{
			strconv.Itoa(c.Table), c.Instance, c.Column, c.Quantity, c.Printed, ours,
			strconv.FormatFloat(c.P, 'g', 3, 64), c.Verdict, c.Reason, c.Corrected, c.Outcome, strconv.FormatBool(c.Informative),
		})
	}
	return t
}

// Claims lists the verdict on each claim.
func Claims(v *verdict.Verdicts) Table {
	t := Table{Keys: 1, Rows: [][]string{{"id", "claim", "verdict", "evidence", "section", "depends_on"}}}
	t.Unjudged = unjudged(v)
	for _, c := range v.Claims {
		if c.Verdict != verdict.NotJudged {
			t.Rows = append(t.Rows, []string{c.ID, c.Claim, c.Verdict, c.Evidence, c.Section, c.DependsOn})
		}
	}
	return t
}

// Trials lists the verdict on each claim in each setting and under each interpretation.
func Trials(v *verdict.Verdicts) Table {
	t := Table{Keys: 3, Rows: [][]string{{"id", "setting", "reading", "verdict", "evidence"}}, Unjudged: unjudged(v)}
	for _, c := range v.Claims {
		for _, trial := range c.Trials {
			t.Rows = append(t.Rows, []string{c.ID, trial.Setting, trial.Interpretation, trial.Verdict, trial.Evidence})
		}
	}
	return t
}

func unjudged(v *verdict.Verdicts) (ids []string) {
	for _, c := range v.Claims {
		if c.Verdict == verdict.NotJudged {
			ids = append(ids, c.ID)
		}
	}
	return ids
}

// CSV is the table's file.
func (t Table) CSV() []byte {
	var b bytes.Buffer
	_ = csv.NewWriter(&b).WriteAll(t.Rows) // a buffer cannot fail
	return b.Bytes()
}

// Differences describes each row that differs from the reference.
func (t Table) Differences(reference []byte) ([]string, error) {
	rows, err := csv.NewReader(bytes.NewReader(reference)).ReadAll()
	if err != nil {
		return nil, err
	}
	head := t.Rows[0]
	if len(rows) == 0 || !slices.Equal(rows[0], head) {
		return nil, fmt.Errorf("line 1 is not %s", strings.Join(head, ","))
	}
	name := func(row []string) string {
		var parts []string
		for i, key := range row[:t.Keys] {
			if key != "" {
				parts = append(parts, head[i]+" "+key)
			}
		}
		return strings.Join(parts, ", ")
	}
	expected := map[string][]string{}
	for _, row := range rows[1:] {
		expected[name(row)] = row
	}
	var differences []string
	for _, row := range t.Rows[1:] {
		want := expected[name(row)]
		delete(expected, name(row))
		var changes []string
		for i := range want {
			if row[i] != want[i] {
				changes = append(changes, fmt.Sprintf("%s is %q, not %q", head[i], row[i], want[i]))
			}
		}
		if want == nil {
			changes = []string{"is not in the reference"}
		}
		if changes != nil {
			differences = append(differences, name(row)+": "+strings.Join(changes, "; "))
		}
	}
	for _, row := range rows[1:] {
		if expected[name(row)] != nil && !slices.Contains(t.Unjudged, row[0]) {
			differences = append(differences, name(row)+": is missing")
		}
	}
	return differences, nil
}
