package datasets

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/datasets/internal/format"
)

// testCover is a new kind of problem, a minimum vertex cover. It is minimised, has only the
// constraint handling "repair", and is feasible with all bits set.
type testCover struct {
	kind.Plain
	Vertices int
	Edges    [][2]int
}

func (c *testCover) Facts() kind.Facts {
	return kind.Facts{Dimension: c.Vertices, Minimize: true, Constraints: []string{"repair"}}
}
func (c *testCover) Validate() error { return nil }
func (c *testCover) Checksum(string) string {
	return fmt.Sprintf("%x", fmt.Sprint(c.Vertices, c.Edges))
}
func (c *testCover) Job(string) (swarm.Job, error) { return swarm.Job{Problem: c}, nil }
func (c *testCover) Dimension() int                { return c.Vertices }
func (c *testCover) Minimize() bool                { return true }

func (c *testCover) Check(x []float64) (size float64, feasible bool) {
	for _, bit := range x {
		size += bit
	}
	return size, !slices.ContainsFunc(c.Edges, func(e [2]int) bool { return x[e[0]]+x[e[1]] == 0 })
}

func (c *testCover) Score(bits []bool) (size float64) {
	for _, e := range c.Edges {
		bits[e[0]] = bits[e[0]] || !bits[e[1]]
	}
	for _, bit := range bits {
		if bit {
			size++
		}
	}
	return size
}

// coverReader reads "test-graph VERTICES EDGES", and then two vertices for each edge.
var coverReader = format.Reader{
	Formats: []string{"test-graph"},
	Options: []string{"origin"},
	Detect: func(text string) format.Match {
		if strings.HasPrefix(text, "test-graph ") {
			return format.Yes
		}
		return format.No
	},
	Read: func(f format.File) ([]format.Instance, error) {
		w, origin := format.NewWords(f.Text), 0
		if f.Options["origin"] == "1" {
			origin = 1
		}
		w.Next()
		c := &testCover{Vertices: w.Count("vertices")}
		for range w.Count("edges") {
			c.Edges = append(c.Edges, [2]int{w.Count("vertices") - origin, w.Count("vertices") - origin})
		}
		return []format.Instance{{Data: c}}, w.End()
	},
}

// registerCover adds the one line that a new kind needs, and returns a folder with a file of it.
func registerCover(t *testing.T) (dir string) {
	before := kinds
	t.Cleanup(func() { kinds = before })
	kinds = append(slices.Clip(kinds), registration{kind.Kind{
		Name:  "TestCover",
		Empty: func() any { return new(testCover) },
		Describe: func(data any) kind.Instance {
			if c, ok := data.(*testCover); ok {
				return c
			}
			return nil
		},
	}, &coverReader})
	dir = t.TempDir()
	writeFile(t, filepath.Join(dir, "graphs", "path.txt"), "test-graph 4 2\n1 2\n2 3\n")
	return dir
}

func TestANewKindNeedsOneLineOfTheRegistry(t *testing.T) {
	dir := filepath.Join(registerCover(t), "graphs")
	for spec, want := range map[string]string{
		"path.txt":                   "[[1 2] [2 3]]",
		"path.txt:format=Test-Graph": "[[1 2] [2 3]]",
		"path.txt:origin=1":          "[[0 1] [1 2]]",
	} {
		in := mustLoad(t, Options{Dir: dir}, spec)[0]
		if got := fmt.Sprint(in.Data.(*testCover).Edges); got != want || in.Name != "path" {
			t.Errorf("%s: %s has the edges %s", spec, in.Name, got)
		}
		checkSavedCompletely(t, in)
		checkScores(t, in)
	}
}

func TestAKindRefusesTheOptionsOfOthers(t *testing.T) {
	dir := filepath.Join(registerCover(t), "graphs")
	writeFile(t, filepath.Join(dir, "cap.txt"), "2 1\n 50 7\n 50 8\n 5 1 2\n")
	for spec, want := range map[string]string{
		"path.txt:capacity=5":          `TestCover problems have no option "capacity": remove it, or choose from origin, format`,
		"path.txt:decimal=comma":       `TestCover problems have no option "decimal"`,
		"path.txt:k=3":                 `TestCover problems have no option "k"`,
		"path.txt:format=csv:origin=1": `Knapsack problems have no option "origin"`,
		"cap.txt:weight-column=1":      `Facility problems have no option "weight-column"`,
		"standin8a:k=3":                `Knapsack problems have no option "k": remove it, or choose from capacity`,
	} {
		if _, err := Load(t.Context(), []string{spec}, Options{Dir: dir}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", spec, err)
		}
	}
	if _, err := ReadFile(filepath.Join(dir, "path.txt"), ReadOptions{Capacity: "5"}, nil); err == nil {
		t.Error("ReadFile accepted a capacity")
	}
}

func TestANewSetNeedsOnlyRowsOfTheCatalogue(t *testing.T) {
	dir := registerCover(t)
	before := sourcesCSV
	t.Cleanup(func() { sourcesCSV = before })
	sourcesCSV += "test-covers,,test-graph,graphs,.txt\n"
	l := newLoader(Options{Data: dir, Cache: t.TempDir(), Offline: true})
	checksum := (&testCover{Vertices: 4, Edges: [][2]int{{1, 2}, {2, 3}}}).Checksum("")
	if _, err := l.entry(t.Context(), parseEntry("test-covers,path,4,1,0")); err == nil || !strings.Contains(err.Error(), checksum) {
		t.Errorf("a wrong checksum should be answered with the right one: %v", err)
	}
	if in, err := l.entry(t.Context(), parseEntry("test-covers,path,4,1,"+checksum)); err != nil || *in.Optimum != 1 {
		t.Errorf("got %+v, %v", in, err)
	}
}
