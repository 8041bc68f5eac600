package slurm

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A task is Slurm's record of one attempt at a shard.
type task struct {
	// job is the number of the task's array.
	job, shard    int
	state, reason string
}

// queue lists the tasks that have not ended, by shard. It names no states:
// squeue matches those exactly, so that PENDING misses a job in SPECIAL_EXIT
// and RUNNING one that is STOPPED, while its default shows both.
func (a *array) queue(ctx context.Context) (map[int]task, error) {
	return a.list(ctx)
}

// history has each shard's latest task, for the minutes that Slurm remembers one that has ended.
func (a *array) history(ctx context.Context) map[int]task {
	tasks, _ := a.list(ctx, "--states=all") // it only adds to a message
	return tasks
}

func (a *array) list(ctx context.Context, filter ...string) (map[int]task, error) {
	args := append([]string{"--noheader", "--all", "--array", "--format=%F|%K|%T|%r", "--name=" + a.name}, filter...)
	tasks := map[int]task{}
	for _, cluster := range a.watched {
		out, err := a.call(ctx, "squeue", onClusters(cluster, args...)...)
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(out) {
			t, ok := parseTask(line)
			if ok && t.job > tasks[t.shard].job {
				tasks[t.shard] = t
			}
		}
	}
	return tasks, nil
}

// parseTask skips other lines, such as the name of the cluster.
func parseTask(line string) (t task, ok bool) {
	fields := strings.SplitN(strings.TrimSpace(line), "|", 4)
	if len(fields) < 4 {
		return t, false
	}
	job, jobErr := strconv.Atoi(fields[0])
	shard, shardErr := strconv.Atoi(fields[1])
	return task{job: job, shard: shard, state: fields[2], reason: fields[3]}, jobErr == nil && shardErr == nil
}

// stuck reports whether the task will not go on until somebody acts.
func (t task) stuck() bool {
	states := []string{"RESV_DEL_HOLD", "REQUEUE_HOLD", "SPECIAL_EXIT", "STOPPED"}
	reasons := []string{"PartitionTimeLimit", "PartitionNodeLimit", "PartitionConfig", "BadConstraints"}
	held := strings.Contains(strings.ToLower(t.reason), "held")
	return held || slices.Contains(states, t.state) || slices.Contains(reasons, t.reason)
}

// status is the state, with the reason if there is one.
func (t task) status() string {
	if t.reason == "None" {
		return t.state
	}
	return fmt.Sprintf("%s (%s)", t.state, t.reason)
}

// cancel ends the jobs wherever they may be.
func (a *array) cancel(ctx context.Context) error {
	var faults []error
	for _, cluster := range a.watched {
		_, err := a.retry(ctx, "scancel", onClusters(cluster, "--name="+a.name)...)
		faults = append(faults, err)
	}
	return errors.Join(faults...)
}
