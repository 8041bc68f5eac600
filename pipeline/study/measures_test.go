package study

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

// A compute node gets a snapshot of the study, and has none of the user's files.
func TestASnapshotGivesTheSameMeasures(t *testing.T) {
	var table strings.Builder
	for row := range 40 {
		fmt.Fprintf(
			&table,
			"%d.1,%s,%s,%d\n",
			row*7%13,
			[]string{"2", "?", "5"}[row%3],
			[]string{"a", "b", "c"}[row%7%3],
			row%2,
		)
	}
	path := filepath.Join(t.TempDir(), "data.csv")
	if err := os.WriteFile(path, []byte(table.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	s := &Study{Experiments: []Experiment{{
		Algorithms:  []string{"EA"},
		Instances:   []string{path + ":problem=features:k=3:folds=4:weight=0.7"},
		Evaluations: []int64{30},
		Runs:        3,
	}}}
	want, err := Run(t.Context(), s, Options{})
	if err != nil || len(want.Means) != 1 {
		t.Fatalf("%+v, %v", want, err)
	}
	p, err := newPlan(t.Context(), s, Options{Jobs: 1})
	if err != nil {
		t.Fatal(err)
	}
	snapshot, err := p.snapshot(s)
	if err != nil {
		t.Fatal(err)
	}
	if err := os.Remove(path); err != nil {
		t.Fatal(err)
	}
	if s, err = readSnapshot("study.json", bytes.NewReader(snapshot)); err != nil {
		t.Fatal(err)
	}
	if got, err := Run(t.Context(), s, Options{}); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
}
