package graph

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOnlyWhatChangedIsRedone(t *testing.T) {
	dir := t.TempDir()
	// a → b → c, where b's file holds only the first letter of a's.
	run := func(parameter, code string) (ran string) {
		stage := func(name, content string, key []string, needs ...*Stage) *Stage {
			return &Stage{Name: name, Needs: needs, Key: key, Owns: []string{name}, Run: func(context.Context) ([]string, error) {
				ran += name
				return []string{name}, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600)
			}}
		}
		a := stage("a", parameter, []string{parameter})
		g, err := Open(dir, []string{"a"}, false)
		if err != nil {
			t.Fatal(err)
		}
		defer func() { _ = g.Close() }()
		if _, err := Open(dir, nil, false); err == nil || !strings.Contains(err.Error(), "another binzoa") {
			t.Errorf("a second user of the folder got %v", err)
		}
		if err := g.Make(t.Context(), stage("c", "", []string{code}, stage("b", parameter[:1], nil, a))); err != nil {
			t.Fatal(err)
		}
		return ran
	}
	write := func(name string) func() error {
		return func() error { return os.WriteFile(filepath.Join(dir, name), []byte("junk"), 0o600) }
	}
	for i, step := range []struct {
		before                func() error
		parameter, code, want string
	}{
		{nil, "x1", "v1", "abc"},
		{write("notes"), "x1", "v1", ""},
		{nil, "x2", "v1", "ab"},
		{nil, "y2", "v1", "abc"},
		{nil, "y2", "v2", "c"},
		{func() error { return os.Remove(filepath.Join(dir, "b")) }, "y2", "v2", "b"},
		{write("a"), "y2", "v2", "a"},
		{write(stateFile), "y2", "v2", "abc"},
		{func() error { return Clean(dir) }, "y2", "v2", "abc"},
	} {
		if step.before != nil {
			if err := step.before(); err != nil {
				t.Fatal(err)
			}
		}
		if got := run(step.parameter, step.code); got != step.want {
			t.Errorf("step %d ran %q, want %q", i, got, step.want)
		}
	}
	if _, err := os.Stat(filepath.Join(dir, "notes")); err != nil {
		t.Errorf("a user's file is gone: %v", err)
	}
}

func TestAUsersFileIsReplacedOnlyWithForce(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "report.html"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := Open(dir, []string{"report.html"}, false); err == nil || !strings.Contains(err.Error(), "--force") {
		t.Errorf("got %v", err)
	}
	g, err := Open(dir, []string{"report.html"}, true)
	if err != nil || g.Close() != nil {
		t.Errorf("with force: %v", err)
	}
}

func TestTheGraphOwnsANameOnlyWhileAStageUsesIt(t *testing.T) {
	dir := t.TempDir()
	write := func(name string) error { return os.WriteFile(filepath.Join(dir, name), nil, 0o600) }
	open := func() error {
		g, err := Open(dir, []string{"a", "b"}, false)
		if err != nil {
			return err
		}
		return errors.Join(g.Make(t.Context(), &Stage{Name: "a", Owns: []string{"a"}, Run: func(context.Context) ([]string, error) {
			return []string{"a"}, write("a")
		}}), g.Close())
	}
	if err := errors.Join(open(), open(), write("b")); err != nil {
		t.Fatal(err)
	}
	if err := open(); err == nil || !strings.Contains(err.Error(), "contains b") {
		t.Errorf("before its stage has run: %v", err)
	}
	if err := errors.Join(Clean(dir), os.Rename(filepath.Join(dir, "b"), filepath.Join(dir, "a"))); err != nil {
		t.Fatal(err)
	}
	if err := open(); err == nil || !strings.Contains(err.Error(), "contains a") {
		t.Errorf("after Clean: %v", err)
	}
	if err := errors.Join(os.Remove(filepath.Join(dir, "a")), open(), os.WriteFile(filepath.Join(dir, "a"), []byte("edit"), 0o600), Clean(dir)); err != nil {
		t.Fatal(err)
	}
	if err := open(); err == nil || !strings.Contains(err.Error(), "contains a") {
		t.Errorf("after Clean kept an edited file: %v", err)
	}
}
