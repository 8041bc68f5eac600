package importer

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/report"
	"github.com/binzoa/binzoa/pipeline/study"
)

func page(t *testing.T, dirs ...string) string {
	t.Helper()
	t.Setenv("PATH", "") // no PDF
	paths, err := report.Write(t.Context(), dirs, report.Options{Out: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	html, err := os.ReadFile(paths[0])
	if err != nil {
		t.Fatal(err)
	}
	return string(html)
}

func TestALoggedMethodIsInEveryFigure(t *testing.T) {
	text := "algorithm,constraint,instance,seed,evaluations,fitness,seconds\n"
	for _, instance := range []string{"bag", "box"} {
		for seed := range 3 {
			text += fmt.Sprintf("Moth,repair,%[1]s,%[2]d,50,2,0.25\nMoth,repair,%[1]s,%[2]d,100,3,0.5\n",
				instance, seed)
		}
	}
	theirs := importFiles(t, both, inFolder(t, "runs.csv", text)...)
	ours := t.TempDir()
	instances := slices.Clone(both.Instances)
	for seed := range 20 { // too many to draw
		instances = append(instances, fmt.Sprintf("gen:uncorrelated:8:%d", seed+1))
	}
	experiment := study.Experiment{
		Algorithms: []string{"BinZOA4"}, Instances: instances, Evaluations: []int64{100}, Runs: 3,
	}
	_, err := study.Run(t.Context(), &study.Study{Experiments: []study.Experiment{experiment}},
		study.Options{Out: ours})
	if err != nil || theirs.err != nil {
		t.Fatal(err, theirs.err)
	}
	report := page(t, ours, theirs.dir)
	for _, id := range []string{"success-curves", "ranks-diagram", "boxes", "convergence"} {
		figure := regexp.MustCompile(`(?s)<figure id="` + id + `">.*?</svg>`).FindString(report)
		if !strings.Contains(figure, "Moth") {
			t.Errorf("the figure %s lacks the imported method", id)
		}
	}
	results, err := compare.Load(t.Context(), theirs.dir)
	if err != nil {
		t.Fatal(err)
	}
	box := results.Cell(results.Methods[0], results.Instances[1])
	if _, mean := box.Curve(); box.ERT != 100 || box.Seconds != 0.5 || mean[len(mean)-1] != 3 ||
		mean[len(mean)-2] != 2 {
		t.Errorf("got ERT %v, %v seconds and the curve %v", box.ERT, box.Seconds, mean)
	}
}

func TestAReportNamesWhatIsUnchecked(t *testing.T) {
	files := inFolder(t, "runs.csv", "instance,GA,PSO\ntour,7,8\nsphere,1,2\n")
	got := importFiles(t, Options{Sense: "minimize"}, files...)
	if !strings.Contains(page(t, got.dir), "runs on tour are unchecked") {
		t.Error("the report does not say so")
	}
}
