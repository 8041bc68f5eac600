package paper

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/internal/atomicfile"
	"github.com/binzoa/binzoa/pipeline/internal/graph"
	"github.com/binzoa/binzoa/pipeline/internal/paper/positions"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
	"github.com/binzoa/binzoa/pipeline/store"
	"github.com/binzoa/binzoa/pipeline/study"
)

// The studies of paper/studies that Reproduce runs.
const (
	tablesStudy    = "tables"
	evidenceStudy  = "evidence"
	fairStudy      = "fair"
	repairStudy    = "repair"
	leadsStudy     = "leads"
	positionsStudy = "positions"
)

// judgingStudies serve only to judge the paper, which stand-ins cannot. A folder
// that an earlier version made may lack some of them.
var judgingStudies = []string{fairStudy, repairStudy, leadsStudy}

// articleStudies are those whose results the article rests on.
func articleStudies(standIns bool) []string {
	studies := []string{tablesStudy, evidenceStudy}
	if standIns {
		return studies
	}
	return append(studies, judgingStudies...)
}

func studyPath(name string) string { return "paper/studies/" + name + ".toml" }

// A study keeps this beside its results.
const journalFile = ".binzoa.journal"

// resultFiles are what a study's folder shows.
var resultFiles = []string{
	store.RunsFile, store.ConvergenceFile, store.SummaryFile, store.TimingsFile, store.ManifestFile, store.PlanFile,
}

// A plan identifies the study and the code that wrote a folder. Code is empty if `binzoa run` wrote it.
type plan struct{ Code, Digest string }

func (p *project) planOf(name string) (found plan) {
	_ = p.readJSON(filepath.Join(dirOf(name), store.PlanFile), &found) // one that is missing or damaged is nobody's
	return found
}

// holdsUsersRuns reports whether `binzoa run` or `import` has written to a study's folder.
func (p *project) holdsUsersRuns(name string) bool {
	old := p.planOf(name)
	m, err := store.ReadManifest(p.path(dirOf(name)))
	return old.Digest != "" && old.Code == "" || err == nil && m.Plan == ""
}

// dirOf is a study's folder within the output folder.
func dirOf(name string) string {
	if name == tablesStudy {
		return "."
	}
	return filepath.Join(studiesDir, name)
}

// facts is the paper's Table 4 as computed from the instances, which may be stand-ins.
type facts struct {
	StandIns  bool           `json:"stand_ins"`
	Instances []verdict.Fact `json:"instances"`
}

func (p *project) writeJSON(name string, value any) ([]string, error) {
	data, err := json.MarshalIndent(value, "", " ")
	if err != nil {
		return nil, err
	}
	return []string{name}, atomicfile.Write(p.path(name), append(data, '\n'))
}

func (p *project) readJSON(name string, value any) error {
	data, err := os.ReadFile(p.path(name))
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%s has no %s", p.Out, name)
	} else if err == nil {
		if err = json.Unmarshal(data, value); err != nil {
			err = fmt.Errorf("%s: %w", p.path(name), err)
		}
	}
	if err != nil {
		return fmt.Errorf("%w: run `binzoa reproduce` first", err)
	}
	return nil
}

func (p *project) checksums() []string {
	var sums []string
	for _, in := range p.instances {
		sums = append(sums, in.Name, in.Checksum)
	}
	return sums
}

// fetch proves the optimum of each instance that was loaded.
func (p *project) fetch() *graph.Stage {
	run := func(ctx context.Context) ([]string, error) {
		names := p.paper.Instances(4)
		if len(names) != len(p.instances) {
			return nil, fmt.Errorf("the published Table 4 has %d instances, and the data %d",
				len(names), len(p.instances))
		}
		f := facts{StandIns: p.instances[0].StandIn}
		for i, in := range p.instances {
			best, err := knapsack.Solve(ctx, in.Knapsack, knapsack.Limits{})
			if err != nil {
				return nil, err
			}
			if !best.Optimal {
				return nil, cmp.Or(ctx.Err(), fmt.Errorf("the optimum of %s was not proven", in.Name))
			}
			f.Instances = append(f.Instances, verdict.Fact{
				Name: names[i], Instance: in.Name, Dimension: in.Dimension(),
				Capacity: in.Knapsack.Capacity, Optimum: best.Profit,
			})
		}
		return p.writeJSON(factsFile, f)
	}
	key := append(p.checksums(), p.allCode)
	return p.stage(graph.Stage{Name: "fetch", Owns: []string{factsFile}, Key: key, Run: run})
}

