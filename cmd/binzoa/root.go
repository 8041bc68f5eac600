package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/internal/suggest"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const maxJobs = 4096

// globals are the flags of every command, checked before it runs.
type globals struct {
	kernel core.Kernel
	jobs   int
}

// usageError is a mistake in the command line, which exits with status 2.
type usageError struct{ err error }

func (e usageError) Error() string { return e.err.Error() }
func (e usageError) Unwrap() error { return e.err }

func commands(g *globals) []*cobra.Command {
	return []*cobra.Command{
		newReproduceCommand(g),
		newVerifyCommand(g),
		newExploreCommand(g),
		newExtendCommand(g),
		newReportCommand(g),
		newImportCommand(g),
		newExportCommand(g),
		newBenchCommand(g),
		newSolveCommand(g),
		newSelectCommand(g),
		newFetchCommand(g),
		newListCommand(g),
		newRunCommand(g),
		newMergeCommand(g),
		newPipeCommand(g),
		newVersionCommand(g),
	}
}

// execute runs a command line and returns the exit status.
func execute(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	var g globals
	var kernel string
	started := false // what fails before a command starts is wrong usage
	root := &cobra.Command{
		Use:   "binzoa",
		Short: "A benchmarking framework for binary metaheuristics, and a replication of the BinZOA paper",
		Example: `  binzoa reproduce
  binzoa solve items.csv --capacity 7.5
  binzoa run --algorithm BinZOA4,EA --instance kreher-24 --out results
  binzoa report results`,
		SilenceUsage: true, SilenceErrors: true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) (err error) {
			if err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups()); err != nil {
				return err
			}
			if g.jobs < 1 || g.jobs > maxJobs {
				return fmt.Errorf("--jobs %d: choose from 1 to %d", g.jobs, maxJobs)
			}
			started = true
			g.kernel, err = core.ParseKernel(kernel)
			return err
		},
	}
	root.PersistentFlags().StringVar(&kernel, "kernel", "auto",
		"the instruction set: auto, portable, avx2, avx512 or neon; all give the same results")
	root.PersistentFlags().IntVar(&g.jobs, "jobs", runtime.GOMAXPROCS(0), "number of parallel workers")
	_ = root.RegisterFlagCompletionFunc("kernel", completeKernels) // fails only for an unknown flag
	root.SetFlagErrorFunc(suggestFlag)
	root.AddCommand(commands(&g)...)
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	if errors.Is(err, context.Canceled) {
		fmt.Fprintln(stderr, "binzoa: interrupted")
		return 1
	}
	fmt.Fprintln(stderr, "binzoa:", err)
	if !started || errors.As(err, new(usageError)) || errors.As(err, new(*suggest.UnknownError)) {
		fmt.Fprintf(stderr, "See '%s --help'.\n", cmd.CommandPath())
		return 2
	}
	return 1
}

func init() { cobra.EnableCaseInsensitive = true }

func suggestFlag(cmd *cobra.Command, err error) error {
	var unknown *pflag.NotExistError
	if !errors.As(err, &unknown) || unknown.GetSpecifiedShortnames() != "" {
		return err
	}
	var known []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { known = append(known, "--"+f.Name) })
	return &suggest.UnknownError{Kind: "flag", Name: "--" + unknown.GetSpecifiedName(), Known: known}
}

func completeKernels(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	names := []string{string(core.Auto)}
	for _, k := range core.Kernels() {
		names = append(names, string(k))
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
