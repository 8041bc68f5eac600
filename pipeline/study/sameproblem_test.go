package study

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
)

// objective is a problem of 12 bits. As a function, it is never deeply equal to another.
type objective func(bits []bool) float64

func (objective) Dimension() int              { return 12 }
func (objective) Minimize() bool              { return false }
func (o objective) Score(bits []bool) float64 { return o(bits) }

func ones(bits []bool) (n float64) {
	for _, bit := range bits {
		if bit {
			n++
		}
	}
	return n
}

// leadingOnes has the same optimum as ones.
func leadingOnes(bits []bool) float64 {
	return float64(slices.Index(append(slices.Clip(bits), false), false))
}

func doubled(bits []bool) float64 { return 2 * ones(bits) }

// unusualObjectives are correct, although they do not give a stored solution its stored score.
var unusualObjectives = map[string]objective{
	"noisy": func(bits []bool) float64 { return ones(bits) + rand.Float64() },
	"rarely noisy": func(bits []bool) float64 {
		if rand.IntN(20) == 0 {
			return 100 + rand.Float64()
		}
		return ones(bits)
	},
	"scores before it repairs": func(bits []bool) float64 {
		defer clear(bits[:6])
		return ones(bits)
	},
}

// named is a study with one experiment for each objective, all under one name.
func named(objectives ...objective) *Study {
	s := &Study{}
	for i, o := range objectives {
		s.Experiments = append(s.Experiments, Experiment{
			Algorithms: []string{"EA"}, Problems: []Problem{{Name: "f", Problem: o}},
			Evaluations: []int64{600}, Runs: 4, Seeds: []int64{int64(i + 1)},
		})
	}
	return s
}

func TestTwoProblemsOfOneNameInAStudyAreRefused(t *testing.T) {
	sparseOnly := func(bits []bool) float64 { return max(ones(bits), 2) }
	for _, other := range []objective{doubled, leadingOnes, sparseOnly} {
		_, err := Run(t.Context(), named(ones, other), Options{})
		wantError(t, err, "two different problems are named f")
	}
	s := named(ones, ones)
	run(t, s, Options{})
	s.Experiments[0].Problems[0].Optimum, s.Experiments[1].Problems[0].Optimum = new(12.0), new(13.0)
	_, err := Run(t.Context(), s, Options{})
	wantError(t, err, "the optima 12 and 13")
}

func TestAFolderIsNotReusedForAnotherProblemOfTheSameName(t *testing.T) {
	for _, other := range []objective{doubled, leadingOnes} {
		for _, keepJournal := range []bool{true, false} {
			dir := t.TempDir()
			if s := run(t, named(ones), Options{Out: dir}).Summaries[0]; s.Worst != 12 {
				t.Fatalf("a run ended at %v, so the first evaluations are not tested", s.Worst)
			}
			if !keepJournal {
				must(t, os.Remove(filepath.Join(dir, journalFile)))
			}
			_, err := Run(t.Context(), named(other), Options{Out: dir})
			wantError(t, err, "another problem named f")
			want := records(t, named(other), Options{})
			if got := records(t, named(other), Options{Out: dir, Replace: true}); !reflect.DeepEqual(got, want) {
				t.Errorf("after Replace: got %v, want %v", got, want)
			}
		}
	}
}

func TestAFolderIsNotReusedAfterAConstraintIsLoosened(t *testing.T) {
	atMost := func(limit float64) objective {
		return func(bits []bool) float64 {
			if ones(bits) > limit {
				return 0
			}
			return ones(bits)
		}
	}
	dir := t.TempDir()
	run(t, named(atMost(10)), Options{Out: dir})
	_, err := Run(t.Context(), named(atMost(11)), Options{Out: dir})
	wantError(t, err, "another problem named f")
}

func TestTheRunsOfAReplacedStudyAreNotReusedForAnotherProblem(t *testing.T) {
	dir, s := t.TempDir(), small()
	run(t, named(ones), Options{Out: dir})
	run(t, s, Options{Out: dir, Replace: true})
	s.Experiments = append(s.Experiments, named(doubled).Experiments...)
	if n := run(t, s, Options{Out: dir}).Computed; n != 4 {
		t.Errorf("computed %d runs, want 4", n)
	}
}

func TestUnusualObjectivesAreNotRefused(t *testing.T) {
	for name, o := range unusualObjectives {
		dir := t.TempDir()
		run(t, named(o, o), Options{Out: dir})
		if n := run(t, named(o, o), Options{Out: dir}).Computed; n != 0 {
			t.Errorf("%s: resuming computed %d runs", name, n)
		}
	}
}
