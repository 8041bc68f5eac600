package shadowing_test

import (
	"context"
	"html"
	"log"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/pipeline/report"
	"github.com/binzoa/binzoa/pipeline/store"
	"github.com/binzoa/binzoa/pipeline/study"
)

type randomSearch struct{}

func (randomSearch) Optimize(run *swarm.Run) error {
	bits := make([]bool, run.Dimension())
	for !run.Done() {
		for i := range bits {
			bits[i] = run.Rand().IntN(2) == 0
		}
		run.Evaluate(bits)
	}
	return nil
}

type weightedOnes struct{}

func (weightedOnes) Dimension() int { return 30 }
func (weightedOnes) Minimize() bool { return false }
func (weightedOnes) Score(bits []bool) (sum float64) {
	for i, bit := range bits {
		if bit {
			sum += float64(i)
		}
	}
	return sum
}

func onKnapsack(algorithms ...string) *study.Study {
	return &study.Study{Experiments: []study.Experiment{{
		Algorithms: algorithms, Instances: []string{"gen:uncorrelated:60:1"}, Evaluations: []int64{300}, Runs: 4,
	}}}
}

func onOwnProblem(algorithms ...string) *study.Study {
	s := onKnapsack(algorithms...)
	s.Experiments[0].Instances, s.Experiments[0].Problems = nil, []study.Problem{{Name: "ones", Problem: weightedOnes{}}}
	return s
}

// builtInDir has the folders that the built-in GA wrote before TestMain registered another GA.
var builtInDir string

func TestMain(m *testing.M) {
	var err error
	check := func(_ any, err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	builtInDir, err = os.MkdirTemp("", "binzoa")
	check(nil, err)
	defer os.RemoveAll(builtInDir)
	ctx := context.Background()
	check(study.Run(ctx, onKnapsack("GA"), study.Options{Out: filepath.Join(builtInDir, "whole")}))
	check(study.Run(ctx, onOwnProblem("GA"), study.Options{Out: filepath.Join(builtInDir, "problem")}))
	for i := 1; i <= 2; i++ {
		o := study.Options{Out: filepath.Join(builtInDir, strconv.Itoa(i)), Shard: study.Shard{Index: i, Count: 2}}
		check(study.Run(ctx, onKnapsack("GA"), o))
	}
	check(nil, swarm.Register("GA", "", randomSearch{}))
	check(nil, swarm.Register("bpso", "", randomSearch{}))
	check(nil, os.Setenv("PATH", "")) // so that reports are not typeset
	m.Run()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %v, want %q in it", err, part)
	}
}

func run(t *testing.T, s *study.Study, o study.Options) study.Outcome {
	t.Helper()
	outcome, err := study.Run(t.Context(), s, o)
	must(t, err)
	return outcome
}

func ofBuiltIn(t *testing.T, name string) string {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(filepath.Join(builtInDir, name))))
	return dir
}

func ofUser(t *testing.T, s *study.Study, shard study.Shard) string {
	dir := t.TempDir()
	run(t, s, study.Options{Out: dir, Shard: shard})
	return dir
}

// eachVersion tests folders as this version writes them, and without origins, as the releases wrote them.
func eachVersion(t *testing.T, test func(t *testing.T, written func(dir string) string)) {
	t.Run("recorded", func(t *testing.T) { test(t, func(dir string) string { return dir }) })
	t.Run("released", func(t *testing.T) { test(t, func(dir string) string { return withoutOrigins(t, dir) }) })
}

func withoutOrigins(t *testing.T, dir string) string {
	origins := regexp.MustCompile(`,\s*"origins": ?\{[^}]*\}`)
	for _, name := range []string{store.PlanFile, store.ManifestFile} {
		data, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil || !origins.Match(data) {
			t.Fatalf("%s has no origins: %v", name, err)
		}
		must(t, os.WriteFile(filepath.Join(dir, name), origins.ReplaceAll(data, nil), 0o644))
	}
	return dir
}

func TestAFolderOfTheBuiltInIsNotReusedForTheUsersAlgorithm(t *testing.T) {
	eachVersion(t, func(t *testing.T, written func(string) string) {
		for name, s := range map[string]*study.Study{"whole": onKnapsack("GA"), "problem": onOwnProblem("GA")} {
			for _, missing := range []string{"", ".binzoa.journal", store.PlanFile, store.ManifestFile} {
				dir := written(ofBuiltIn(t, name))
				if missing != "" {
					must(t, os.Remove(filepath.Join(dir, missing)))
				}
				_, err := study.Run(t.Context(), s, study.Options{Out: dir})
				wantError(t, err, "runs of the built-in GA, but this study has a user's own GA")
				if got, want := run(t, s, study.Options{Out: dir, Replace: true}), run(t, s, study.Options{}); !reflect.DeepEqual(got, want) {
					t.Errorf("%s without %q: got %v, want %v", name, missing, got, want)
				}
			}
		}
	})
}

func TestTheRunsOfAReplacedStudyAreReusedOnlyForTheSameAlgorithm(t *testing.T) {
	for dir, want := range map[string]int{ofBuiltIn(t, "whole"): 4, ofUser(t, onKnapsack("GA"), study.Shard{}): 0} {
		run(t, onKnapsack("EA"), study.Options{Out: dir, Replace: true})
		if got := run(t, onKnapsack("EA", "GA"), study.Options{Out: dir}).Computed; got != want {
			t.Errorf("computed %d runs, want %d", got, want)
		}
	}
}

