package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/binzoa/binzoa/internal/atomicfile"
)

const (
	// localCluster is the login node's own cluster, which commands use by default.
	localCluster = "."
	// clustersFile lists the clusters that may have jobs of a work folder.
	clustersFile = "clusters"
)

// chosenClusters are those that the environment sends jobs to. Of the two
// variables, squeue and scancel read only the second.
func chosenClusters() ([]string, error) {
	list := cmp.Or(os.Getenv("SBATCH_CLUSTERS"), os.Getenv("SLURM_CLUSTERS"))
	names := strings.Fields(strings.ReplaceAll(list, ",", " "))
	if slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, "all") }) {
		return nil, fmt.Errorf("SBATCH_CLUSTERS or SLURM_CLUSTERS is %q: name the clusters, "+
			"so that their limits can be read and their jobs cancelled", list)
	}
	if len(names) == 0 {
		return []string{localCluster}, nil
	}
	return names, nil
}

// onClusters prepends the flag that sends a command to the clusters.
func onClusters(clusters string, args ...string) []string {
	if clusters == localCluster {
		return args
	}
	return append([]string{"--clusters=" + clusters}, args...)
}

// rememberClusters adds the targets to those of earlier commands and returns
// them all, since the next login may not have the same variables.
func rememberClusters(dir string, targets []string) ([]string, error) {
	path := filepath.Join(dir, clustersFile)
	earlier, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	all := append(strings.Fields(string(earlier)), targets...)
	slices.Sort(all)
	all = slices.Compact(all)
	return all, atomicfile.Write(path, []byte(strings.Join(all, "\n")+"\n"))
}

// limits hold on every cluster that a job may go to.
type limits struct {
	// lastIndex is the highest index of a task, and tasks the most in one array.
	lastIndex, tasks int
	// answer is how long a command waits for the controller.
	answer time.Duration
}

var (
	maxArraySize   = regexp.MustCompile(`(?m)^MaxArraySize\s*=\s*(\d+)`)
	maxArrayTasks  = regexp.MustCompile(`(?mi)^SchedulerParameters\s*=.*\bmax_array_tasks=(\d+)`)
	messageTimeout = regexp.MustCompile(`(?m)^MessageTimeout\s*=\s*(\d+)`)
)

func (c client) readLimits(ctx context.Context, clusters []string) (limits, error) {
	const defaultTimeout = 10
	l := limits{lastIndex: math.MaxInt, tasks: math.MaxInt}
	for _, cluster := range clusters { // scontrol takes one at a time
		config, err := c.retry(ctx, "scontrol", onClusters(cluster, "show", "config")...)
		if err != nil {
			return l, err
		}
		if size, ok := setting(config, maxArraySize); ok {
			l.lastIndex = min(l.lastIndex, max(0, size-1))
		}
		if tasks, ok := setting(config, maxArrayTasks); ok && tasks > 0 {
			l.tasks = min(l.tasks, tasks)
		}
		seconds, _ := setting(config, messageTimeout)
		l.answer = max(l.answer, time.Duration(cmp.Or(seconds, defaultTimeout))*time.Second)
	}
	return l, nil
}

func setting(config string, pattern *regexp.Regexp) (value int, ok bool) {
	found := pattern.FindStringSubmatch(config)
	if found == nil {
		return 0, false
	}
	value, err := strconv.Atoi(found[1])
	return value, err == nil
}
