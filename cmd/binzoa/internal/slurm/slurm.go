// Package slurm runs the shards of a study as Slurm job arrays.
//
// It keeps no list of its jobs. Their name follows from the work folder, so
// after a lost login the same command finds them in the queue, and the shards'
// own folders say what is finished.
package slurm

import (
	"context"
	"crypto/sha256"
	"fmt"
	"time"

	"github.com/binzoa/binzoa/internal/progress"
	"github.com/binzoa/binzoa/pipeline/study"
)

// Options are passed to sbatch, except for Shards and Retries.
type Options struct {
	Shards, Retries, CPUs            int
	Partition, Time, Account, Memory string
}

// Run submits what is not finished, waits for it and merges the shards into o.Out.
// If ctx ends it cancels the jobs.
func Run(ctx context.Context, s *study.Study, o study.Options, cluster Options) (study.Outcome, error) {
	a := &array{Options: cluster, client: client{call: call, sleep: sleep}, warn: o.Data.Warn}
	if err := a.connect(ctx); err != nil {
		return study.Outcome{}, err
	}
	schedule := func(ctx context.Context, dir string, shards func(int) (float64, bool)) error {
		return a.run(ctx, dir, shards, progress.New(o.Progress))
	}
	return study.Spread(ctx, s, o, cluster.Shards, schedule)
}

// connect learns where the jobs will go, and refuses a study that cannot go there.
func (a *array) connect(ctx context.Context) (err error) {
	if a.targets, err = chosenClusters(); err != nil {
		return err
	}
	if a.limits, err = a.readLimits(ctx, a.targets); err != nil {
		return fmt.Errorf("--executor slurm must be used on a cluster's login node: %w", err)
	}
	if most := a.limits.lastIndex; a.Shards > most {
		return fmt.Errorf("--shards %d: this cluster's MaxArraySize allows at most %d", a.Shards, most)
	}
	return nil
}

// run returns when the shards in dir are finished, or cannot be.
func (a *array) run(ctx context.Context, dir string, shards func(int) (float64, bool), bar *progress.Bar) (err error) {
	a.dir = dir
	a.name = fmt.Sprintf("binzoa-%.8x", sha256.Sum256([]byte(dir)))
	a.progress = shards
	a.shards = make([]shard, a.Shards+1)
	if err := writeScript(dir); err != nil {
		return err
	}
	if a.watched, err = rememberClusters(dir, a.targets); err != nil {
		return err
	}
	if err := a.wait(ctx, bar); ctx.Err() == nil {
		return err
	}
	limited, stop := context.WithTimeout(context.WithoutCancel(ctx), time.Minute)
	defer stop()
	if err := a.cancel(limited); err != nil {
		return fmt.Errorf("the jobs named %s may still be running: %w", a.name, err)
	}
	return ctx.Err()
}
