package swarm

import (
	"reflect"
	"slices"
	"testing"
)

type countOnes struct{}

func (countOnes) Dimension() int { return 40 }
func (countOnes) Minimize() bool { return false }
func (countOnes) Score(bits []bool) float64 {
	return float64(len(slices.DeleteFunc(slices.Clone(bits), func(bit bool) bool { return !bit })))
}

type allZeros struct{}

func (allZeros) Optimize(run *Run) error {
	run.Evaluate(make([]bool, run.Dimension()))
	return nil
}

// addFutureBuiltIns adds the algorithm Next, whose default transfer function is the new W1, for one test.
func addFutureBuiltIns(t *testing.T) {
	builtInA, registeredA := algorithms.builtIn, algorithms.registered
	builtInT, registeredT := transfers.builtIn, transfers.registered
	t.Cleanup(func() {
		algorithms.builtIn, algorithms.registered = builtInA, registeredA
		transfers.builtIn, transfers.registered = builtInT, registeredT
	})
	w1, next := builtInT[0], binZOA(1, "W1")
	w1.Name, next.Name = "W1", "Next"
	transfers.builtIn, algorithms.builtIn = append(slices.Clip(builtInT), w1), append(slices.Clip(builtInA), next)
}

func runByName(t *testing.T, name string, options map[string]string) (label string, r Result) {
	t.Helper()
	a, err := New(name, options)
	if err == nil {
		r, err = a.Run(t.Context(), Settings{Evaluations: 200}, Job{Problem: countOnes{}, Seed: 1})
	}
	if err != nil {
		t.Fatal(err)
	}
	return a.Name() + " " + a.Options(), r
}

func TestARegisteredAlgorithmShadowsALaterBuiltIn(t *testing.T) {
	addFutureBuiltIns(t)
	for name, own := range map[string]string{"GA": "GA", "BPSO": "bpso", "Next": "NEXT"} {
		_, before := runByName(t, name, nil)
		if err := Register(own, "", allZeros{}); err != nil {
			t.Fatal(err)
		}
		if label, r := runByName(t, name, nil); label != own+" " || r.Evaluations != 1 {
			t.Errorf("%s is %q, with %d evaluations", name, label, r.Evaluations)
		}
		if label, r := runByName(t, "Builtin/"+own, nil); label != "builtin/"+name+" " || !reflect.DeepEqual(r, before) {
			t.Errorf("the built-in %s is %q and gives %v, want %v", name, label, r, before)
		}
		if !slices.ContainsFunc(Algorithms(), func(i Info) bool { return i.Name == "builtin/"+name }) {
			t.Errorf("builtin/%s is not listed", name)
		}
		if Register(name, "", allZeros{}) == nil {
			t.Errorf("%s was registered twice", name)
		}
	}
}

func TestARegisteredTransferFunctionShadowsALaterBuiltIn(t *testing.T) {
	addFutureBuiltIns(t)
	_, asOption := runByName(t, "BinZOA2", map[string]string{"transfer": "W1"})
	_, asDefault := runByName(t, "Next", nil)
	if err := RegisterTransfer("W1", func(float64) float64 { return 0 }); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"BinZOA2", "Next"} {
		if label, r := runByName(t, name, map[string]string{"transfer": "w1"}); label != name+" transfer=W1" || r.Best != 0 {
			t.Errorf("%q scores %v with the user's transfer function", label, r.Best)
		}
	}
	label, r := runByName(t, "BinZOA2", map[string]string{"transfer": "builtin/w1"})
	if label != "BinZOA2 transfer=builtin/W1" || !reflect.DeepEqual(r, asOption) {
		t.Errorf("%q gives %v, want %v", label, r, asOption)
	}
	if label, r := runByName(t, "Next", nil); label != "Next " || !reflect.DeepEqual(r, asDefault) {
		t.Errorf("%q gives %v, want %v", label, r, asDefault)
	}
}

func TestTheNamesOfTheFirstReleaseAreReserved(t *testing.T) {
	if Register("random", "", allZeros{}) == nil || RegisterTransfer("s1", func(float64) float64 { return 0 }) == nil {
		t.Error("a reserved name was registered")
	}
	if label, _ := runByName(t, "builtin/ea", nil); label != "EA " {
		t.Errorf("builtin/ea is %q", label)
	}
}
