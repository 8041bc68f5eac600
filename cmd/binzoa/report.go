package main

import (
	"fmt"
	"strings"

	"github.com/binzoa/binzoa/pipeline/report"
	"github.com/spf13/cobra"
)

func newReportCommand(g *globals) *cobra.Command {
	var o report.Options
	cmd := &cobra.Command{
		Use:   "report DIR...",
		Short: "Write a report with tables, statistical tests and plots from results folders",
		Example: `  binzoa report results
  binzoa report results imported --out comparison
  binzoa report results mine --reference GreyWolf`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, dirs []string) error {
			o.Kernel, o.Jobs, o.Progress, o.Warn = g.kernel, g.jobs, cmd.ErrOrStderr(), warnTo(cmd)
			paths, err := report.Write(cmd.Context(), dirs, o)
			if err == nil {
				fmt.Fprintln(cmd.OutOrStdout(), strings.Join(paths, "\n"))
			}
			return err
		},
	}
	cmd.Flags().StringVar(&o.Out, "out", "", "the report's `folder` (default report, in the first DIR)")
	cmd.Flags().StringVar(&o.Reference, "reference", "", "the `method` to test against the others, such as yours")
	cmd.Flags().BoolVar(&o.NoControl, "no-control", false, "do not add runs of random search (Random) as a baseline")
	cmd.Flags().BoolVar(&o.Force, "force", false,
		"overwrite files that were edited, or that an earlier report did not write")
	return cmd
}
