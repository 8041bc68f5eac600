package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/binzoa/binzoa/datasets"
)

func newFetchCommand(*globals) *cobra.Command {
	return &cobra.Command{
		Use:   "fetch [SET|NAME...]",
		Short: "Download benchmark instances and check them",
		Long: `Download benchmark instances into the cache, so that later commands need no
network. Files that are already in BINZOA_DATA or in the cache are only checked,
and a damaged file is downloaded again. Without arguments, the command fetches
the set that the paper uses, kreher. "all" fetches every set.`,
		Example: `  binzoa fetch
  binzoa fetch pisinger orlib-uncap
  BINZOA_CACHE=/shared/binzoa binzoa fetch all`,
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return append(fetchedSets(), "all"), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, names []string) error {
			sets := fetchedSets()
			if len(names) == 0 {
				names = sets[:1]
			} else if slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, "all") }) {
				names = sets
			}
			for _, name := range names {
				if _, err := datasets.Select(name); err != nil {
					return err
				}
			}
			for _, name := range names {
				instances, err := datasets.Load(cmd.Context(), []string{name}, datasets.Options{Warn: warnTo(cmd)})
				if err != nil {
					return err
				}
				var folders []string
				for _, in := range instances {
					if in.Path == "" && slices.Contains(sets, in.Set) {
						return fmt.Errorf("%s was downloaded but could not be saved: "+
							"set BINZOA_CACHE to a writable folder", in.Name)
					}
					if folder := filepath.Dir(in.Path); in.Path != "" && !slices.Contains(folders, folder) {
						folders = append(folders, folder)
					}
				}
				if folders == nil {
					fmt.Fprintf(cmd.OutOrStdout(), "%s: built in, nothing to fetch\n", name)
				} else {
					fmt.Fprintf(cmd.OutOrStdout(), "%s: %d checked, in %s\n", name, len(instances), strings.Join(folders, " and "))
				}
			}
			return nil
		},
	}
}

// fetchedSets lists the sets that come from files, the paper's first.
func fetchedSets() (sets []string) {
	for _, e := range datasets.Catalogue() {
		if !e.Builtin() && !slices.Contains(sets, e.Set) {
			sets = append(sets, e.Set)
		}
	}
	return sets
}

// warnTo prints each message as a line of the command's standard error.
func warnTo(cmd *cobra.Command) func(string) {
	return func(message string) { fmt.Fprintln(cmd.ErrOrStderr(), message) }
}
