// Package scale measures the time and memory of whole commands, on the paper's experiments and on
// studies with very many short runs.
package scale

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"time"

	"github.com/binzoa/binzoa/pipeline/store"
)

// The study: 4 algorithms on 5 generated knapsacks of 24 items, 100 evaluations
// a run, in 2 shards.
const (
	algorithms = "BinZOA4,BinZOAX,PSOS2,Random"
	instances  = "standin24a,standin24b,standin24c,standin24d,standin24e"
	cells      = 20
	shards     = 2
)

// Step is the cost of one command.
type Step struct {
	Name string
	Time time.Duration
	// PeakBytes is the largest resident size of its process, or 0 on Windows.
	// Linux reports no less than the size of the process that started it.
	PeakBytes int64
}

// Measure takes a study through run, merge and report, each a process of the
// given binzoa executable. The shards run one after the other: their times add
// up, and the larger peak counts. It leaves nothing in the scratch folder.
func Measure(ctx context.Context, binzoa string, runs int, scratch string) ([]Step, error) {
	if runs < cells || runs%cells != 0 {
		return nil, fmt.Errorf("%d runs: choose a multiple of %d", runs, cells)
	}
	dir, err := os.MkdirTemp(scratch, "scale")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	steps, merged := []Step{{Name: "run"}, {Name: "merge"}, {Name: "report"}}, filepath.Join(dir, "merged")
	toMerge := []string{"--out", merged}
	for i := 1; i <= shards; i++ {
		out := filepath.Join(dir, strconv.Itoa(i))
		toMerge = append(toMerge, out)
		if err := steps[0].add(ctx, binzoa, "--algorithm", algorithms, "--instance", instances, "--constraint", "reject", "--evaluations", "100",
			"--runs", strconv.Itoa(runs/cells), "--shard", fmt.Sprintf("%d/%d", i, shards), "--out", out); err != nil {
			return nil, err
		}
	}
	if err := steps[1].add(ctx, binzoa, toMerge...); err != nil {
		return nil, err
	}
	if err := steps[2].add(ctx, binzoa, merged, "--out", filepath.Join(dir, "report")); err != nil {
		return nil, err
	}
	return steps, nil
}

// Experiments runs the experiments of the paper's Tables 4-19 in an empty folder. It also returns
// the fraction of the time that the workers spent in the search.
func Experiments(ctx context.Context, binzoa string, workers int, scratch string) (step Step, search float64, err error) {
	dir, err := os.MkdirTemp(scratch, "experiments")
	if err != nil {
		return step, 0, err
	}
	defer os.RemoveAll(dir)
	step.Name = "reproduce"
	if err := step.add(ctx, binzoa, "--stage", "experiments", "--jobs", strconv.Itoa(workers), "--out", dir); err != nil {
		return step, 0, err
	}
	counted := map[store.Timing]bool{}
	for t, err := range store.Timings(dir) {
		if err != nil {
			return step, 0, err
		}
		if t.Study = ""; !counted[t] { // two experiments may list one run
			counted[t], search = true, search+t.Seconds
		}
	}
	return step, search / float64(workers) / step.Time.Seconds(), nil
}

// add runs the step's command once more.
func (s *Step) add(ctx context.Context, binzoa string, args ...string) error {
	var messages bytes.Buffer
	cmd := exec.CommandContext(ctx, binzoa, append([]string{s.Name}, args...)...)
	cmd.Stderr = &messages
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("binzoa %s: %w: %s", s.Name, err, bytes.TrimSpace(messages.Bytes()))
	}
	s.Time, s.PeakBytes = s.Time+time.Since(start), max(s.PeakBytes, peak(cmd.ProcessState))
	return nil
}
