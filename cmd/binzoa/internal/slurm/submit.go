package slurm

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/internal/atomicfile"
	"github.com/binzoa/binzoa/internal/plural"
)

const scriptFile = "shard.sh"

// Paths reach the script as arguments, so that no shell reads them.
const script = `#!/bin/sh
exec "$1" run "$2/study.json" --shard "$SLURM_ARRAY_TASK_ID/$3" --out "$2/$SLURM_ARRAY_TASK_ID" \
  --jobs "${SLURM_CPUS_PER_TASK:-1}" >>"$2/$SLURM_ARRAY_TASK_ID.log" 2>&1
`

func writeScript(dir string) error {
	return atomicfile.Write(filepath.Join(dir, scriptFile), []byte(script))
}

// submit submits the shards, in as many job arrays as the cluster's limits require. If the controller does not
// answer, the job may or may not exist. Then submit stops, and the next look at the queue decides.
func (a *array) submit(ctx context.Context, shards []int) error {
	for part := range slices.Chunk(shards, a.limits.tasks) {
		job, err := a.sbatch(ctx, part)
		if unanswered(err) {
			return a.awaitUnconfirmed(ctx, part, err)
		}
		if err != nil {
			return err
		}
		for _, i := range part {
			a.accepted(i)
		}
		job = strings.Replace(strings.TrimSpace(job), ";", " on cluster ", 1)
		a.warn(fmt.Sprintf("submitted job %s for %s %s", job, plural.Choose(len(part), "shard", "shards"), ranges(part)))
	}
	return nil
}

// accepted counts an attempt that Slurm is known to have taken.
func (a *array) accepted(i int) {
	a.shards[i] = shard{attempts: a.shards[i].attempts + 1}
	a.unanswered = 0
}

// awaitUnconfirmed gives a busy controller time to process a request for which sbatch timed out.
func (a *array) awaitUnconfirmed(ctx context.Context, shards []int, cause error) error {
	a.unanswered++
	if a.unanswered == maxUnanswered {
		return cause
	}
	for _, i := range shards {
		a.shards[i].unconfirmed = true
	}
	a.warn(fmt.Sprintf("%v: the job may have been submitted, so shards %s are submitted again only if they are "+
		"not in the queue",
		cause, ranges(shards)))
	return a.sleep(ctx, a.limits.answer)
}

func (a *array) sbatch(ctx context.Context, shards []int) (job string, err error) {
	if err := ctx.Err(); err != nil {
		return "", err
	}
	binzoa, err := os.Executable()
	if err != nil {
		return "", err
	}
	log := logPattern(a.dir)
	args := []string{
		"--parsable", "--job-name=" + a.name, "--array=" + ranges(shards), fmt.Sprint("--cpus-per-task=", a.CPUs),
		"--output=" + log, "--error=" + log, "--open-mode=append",
	}
	optional := [][2]string{
		{"--partition=", a.Partition}, {"--time=", a.Time}, {"--account=", a.Account}, {"--mem=", a.Memory},
	}
	for _, flag := range optional {
		if flag[1] != "" {
			args = append(args, flag[0]+flag[1])
		}
	}
	args = append(args, filepath.Join(a.dir, scriptFile), binzoa, a.dir, strconv.Itoa(a.Shards))
	// An interrupted sbatch may still have created a job, which scancel must be able to find.
	return a.call(context.WithoutCancel(ctx), "sbatch", onClusters(strings.Join(a.targets, ","), args...)...)
}

// logPattern sends Slurm's own messages to each shard's log. A backslash anywhere
// in a pattern turns its symbols off, so the tasks then share one file.
func logPattern(dir string) string {
	if strings.Contains(dir, `\`) {
		return strings.ReplaceAll(dir, `\`, `\\`) + "/slurm.log"
	}
	return strings.ReplaceAll(dir, "%", "%%") + "/%a.log"
}

// ranges writes rising numbers as sbatch reads them: 1-3,7.
func ranges(numbers []int) string {
	var parts []string
	for len(numbers) > 0 {
		n := 1
		for n < len(numbers) && numbers[n] == numbers[0]+n {
			n++
		}
		part := strconv.Itoa(numbers[0])
		if n > 1 {
			part += "-" + strconv.Itoa(numbers[n-1])
		}
		parts = append(parts, part)
		numbers = numbers[n:]
	}
	return strings.Join(parts, ",")
}
