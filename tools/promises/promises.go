// Command promises checks that the checkout is compatible with every release: its exported
// Go and Python names, commands, flags and Mage targets, the results of its runs, its stored
// results, and programs that were written against it.
// It builds each release from git's history. Run it from the top of a clone.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/binzoa/binzoa/internal/plural"
	"github.com/binzoa/binzoa/tools/internal/releases"
)

// A check lists what the current version breaks. It may write to a scratch folder.
type check func(ctx context.Context, released, current version, scratch string) (broken []string, err error)

var checks = []struct {
	what string
	run  check
	// notInFirst marks a feature that the first release did not have.
	notInFirst bool
}{
	{"exported Go names", exportedNames, false},
	{"commands and flags", commandsAndFlags, false},
	{"Mage targets", mageTargets, false},
	{"seeded runs and their JSON", seededRuns, false},
	{"stored results", storedResults, false},
	{"the results of a Go program", goProgram, false},
	{"selected features and their JSON", selectedFeatures, true},
	{"Python names and keywords", pythonNames, true},
	{"the results of a Python script", pythonScript, true},
}

func main() {
	log.SetFlags(0)
	if err := checkAll(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// checkAll fails if the checkout in the working directory breaks a promise.
func checkAll(ctx context.Context, out io.Writer) error {
	scratch, err := os.MkdirTemp("", "binzoa-promises")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	current, err := build(ctx, ".", filepath.Join(scratch, "current.exe"))
	if err != nil {
		return err
	}
	for _, commit := range releases.Commits {
		err = errors.Join(err, checkRelease(ctx, out, commit, current, filepath.Join(scratch, commit)))
	}
	return err
}

func checkRelease(ctx context.Context, out io.Writer, commit string, current version, scratch string) error {
	source, err := releases.Source(ctx, commit)
	if err != nil {
		return err
	}
	released, err := build(ctx, source, filepath.Join(scratch, "released.exe"))
	if err != nil {
		return err
	}
	released.commit = commit
	var failures int
	for _, c := range checks {
		if c.notInFirst && released.isFirst() {
			continue
		}
		broken, err := c.run(ctx, released, current, scratch)
		if err != nil {
			return fmt.Errorf("%s of %s: %w", c.what, commit, err)
		}
		if len(broken) == 0 {
			fmt.Fprintf(out, "%s: %s are kept\n", commit, c.what)
			continue
		}
		const shown = 20
		failures += len(broken)
		fmt.Fprintf(out, "%s: %s are BROKEN\n  %s\n", commit, c.what, strings.Join(broken[:min(shown, len(broken))], "\n  "))
	}
	if failures > 0 {
		return fmt.Errorf("this version is not compatible with release %s (%s)", commit, plural.Count(failures, "difference"))
	}
	return nil
}

// A version is one state of the project: its source, and the program built from it.
type version struct {
	source, program string
	commit          string // empty for the checkout
}

func (v version) isFirst() bool { return v.commit == releases.Commits[0] }

func build(ctx context.Context, source, program string) (version, error) {
	source, err := filepath.Abs(source)
	if err != nil {
		return version{}, err
	}
	_, err = releases.Output(ctx, source, "go", "build", "-buildvcs=false", "-o", program, "./cmd/binzoa")
	return version{source: source, program: program}, err
}
