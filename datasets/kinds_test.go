package datasets

import (
	"encoding/json"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/internal/handling"
	"github.com/binzoa/binzoa/internal/testenv"
)

// samples are the first instance of every set. They must include every kind.
func samples(t *testing.T) []*Instance {
	var sets, names []string
	for _, e := range Catalogue() {
		if !slices.Contains(sets, e.Set) {
			sets, names = append(sets, e.Set), append(names, e.Name)
		}
	}
	instances := mustLoad(t, Options{Data: testenv.Data(t)}, names...)
	for _, k := range kinds {
		if !slices.ContainsFunc(instances, func(in *Instance) bool { return k.Describe(in.data()) != nil }) {
			t.Errorf("the catalogue has no instance of the kind %s", k.Name)
		}
	}
	return instances
}

func TestEveryKindKeepsTheContract(t *testing.T) {
	for _, in := range samples(t) {
		checkSavedCompletely(t, in)
		checkScores(t, in)
	}
}

func checkSavedCompletely(t *testing.T, in *Instance) {
	t.Helper()
	text, err := json.Marshal(in)
	var back Instance
	if err == nil {
		err = json.Unmarshal(text, &back)
	}
	switch {
	case err != nil || back.Name != in.Name:
		t.Errorf("%s comes back as %q: %v", in.Name, back.Name, err)
	case in.Kind().Facts().Code != (back.Kind() == nil):
		t.Errorf("%s: only code may come back without its data", in.Name)
	case back.Kind() != nil && back.Kind().Checksum(back.Name) != in.Checksum:
		t.Errorf("%s comes back with other numbers", in.Name)
	}
}

// checkScores compares Check with the problem of each constraint handling, on no bits, all
// bits and random bits. A packing problem fails with all bits, and a covering problem with none.
func checkScores(t *testing.T, in *Instance) {
	t.Helper()
	described := in.Kind()
	facts := described.Facts()
	if facts.Continuous {
		return
	}
	constraints := facts.Constraints
	if len(constraints) == 0 {
		constraints = []string{handling.None}
	}
	check := func(bits []bool) (float64, bool) {
		solution := make([]float64, len(bits))
		for i, bit := range bits {
			if bit {
				solution[i] = 1
			}
		}
		return described.Check(solution)
	}
	random := rand.New(rand.NewPCG(1, 1))
	for _, constraint := range constraints {
		if len(facts.Constraints) > 0 && !slices.Contains(handling.All(), constraint) {
			t.Errorf("%s: no study can ask for the constraint handling %q", in.Name, constraint)
		}
		job, err := described.Job(constraint)
		if err != nil || job.Problem.Dimension() != facts.Dimension || job.Problem.Minimize() != facts.Minimize {
			t.Fatalf("%s: its problem is not as its facts say (%v)", in.Name, err)
		}
		someInfeasible := false
		for _, probability := range []float64{0, 0.5, 1} {
			bits := make([]bool, facts.Dimension)
			for i := range bits {
				bits[i] = random.Float64() < probability
			}
			_, wasFeasible := check(bits)
			someInfeasible = someInfeasible || !wasFeasible
			want := job.Problem.Score(bits) // which may repair them
			got, feasible := check(bits)
			if constraint == handling.Reject && !wasFeasible {
				if want != 0 || facts.Minimize {
					t.Errorf("%s: reject needs a maximised problem that scores an infeasible solution 0, not %g", in.Name, want)
				}
			} else if got != want || !feasible || described.Possible(got) != nil {
				t.Errorf("%s, %s: a solution that scores %g is checked as %g, feasible %v", in.Name, constraint, want, got, feasible)
			}
		}
		if !someInfeasible && constraint != handling.None {
			t.Errorf("%s, %s: Check finds no solution infeasible", in.Name, constraint)
		}
	}
}

func TestGreedyComesNearTheOptimumAndNeverBeatsIt(t *testing.T) {
	for _, in := range mustLoad(t, Options{Data: testenv.Data(t)}, "knapPI_1_1000_1000_1", "cap71", "cap134") {
		score, ok, err := kind.Greedy(in.Kind())
		gap := (*in.Optimum - score) / *in.Optimum
		if in.Kind().Facts().Minimize {
			gap = -gap
		}
		if err != nil || !ok || gap < 0 || gap > 0.05 {
			t.Errorf("%s: greedy scores %g of %g (%v, %v)", in.Name, score, *in.Optimum, ok, err)
		}
	}
}

func TestAGlobMatchesFilesFirstAndThenTheCatalogue(t *testing.T) {
	dir := t.TempDir()
	var warnings []string
	options := Options{Dir: dir, Warn: func(message string) { warnings = append(warnings, message) }}
	if found := mustLoad(t, options, "STANDIN1?a"); len(found) != 2 || found[0].Name != "standin12a" || found[1].Name != "standin16a" {
		t.Errorf("the catalogue gave %v", found)
	}
	if err := os.WriteFile(filepath.Join(dir, "standin99.csv"), []byte("profit,weight\n1,2\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	if found := mustLoad(t, options, "standin*:capacity=3"); len(found) != 1 || found[0].Path == "" || len(warnings) != 1 {
		t.Errorf("the folder gave %v, and the warnings %q", found, warnings)
	}
}

func TestALaterNameOfTheCatalogueHidesNoFile(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"pb1", "standin8a"} {
		writeFile(t, filepath.Join(dir, name), "capacity,5\nweight,value\n2,3\n")
	}
	var warnings []string
	options := Options{Dir: dir, Warn: func(message string) { warnings = append(warnings, message) }}
	found := mustLoad(t, options, "pb1", "standin8a")
	if found[0].Dimension() != 1 || found[1].Dimension() != 8 || len(warnings) != 1 {
		t.Errorf("got %v, and the warnings %q", found, warnings)
	}
}
