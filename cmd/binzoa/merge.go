package main

import (
	"errors"
	"fmt"

	"github.com/binzoa/binzoa/internal/plural"
	"github.com/binzoa/binzoa/pipeline/study"
	"github.com/spf13/cobra"
)

func newMergeCommand(*globals) *cobra.Command {
	var options study.Options
	cmd := &cobra.Command{
		Use:   "merge DIR... --out DIR",
		Short: "Merge the shards (parts) of a study into one results folder",
		Long: `Merge the folders that "binzoa run --shard" wrote, on one or several machines,
into the results of the whole study. The command reports every shard that is
missing, is damaged, conflicts with another shard or belongs to another study.`,
		Example: "  binzoa merge shards/* --out results",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, dirs []string) error {
			if options.Out == "" {
				return usageError{errors.New("give a folder for the merged results with --out")}
			}
			outcome, err := study.Merge(cmd.Context(), dirs, options)
			if err == nil {
				fmt.Fprintf(cmd.OutOrStdout(), "%s in %s\n", plural.Are(outcome.Runs, "run"), options.Out)
			}
			return err
		},
	}
	addFolderFlags(cmd, &options)
	return cmd
}
