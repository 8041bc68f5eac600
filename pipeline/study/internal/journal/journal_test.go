package journal

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/pipeline/store"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func entries(n, items int) (all []Entry) {
	for i := range n {
		run := store.Run{Run: int64(n - i), Best: float64(i) / 3, Evaluations: 1 << 40, EvaluationsToBest: int64(i), Solution: strings.Repeat("10", items+i)}
		all = append(all, Entry{Key{byte(i % 2)}, store.Record{Run: run, Seconds: 0.5, Kernel: "neon", Curve: []swarm.Improvement{{Evaluation: 1, Best: -2}}}})
	}
	return all
}

// lost counts the entries that a journal lacks. Those that it has must be unchanged.
func lost(t *testing.T, j *Journal, want []Entry) (n int) {
	t.Helper()
	for _, e := range want {
		if !j.Has(e.Key, e.Record.Run.Run) {
			n++
		} else if got, err := j.Get(e.Key, e.Record.Run.Run); err != nil || !reflect.DeepEqual(got, e.Record) {
			t.Fatalf("run %d changed: %v", e.Record.Run.Run, err)
		}
	}
	return n
}

func TestRunsLargerThanAPageComeBackFromMemory(t *testing.T) {
	j, want := InMemory(), entries(5, 600_000)
	must(t, j.Append(want[:2]))
	must(t, j.Append(want[2:]))
	if n := lost(t, j, want); n > 0 {
		t.Errorf("%d runs lost", n)
	}
}

func TestDamageAtAnyByteCostsOnlyWhatItTouches(t *testing.T) {
	path, want := filepath.Join(t.TempDir(), "journal"), entries(4, 3)
	open := func(content []byte) *Journal {
		if content != nil {
			must(t, os.WriteFile(path, content, 0o666))
		}
		j, err := Open(path)
		must(t, err)
		return j
	}
	j := open(nil)
	must(t, j.Append(want))
	must(t, j.Close())
	varint, err := os.ReadFile(path)
	must(t, err)
	for at := range varint {
		changed := bytes.Clone(varint)
		changed[at] ^= 0x10
		j = open(changed)
		if n := lost(t, j, want); n != 1 {
			t.Fatalf("a change at %d lost %d runs", at, n)
		}
		must(t, j.Close())

		j = open(varint[:at])
		if n, started := lost(t, j, want), bytes.Count(varint[:at], []byte(mark)); len(want)-n < started-1 || n == 0 {
			t.Fatalf("a cut at %d lost %d runs", at, n)
		}
		must(t, j.Append(want))
		must(t, j.Close())
		j = open(nil)
		if n := lost(t, j, want); n > 0 {
			t.Fatalf("%d runs are lost behind a cut at %d", n, at)
		}
		must(t, j.Close())
	}
}
