// Package graph runs stages that depend on each other, and skips those whose
// inputs, parameters, code and outputs are unchanged.
package graph

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

// A Stage makes some files in the graph's folder.
type Stage struct {
	Name string
	// Needs are made first, and the content of their files is part of the key.
	Needs []*Stage
	// Key is everything else that the files depend on: parameters and a digest of the code.
	Key []string
	// Owns are the reserved names that the stage writes. The graph owns them from the stage's start.
	Owns []string
	// Run returns the files that it made, relative to the folder.
	Run func(ctx context.Context) ([]string, error)
}

// Graph is a folder of outputs, locked by this process.
type Graph struct {
	// Force runs every stage, even if it is up to date.
	Force bool
	// Done, unless nil, is called after each stage, including one that was up to date.
	Done func(stage string, took time.Duration, upToDate bool)

	dir  string
	lock *flock.Flock
	state
	visited map[*Stage]bool
}

// Keep stops Make from running the stages, even with Force.
func (g *Graph) Keep(stages ...*Stage) {
	for _, s := range stages {
		g.visited[s] = true
	}
}

// Make brings a stage, and all that it needs, up to date.
func (g *Graph) Make(ctx context.Context, s *Stage) error {
	if g.visited[s] {
		return nil
	}
	for _, need := range s.Needs {
		if err := g.Make(ctx, need); err != nil {
			return err
		}
	}
	start, upToDate := time.Now(), !g.Force && g.UpToDate(s)
	if !upToDate {
		if err := g.run(ctx, s); err != nil {
			return fmt.Errorf("%s: %w", s.Name, err)
		}
	}
	g.visited[s] = true
	if g.Done != nil {
		g.Done(s.Name, time.Since(start), upToDate)
	}
	return nil
}

func (g *Graph) run(ctx context.Context, s *Stage) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	for _, name := range s.Owns {
		g.Owned[name] = true
	}
	if err := g.save(); err != nil {
		return err
	}
	files, err := s.Run(ctx)
	if err != nil {
		return err
	}
	made := record{Key: g.key(s), Files: map[string]string{}}
	for _, file := range files {
		file = filepath.ToSlash(file)
		if made.Files[file], err = g.digest(file); err != nil {
			return err
		}
	}
	// Remove the files that only an earlier run made, so that nobody mistakes them for current results.
	for file, digest := range g.Records[s.Name].Files {
		if made.Files[file] == "" {
			g.removeUnchanged(file, digest)
		}
	}
	g.Records[s.Name] = made
	return g.save()
}

// UpToDate reports whether a stage's key, inputs and files are unchanged since it last ran.
func (g *Graph) UpToDate(s *Stage) bool {
	made := g.Records[s.Name]
	if made.Key != g.key(s) {
		return false
	}
	for file, want := range made.Files {
		if got, err := g.digest(file); err != nil || got != want {
			return false
		}
	}
	return true
}

// Outdated reports whether a stage's key or inputs have changed, or one of its files is missing.
// It ignores edited files, so that verification reports them instead of overwriting them.
func (g *Graph) Outdated(s *Stage) bool {
	for file := range g.Records[s.Name].Files {
		if !exists(g.dir, file) {
			return true
		}
	}
	return g.Records[s.Name].Key != g.key(s)
}

func (g *Graph) key(s *Stage) string {
	hash := sha256.New()
	fmt.Fprintf(hash, "%q", s.Key)
	for _, need := range s.Needs {
		fmt.Fprintf(hash, "%q %q", need.Name, g.Records[need.Name].Files) // fmt sorts a map
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

func (g *Graph) digest(file string) (string, error) {
	f, err := os.OpenInRoot(g.dir, file)
	if err != nil {
		return "", err
	}
	defer func() { _ = f.Close() }()
	hash := sha256.New()
	_, err = io.Copy(hash, f)
	return fmt.Sprintf("%x", hash.Sum(nil)), err
}
