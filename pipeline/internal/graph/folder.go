package graph

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/internal/atomicfile"
	"github.com/gofrs/flock"
)

const (
	stateFile = ".stages.json"
	lockFile  = ".stages.lock"
)

// state is what the graph keeps in its folder.
type state struct {
	Owned   map[string]bool   `json:"taken"`
	Records map[string]record `json:"stages"`
}

type record struct {
	Key   string            `json:"key"`
	Files map[string]string `json:"files"` // SHA-256 by path
}

// readState reads the state file. If it is damaged, the graph owns every reserved name and no stage is up to date.
func readState(dir string, reserved []string) state {
	var s state
	data, err := os.ReadFile(filepath.Join(dir, stateFile))
	if json.Unmarshal(data, &s) == nil && s.Owned != nil && s.Records != nil {
		return s
	}
	s = state{map[string]bool{}, map[string]record{}}
	for _, name := range reserved {
		s.Owned[name] = err == nil
	}
	return s
}

func exists(dir, name string) bool {
	_, err := os.Lstat(filepath.Join(dir, name))
	return err == nil
}

// Open locks a folder. reserved lists the files and folders that stages may write. Unless forced,
// Open fails if one of them exists and the graph does not own it, since a stage would overwrite it.
func Open(dir string, reserved []string, force bool) (*Graph, error) {
	owned := readState(dir, reserved).Owned
	for _, name := range reserved {
		if exists(dir, name) && !owned[name] && !force {
			return nil, fmt.Errorf("%s already contains %s, which this command did not write: choose another --out, "+
				"or overwrite it with --force", dir, name)
		}
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	g := &Graph{Force: force, dir: dir, lock: flock.New(filepath.Join(dir, lockFile)), visited: map[*Stage]bool{}}
	if locked, err := g.lock.TryLock(); err != nil {
		return nil, fmt.Errorf("cannot lock %s: %w", dir, err)
	} else if !locked {
		return nil, fmt.Errorf("another binzoa process is using %s: wait for it, or choose another --out", dir)
	}
	g.state = readState(dir, reserved) // again, since another process may have changed it before the lock
	return g, nil
}

// Close lets other processes use the folder.
func (g *Graph) Close() error { return g.lock.Unlock() }

func (g *Graph) save() error {
	data, err := json.MarshalIndent(g.state, "", " ")
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(g.dir, stateFile), data)
}

// removeUnchanged removes a file unless someone has edited it, and the folders that this empties.
func (g *Graph) removeUnchanged(file, digest string) {
	if now, err := g.digest(file); err == nil && now == digest {
		for file != "." && os.Remove(filepath.Join(g.dir, file)) == nil {
			file = filepath.Dir(file)
		}
	}
}

// Clean removes the files that the stages made, and no others. An edited file stays and becomes
// the user's. The graph then owns only the names under which an unfinished stage left files.
func Clean(dir string) error {
	if _, err := os.Stat(filepath.Join(dir, stateFile)); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	g, err := Open(dir, nil, false)
	if err != nil {
		return err
	}
	for _, stage := range slices.Sorted(maps.Keys(g.Records)) {
		for file, digest := range g.Records[stage].Files {
			if g.removeUnchanged(file, digest); exists(dir, file) {
				name, _, _ := strings.Cut(file, "/")
				delete(g.Owned, name)
			}
		}
	}
	clear(g.Records)
	maps.DeleteFunc(g.Owned, func(name string, _ bool) bool { return !exists(dir, name) })
	return errors.Join(g.save(), g.Close())
}
