package main

import (
	"os"

	"github.com/binzoa/binzoa/pipeline"
	"github.com/spf13/cobra"
)

func newBenchCommand(g *globals) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "bench",
		Short:   "Measure the speed of the kernels, the algorithms and the solver (about a minute)",
		Example: "  binzoa bench --out outputs/bench",
		Args:    cobra.NoArgs,
	}
	out := cmd.Flags().String("out", "", "write all measurements to this `folder`, as text, Parquet and a plot")
	scale := cmd.Flags().Bool("scale", true, "also time the paper's experiments, and studies of 100,000 and 1,000,000 runs")
	verbose := cmd.Flags().Bool("verbose", false, "print all measurements instead of a one-screen summary")
	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		var executable string
		if *scale {
			if executable, err = os.Executable(); err != nil {
				return err
			}
		}
		o := pipeline.Options{Out: *out, Kernel: g.kernel, Progress: cmd.ErrOrStderr(), Verbose: *verbose}
		return pipeline.Bench(cmd.Context(), cmd.OutOrStdout(), executable, o)
	}
	return cmd
}
