package slurm

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/internal/plural"
	"github.com/binzoa/binzoa/internal/progress"
)

// An array tracks the shards of one study in Slurm's queue.
type array struct {
	Options
	client
	warn   func(string)
	limits limits
	// Jobs are sent to the targets, and looked for on the watched clusters.
	targets, watched []string

	dir, name string
	progress  func(shard int) (share float64, finished bool)
	// shards counts from 1.
	shards []shard
	// unanswered counts the consecutive submissions that got no answer and created no job.
	unanswered int
}

// A shard is the state of one shard's submissions.
type shard struct {
	attempts int
	// unconfirmed is true if sbatch could not tell whether the last submission was accepted.
	unconfirmed bool
	// stuck is the status that the user was last warned of.
	stuck string
}

func (a *array) wait(ctx context.Context, bar *progress.Bar) error {
	defer bar.Clear()
	failures := 0
	for pause := firstPause; ; pause = min(pause*9/8, longestPause) {
		// The queue is read before the folders, so a task that ends in between is not taken for failed.
		queued, err := a.queue(ctx)
		if err == nil {
			failures = 0
			if done, err := a.submitMissing(ctx, queued, bar); done || err != nil {
				return err
			}
		} else if failures++; failures == maxUnanswered {
			return a.detachError(err)
		}
		if err := a.sleep(ctx, pause); err != nil {
			return err
		}
	}
}

// detachError explains that an error has ended the command, but not its jobs.
func (a *array) detachError(err error) error {
	return fmt.Errorf("%w: any jobs named %s keep running; repeat the command to reconnect to them", err, a.name)
}

// submitMissing submits the shards that are neither finished nor queued, and reports whether all are finished.
func (a *array) submitMissing(ctx context.Context, queued map[int]task, bar *progress.Bar) (bool, error) {
	var due, hopeless []int
	finished, share := 0, 0.0
	for i := 1; i <= a.Shards; i++ {
		part, whole := a.progress(i)
		_, isQueued := queued[i]
		if a.shards[i].unconfirmed && (isQueued || whole) {
			a.accepted(i)
		}
		switch {
		case isQueued:
			share += part
		case whole:
			finished++
		case a.shards[i].attempts > a.Retries:
			hopeless = append(hopeless, i)
		default:
			due = append(due, i)
		}
	}
	a.warnOfStuck(queued)
	bar.Draw((share+float64(finished))/float64(a.Shards), fmt.Sprintf("%d of %s", finished, plural.Count(a.Shards, "shard")))
	switch {
	case due != nil:
		a.warnOfRetries(ctx, due)
		if err := a.submit(ctx, due); err != nil {
			return false, a.detachError(err)
		}
	case hopeless != nil && len(queued) == 0:
		return false, a.giveUp(ctx, hopeless)
	}
	return finished == a.Shards, nil
}

// warnOfStuck warns once about each task that will not finish unless the user acts.
func (a *array) warnOfStuck(queued map[int]task) {
	alike := map[task][]int{}
	var order []task
	for i := 1; i <= a.Shards; i++ {
		t := queued[i]
		if !t.stuck() || a.shards[i].stuck == t.status() {
			continue
		}
		a.shards[i].stuck = t.status()
		t.shard = 0
		if alike[t] == nil {
			order = append(order, t)
		}
		alike[t] = append(alike[t], i)
	}
	for _, t := range order {
		a.warn(fmt.Sprintf("job %d is %s for %s %s, and binzoa is waiting for it: release or fix the job, "+
			"or cancel it with scancel so that it is submitted again", t.job, t.status(),
			plural.Choose(len(alike[t]), "shard", "shards"), ranges(alike[t])))
	}
}

func (a *array) warnOfRetries(ctx context.Context, due []int) {
	failed := slices.DeleteFunc(slices.Clone(due), func(i int) bool {
		return a.shards[i].attempts == 0 || a.shards[i].unconfirmed
	})
	if len(failed) == 0 {
		return
	}
	history := a.history(ctx)
	for _, i := range failed {
		a.warn(fmt.Sprintf("shard %d ended unfinished%s: submitting it again", i, describeEnd(history[i])))
	}
}

// describeEnd says how a task ended, if Slurm still knows, and which flag may help.
func describeEnd(t task) string {
	switch t.state {
	case "":
		return ""
	case "TIMEOUT":
		return " in the state TIMEOUT (raise --time or --shards)"
	case "OUT_OF_MEMORY":
		return " in the state OUT_OF_MEMORY (raise --mem)"
	}
	return " in the state " + t.status()
}

// giveUp names the shards that have no retry left, and tells how the first of them ended.
func (a *array) giveUp(ctx context.Context, shards []int) error {
	names := make([]string, len(shards))
	for i, shard := range shards {
		names[i] = strconv.Itoa(shard)
	}
	first := shards[0]
	details := describeEnd(a.history(ctx)[first])
	if words := lastLines(filepath.Join(a.dir, names[0]+".log")); words != "" {
		details += " with:" + words
	}
	if details != "" {
		details = fmt.Sprintf("\nShard %d ended%s", first, details)
	}
	return fmt.Errorf("%s %s failed %s: see the logs in %s; repeat the command to resume from the saved runs%s",
		plural.Choose(len(names), "shard", "shards"), strings.Join(names, ", "), plural.Count(a.Retries+1, "time"), a.dir, details)
}

// lastLines quotes the end of a log: enough for Slurm's message and the task's reaction to the signal.
func lastLines(path string) (quoted string) {
	const most = 6
	log, _ := os.ReadFile(path) // a task that never started has none
	lines := strings.FieldsFunc(string(log), func(r rune) bool { return r == '\n' })
	for _, line := range lines[max(0, len(lines)-most):] {
		quoted += "\n  " + line
	}
	return quoted
}
