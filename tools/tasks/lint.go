package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/magefile/mage/sh"
)

// The linters are built on first use, and are kept out of go.mod so that a
// library user does not inherit their dependencies.
const (
	golangciLint = "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0"
	actionlint   = "github.com/rhysd/actionlint/cmd/actionlint@v1.7.12"
)

var platforms = []string{"linux/amd64", "linux/arm64", "darwin/arm64", "windows/amd64"}

func environment(platform string) map[string]string {
	system, arch, _ := strings.Cut(platform, "/")
	return map[string]string{"GOOS": system, "GOARCH": arch, "CGO_ENABLED": "0"}
}

// lint lints the code, its tests and the workflows, and type-checks every platform.
func lint() error {
	for _, args := range [][]string{
		{"run", golangciLint, "run", "./..."},
		{"run", golangciLint, "run", "magefile.go"},
		{"run", actionlint},
	} {
		if err := sh.RunV("go", args...); err != nil {
			return err
		}
	}
	for _, platform := range platforms {
		for _, check := range []string{"vet", "build"} {
			if err := sh.RunWithV(environment(platform), "go", check, "./..."); err != nil {
				return err
			}
		}
	}
	return lintPython()
}

// lintPython skips a tool that is missing, unless BINZOA_REQUIRE_ALL=1. The tools read .flake8 and pyproject.toml.
func lintPython() error {
	for _, command := range [][]string{
		{"flake8"},
		{"mypy", "--strict"},
		{"mypy", "--strict", "--platform", "win32", "--cache-dir", filepath.Join(".mypy_cache", "win32")},
	} {
		if _, err := exec.LookPath(command[0]); err != nil && os.Getenv("BINZOA_REQUIRE_ALL") != "1" {
			fmt.Printf("skipped %s, which is not on the PATH\n", strings.Join(command, " "))
		} else if err := sh.RunV(command[0], command[1:]...); err != nil {
			return err
		}
	}
	return nil
}
