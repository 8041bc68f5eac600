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
	pageFile   = "report.html"
	sourceFile = "main.tex"
	ledgerFile = ".binzoa.report"
)

// writers is how many files are written at once, since each mostly waits for the disk.
const writers = 16

// typeset are TeX's outputs, which users remake themselves.
var typeset = []string{"main.pdf", "main.log"}

// A ledger lists the checksums that each file of a report may have. There are
// two while one report replaces another.
type ledger map[string][]string

func checksum(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

func (l ledger) save(dir string) error {
	data, err := json.Marshal(l)
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(dir, ledgerFile), data)
}

// foreign reports whether there is a file of that name that is not as a report left it.
func (l ledger) foreign(dir, name string) bool {
	data, err := os.ReadFile(filepath.Join(dir, name))
	return !errors.Is(err, fs.ErrNotExist) && !slices.Contains(l[name], checksum(data)) &&
		(len(l) == 0 || !slices.Contains(typeset, name))
}

func readLedger(dir string) (l ledger) {
	if data, err := os.ReadFile(filepath.Join(dir, ledgerFile)); err != nil || json.Unmarshal(data, &l) != nil {
		return nil // so nothing is known to be ours
	}
	return l
}

// check refuses to write files of these names, or to typeset, over a user's file or edit.
func (l ledger) check(dir string, names ...string) error {
	for _, name := range slices.Concat(names, typeset) {
		if l.foreign(dir, name) {
			return fmt.Errorf("%s was edited or is not part of an earlier report: choose another folder with --out, or "+
				"overwrite it with --force", filepath.Join(dir, name))
		}
	}
	return nil
}

// replace puts a report's files in place of an earlier one's. Unless forced, it
// changes nothing if that would cost a user's file or edit.
func replace(dir string, files map[string][]byte, force bool) error {
	old, names := readLedger(dir), slices.Sorted(maps.Keys(files))
	if err := old.check(dir, names...); err != nil && !force {
		return err
	}
	for _, name := range slices.Concat(slices.Collect(maps.Keys(old)), typeset) {
		if files[name] == nil && filepath.IsLocal(name) && !old.foreign(dir, name) {
			_ = os.Remove(filepath.Join(dir, name)) // it would only pass for current
		}
	}
	both, now := ledger{}, ledger{}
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
