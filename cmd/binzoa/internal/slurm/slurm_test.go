package slurm

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

// expect checks how a command ended, the jobs that exist, and what it said.
func (m *mock) expect(err error, succeeds bool, jobs int, phrases ...string) {
	m.t.Helper()
	said := fmt.Sprint(m.warnings, err)
	if (err == nil) != succeeds || m.jobs != jobs {
		m.t.Errorf("%d jobs, want %d, and success %t: %s", m.jobs, jobs, succeeds, said)
	}
	for _, phrase := range phrases {
		if !strings.Contains(said, phrase) {
			m.t.Errorf("no %q in %s", phrase, said)
		}
	}
}

func TestJobsAreFollowedToTheirCluster(t *testing.T) {
	for _, variable := range []string{"SBATCH_CLUSTERS", "SLURM_CLUSTERS"} {
		for _, clusters := range []string{"far", "near,far"} {
			m := newMock(t)
			t.Setenv(variable, clusters)
			m.expect(m.run(t.Context(), t.TempDir()), true, 1, "submitted job 1 on cluster far for shards 1-3")
		}
	}
}

func TestJobsAreCancelledOnTheirCluster(t *testing.T) {
	m := newMock(t)
	t.Setenv("SBATCH_CLUSTERS", "near,far")
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	m.step = interrupt
	m.faults["scancel"] = []error{errTimedOut}
	m.expect(m.run(ctx, t.TempDir()), false, 1, "context canceled")
	if len(m.live()) > 0 {
		t.Errorf("%d tasks are orphaned", len(m.live()))
	}
}

func TestALoginWithoutTheVariableFindsTheJobs(t *testing.T) {
	m, dir := newMock(t), t.TempDir()
	t.Setenv("SBATCH_CLUSTERS", "far")
	finish := m.step
	m.step = func() {
		m.faults["squeue"] = slices.Repeat([]error{errTimedOut}, len(m.faults["squeue"])+maxUnanswered)
	}
	m.expect(m.run(t.Context(), dir), false, 1, "keep running")

	t.Setenv("SBATCH_CLUSTERS", "")
	m.step, m.faults["squeue"] = finish, nil
	m.expect(m.run(t.Context(), dir), true, 1)
}

func TestUnnamedClustersAreRefused(t *testing.T) {
	m := newMock(t)
	t.Setenv("SBATCH_CLUSTERS", "all")
	m.expect(m.run(t.Context(), t.TempDir()), false, 0, "name the clusters")
}

func TestTheTightestLimitsHold(t *testing.T) {
	m := newMock(t)
	t.Setenv("SBATCH_CLUSTERS", "near,far")
	m.config["near"] = "MaxArraySize            = 4\nSchedulerParameters     = bf_continue,max_array_tasks=2\n"
	m.config["far"] = "MaxArraySize            = 1001\nSchedulerParameters     = (null)\n"
	m.expect(m.run(t.Context(), t.TempDir()), true, 2, "for shards 1-2\n", "for shard 3\n")

	m.config["far"] = "MaxArraySize            = 3\n"
	m.expect(m.run(t.Context(), t.TempDir()), false, 2, "at most 2")
}

func TestAnUnansweredSubmission(t *testing.T) {
	t.Run("that made a job late is not repeated", func(t *testing.T) {
		m := newMock(t)
		m.faults["sbatch"], m.lateJobs = []error{errTimedOut}, true
		m.expect(m.run(t.Context(), t.TempDir()), true, 1, "the job may have been submitted")
	})
	t.Run("that made a job counts as an attempt", func(t *testing.T) {
		m := newMock(t)
		m.faults["sbatch"], m.lateJobs = []error{errTimedOut}, true
		m.step = func() { m.end("NODE_FAIL") }
		m.expect(m.run(t.Context(), t.TempDir()), false, 2, "failed 2 times")
	})
	t.Run("that made none is repeated at no cost in retries", func(t *testing.T) {
		m := newMock(t)
		m.faults["sbatch"] = slices.Repeat([]error{errTimedOut}, maxUnanswered-1)
		m.expect(m.run(t.Context(), t.TempDir()), true, 1)
		if strings.Contains(m.warnings, "ended unfinished") {
			t.Error(m.warnings)
		}
	})
	t.Run("is not repeated for ever", func(t *testing.T) {
		m := newMock(t)
		m.faults["sbatch"] = slices.Repeat([]error{errTimedOut}, maxUnanswered)
		m.expect(m.run(t.Context(), t.TempDir()), false, 0, "repeat the command to reconnect to them")
	})
}

func TestARefusedSubmissionEndsTheCommand(t *testing.T) {
	m := newMock(t)
	m.faults["sbatch"] = []error{errors.New("Batch job submission failed: Invalid partition name specified")}
	m.expect(m.run(t.Context(), t.TempDir()), false, 0, "Invalid partition")
}

func TestABusyControllerIsAskedAgain(t *testing.T) {
	m := newMock(t)
	m.faults["scontrol"] = []error{errTimedOut, errTimedOut}
	m.faults["squeue"] = slices.Repeat([]error{errTimedOut}, maxUnanswered-1)
	m.expect(m.run(t.Context(), t.TempDir()), true, 1)
}

func TestTheEndingIsNamedWithItsRemedy(t *testing.T) {
	for state, remedy := range map[string]string{"TIMEOUT": "raise --time", "OUT_OF_MEMORY": "raise --mem"} {
		m := newMock(t)
		m.step = func() { m.end(state) }
		m.expect(m.run(t.Context(), t.TempDir()), false, 2,
			"shard 2 ended unfinished in the state "+state, "Shard 1 ended in the state "+state, remedy)
	}
}

func TestAHeldTaskIsNamedOnceAndNotSubmittedTwice(t *testing.T) {
	held := []task{
		{state: "PENDING", reason: "JobHeldAdmin"},
		{state: "RESV_DEL_HOLD", reason: "None"},
		{state: "STOPPED", reason: "None"},
		{state: "SPECIAL_EXIT", reason: "None"},
	}
	for _, as := range held {
		m := newMock(t)
		steps := 0
		m.step = func() {
			m.tasks[1].state, m.tasks[1].reason = as.state, as.reason
			if steps++; steps == 4 {
				m.end("COMPLETED")
			}
		}
		m.expect(m.run(t.Context(), t.TempDir()), true, 1, "job 1 is "+as.state, "for shard 2,")
		if strings.Count(m.warnings, "is waiting for it") != 1 {
			t.Error(m.warnings)
		}
	}
}

func TestRanges(t *testing.T) {
	if got := ranges([]int{1, 2, 3, 5, 7, 8}); got != "1-3,5,7-8" {
		t.Error(got)
	}
}
