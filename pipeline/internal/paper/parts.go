package paper

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/graph"
	"github.com/binzoa/binzoa/pipeline/internal/paper/extension"
	"github.com/binzoa/binzoa/pipeline/internal/paper/interpretations"
	"github.com/binzoa/binzoa/pipeline/internal/paper/prose"
	"github.com/binzoa/binzoa/pipeline/internal/paper/replication"
	"github.com/binzoa/binzoa/pipeline/study"
)

const (
	sensitivityStudy = "sensitivity"
	quickStudy       = "extension-quick"
)

// A part is an optional part of the article. Its studies are too slow for Reproduce, and the article
// includes it whenever their results are current.
type part struct {
	name   string // of its text file, and of the flag that tells the text that it is there
	stages []*graph.Stage
	fill   func(context.Context, prose.Sheet) error
}

func (p *project) parts() []part { return []part{p.exploration(), p.extension()} }

func (p *project) current(part part) bool {
	return !slices.ContainsFunc(part.stages, func(s *graph.Stage) bool { return !p.graph.UpToDate(s) })
}

// Explore adds the exploration to the report.
func Explore(ctx context.Context, o Options) (string, error) {
	return work(ctx, o, func(p *project) (string, error) { return p.add(ctx, p.exploration().stages, true) })
}

// Extend adds the second part to the report or, if quick, runs its sample.
func Extend(ctx context.Context, quick bool, o Options) (string, error) {
	return work(ctx, o, func(p *project) (string, error) {
		stages := []*graph.Stage{p.studyFile(quickStudy)}
		if !quick {
			stages = append(stages, p.extension().stages...)
		}
		return p.add(ctx, stages, !quick)
	})
}

func (p *project) add(ctx context.Context, stages []*graph.Stage, thenReport bool) (string, error) {
	if p.standIns() {
		return "", errors.New("these studies need Kreher's instances: run with the network on, or set BINZOA_DATA")
	}
	for _, stage := range stages {
		if err := p.graph.Make(ctx, stage); err != nil {
			return "", err
		}
	}
	if !thenReport {
		return fmt.Sprintf("Results: %s\n", p.path(studiesDir)), nil
	}
	return p.finish(ctx)
}

func (p *project) exploration() part {
	search := p.study(interpretations.Search, p.interpretationsCode, nil, func() (*study.Study, error) {
		return interpretations.SearchStudy(p.paper)
	})
	confirm := p.study(interpretations.Confirmation, p.interpretationsCode, []*graph.Stage{search}, func() (*study.Study, error) {
		e, _, err := p.evidence(interpretations.Search)
		if err != nil {
			return nil, err
		}
		return interpretations.ConfirmationStudy(p.paper, e)
	})
	fill := func(ctx context.Context, sheet prose.Sheet) error {
		e, _, err := p.evidence(interpretations.Search, interpretations.Confirmation)
		if err != nil {
			return err
		}
		return replication.FillExploration(ctx, sheet, p.paper, e, p.path(dirOf(sensitivityStudy)))
	}
	return part{"exploration", []*graph.Stage{p.studyFile(sensitivityStudy), search, confirm}, fill}
}

// furtherStudies are the files of paper/studies that no other stage runs.
func (p *project) furtherStudies() (names []string) {
	taken := append(articleStudies(false), positionsStudy, sensitivityStudy, quickStudy)
	files, _ := fs.Glob(p.files, studyPath("*")) // the pattern is sound
	for _, file := range files {
		if name := strings.TrimSuffix(path.Base(file), ".toml"); !slices.Contains(taken, name) {
			names = append(names, name)
		}
	}
	return names
}

func (p *project) extension() part {
	in := extension.Input{
		Files:   p.files,
		Studies: p.furtherStudies(),
		DirOf:   func(name string) string { return p.path(dirOf(name)) },
		Data:    p.data(),
	}
	var stages []*graph.Stage
	for _, name := range in.Studies {
		stages = append(stages, p.studyFile(name))
	}
	return part{"extension", stages, func(ctx context.Context, sheet prose.Sheet) error {
		return extension.Fill(ctx, sheet, in)
	}}
}
