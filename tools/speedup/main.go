// Command speedup times the checkout and the first release alternately on one core, and fails if their results
// differ. Run it from the top of a clone.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/internal/plural"
	"github.com/binzoa/binzoa/tools/internal/releases"
)

const (
	probeDir = "tools/speedup/probe"
	rounds   = 3
)

// A comparison is the probe's arguments, and how much faster the checkout should be.
type comparison struct {
	name   string
	args   []string
	target float64
}

func main() {
	if err := run(context.Background()); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	scratch, err := os.MkdirTemp("", "binzoa-speedup")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	release := releases.Commits[0]
	source, err := releases.Source(ctx, release)
	if err != nil {
		return err
	}
	programs := []string{filepath.Join(scratch, "released.exe"), filepath.Join(scratch, "current.exe")}
	for i, dir := range []string{source, "."} {
		if err := buildProbe(ctx, dir, programs[i]); err != nil {
			return err
		}
	}
	proofs, err := proofs(ctx, scratch)
	if err != nil {
		return err
	}
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "ns\t%s\tnow\tratio\ttarget\n", release)
	for _, c := range slices.Concat(searches(), proofs, []comparison{{name: "A start", target: 1}}) {
		fmt.Fprintln(os.Stderr, c.name)
		ns, err := c.medians(ctx, programs)
		if err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		ratio, verdict := ns[0]/ns[1], "met"
		if ratio < c.target {
			verdict = "missed"
		}
		fmt.Fprintf(table, "%s\t%.1f\t%.1f\t%.2f\t≥ %g\t%s\n", c.name, ns[0], ns[1], ratio, c.target, verdict)
	}
	return table.Flush()
}

func searches() (all []comparison) {
	add := func(algorithm, instance string, runs, evaluations int, target float64) {
		args := strings.Fields(fmt.Sprint("search ", algorithm, " ", instance, " ", runs, " ", evaluations))
		all = append(all, comparison{fmt.Sprintf("%s, %s, %s", algorithm, instance, plural.Count(runs, "run")), args, target})
	}
	for _, instance := range []string{"gen:uncorrelated:10000:1", "knapPI_3_10000_1000_1"} {
		add("EA", instance, 16, 200_000, 8)
		add("EA", instance, 1, 200_000, 80)
		add("BinZOAPlus", instance, 16, 200_000, 4)
	}
	add("BinZOAPlus", "KP24a", 16, 200_000, 2)
	for _, instance := range []string{"capa", "capb", "capc"} {
		add("EA", instance, 16, 80_000, 3)
		add("BinZOAPlus", instance, 16, 80_000, 3)
	}
	add("BinZOA4", "KP24a", 256, 200_000, 1)
	return all
}

// proofs writes the solver's instances to files, as the release cannot generate them.
func proofs(ctx context.Context, dir string) (all []comparison, err error) {
	for _, class := range []string{"spanner", "spanner-uncorrelated", "spanner-weakly-correlated", "multiple-strongly-correlated"} {
		c := comparison{name: "A proof, " + class, args: []string{"solve"}, target: 3}
		for seed := 1; seed <= 5; seed++ {
			found, err := datasets.Load(ctx, []string{fmt.Sprintf("gen:%s:10000:%d:10000", class, seed)}, datasets.Options{})
			if err != nil {
				return nil, err
			}
			in := found[0].Knapsack
			text := fmt.Appendln(nil, len(in.Profits), in.Capacity)
			for i, profit := range in.Profits {
				text = fmt.Appendln(text, profit, in.Weights[i])
			}
			path := filepath.Join(dir, fmt.Sprint(class, seed, ".txt"))
			if err := os.WriteFile(path, text, 0o644); err != nil {
				return nil, err
			}
			c.args = append(c.args, path+":format=pisinger")
		}
		all = append(all, c)
	}
	return all, nil
}

// buildProbe builds the checkout's probe against the packages in dir.
func buildProbe(ctx context.Context, dir, program string) error {
	own, err := filepath.Abs(filepath.Join(probeDir, "main.go"))
	if err != nil {
		return err
	}
	overlay, err := json.Marshal(map[string]any{"Replace": map[string]string{filepath.Join(probeDir, "main.go"): own}})
	if err != nil {
		return err
	}
	if err := os.WriteFile(program+".json", overlay, 0o644); err != nil {
		return err
	}
	cmd := exec.CommandContext(ctx, "go", "build", "-buildvcs=false", "-overlay", program+".json", "-o", program, "./"+probeDir)
	cmd.Dir = dir
	cmd.Stderr = os.Stderr
	return cmd.Run()
}

// medians runs the programs alternately, and returns the median time of each.
func (c comparison) medians(ctx context.Context, programs []string) ([]float64, error) {
	samples := make([][]float64, len(programs))
	digests := make([]string, len(programs))
	for range rounds {
		for i, program := range programs {
			cmd := exec.CommandContext(ctx, program, c.args...)
			cmd.Stderr = os.Stderr
			start := time.Now()
			out, err := cmd.Output()
			ns := float64(time.Since(start))
			if err == nil && len(c.args) > 0 {
				_, err = fmt.Sscan(string(out), &ns, &digests[i])
			}
			if err != nil {
				return nil, err
			}
			samples[i] = append(samples[i], ns)
		}
	}
	if digests[0] != digests[1] {
		return nil, errors.New("the results differ from those of the release")
	}
	var medians []float64
	for _, times := range samples {
		slices.Sort(times)
		medians = append(medians, times[rounds/2])
	}
	return medians, nil
}
