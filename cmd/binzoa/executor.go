package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/binzoa/binzoa/cmd/binzoa/internal/slurm"
	"github.com/binzoa/binzoa/internal/suggest"
	"github.com/binzoa/binzoa/pipeline/study"
	"github.com/spf13/pflag"
)

// executor is where `run` does its runs.
type executor struct {
	name    string
	cluster slurm.Options
}

func (e *executor) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&e.name, "executor", "local", "where the study runs: local, or slurm to submit it as a job array")
	flags.IntVar(&e.cluster.Shards, "shards", 16, "slurm: number of tasks in the job array")
	flags.IntVar(&e.cluster.CPUs, "cpus-per-task", 1, "slurm: number of workers in each task")
	flags.IntVar(&e.cluster.Retries, "retries", 2, "slurm: how many times a failed shard is submitted again")
	flags.StringVar(&e.cluster.Partition, "partition", "", "slurm: partition, passed to sbatch")
	flags.StringVar(&e.cluster.Time, "time", "", "slurm: time limit of each task, passed to sbatch")
	flags.StringVar(&e.cluster.Account, "account", "", "slurm: account, passed to sbatch")
	flags.StringVar(&e.cluster.Memory, "mem", "", "slurm: memory of each task, passed to sbatch")
}

func (e *executor) run(ctx context.Context, flags *pflag.FlagSet, s *study.Study, o study.Options) (study.Outcome, error) {
	i, err := suggest.Match("executor", e.name, []string{"local", "slurm"})
	switch {
	case err != nil:
		return study.Outcome{}, err
	case i == 0:
		for _, name := range []string{"shards", "cpus-per-task", "retries", "partition", "time", "account", "mem"} {
			if flags.Changed(name) { // or else the study would run on a login node
				return study.Outcome{}, usageError{fmt.Errorf("--%s applies only to a cluster: add --executor slurm", name)}
			}
		}
		return study.Run(ctx, s, o)
	case o.Out == "" || o.Shard != study.Shard{} || o.Force:
		return study.Outcome{}, usageError{errors.New("--executor slurm needs an --out folder that all nodes can " +
			"access, and cannot be combined with --shard or --force")}
	case e.cluster.Shards < 1 || e.cluster.CPUs < 1 || e.cluster.Retries < 0:
		return study.Outcome{}, usageError{errors.New("--shards and --cpus-per-task must be at least 1, and --retries at least 0")}
	}
	return slurm.Run(ctx, s, o, e.cluster)
}
