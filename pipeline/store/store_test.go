package store

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/pipeline/store/internal/table"
)

func sample(n int) []Record {
	random := rand.New(rand.NewPCG(1, 2))
	records := make([]Record, n)
	for i := range records {
		r, cell := &records[i], i/700
		r.Cell = Cell{"é \"s\"", "A", "reject", strings.Repeat("x", cell%2), fmt.Sprint("i", cell), 24, 20, 5, -1}
		r.Run.Run, r.Best, r.Solution = int64(i%700+1), float64(random.IntN(9)), fmt.Sprintf("%b", random.Uint32())
		r.Evaluations, r.EvaluationsToBest, r.Budget, r.Minimize = 220, random.Int64N(220), int64(220+cell), cell%2 == 1
		if cell%3 > 0 {
			r.Optimum, r.Seconds, r.Kernel = new(float64(cell%2*-8+8)), random.Float64()+1, "neon"
		}
		for step := range random.IntN(3) {
			r.Curve = append(r.Curve, swarm.Improvement{Evaluation: int64(step + 1), Best: random.Float64()})
		}
	}
	return records
}

func write(t *testing.T, records []Record) string {
	t.Helper()
	dir := t.TempDir()
	w, err := Create(dir)
	must(t, err)
	defer w.Discard()
	for _, r := range records {
		must(t, w.Add(r))
	}
	if name := Occupied(dir); name != "" {
		t.Fatalf("%s is visible before Commit", name)
	}
	must(t, w.Commit(Manifest{Study: "s"}))
	return dir
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func collect[T any](rows iter.Seq2[T, error]) (all []T, err error) {
	for row, err := range rows {
		if err != nil {
			return all, err
		}
		all = append(all, row)
	}
	return all, nil
}

func TestRecordsComeBackWithTheSameBytesEachTime(t *testing.T) {
	for _, n := range []int{0, 1, 1024, 70_000} {
		want := sample(n)
		dir := write(t, want)
		got, err := collect(Records(dir))
		must(t, err)
		if len(got) != n || n > 0 && !reflect.DeepEqual(got, want) {
			t.Fatalf("%d records came back as %d, or changed", n, len(got))
		}
		first, err := Verify(dir)
		must(t, err)
		second, err := Verify(write(t, got))
		must(t, err)
		if !reflect.DeepEqual(first, second) || first.Runs != int64(n) {
			t.Errorf("%d records: manifests %v and %v", n, first, second)
		}
	}
}

func TestSummariesFollowTheirDefinitions(t *testing.T) {
	records := sample(2100)
	summaries, err := collect(Summaries(write(t, records)))
	must(t, err)
	if len(summaries) != 3 {
		t.Fatalf("%d summaries", len(summaries))
	}
	for i, s := range summaries {
		var sum, squares float64
		var hits int64
		for _, r := range records[700*i:][:700] {
			sum, squares = sum+r.Best, squares+(r.Best-s.Mean)*(r.Best-s.Mean)
			if r.Optimum != nil && r.Best == *r.Optimum {
				hits++
			}
		}
		best := float64(8 - i%2*8)
		if s.Mean != sum/700 || math.Abs(s.SD-math.Sqrt(squares/699)) > 1e-12 || s.Successes != hits || s.Best != best || s.Worst != 8-best {
			t.Errorf("cell %d: %+v", i, s)
		}
	}
}

func TestDamageIsAnErrorAndNeverAPanic(t *testing.T) {
	dir := write(t, sample(30))
	path := filepath.Join(dir, RunsFile)
	whole, err := os.ReadFile(path)
	must(t, err)
	for at := 0; at < len(whole); at += 37 {
		must(t, os.WriteFile(path, whole[:at], 0o666))
		if _, err := collect(Runs(dir)); err == nil || !strings.Contains(err.Error(), path) {
			t.Fatalf("cut at %d: %v", at, err)
		}
		flipped := bytes.Clone(whole)
		flipped[at] ^= 4
		must(t, os.WriteFile(path, flipped, 0o666))
		if _, err := collect(Records(dir)); err == nil || !strings.Contains(err.Error(), "damaged") {
			t.Fatalf("changed at %d: %v", at, err)
		}
	}
	if _, err := collect(Runs(t.TempDir())); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("an empty folder: %v", err)
	}
}

func TestANewerFormatIsNamed(t *testing.T) {
	dir := t.TempDir()
	var file bytes.Buffer
	w, err := table.NewWriter(&file, runColumns[:2], formatKey, "2")
	must(t, err)
	must(t, w.Close())
	must(t, os.WriteFile(filepath.Join(dir, RunsFile), file.Bytes(), 0o666))
	must(t, os.WriteFile(filepath.Join(dir, ManifestFile), []byte(`{"study": [], "format": 2}`), 0o666))
	_, fromRuns := collect(Runs(dir))
	_, fromManifest := ReadManifest(dir)
	for _, err := range []error{fromRuns, fromManifest} {
		if !errors.Is(err, ErrNewerFormat) || !strings.Contains(err.Error(), "format version 2") {
			t.Errorf("got %v", err)
		}
	}
}

func TestOneWriterAtATime(t *testing.T) {
	dir := t.TempDir()
	unlock, err := Lock(dir)
	must(t, err)
	if _, err := Lock(dir); err == nil || !strings.Contains(err.Error(), "in use") {
		t.Errorf("second lock: %v", err)
	}
	unlock()
	unlock, err = Lock(dir)
	must(t, err)
	unlock()
}
