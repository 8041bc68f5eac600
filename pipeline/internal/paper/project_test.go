package paper

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/internal/embedded"
	"github.com/binzoa/binzoa/internal/testenv"
	"github.com/binzoa/binzoa/pipeline/internal/paper/prose"
	"github.com/binzoa/binzoa/pipeline/store"
	"github.com/binzoa/binzoa/pipeline/study"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// miniature is the real pipeline on instances that have only three items of any
// worth, so that each run stops at the optimum within a few evaluations.
type miniature struct {
	t        *testing.T
	out      string
	files    fstest.MapFS
	standIns bool
}

func newMiniature(t *testing.T, standIns bool) *miniature {
	m := &miniature{t, t.TempDir(), fstest.MapFS{}, standIns}
	must(0, fs.WalkDir(embedded.Files, ".", func(path string, entry fs.DirEntry, err error) error {
		if !entry.IsDir() {
			m.files[path] = &fstest.MapFile{Data: must(fs.ReadFile(embedded.Files, path))}
		}
		return err
	}))
	m.edit("paper/studies/tables.toml", "runs = 20", "runs = 20\nstop_at_optimum = true")
	m.edit("paper/studies/evidence.toml", "runs = 80", "runs = 1")
	m.edit("paper/studies/evidence.toml", "evaluations = 20000\n", "evaluations = 100\n")
	m.edit("paper/studies/fair.toml", "evaluations = 10000\nruns = 5", "evaluations = 100\nruns = 2")
	m.edit("paper/studies/fair.toml", "evaluations = 10000\nruns = 5", "evaluations = 100\nruns = 2")
	m.replaceAll("paper/studies/", `runs = (16|32)`, "runs = 2")
	m.replaceAll("paper/studies/", `:1000:1`, ":30:1")
	// Nearly every published number is far from these runs, and so slow to test: keep a few rows.
	others := regexp.MustCompile(`(?m)^(KP\d\d.|1\d,KP\d+[a-d]),.*\n`)
	for path, file := range m.files {
		if regexp.MustCompile(`published/table(08|09|1[1-5])`).MatchString(path) {
			file.Data = others.ReplaceAll(file.Data, nil)
		}
	}
	return m
}

func (m *miniature) edit(path, old, replacement string) {
	if !bytes.Contains(m.files[path].Data, []byte(old)) {
		m.t.Fatalf("%s has no %q", path, old)
	}
	m.files[path].Data = bytes.Replace(m.files[path].Data, []byte(old), []byte(replacement), 1)
}

// replaceAll edits every file whose path has a prefix.
func (m *miniature) replaceAll(prefix, pattern, replacement string) {
	for path, file := range m.files {
		if strings.HasPrefix(path, prefix) {
			file.Data = regexp.MustCompile(pattern).ReplaceAll(file.Data, []byte(replacement))
		}
	}
}

// withoutChecks lets the article pass on results that it does not describe.
func (m *miniature) withoutChecks() { m.replaceAll(prose.Dir, `\{check [^}]*\}`, "") }

func (m *miniature) project() (*project, *strings.Builder) {
	var progress strings.Builder
	p := must(newProject(Options{Out: m.out, Progress: &progress}, m.files))
	for _, in := range datasets.StandIns() {
		k := &knapsack.Instance{Weights: make([]int64, in.Dimension()), Profits: make([]int64, in.Dimension()), Capacity: 5}
		copy(k.Weights, []int64{2, 3, 4})
		copy(k.Profits, in.Knapsack.Profits[:3])
		p.instances = append(p.instances, &datasets.Instance{Name: in.Name, Knapsack: k, Checksum: in.Checksum, StandIn: m.standIns})
	}
	return p, &progress
}

// reproduce returns the summary, and the stages that ran.
func (m *miniature) reproduce() (summary, ran string) {
	p, progress := m.project()
	summary = must(p.withLockedFolder(func(p *project) (string, error) { return p.finish(m.t.Context()) }))
	for _, stage := range regexp.MustCompile(`(?m)^(.*?) +[\d.]+ s$`).FindAllStringSubmatch(progress.String(), -1) {
		ran += stage[1] + ";"
	}
	return summary, ran
}

