// Package releases gets the source of released versions from git's history.
package releases

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Commits are the commits that users may have written programs against, the oldest first.
var Commits = []string{"fff2985", "4a06537"}

// Source returns a folder with a commit's files. It is kept in the user's
// cache, since Go's build cache knows a package by its folder.
func Source(ctx context.Context, commit string) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(cache, "binzoa", "releases", commit)
	if _, err := os.Stat(dir); err == nil {
		return dir, nil
	}
	archive, err := Output(ctx, "", "git", "archive", "--format=zip", commit)
	if err != nil {
		return "", fmt.Errorf("this needs a git clone with its full history: %w", err)
	}
	files, err := zip.NewReader(strings.NewReader(archive), int64(len(archive)))
	if err != nil {
		return "", err
	}
	unfinished := dir + ".unfinished"
	if err := errors.Join(os.RemoveAll(unfinished), os.CopyFS(unfinished, files)); err != nil {
		return "", err
	}
	return dir, os.Rename(unfinished, dir)
}

// Output runs a command in a folder, and returns its standard output.
func Output(ctx context.Context, dir string, command ...string) (string, error) {
	return OutputWith(ctx, dir, nil, command...)
}

// OutputWith is like Output, with more environment variables.
func OutputWith(ctx context.Context, dir string, environment []string, command ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), environment...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, &stderr)
	}
	return string(out), nil
}
