// Package atomicfile writes files so that a reader, or the next run after a
// crash, sees either the old content or the whole of the new.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

const suffix = ".binzoa-tmp"

// File is a file that appears at its path only on Commit.
type File struct {
	*os.File
	path string
}

// Create starts a file, and its folder if need be.
func Create(path string) (*File, error) {
	dir, name := filepath.Split(path)
	if err := os.MkdirAll(filepath.Clean(dir), 0o777); err != nil {
		return nil, err
	}
	file, err := os.OpenFile(filepath.Join(dir, "."+name+"."+rand.Text()[:8]+suffix), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	return &File{file, path}, nil
}

// Commit puts the content on the disk, and then in place.
func (f *File) Commit() error {
	err := errors.Join(f.Sync(), f.Close())
	if err == nil {
		err = os.Rename(f.Name(), f.path)
		if runtime.GOOS == "windows" && errors.Is(err, fs.ErrPermission) { // Windows does not replace an open file
			err = fmt.Errorf("close any program that has it open, and check that it is not read-only: %w", errors.Unwrap(err))
		}
	}
	if err != nil {
		f.Discard()
		return fmt.Errorf("cannot write %s: %w", f.path, err)
	}
	return nil
}

// Discard drops the content. After Commit it does nothing, so it can be deferred.
func (f *File) Discard() {
	_ = f.Close()
	_ = os.Remove(f.Name())
}

// Write replaces the file at path with data.
func Write(path string, data []byte) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	if _, err := f.Write(data); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	return f.Commit()
}

// IsLeftover reports whether a file name is that of an unfinished File.
func IsLeftover(name string) bool { return strings.HasSuffix(name, suffix) }
