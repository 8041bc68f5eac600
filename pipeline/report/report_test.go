package report

import (
	"fmt"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/facility"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/pipeline/internal/importer"
	"github.com/binzoa/binzoa/pipeline/store"
	"github.com/binzoa/binzoa/pipeline/study"
)

func TestReportAddsTheControlAndWarns(t *testing.T) {
	t.Setenv("PATH", "") // package document tests the PDF
	dir := t.TempDir()
	s := &study.Study{Experiments: []study.Experiment{{
		Algorithms: []string{"BinZOA4", "PSOS2"}, Instances: []string{"standin8a", "standin20a"}, Iterations: []int{10}, Runs: 6,
	}}}
	if _, err := study.Run(t.Context(), s, study.Options{Out: dir}); err != nil {
		t.Fatal(err)
	}
	for _, noControl := range []bool{false, true} {
		var warnings string
		paths, err := Write(t.Context(), []string{dir}, Options{NoControl: noControl, Warn: func(w string) { warnings += w }})
		if err != nil {
			t.Fatal(err)
		}
		page, _ := os.ReadFile(paths[0])
		if strings.Contains(string(page), "Random") == noControl || !strings.Contains(string(page), "Expected running time") {
			t.Errorf("without the control: %t, but the page says otherwise", noControl)
		}
		for _, want := range []string{"different budgets: 420 and 220", "reject and repair", "generated substitutes"} {
			if !strings.Contains(warnings, want) || !strings.Contains(string(page), want) {
				t.Errorf("no %q in %q, or on the page", want, warnings)
			}
		}
	}
	if err := os.WriteFile(filepath.Join(dir, "main.tex"), []byte("my thesis"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := Write(t.Context(), []string{dir}, Options{Out: dir}); err == nil || !strings.Contains(err.Error(), "main.tex") {
		t.Errorf("over a user's file: %v", err)
	}
}

func results(t *testing.T, e study.Experiment) string {
	t.Helper()
	t.Setenv("PATH", "")
	dir := t.TempDir()
	if _, err := study.Run(t.Context(), &study.Study{Experiments: []study.Experiment{e}}, study.Options{Out: dir}); err != nil {
		t.Fatal(err)
	}
	return dir
}

func imported(t *testing.T, text string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "runs.csv"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := importer.Import(t.Context(), []string{filepath.Join(dir, "runs.csv")}, dir, importer.Options{Warn: func(string) {}}); err != nil {
		t.Fatal(err)
	}
	return dir
}

// expect looks for phrases in the text of a report's page, in which spaces separate the cells.
func expect(t *testing.T, dirs []string, phrases ...string) {
	t.Helper()
	paths, err := Write(t.Context(), dirs, Options{Out: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	page, _ := os.ReadFile(paths[0])
	text := html.UnescapeString(strings.Join(strings.Fields(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(string(page), " ")), " "))
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("no %q in %.1500s", phrase, text[strings.LastIndex(text, "Made with"):])
		}
	}
}

func TestAnAlgorithmIsOneMethodOverAllKindsOfProblem(t *testing.T) {
	depots := &datasets.Instance{Name: "depots", Facility: &facility.Instance{Opening: []int64{3, 1}, Service: [][]int64{{1, 5}}}}
	dir := results(t, study.Experiment{Algorithms: []string{"EA"}, Instances: []string{"standin24a"}, Loaded: []*datasets.Instance{depots}, Evaluations: []int64{50}, Runs: 3})
	expect(t, []string{dir}, "EA repair 50 6 ", "Random repair 50 6 ", "too few instances for Friedman's test of 2 methods: it needs 6")
}

func TestTheTestsStartFromTheBestMethod(t *testing.T) {
	dir := results(t, study.Experiment{Algorithms: []string{"BAS2", "ZOA"}, Instances: []string{"sphere", "rastrigin"}, Iterations: []int{300}, Runs: 3})
	expect(t, []string{dir}, "The tests compare ZOA", "ZOA none 12,020 6 100.0 ")
	for s, err := range store.Summaries(dir) {
		if err != nil || s.Algorithm == "ZOA" && s.Successes != 3 {
			t.Errorf("the summary has %d successes: %v", s.Successes, err)
		}
	}
}

func TestImportedRunsAllCountAndStayApartFromOurs(t *testing.T) {
	ours := results(t, study.Experiment{Algorithms: []string{"BinZOA4"}, Instances: []string{"standin8a", "standin8b"}, Iterations: []int{2}, Runs: 3})
	const head = "algorithm,constraint,population,iterations,instance,seed,evaluations,study,best\n"
	run := func(rest string) string { return "BinZOA4,reject,20,2,standin8a,1," + rest + "\n" }
	first, second := imported(t, head+run("100,jan,5")+run("100,feb,5")), imported(t, head+run("100,jan,7"))
	expect(t, []string{ours, first, second, first}, "BinZOA4 (binzoa) reject 100 2 6 ", "BinZOA4 (imported) reject 100 1 3 ", "counted once", "Not every method ran", "not ranked")
	// Two budgets that round to the same iterations.
	expect(t, []string{ours, imported(t, head+run("110,jan,5")), imported(t, head+strings.Replace(run("105,jan,5"), "8a", "8b", 1))}, "Random reject 105–110 6 ")
}

func TestTheControlStopsAtTheOptimum(t *testing.T) {
	dir := results(t, study.Experiment{Algorithms: []string{"EA"}, Instances: []string{"standin8a"}, Evaluations: []int64{1e12}, Runs: 2, StopAtOptimum: true})
	expect(t, []string{dir}, "Random repair 1,000,000,000,000 2 100.0 ")
}

func TestAReportReplacesOnlyWhatItLeftThere(t *testing.T) {
	dir := t.TempDir()
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for i, step := range []struct {
		edit, files string
		force       bool
		want        string // the folder afterwards
	}{
		{"notes", "a b c", false, "a=0 b=0 c=0 notes=mine"},
		{"main.pdf", "a b", false, "a=1 b=1 notes=mine"},
		{"b", "a b", false, "a=1 b=mine notes=mine"},
		{"b", "a", false, "a=3 b=mine notes=mine"},
		{"b", "a notes", false, "a=3 b=mine notes=mine"},
		{"a", "a", true, "a=5 b=mine notes=mine"},
	} {
		write(step.edit, "mine")
		files := map[string][]byte{}
		for name := range strings.FieldsSeq(step.files) {
			files[name] = fmt.Append(nil, i)
		}
		err := replace(dir, files, step.force)
		var got []string
		paths, _ := filepath.Glob(filepath.Join(dir, "[a-z]*"))
		for _, path := range paths {
			text, _ := os.ReadFile(path)
			got = append(got, filepath.Base(path)+"="+string(text))
		}
		if strings.Join(got, " ") != step.want || (err == nil) != strings.Contains(step.want, fmt.Sprint(i)) {
			t.Errorf("step %d left %v, with %v", i, got, err)
		}
	}
}

// Users' documents cite these names, so a study that is too small for the test has them too.
func TestTheNumbersOfASmallStudyKeepTheirNames(t *testing.T) {
	d, text := composed(t, Options{}, imported(t, "algorithm,instance,best,minimize\n"+
		"A,f,1,true\nA,g,1,true\nA,h,1,true\nA,i,1,true\nB,f,2,true\nB,g,2,true\nB,h,2,true\nB,i,2,true\n"))
	contains(t, text, "too few instances for Friedman's test")
	files, err := d.Files()
	if err != nil {
		t.Fatal(err)
	}
	contains(t, string(files["numbers.tex"]), "{ranks.methods}{2}", "{ranks.instances}{4}", "{ranks.statistic}{4.00}",
		"{ranks.p}{0.0455}", "{ranks.best}{1.00}", "{ranks.near}{0}")
}