func TestTheUsersFolderResumesAndTakesTheBuiltInToo(t *testing.T) {
	eachVersion(t, func(t *testing.T, written func(string) string) {
		dir := written(ofUser(t, onKnapsack("GA"), study.Shard{}))
		if n := run(t, onKnapsack("GA"), study.Options{Out: dir}).Computed; n != 0 {
			t.Errorf("resuming computed %d runs", n)
		}
		if m, err := store.Verify(dir); err != nil || m.Origins["GA"] != "user" {
			t.Errorf("the origins are %v: %v", m.Origins, err)
		}
		both := run(t, onKnapsack("GA", "builtin/GA"), study.Options{Out: dir})
		for want, err := range store.Summaries(filepath.Join(builtInDir, "whole")) {
			must(t, err)
			if got := both.Summaries[1]; both.Computed != 4 || got.Algorithm != "builtin/GA" || got.Mean != want.Mean {
				t.Errorf("computed %d runs, and got %v, want %v", both.Computed, got, want)
			}
		}
	})
}

func TestShardsOfBothAreNotMerged(t *testing.T) {
	eachVersion(t, func(t *testing.T, written func(string) string) {
		second := ofUser(t, onKnapsack("GA"), study.Shard{Index: 2, Count: 2})
		_, err := study.Merge(t.Context(), []string{written(ofBuiltIn(t, "1")), second}, study.Options{Out: t.TempDir()})
		wantError(t, err, "contains runs of the built-in GA, but")

		first, out := written(ofUser(t, onKnapsack("GA"), study.Shard{Index: 1, Count: 2})), t.TempDir()
		_, err = study.Merge(t.Context(), []string{first, second}, study.Options{Out: out})
		must(t, err)
		if m, err := store.Verify(out); err != nil || m.Origins["GA"] != "user" {
			t.Errorf("the origins are %v: %v", m.Origins, err)
		}
	})
}

func TestAShardOfUnknownOriginIsMergedOnceItIsRecorded(t *testing.T) {
	s, shard := onOwnProblem("GA"), study.Shard{Index: 1, Count: 2}
	dirs := []string{withoutOrigins(t, ofUser(t, s, shard)), ofUser(t, s, study.Shard{Index: 2, Count: 2})}
	_, err := study.Merge(t.Context(), dirs, study.Options{Out: t.TempDir()})
	wantError(t, err, "repeat that shard's command")
	run(t, s, study.Options{Out: dirs[0], Shard: shard})
	_, err = study.Merge(t.Context(), dirs, study.Options{Out: t.TempDir()})
	must(t, err)
}

func TestShardsThatRanTheBuiltInAreNotTakenForTheUsers(t *testing.T) {
	_, err := study.Spread(t.Context(), onKnapsack("GA"), study.Options{Out: t.TempDir()}, 2,
		func(_ context.Context, dir string, _ func(int) (float64, bool)) error {
			return os.CopyFS(dir, os.DirFS(builtInDir))
		})
	wantError(t, err, "the binzoa command cannot run your code")
}

// settingsOf returns the report's row of settings for each label, and its warnings.
func settingsOf(t *testing.T, dirs ...string) (rows map[string]string, warnings string) {
	o := report.Options{Out: t.TempDir(), NoControl: true, Reference: "GA", Warn: func(w string) { warnings += w }}
	paths, err := report.Write(t.Context(), dirs, o)
	must(t, err)
	page, err := os.ReadFile(paths[0])
	must(t, err)
	rows = map[string]string{}
	for _, row := range regexp.MustCompile(`(?s)<tr.*?</tr>`).FindAllString(string(page), -1) {
		cells := regexp.MustCompile(`(\s*<[^>]*>\s*)+`).Split(row, -1)
		if software := html.UnescapeString(cells[len(cells)-2]); strings.Contains(software, "binzoa ") {
			rows[html.UnescapeString(cells[1])], _, _ = strings.Cut(software, " ")
		}
	}
	return rows, warnings
}

func TestAReportShowsBoth(t *testing.T) {
	eachVersion(t, func(t *testing.T, written func(string) string) {
		own := written(ofUser(t, onKnapsack("GA", "bpso"), study.Shard{}))
		prefixed := ofUser(t, onKnapsack("builtin/GA", "builtin/BPSO"), study.Shard{})
		got, warnings := settingsOf(t, own, written(ofBuiltIn(t, "whole")), prefixed)
		want := map[string]string{
			"GA (user's own)": "user's", "GA (binzoa)": "binzoa", "bpso (user's own)": "user's", "BPSO (binzoa)": "binzoa",
		}
		if !reflect.DeepEqual(got, want) || strings.Contains(warnings, "does not record") {
			t.Errorf("got %v with the warnings %q, want %v", got, warnings, want)
		}
	})
}

func TestAReportSaysWhenItGuessesAnOrigin(t *testing.T) {
	got, warnings := settingsOf(t, withoutOrigins(t, ofUser(t, onOwnProblem("GA"), study.Shard{})))
	if got["GA"] != "user's" || !strings.Contains(warnings, "does not record whether GA") {
		t.Errorf("got %v with the warnings %q", got, warnings)
	}
}

func TestAReportDoesNotPoolAUsersProblemWithAnInstanceOfItsName(t *testing.T) {
	own, builtIn := onOwnProblem("EA"), onKnapsack("Random")
	own.Experiments[0].Problems[0].Name = "gen:uncorrelated:30:1"
	builtIn.Experiments[0].Instances = []string{"gen:uncorrelated:30:1"}
	dirs := []string{ofUser(t, own, study.Shard{}), ofUser(t, builtIn, study.Shard{})}
	for range 2 {
		_, err := report.Write(t.Context(), dirs, report.Options{Out: t.TempDir(), NoControl: true})
		wantError(t, err, "differs from the instance of that name")
		slices.Reverse(dirs)
	}
}
