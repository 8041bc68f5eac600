package study

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/binzoa/binzoa/internal/atomicfile"
	"github.com/binzoa/binzoa/pipeline/store"
	"github.com/binzoa/binzoa/pipeline/study/internal/journal"
)

const crashRuns = 6 * 300

func crashStudy() *Study { return small(func(e *Experiment) { e.Runs = crashRuns / 6 }) }

// TestMain turns the test binary into a process that runs crashStudy.
func TestMain(m *testing.M) {
	out := os.Getenv("STUDY_TEST_OUT")
	if out == "" {
		os.Exit(m.Run())
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	_, err := Run(ctx, crashStudy(), Options{Out: out, Jobs: 2})
	if stop(); err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
}

func process(t *testing.T, dir string, environment ...string) *exec.Cmd {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), os.Args[0])
	cmd.Env = append(append(os.Environ(), "STUDY_TEST_OUT="+dir), environment...)
	return cmd
}

// startUntil starts a study, and returns once a condition holds or the process has ended.
func startUntil(t *testing.T, dir string, reached func() bool) (p *os.Process, ended chan struct{}) {
	t.Helper()
	cmd, ended := process(t, dir), make(chan struct{})
	must(t, cmd.Start())
	go func() {
		defer close(ended)
		_ = cmd.Wait()
	}()
	for !reached() {
		select {
		case <-ended:
			return cmd.Process, ended
		case <-time.After(100 * time.Microsecond):
		}
	}
	return cmd.Process, ended
}

func size(path string) int64 {
	if info, err := os.Stat(path); err == nil {
		return info.Size()
	}
	return -1
}

// resume finishes a study, and checks that no saved run is repeated.
func resume(t *testing.T, dir string, want []byte) (saved int) {
	t.Helper()
	if size(filepath.Join(dir, store.RunsFile)) >= 0 {
		rows := 0
		for _, err := range store.Runs(dir) {
			must(t, err)
			rows++
		}
		if rows != crashRuns {
			t.Fatalf("a reader saw %d rows", rows)
		}
	}
	if p, err := readPlan(dir); err == nil {
		j, err := journal.Open(filepath.Join(dir, journalFile))
		must(t, err)
		saved = int((&folder{journal: j}).countStored(p))
		must(t, j.Close())
	}
	if _, err := store.Verify(dir); err == nil {
		saved = crashRuns // the study ended before the kill, so a torn journal costs nothing
	}
	if n := run(t, crashStudy(), Options{Out: dir}).Computed; n != crashRuns-saved || !bytes.Equal(results(t, dir), want) {
		t.Fatalf("with %d runs saved, resuming computed %d, or gave other bytes", saved, n)
	}
	files, err := os.ReadDir(dir)
	if must(t, err); slices.ContainsFunc(files, func(f os.DirEntry) bool { return atomicfile.IsLeftover(f.Name()) }) {
		t.Fatalf("temporary files are left: %v", files)
	}
	return saved
}

func TestFiftyKillsResumeToTheSameBytes(t *testing.T) {
	whole := t.TempDir()
	run(t, crashStudy(), Options{Out: whole})
	want, full := results(t, whole), size(filepath.Join(whole, journalFile))
	random, midway := rand.New(rand.NewPCG(50, 1)), 0
	for kill := range 60 {
		dir, grown := t.TempDir(), random.Int64N(full)
		reached := func() bool { return size(filepath.Join(dir, journalFile)) >= grown }
		if kill%4 == 3 { // outside the search: as a file is being written, or has just appeared
			pattern := []string{"*lock", "*plan.json*", ".runs.parquet*", ".manifest.json*", "convergence.parquet"}[random.IntN(5)]
			reached = func() bool {
				found, _ := filepath.Glob(filepath.Join(dir, pattern))
				return found != nil
			}
		}
		p, ended := startUntil(t, dir, reached)
		if kill < 50 || p.Signal(os.Interrupt) != nil { // Windows cannot send this signal
			_ = p.Kill() // it may have ended
		}
		<-ended
		if kill%5 == 0 { // and torn, as by a power cut
			_ = os.Truncate(filepath.Join(dir, journalFile), grown/2)
		}
		if saved := resume(t, dir, want); saved > 0 && saved < crashRuns {
			midway++
		}
	}
	if t.Logf("%d of 60 were stopped in mid-search", midway); midway < 10 {
		t.Error("too few for the test to show anything")
	}
}

func TestASecondProcessIsRefused(t *testing.T) {
	dir := t.TempDir()
	unlock, err := store.Lock(dir)
	must(t, err)
	defer unlock()
	if output, err := process(t, dir).CombinedOutput(); err == nil || !bytes.Contains(output, []byte("in use by another binzoa process")) {
		t.Errorf("%v: %s", err, output)
	}
}
