package features_test

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"testing"

	"github.com/binzoa/binzoa/core/features"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/internal/testenv"
)

// scikit-learn reads and scales the files itself, so this tests the reader and the scaling too.
func TestPredictionsAgreeWithScikitLearn(t *testing.T) {
	python := testenv.Python(t, "sklearn")
	sets, err := datasets.Load(
		t.Context(),
		[]string{"uci-features"},
		datasets.Options{Data: testenv.Data(t), Offline: true},
	)
	if err != nil || len(sets) != 18 {
		t.Fatalf("%d sets, %v", len(sets), err)
	}
	type question struct {
		Path                    string
		K                       int
		Columns, Training, Test []int
		set                     string
		ours                    []int32
	}
	var questions []question
	random := rand.New(rand.NewPCG(1, 1))
	for _, set := range sets {
		in := set.Data.(*features.Instance)
		for i, k := range []int{5, 2} { // all features, and then about half of them
			in.Neighbours = k
			q := question{Path: set.Path, K: k, set: set.Name}
			kept := make([]bool, len(in.Features))
			for j, f := range in.Features {
				if kept[j] = i == 0 || j == 0 || random.IntN(2) == 0; kept[j] {
					q.Columns = append(q.Columns, f.Column-1)
				}
			}
			q.Training, q.Test, q.ours = features.PredictTestRows(in, kept)
			questions = append(questions, q)
		}
	}
	text, err := json.Marshal(questions)
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), python, "testdata/predict.py")
	cmd.Stdin, cmd.Stderr = bytes.NewReader(text), os.Stderr
	if text, err = cmd.Output(); err != nil {
		t.Fatal(err)
	}
	var theirs [][]int32
	if err := json.Unmarshal(text, &theirs); err != nil {
		t.Fatal(err)
	}
	compared, total := map[string]int{}, 0
	for i, q := range questions {
		for j, want := range theirs[i] {
			if want < 0 {
				continue
			}
			compared[q.set]++
			total++
			if q.ours[j] != want {
				t.Errorf(
					"%s, k = %d, row %d: class %d, but scikit-learn says %d",
					q.set,
					q.K,
					q.Test[j]+1,
					q.ours[j],
					want,
				)
			}
		}
	}
	if t.Logf("%d predictions without a tie: %v", total, compared); len(compared) != len(sets) {
		t.Error("some set had only ties")
	}
}
