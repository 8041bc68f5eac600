package bench

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/core/knapsack"
)

var (
	//go:embed baselines/binzoa4.c
	plainSource []byte
	//go:embed baselines/pagmo.cpp
	pagmoSource []byte
)

// baseline compiles a C or C++ program, and returns a function that times it on an instance. It
// fails if the compiler or a library is missing.
func baseline(ctx context.Context, scratch, compiler, file string, source []byte, in *knapsack.Instance, libraries ...string) (func() (float64, error), error) {
	path := filepath.Join(scratch, file)
	if err := os.WriteFile(path, source, 0o600); err != nil {
		return nil, err
	}
	var err error
	for _, native := range []string{"-march=native", "-mcpu=native"} { // Apple's compiler knows only the second
		args := append([]string{"-O3", native, "-ffast-math", "-o", path + ".exe", path}, libraries...)
		if err = exec.CommandContext(ctx, compiler, args...).Run(); err == nil {
			break
		}
	}
	if err != nil {
		return nil, fmt.Errorf("%s cannot build %s: %w", compiler, file, err)
	}
	order := make([]int, len(in.Weights))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(in.Profits[b]*in.Weights[a], in.Profits[a]*in.Weights[b]) })
	input := fmt.Sprintln(in.Capacity, len(order))
	for _, i := range order {
		input += fmt.Sprintln(in.Weights[i], in.Profits[i])
	}
	exact, err := knapsack.Solve(ctx, in, knapsack.Limits{})
	return func() (ns float64, err error) {
		cmd := exec.CommandContext(ctx, path+".exe")
		cmd.Stdin = strings.NewReader(input)
		out, err := cmd.Output()
		var best float64
		if err == nil {
			_, err = fmt.Sscan(string(out), &ns, &best)
		}
		// A comparison is valid only if the baseline finds a good solution.
		if optimum := float64(exact.Profit); err == nil && (best > optimum || best < 0.97*optimum) {
			err = fmt.Errorf("%s reached %g, against an optimum of %g", file, best, optimum)
		}
		return ns, err
	}, err
}
