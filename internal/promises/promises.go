// Package promises holds the checkout to every release: its exported names, its
// commands, flags and Mage targets, the bits of its runs, and its stored results.
// Each release is built from git's history, so there is no list to keep up.
package promises

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// A check lists what the current version breaks. It may write to a scratch folder.
type check func(ctx context.Context, released, current version, scratch string) (broken []string, err error)

var checks = []struct {
	what string
	run  check
}{
	{"exported Go names", exportedNames},
	{"commands and flags", commandsAndFlags},
	{"Mage targets", mageTargets},
	{"seeded runs and their JSON", seededRuns},
	{"stored results", storedResults},
}

// Check fails if the checkout in the working directory breaks a promise.
func Check(ctx context.Context, out io.Writer) error {
	scratch, err := os.MkdirTemp("", "binzoa-promises")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	current, err := build(ctx, ".", filepath.Join(scratch, "current.exe"))
	if err != nil {
		return err
	}
	for _, commit := range Releases {
		if err := checkRelease(ctx, out, commit, current, filepath.Join(scratch, commit)); err != nil {
			return err
		}
	}
	return nil
}

func checkRelease(ctx context.Context, out io.Writer, commit string, current version, scratch string) error {
	source, err := Source(ctx, commit)
	if err != nil {
		return err
	}
	released, err := build(ctx, source, filepath.Join(scratch, "released.exe"))
	if err != nil {
		return err
	}
	var failures int
	for _, c := range checks {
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
		return fmt.Errorf("%d compatibility promises of release %s are broken", failures, commit)
	}
	return nil
}
