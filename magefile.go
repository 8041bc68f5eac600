//go:build mage

// Targets of binzoa. Run them with `go tool mage TARGET`.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/magefile/mage/mg"
	"github.com/magefile/mage/sh"
)

// A folder of benchmark data beside the checkout spares the download.
func init() {
	data, err := filepath.Abs(filepath.Join("..", "shared", "datasets"))
	if _, missing := os.Stat(data); errors.Join(err, missing) == nil && os.Getenv("BINZOA_DATA") == "" {
		_ = os.Setenv("BINZOA_DATA", data) // the name is valid
	}
}

// binzoa runs the command from the checkout. It passes the commit, which results record and go run leaves out.
func binzoa(args ...string) error {
	var commit strings.Builder
	_, _ = sh.Exec(nil, &commit, io.Discard, "git", "rev-parse", "--verify", "--quiet", "HEAD") // without git it is unknown
	stamp := "-X github.com/binzoa/binzoa/internal/buildinfo.commit=" + strings.TrimSpace(commit.String())
	return sh.RunV("go", append([]string{"run", "-ldflags", stamp, "./cmd/binzoa"}, args...)...)
}

// tool runs a command of the folder tools.
func tool(name string, args ...string) error {
	return sh.RunV("go", append([]string{"run", "./tools/" + name}, args...)...)
}

// Reproduce runs the whole replication: data, experiments, verdicts, tables, figures and report.
func Reproduce() error { return binzoa("reproduce") }

// Fetch downloads Kreher's instances and proves their optima.
func Fetch() error { return binzoa("reproduce", "--stage", "fetch") }

// Experiments runs the paper's experiments.
func Experiments() error { return binzoa("reproduce", "--stage", "experiments") }

// Stats compares the results with the paper's numbers and claims.
func Stats() error { return binzoa("reproduce", "--stage", "stats") }

// Paper writes the tables, the figures and the report.
func Paper() error { return binzoa("reproduce", "--stage", "paper") }

// Explore tests other interpretations of the paper, and adds them to the report.
func Explore() error { return binzoa("explore") }

// Extend runs the additional studies that are not in the paper, and adds them to the report.
func Extend() error { return binzoa("extend") }

// Verify runs any missing or outdated studies, then checks that the results and verdicts match outputs/reference.
func Verify() error { return binzoa("verify", "--rerun") }

// Reference rewrites outputs/reference, after a deliberate change of results.
func Reference() error {
	if err := binzoa("extend", "--quick"); err != nil {
		return err
	}
	return binzoa("verify", "--write-reference", filepath.Join("outputs", "reference"))
}

// Bench measures speed on this machine and prints a summary. With mage -v it prints all measurements.
func Bench() error {
	return binzoa("bench", "--out", filepath.Join("outputs", "bench"), fmt.Sprint("--verbose=", mg.Verbose()))
}

// Speedup compares the speed of the checkout and of the first release, in alternating runs.
func Speedup() error { return tool("speedup") }

// Test runs the tests, and lists those that were skipped because a tool or the data is missing.
func Test() error { return tool("tasks", "test") }

// Lint runs golangci-lint, actionlint, flake8 and mypy, and type-checks every platform.
func Lint() error { return tool("tasks", "lint") }

// Promises checks that the exported names, flags, seeded runs and stored results of earlier releases still work unchanged.
func Promises() error { return tool("promises") }

// Dist builds archives and Python wheels with checksums for macOS, Linux and Windows, in dist.
func Dist() error { return tool("tasks", "dist", "dist") }

// Clean removes the files that the pipeline wrote in outputs.
func Clean() error { return binzoa("reproduce", "--clean") }