func TestChangesRedoWhatDependsOnThem(t *testing.T) {
	t.Setenv("PATH", "") // no TeX
	m := newMiniature(t, true)
	summary, _ := m.reproduce()
	if !strings.Contains(summary, "install TeX") {
		t.Errorf("without TeX the summary is %s", summary)
	}
	for _, step := range []struct {
		change          func()
		redone, skipped string
	}{
		{func() {}, "", ";"},
		{func() { must(0, os.Remove(filepath.Join(m.out, "paper", "tables", "table10.tex"))) }, "tables and figures;", "st"},
		{func() { m.edit("paper/studies/evidence.toml", "seed = 2", "seed = 9") }, "study evidence;stats;", "study tables"},
		{func() { m.edit("pipeline/internal/paper/replication/report.go", "package", " package") }, "tables and figures;", "study"},
		{func() { m.edit("paper/text/algorithm.md", "population", "group") }, "tables and figures;", "st"},
		{func() { m.edit("core/swarm/zebra.go", "package", " package") }, "study tables;study evidence;", "none"},
	} {
		step.change()
		if _, ran := m.reproduce(); !strings.Contains(ran, step.redone) || strings.Contains(ran, step.skipped) {
			t.Errorf("ran %q; want %q and not %q", ran, step.redone, step.skipped)
		}
	}
}

func TestAUsersStudyInThePipelinesFolderIsNotReplaced(t *testing.T) {
	m := newMiniature(t, true)
	experiments := func() error {
		p, _ := m.project()
		_, err := p.withLockedFolder(func(p *project) (string, error) { return "", p.graph.Make(t.Context(), p.studyFile(tablesStudy)) })
		return err
	}
	must(0, experiments())
	mine := &study.Study{Experiments: []study.Experiment{{Algorithms: []string{"EA"}, Instances: []string{"standin8a"}, Iterations: []int{1}}}}
	must(study.Run(t.Context(), mine, study.Options{Out: m.out, Replace: true}))
	if err := experiments(); err == nil || !strings.Contains(err.Error(), "a study of yours") || must(store.Verify(m.out)).Runs != 20 {
		t.Errorf("got %v", err)
	}
}

func TestStandInsAreNamedEverywhereAndNeverVerified(t *testing.T) {
	m := newMiniature(t, true)
	if summary, _ := m.reproduce(); !strings.Contains(summary, "STAND-IN") || !strings.Contains(summary, "BINZOA_DATA") {
		t.Errorf("the summary is %s", summary)
	}
	outputs := append(must(filepath.Glob(filepath.Join(m.out, "paper", "*", "*.tex"))), filepath.Join(m.out, htmlFile))
	for _, path := range outputs {
		if text := string(must(os.ReadFile(path))); !regexp.MustCompile(`Stand-.{0,20}in data`).MatchString(text) || strings.Contains(text, "KP8a") {
			t.Errorf("%s passes for the real thing", path)
		}
	}
	if p, _ := m.project(); len(outputs) < 16+7 {
		t.Errorf("only %d outputs", len(outputs))
	} else if _, err := p.verify(); err == nil || !strings.Contains(err.Error(), "stand-in instances") {
		t.Errorf("verify gave %v", err)
	}
}