// studyFile runs a study of paper/studies.
func (p *project) studyFile(name string) *graph.Stage {
	path := studyPath(name)
	text, err := fs.ReadFile(p.files, path)
	return p.study(name, string(text), nil, func() (*study.Study, error) {
		if err != nil {
			return nil, err
		}
		return study.Parse(path, text)
	})
}

// study is the stage that runs the study that build returns. That study must depend only on the key and on
// the needed stages.
func (p *project) study(name, key string, needs []*graph.Stage, build func() (*study.Study, error)) *graph.Stage {
	run := func(ctx context.Context) ([]string, error) {
		s, err := build()
		if err != nil {
			return nil, err
		}
		for i := range s.Experiments {
			p.substitute(&s.Experiments[i])
		}
		if p.holdsUsersRuns(name) && !p.Force {
			return nil, fmt.Errorf("%s holds a study of yours: choose another --out, or replace it with --force",
				p.path(dirOf(name)))
		}
		if _, err := study.Run(ctx, s, study.Options{
			Out: p.path(dirOf(name)), Kernel: p.Kernel, Jobs: p.Jobs, Data: p.data(),
			Code: p.searchCode, Replace: true, Force: p.Force, Progress: p.Progress,
		}); err != nil {
			return nil, err
		}
		files := append([]string{journalFile}, resultFiles...)
		if _, err := os.Stat(filepath.Join(p.path(dirOf(name)), store.MeasuresFile)); err == nil {
			files = append(files, store.MeasuresFile)
		}
		for i, file := range files {
			files[i] = filepath.Join(dirOf(name), file)
		}
		return files, nil
	}
	owns := []string{studiesDir}
	if name == tablesStudy {
		owns = resultFiles
	}
	return p.stage(graph.Stage{
		Name:  "study " + name,
		Owns:  owns,
		Needs: append(needs, p.fetch()),
		Key:   append(p.checksums(), key, p.searchCode),
		Run:   run,
	})
}

// substitute replaces Kreher's sets in an experiment by the loaded instances, which may be stand-ins.
func (p *project) substitute(e *study.Experiment) {
	for _, in := range p.instances {
		ofItsSize := fmt.Sprint("kreher-", in.Dimension())
		if slices.Contains(e.Instances, "kreher") || slices.Contains(e.Instances, ofItsSize) {
			e.Loaded = append(e.Loaded, in)
		}
	}
	isKrehers := func(name string) bool { return strings.HasPrefix(name, "kreher") }
	e.Instances = slices.DeleteFunc(slices.Clone(e.Instances), isKrehers)
}

// positions records the population's mean position, which the results files do not store.
func (p *project) positions() *graph.Stage {
	path := studyPath(positionsStudy)
	text, missing := fs.ReadFile(p.files, path)
	run := func(ctx context.Context) ([]string, error) {
		s, err := study.Parse(path, text)
		if err := cmp.Or(missing, err); err != nil {
			return nil, err
		}
		e, instance := s.Experiments[0], -1
		if len(s.Experiments) == 1 && len(e.Instances) == 1 && len(e.Seeds) == 1 && e.Runs > 0 {
			instance = slices.Index(p.paper.Instances(4), e.Instances[0])
		}
		if instance < 0 {
			return nil, fmt.Errorf("%s must name its runs, one seed, and one instance of the paper's Table 4", path)
		}
		traces, err := positions.Record(ctx, e, p.instances[instance].Knapsack, p.Kernel)
		if err != nil {
			return nil, err
		}
		return p.writeJSON(positionsFile, traces)
	}
	key := append(p.checksums(), string(text), p.allCode)
	return p.stage(graph.Stage{Name: "positions", Owns: []string{positionsFile}, Key: key, Run: run})
}
