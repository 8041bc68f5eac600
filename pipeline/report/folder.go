package report

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/binzoa/binzoa/internal/atomicfile"
	"golang.org/x/sync/errgroup"
)

const (
	pageFile      = "report.html"
	sourceFile    = "main.tex"
	checksumsFile = ".binzoa.report"
)

// writers is how many files are written at once, since each mostly waits for the disk.
const writers = 16

// texOutputs are the files that TeX writes. Users may rebuild them, so a change to them is not an edit.
var texOutputs = []string{"main.pdf", "main.log"}

// checksums lists the checksums that each file of a report may have. A file has two while one report replaces
// another.
type checksums map[string][]string

func checksum(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

func (sums checksums) save(dir string) error {
	data, err := json.Marshal(sums)
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(dir, checksumsFile), data)
}

// usersOwn reports whether a file exists that no report wrote, or that was edited since.
func (sums checksums) usersOwn(dir, name string) bool {
	data, err := os.ReadFile(filepath.Join(dir, name))
	return !errors.Is(err, fs.ErrNotExist) && !slices.Contains(sums[name], checksum(data)) &&
		(len(sums) == 0 || !slices.Contains(texOutputs, name))
}

func readChecksums(dir string) (sums checksums) {
	if data, err := os.ReadFile(filepath.Join(dir, checksumsFile)); err != nil || json.Unmarshal(data, &sums) != nil {
		return nil // so no file counts as a report's
	}
	return sums
}

// check returns an error if writing the named files, or running TeX, would overwrite a file of the user's.
func (sums checksums) check(dir string, names ...string) error {
	for _, name := range slices.Concat(names, texOutputs) {
		if sums.usersOwn(dir, name) {
			return fmt.Errorf("%s was edited or is not part of an earlier report: choose another folder with --out, or "+
				"overwrite it with --force", filepath.Join(dir, name))
		}
	}
	return nil
}

// replace writes a report's files and removes the obsolete ones. Without force, it changes nothing if it would
// overwrite a file of the user's.
func replace(dir string, files map[string][]byte, force bool) error {
	old, names := readChecksums(dir), slices.Sorted(maps.Keys(files))
	if err := old.check(dir, names...); err != nil && !force {
		return err
	}
	for _, name := range slices.Concat(slices.Collect(maps.Keys(old)), texOutputs) {
		if files[name] == nil && filepath.IsLocal(name) && !old.usersOwn(dir, name) {
			_ = os.Remove(filepath.Join(dir, name)) // it could be mistaken for a part of the new report
		}
	}
	both, now := checksums{}, checksums{}
	for name, content := range files {
		now[name] = []string{checksum(content)}
		both[name] = slices.Concat(old[name], now[name])
	}
	if err := both.save(dir); err != nil {
		return err
	}
	var writes errgroup.Group
	writes.SetLimit(writers)
	for _, name := range names {
		writes.Go(func() error { return atomicfile.Write(filepath.Join(dir, name), files[name]) })
	}
	if err := writes.Wait(); err != nil {
		return err
	}
	return now.save(dir)
}