func TestVerifyNamesTheCellThatChanged(t *testing.T) {
	m := newMiniature(t, false)
	dir := t.TempDir()
	p, _ := m.project()
	_, err := p.withLockedFolder(func(p *project) (string, error) { return p.writeReference(t.Context(), dir) })
	if !errors.Is(err, prose.ErrUnsupported) || !strings.Contains(err.Error(), "paper/text/abstract.md:") {
		t.Errorf("the article's checks pass on results that it does not describe: %v", err)
	}
	m.withoutChecks()
	p, _ = m.project()
	must(p.withLockedFolder(func(p *project) (string, error) { return p.writeReference(t.Context(), dir) }))
	for _, entry := range must(os.ReadDir(dir)) {
		m.files[referenceDir+entry.Name()] = &fstest.MapFile{Data: must(os.ReadFile(filepath.Join(dir, entry.Name())))}
	}
	expect := func(passed bool, want string) {
		t.Helper()
		p, _ := m.project()
		v := must(p.verify())
		said := fmt.Sprintf("%s%s\nstale: %v", v.Findings, strings.Join(v.Differences, "\n"), v.Stale)
		if (len(v.Differences) == 0) != passed || !strings.Contains(said, want) {
			t.Errorf("want %q in:\n%s", want, said)
		}
	}
	expect(true, "80 not comparable")

	m.edit("paper/published/table10_mean.csv", "KP8b,3813669", "KP8b,3813660")
	expect(false, `table 10, instance KP8b, column BinZOA1, quantity mean: printed is "3813660"`)
	m.edit("paper/published/table10_mean.csv", "KP8b,3813660", "KP8b,3813669")

	m.edit("core/swarm/zebra.go", "package", " package")
	expect(true, "stale: [tables evidence fair repair leads]")
	// The second release lacked this study. Its folders verify, with the claims that they can judge.
	must(0, os.RemoveAll(p.path(dirOf(repairStudy))))
	expect(true, "not judged     More iterations help")
	m.edit(referenceDir+trialsFile, "zero-dmo,repaired,ours,", "zero-dmo,repaired,ours,un")
	expect(false, "trials.csv: id zero-dmo, setting repaired")
	m.edit(referenceDir+trialsFile, "zero-dmo,repaired,ours,un", "zero-dmo,repaired,ours,")
	// The first release lacked these too, and its folders still verify.
	must(0, errors.Join(os.RemoveAll(p.path(dirOf(fairStudy))), os.RemoveAll(p.path(dirOf(leadsStudy)))))
	expect(true, "not judged")
	rerun := func() {
		p, _ = m.project()
		must(p.withLockedFolder(func(p *project) (string, error) { return "", p.rerun(t.Context()) }))
	}
	if rerun(); len(p.stale()) > 0 {
		t.Errorf("%v are stale after a rerun", p.stale())
	}

	w := must(store.Create(m.out))
	for r, err := range store.Records(m.out) {
		if r.Algorithm == "BinZOA3" && r.Instance == "standin12c" && r.Run.Run == 7 {
			r.Best--
		}
		must(0, err)
		must(0, w.Add(r))
	}
	must(0, w.Commit(must(store.ReadManifest(m.out))))
	rerun()
	expect(false, "algorithm BinZOA3, constraint reject, instance standin12c")

	m.edit("paper/studies/evidence.toml", "seed = 2", "seed = 9")
	rerun()
	expect(false, "evidence.csv")
}

func TestAStudyFileAloneJoinsTheSecondPart(t *testing.T) {
	m := newMiniature(t, false)
	p, _ := m.project()
	for _, name := range p.furtherStudies() {
		delete(m.files, studyPath(name))
	}
	const settings = "algorithms = ['EA', 'Random']\ninstances = 'kreher-8'\nevaluations = 100\nruns = 3\n"
	m.files[studyPath("bare")] = &fstest.MapFile{Data: []byte(settings + "[[experiment]]\nname = 'first 8'")}
	m.files[studyPath("told")] = &fstest.MapFile{Data: []byte(settings)}
	m.files[prose.Dir+"/extension/told.md"] = &fstest.MapFile{Data: []byte("# Told\n\nEA solves {told.optimal.EA}%.")}
	p, _ = m.project()
	page := must(p.withLockedFolder(func(p *project) (string, error) {
		part, sheet := p.extension(), prose.NewSheet()
		must(p.add(t.Context(), part.stages, false))
		must(0, part.fill(t.Context(), sheet))
		page, err := p.markdown(part.name, sheet)
		return string(page), err
	}))
	for _, want := range []string{
		"## Bare", "2 methods 3 runs of 100", "**Table E1.** The gap", "| standin8a |", "Mean rank", "EA solves 100%.",
	} {
		if !strings.Contains(page, want) {
			t.Errorf("%q is not in:\n%s", want, page)
		}
	}
}

func TestThePageStandsAloneInABrowser(t *testing.T) {
	browser := testenv.Program(t, "chromium")
	m := newMiniature(t, true)
	m.reproduce()
	// Chromium's sandbox does not start as root or on Ubuntu 24.04. The page is our own.
	args := []string{"--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--disable-component-update",
		"--no-first-run", "--user-data-dir=" + t.TempDir(), "--dump-dom", "file://" + filepath.Join(m.out, htmlFile)}
	page := string(must(exec.CommandContext(t.Context(), browser, args...).Output()))
	if strings.Count(page, "<table") < 16 || strings.Count(page, "<svg") < 7 || regexp.MustCompile(`(src|href)="[^#]`).MatchString(page) {
		t.Errorf("the page has %d tables and %d figures, or refers to another file", strings.Count(page, "<table"), strings.Count(page, "<svg"))
	}
}
