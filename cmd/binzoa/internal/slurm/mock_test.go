package slurm

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

var errTimedOut = errors.New("sbatch: error: Batch job submission failed: Socket timed out on send/recv operation")

// A mock is several clusters behind one login node. As in Slurm, a command sees
// only the cluster that it names, and scontrol and scancel take one name.
type mock struct {
	t      *testing.T
	config map[string]string
	tasks  []*mockTask
	jobs   int
	// faults are what the next calls of each program return.
	faults map[string][]error
	// late is a job that the controller makes after sbatch has given up, if lateJobs is set.
	lateJobs bool
	late     func()
	// step is what the clusters do while the command waits.
	step func()

	finished map[int]bool
	warnings string
	pauses   int
}

type mockTask struct {
	task
	cluster string
	ended   bool
}

func newMock(t *testing.T) *mock {
	t.Setenv("SBATCH_CLUSTERS", "")
	t.Setenv("SLURM_CLUSTERS", "")
	m := &mock{t: t, config: map[string]string{}, faults: map[string][]error{}, finished: map[int]bool{}}
	m.step = func() { m.end("COMPLETED") }
	return m
}

// run does three shards in dir.
func (m *mock) run(ctx context.Context, dir string) error {
	a := &array{
		Options: Options{Shards: 3, Retries: 1, CPUs: 1},
		client:  client{call: m.call, sleep: m.sleep},
		warn:    func(message string) { m.warnings += message + "\n" },
	}
	if err := a.connect(ctx); err != nil {
		return err
	}
	return a.run(ctx, dir, func(shard int) (float64, bool) { return 0, m.finished[shard] }, nil)
}

// sleep lets the tasks move on at every third pause, so that each is seen queued first.
func (m *mock) sleep(ctx context.Context, d time.Duration) error {
	m.pauses++
	switch {
	case m.pauses > 200:
		m.t.Fatal("the command never ends")
	case m.late != nil && d >= 10*time.Second:
		m.late()
		m.late = nil
	case m.pauses%3 == 0:
		m.step()
	}
	return ctx.Err()
}

func (m *mock) end(state string) {
	for _, t := range m.live() {
		t.state, t.ended = state, true
		m.finished[t.shard] = state == "COMPLETED"
	}
}

func (m *mock) live() []*mockTask {
	return slices.DeleteFunc(slices.Clone(m.tasks), func(t *mockTask) bool { return t.ended })
}

func flagOf(args []string, name string) string {
	for _, arg := range args {
		if value, ok := strings.CutPrefix(arg, "--"+name+"="); ok {
			return value
		}
	}
	return ""
}

func (m *mock) call(_ context.Context, program string, args ...string) (string, error) {
	cluster := flagOf(args, "clusters")
	if faults := m.faults[program]; len(faults) > 0 {
		m.faults[program] = faults[1:]
		if program == "sbatch" && m.lateJobs {
			m.late = func() { m.sbatch(cluster, args) }
		}
		return "", faults[0]
	}
	switch {
	case program == "sbatch":
		return m.sbatch(cluster, args), nil
	case program == "squeue":
		return m.squeue(cluster, flagOf(args, "states")), nil
	case strings.Contains(cluster, ","):
		return "", errors.New("only one cluster can be used at a time")
	case program == "scontrol":
		return m.config[cluster], nil
	}
	for _, t := range m.live() {
		t.ended = t.ended || t.cluster == cluster
	}
	return "", nil
}

// sbatch picks the last of the clusters.
func (m *mock) sbatch(clusters string, args []string) string {
	cluster := clusters[strings.LastIndex(clusters, ",")+1:]
	m.jobs++
	for part := range strings.SplitSeq(flagOf(args, "array"), ",") {
		ends := strings.Split(part, "-")
		first, _ := strconv.Atoi(ends[0])
		last, _ := strconv.Atoi(ends[len(ends)-1])
		for shard := first; shard <= last; shard++ {
			m.tasks = append(m.tasks, &mockTask{task: task{m.jobs, shard, "RUNNING", "None"}, cluster: cluster})
		}
	}
	return strings.TrimSuffix(fmt.Sprintf("%d;%s", m.jobs, cluster), ";") + "\n"
}

// squeue shows by default what has not ended, and matches a list of states exactly.
func (m *mock) squeue(cluster, states string) string {
	var out strings.Builder
	if cluster != "" {
		fmt.Fprintln(&out, "CLUSTER:", cluster)
	}
	for _, t := range m.tasks {
		shown := states == "all" || states == "" && !t.ended || slices.Contains(strings.Split(states, ","), t.state)
		if t.cluster == cluster && shown {
			fmt.Fprintf(&out, "%d|%d|%s|%s\n", t.job, t.shard, t.state, t.reason)
		}
	}
	return out.String()
}
