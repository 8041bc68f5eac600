package paper

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/binzoa/binzoa/internal/embedded"
	"github.com/binzoa/binzoa/pipeline/internal/graph"
	"github.com/binzoa/binzoa/pipeline/internal/paper/reference"
	"github.com/binzoa/binzoa/pipeline/internal/paper/replication"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
	"github.com/binzoa/binzoa/pipeline/store"
)

const referenceDir = "outputs/reference/"

// Verification is what Verify found, as pipeline.Verification documents it.
type Verification struct {
	Checked, Differences, Stale []string
	Verdicts                    map[string]int
	Claims                      map[string]string
	Findings                    string // the verdicts, in a few lines
}

// Verify compares a folder with the built-in reference.
func Verify(ctx context.Context, rerun bool, o Options) (Verification, error) {
	p, err := newProject(o, embedded.Files)
	if err == nil && rerun {
		_, err = p.work(ctx, func(p *project) (string, error) { return "", p.rerun(ctx) })
	}
	if err != nil {
		return Verification{}, err
	}
	return p.verify()
}

// stale lists the checked studies that this code has not finished.
func (p *project) stale() []string {
	return slices.DeleteFunc(p.checkedStudies(), func(name string) bool {
		plan := p.planOf(name)
		m, err := store.ReadManifest(p.path(dirOf(name)))
		return err == nil && m.Plan == plan.Digest && plan.Code == p.searchCode
	})
}

// rerun runs the studies that are missing or out of date. It keeps a result that was edited, so that verify
// reports it.
func (p *project) rerun(ctx context.Context) error {
	if p.standIns() {
		return p.refuseStandIns()
	}
	stages := []*graph.Stage{p.fetch()}
	for _, name := range p.referenceStudies() {
		stages = append(stages, p.studyFile(name))
	}
	for _, stage := range stages {
		if !p.graph.Outdated(stage) {
			p.graph.Keep(stage)
		} else if err := p.graph.Make(ctx, stage); err != nil {
			return err
		}
	}
	return nil
}

func (p *project) refuseStandIns() error {
	return fmt.Errorf("cannot verify %s. %s", p.Out, replication.StandInWarning)
}

// A referenceTable table is one file of the reference, as the folder's results would write it.
type referenceTable struct {
	name  string
	table reference.Table
}

func (p *project) hasResults(name string) bool {
	_, err := os.Stat(p.path(dirOf(name), store.ManifestFile))
	return err == nil
}

// referenceStudies are the studies that this version compares with the reference.
func (p *project) referenceStudies() []string {
	studies := articleStudies(false)
	if p.hasResults(quickStudy) {
		studies = append(studies, quickStudy)
	}
	return studies
}

// checkedStudies are the referenceStudies, except those that did not exist in the version that made the folder.
func (p *project) checkedStudies() []string {
	earlier := p.planOf(tablesStudy).Code != p.searchCode
	return slices.DeleteFunc(p.referenceStudies(), func(name string) bool {
		return earlier && slices.Contains(judgingStudies, name) && !p.hasResults(name)
	})
}

func (p *project) referenceTables() (tables []referenceTable, v *verdict.Verdicts, err error) {
	e, standIns, err := p.evidence()
	if err != nil {
		return nil, nil, err
	}
	if standIns {
		return nil, nil, p.refuseStandIns()
	}
	studies := p.checkedStudies()
	for _, name := range studies {
		table, err := reference.Results(p.path(dirOf(name)))
		if err == nil && name != quickStudy {
			err = e.Read(p.path(dirOf(name)))
		}
		if err != nil {
			return nil, nil, err
		}
		tables = append(tables, referenceTable{name + ".csv", table})
	}
	if v, err = verdict.Judge(p.paper, e); err != nil {
		return nil, nil, err
	}
	if !slices.Contains(studies, fairStudy) {
		return append(tables, referenceTable{cellsFile, reference.Cells(v)}), v, nil // the claims are not judged
	}
	return append(tables, verdictTables(v)...), v, nil
}

func (p *project) verify() (Verification, error) {
	tables, verdicts, err := p.referenceTables()
	if err != nil {
		return Verification{}, err
	}
	v := Verification{
		Differences: []string{},
		Stale:       p.stale(),
		Verdicts:    verdicts.Counts(),
		Claims:      map[string]string{},
		Findings:    findings(verdicts),
	}
	for _, c := range verdicts.Claims {
		v.Claims[c.ID] = c.Verdict
	}
	for _, h := range tables {
		want, err := fs.ReadFile(p.files, referenceDir+h.name)
		if err != nil {
			return v, err
		}
		differences, err := h.table.Differences(want)
		if err != nil {
			return v, fmt.Errorf("%s: %w", referenceDir+h.name, err)
		}
		for _, difference := range differences {
			v.Differences = append(v.Differences, h.name+": "+difference)
		}
		v.Checked = append(v.Checked, h.name)
	}
	for _, name := range p.checkedStudies() {
		if _, err := store.Verify(p.path(dirOf(name))); err != nil {
			v.Differences = append(v.Differences, err.Error())
		}
	}
	return v, nil
}
