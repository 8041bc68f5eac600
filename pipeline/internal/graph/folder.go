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
	Taken   map[string]bool   `json:"taken"`
	Records map[string]record `json:"stages"`
}

type record struct {
	Key   string            `json:"key"`
	Files map[string]string `json:"files"` // SHA-256 by path
}

// readState takes a damaged state for one in which every stage has started, and none is fresh.
func readState(dir string, reserved []string) state {
	var s state
	data, err := os.ReadFile(filepath.Join(dir, stateFile))
	if json.Unmarshal(data, &s) == nil && s.Taken != nil && s.Records != nil {
		return s
	}
	s = state{map[string]bool{}, map[string]record{}}
	for _, name := range reserved {
		s.Taken[name] = err == nil
	}
	return s
}

func exists(dir, name string) bool {
	_, err := os.Lstat(filepath.Join(dir, name))
	return err == nil
}

// Open takes a folder. Unless forced, it refuses one that holds a reserved name
// that no stage has taken, since a stage would replace it.
func Open(dir string, reserved []string, force bool) (*Graph, error) {
	taken := readState(dir, reserved).Taken
	for _, name := range reserved {
		if exists(dir, name) && !taken[name] && !force {
			return nil, fmt.Errorf("%s already contains %s, which this command did not write: choose another --out, "+
				"or overwrite it with --force", dir, name)
		}
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	g := &Graph{Force: force, dir: dir, lock: flock.New(filepath.Join(dir, lockFile)), visited: map[*Stage]bool{}}
	if held, err := g.lock.TryLock(); err != nil {
		return nil, fmt.Errorf("cannot lock %s: %w", dir, err)
	} else if !held {
		return nil, fmt.Errorf("another binzoa process is using %s: wait for it, or choose another --out", dir)
	}
	g.state = readState(dir, reserved) // as it is under the lock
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

// Clean removes the files that the stages made, and no others. It keeps a name
// only for what an unfinished stage left there: an edited file is now the user's.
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
				delete(g.Taken, name)
			}
		}
	}
	clear(g.Records)
	maps.DeleteFunc(g.Taken, func(name string, _ bool) bool { return !exists(dir, name) })
	return errors.Join(g.save(), g.Close())
}
