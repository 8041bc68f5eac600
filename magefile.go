//go:build mage

// Targets of binzoa. Run them with `go tool mage TARGET`.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/binzoa/binzoa/internal/promises"
	"github.com/binzoa/binzoa/internal/tasks"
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

var binzoa = tasks.Binzoa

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
func Speedup() error { return sh.RunV("go", "run", "./internal/speedup") }

// Test runs the tests, and lists those that were skipped because a tool or the data is missing.
func Test() error { return tasks.Test(os.Stdout, "./...") }

// Lint runs golangci-lint, actionlint, flake8 and mypy, and type-checks every platform.
func Lint() error { return tasks.Lint() }

// Promises checks that the exported names, flags, seeded runs and stored results of earlier releases still work unchanged.
func Promises(ctx context.Context) error { return promises.Check(ctx, os.Stdout) }

// Dist builds archives and Python wheels with checksums for macOS, Linux and Windows, in dist.
func Dist() error { return tasks.Dist("dist") }

// Clean removes the files that the pipeline wrote in outputs.
func Clean() error { return binzoa("reproduce", "--clean") }
