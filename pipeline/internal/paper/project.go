// Package paper regenerates Baş and Kaşıkçı (2026), as a graph of stages:
//
//	fetch → studies → stats → report → pdf
//
// A stage is keyed by the content of its inputs, its parameters and the source
// of the code that runs it, so only what a change reaches is done again.
//
// This package and those below it are about that paper. All else in pipeline
// serves any study.
package paper

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"time"

	_ "github.com/binzoa/binzoa" // sets embedded.Files
	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/internal/embedded"
	"github.com/binzoa/binzoa/pipeline/internal/graph"
	"github.com/binzoa/binzoa/pipeline/internal/paper/prose"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
)

// Options are those of package pipeline.
type Options struct {
	Out      string
	Kernel   core.Kernel
	Jobs     int
	Force    bool
	Progress io.Writer
}

// What the stages make in the output folder. The results of the paper's own
// experiments are at its top.
const (
	factsFile      = "instances.json"
	verdictsFile   = "verdicts.json"
	cellsFile      = "verdicts.csv"
	claimsFile     = "claims.csv"
	trialsFile     = "trials.csv"
	biasedBitsFile = "coins.json"
	positionsFile  = "positions.json"
	htmlFile       = "report.html"
	paperDir       = "paper"
	studiesDir     = "studies"
)

// A project is one use of an output folder.
type project struct {
	Options
	files     fs.FS // laid out like the checkout
	paper     *published.Paper
	instances []*datasets.Instance
	graph     *graph.Graph
	stages    map[string]*graph.Stage
	// Digests of the code that searches, and of all the code.
	searchCode, allCode string
	// Digests of the code and data that plan the search for an interpretation, and of the article's words.
	interpretationsCode, text string
}

func newProject(o Options, files fs.FS) (p *project, err error) {
	o.Out, o.Progress = cmp.Or(o.Out, "outputs"), cmp.Or(o.Progress, io.Discard)
	p = &project{Options: o, files: files, stages: map[string]*graph.Stage{}}
	search := []string{"go.mod", "core", "datasets", "internal/handling", "internal/lane", "internal/samebits", "internal/success", "pipeline/store", "pipeline/study"}
	if p.searchCode, err = digest(p.files, search...); err != nil {
		return nil, err
	}
	if p.allCode, err = digest(p.files, "go.mod", "core", "internal", "pipeline", "paper/published"); err != nil {
		return nil, err
	}
	if p.interpretationsCode, err = digest(p.files, "pipeline/internal/paper/interpretations", "paper/published"); err != nil {
		return nil, err
	}
	if p.text, err = digest(p.files, prose.Dir, "paper/main.tex"); err != nil {
		return nil, err
	}
	p.paper, err = published.Read(files)
	return p, err
}

// work loads the instances, locks the output folder and calls do.
func work(ctx context.Context, o Options, do func(*project) (string, error)) (string, error) {
	p, err := newProject(o, embedded.Files)
	if err != nil {
		return "", err
	}
	return p.work(ctx, do)
}

func (p *project) work(ctx context.Context, do func(*project) (string, error)) (_ string, err error) {
	p.instances, err = datasets.Load(ctx, []string{"kreher"}, p.data())
	if errors.Is(err, datasets.ErrUnavailable) {
		fmt.Fprintf(p.Progress, "%v\nContinuing with generated stand-in instances.\n", err)
		p.instances, err = datasets.StandIns(), nil
	}
	if err != nil {
		return "", err
	}
	return p.withLockedFolder(do)
}

func (p *project) withLockedFolder(do func(*project) (string, error)) (_ string, err error) {
	reserved := append([]string{
		factsFile, verdictsFile, cellsFile, claimsFile, trialsFile, biasedBitsFile, positionsFile,
		htmlFile, paperDir, studiesDir,
	}, resultFiles...)
	if p.graph, err = graph.Open(p.Out, reserved, p.Force); err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, p.graph.Close()) }()
	p.graph.Done = func(stage string, took time.Duration, fresh bool) {
		if fresh {
			fmt.Fprintf(p.Progress, "%-22s up to date\n", stage)
		} else {
			fmt.Fprintf(p.Progress, "%-22s %.1f s\n", stage, took.Seconds())
		}
	}
	return do(p)
}

// digest hashes the files under some paths, except tests.
func digest(files fs.FS, roots ...string) (string, error) {
	hash := sha256.New()
	err := fs.WalkDir(files, ".", func(path string, entry fs.DirEntry, err error) error {
		within := func(root string) bool { return strings.HasPrefix(path+"/", root+"/") }
		if err != nil || entry.IsDir() || strings.HasSuffix(path, "_test.go") || !slices.ContainsFunc(roots, within) {
			return err
		}
		content, err := fs.ReadFile(files, path)
		fmt.Fprintf(hash, "%s %d %s", path, len(content), content)
		return err
	})
	return fmt.Sprintf("%x", hash.Sum(nil)), err
}

func (p *project) standIns() bool { return p.instances[0].StandIn }

func (p *project) data() datasets.Options {
	return datasets.Options{Warn: func(message string) { fmt.Fprintln(p.Progress, message) }}
}

func (p *project) path(parts ...string) string {
	return filepath.Join(p.Out, filepath.Join(parts...))
}

// stage defines a stage once, however often it is asked for.
func (p *project) stage(s graph.Stage) *graph.Stage {
	if p.stages[s.Name] == nil {
		p.stages[s.Name] = &s
	}
	return p.stages[s.Name]
}

// Clean removes what the stages made.
func Clean(o Options) error { return graph.Clean(cmp.Or(o.Out, "outputs")) }
