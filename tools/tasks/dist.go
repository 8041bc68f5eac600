package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/binzoa/binzoa/internal/atomicfile"
	"github.com/magefile/mage/sh"
)

// dist writes an archive and a wheel for each platform, and their SHA256SUMS, to dir.
func dist(dir string) error {
	r, err := findRelease()
	if err != nil {
		return err
	}
	var sums []byte
	write := func(name string, content []byte, err error) error {
		if err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(content), name)
		return atomicfile.Write(filepath.Join(dir, name), content)
	}
	for _, platform := range platforms {
		program, err := r.compile(platform)
		if err != nil {
			return err
		}
		if err := write(packArchive(r.version, platform, program)); err != nil {
			return err
		}
		if err := write(packWheel(os.DirFS("."), r.version, platform, program)); err != nil {
			return err
		}
	}
	fmt.Print(string(sums))
	return atomicfile.Write(filepath.Join(dir, "SHA256SUMS"), sums)
}

// A release is the state of the checkout, as git describes it.
type release struct{ version, commit string }

func findRelease() (r release, err error) {
	if r.version, err = sh.Output("git", "describe", "--tags", "--always", "--dirty"); err != nil {
		return r, fmt.Errorf("cannot get the version from git: %w", err)
	}
	r.commit, err = sh.Output("git", "rev-parse", "HEAD")
	return r, err
}

func programName(platform string) string {
	if strings.HasPrefix(platform, "windows") {
		return "binzoa.exe"
	}
	return "binzoa"
}

func (r release) compile(platform string) (program []byte, err error) {
	stage, err := os.MkdirTemp("", "binzoa-dist")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(stage)) }()
	linkFlags := "-s -w " + stamp + "version=" + r.version + " " + stamp + "commit=" + r.commit
	err = sh.RunWith(environment(platform), "go", "build", "-ldflags", linkFlags, "-o", stage, "./cmd/binzoa")
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(stage, programName(platform)))
}

// packArchive puts one platform's program with the licence and the docs.
func packArchive(version, platform string, program []byte) (file string, archive []byte, err error) {
	stage, err := os.MkdirTemp("", "binzoa-dist")
	if err != nil {
		return "", nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(stage)) }()
	name := "binzoa_" + version + "_" + strings.ReplaceAll(platform, "/", "_")
	root := filepath.Join(stage, name)
	if err := os.CopyFS(filepath.Join(root, "docs"), os.DirFS("docs")); err != nil {
		return "", nil, err
	}
	for _, text := range []string{"README.md", "LICENSE", "CITATION.cff"} {
		if err := sh.Copy(filepath.Join(root, text), text); err != nil {
			return "", nil, err
		}
	}
	if err := os.WriteFile(filepath.Join(root, programName(platform)), program, 0o755); err != nil {
		return "", nil, err
	}
	var buffer bytes.Buffer
	if strings.HasPrefix(platform, "windows") {
		w := zip.NewWriter(&buffer)
		err = errors.Join(w.AddFS(os.DirFS(stage)), w.Close())
		return name + ".zip", buffer.Bytes(), err
	}
	compressed := gzip.NewWriter(&buffer)
	w := tar.NewWriter(compressed)
	err = errors.Join(w.AddFS(os.DirFS(stage)), w.Close(), compressed.Close())
	return name + ".tar.gz", buffer.Bytes(), err
}
