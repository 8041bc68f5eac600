package store

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// ErrNewerFormat marks files that only a later binzoa can read.
var ErrNewerFormat = errors.New("install a newer binzoa")

var tableFiles = []string{RunsFile, ConvergenceFile, SummaryFile, TimingsFile}

// Manifest is manifest.json, which records where a folder's results come from.
type Manifest struct {
	Format int    `json:"format"`
	Study  string `json:"study"`
	// Plan is a digest of the whole study, the same in each of its shards. It
	// is empty, and Stream 0, for runs that other software made.
	Plan   string `json:"plan,omitempty"`
	Stream int    `json:"stream,omitempty"`
	// Shard is "I/N", or empty for a whole study.
	Shard     string     `json:"shard,omitempty"`
	Kernel    string     `json:"kernel,omitempty"`
	Instances []Instance `json:"instances"`
	// Origins says for each name that a user may register, such as "GA" or "transfer=ramp",
	// whether it is "built-in" or the "user"'s. The first two releases did not write it.
	Origins map[string]string `json:"origins,omitempty"`

	// [Writer.Commit] sets Format and the fields below it.
	Runs     int64  `json:"runs"`
	Version  string `json:"version"`
	Commit   string `json:"commit"`
	Go       string `json:"go"`
	Platform string `json:"platform"`
	CPU      string `json:"cpu"`
	// Files holds the SHA-256 of each Parquet file.
	Files map[string]string `json:"files"`
}

// Instance describes a problem that was searched.
type Instance struct {
	Name      string   `json:"name"`
	Set       string   `json:"set,omitempty"`
	Checksum  string   `json:"checksum,omitempty"`
	Dimension int64    `json:"dimension"`
	Minimize  bool     `json:"minimize"`
	StandIn   bool     `json:"stand_in"`
	Optimum   *float64 `json:"optimum"`
	// BestKnown is the best score on record, where no optimum is proven; or nil.
	BestKnown *float64 `json:"best_known,omitempty"`
	// Bound, if not nil, is a bound on the optimum. BoundName says which, as in "LP bound".
	Bound     *float64 `json:"bound,omitempty"`
	BoundName string   `json:"bound_name,omitempty"`
	// Unchecked marks a problem that binzoa does not have. Its imported scores,
	// and any optimum, are as their files stated them.
	Unchecked bool `json:"unchecked,omitempty"`
}

// ReadManifest reads a folder's manifest. If there is none, the error matches
// [fs.ErrNotExist].
func ReadManifest(dir string) (m Manifest, err error) {
	path := filepath.Join(dir, ManifestFile)
	data, err := os.ReadFile(path)
	if err != nil {
		return m, missing(dir, err)
	}
	// A field of a later format may not decode, but its number still does.
	err = json.Unmarshal(data, &m)
	switch {
	case m.Format > Format:
		return m, newer(path, m.Format)
	case err != nil:
		return m, damaged(path, err)
	case m.Format < 1:
		return m, fmt.Errorf("%s is not a binzoa results manifest", path)
	}
	return m, nil
}

// Verify reads a folder's manifest and checks each file against it.
func Verify(dir string) (Manifest, error) {
	m, err := ReadManifest(dir)
	names := m.tables()
	for i := 0; i < len(names) && err == nil; i++ {
		var f *os.File
		if f, err = m.open(dir, names[i]); err == nil {
			err = f.Close()
		}
	}
	return m, err
}

// open opens one of the folder's files and checks its checksum.
func (m *Manifest) open(dir, name string) (*os.File, error) {
	f, err := os.Open(filepath.Join(dir, name))
	if err != nil {
		return nil, missing(dir, err)
	}
	hash := sha256.New()
	if _, err = io.Copy(hash, f); err == nil && hex.EncodeToString(hash.Sum(nil)) != m.Files[name] {
		err = damaged(f.Name(), errors.New("its checksum differs from the one in the manifest"))
	}
	if err != nil {
		_ = f.Close()
		return nil, err
	}
	return f, nil
}

func missing(dir string, err error) error {
	if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	has := func(names ...string) bool {
		_, err := os.Stat(filepath.Join(dir, filepath.Join(names...)))
		return err == nil
	}
	entries, _ := os.ReadDir(dir) // only a hint depends on it
	switch inner := slices.IndexFunc(entries, func(e os.DirEntry) bool { return has(e.Name(), ManifestFile) }); {
	case has(PlanFile):
		return fmt.Errorf("%s contains no finished results: repeat the command that started the study "+
			"to resume it (%w)", dir, err)
	case inner >= 0:
		return fmt.Errorf("%s contains no finished results, but its subfolders do: "+
			"give those, as in %s (%w)", dir, filepath.Join(dir, "*"), err)
	}
	return fmt.Errorf("%s contains no finished results: "+
		"give a folder that binzoa run, merge or import wrote with --out (%w)", dir, err)
}

func damaged(path string, cause error) error {
	return fmt.Errorf("%s is damaged or being replaced (%w): repeat the command that made it", path, cause)
}

func newer(path string, format int) error {
	return fmt.Errorf("%s has format version %d, but this binzoa reads only up "+
		"to version %d: %w", path, format, Format, ErrNewerFormat)
}
