package main

import (
	"encoding/json"
	"errors"

	"github.com/binzoa/binzoa/pipeline"
	"github.com/spf13/cobra"
)

func newVerifyCommand(g *globals) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify",
		Short: "Check that the results and verdicts of reproduce match the reference results",
		Example: `  binzoa verify
  binzoa verify --out /tmp/paper --json`,
	}
	asJSON := cmd.Flags().Bool("json", false, "print the outcome as JSON, with every difference")
	rerun := cmd.Flags().Bool("rerun", false, "first run the studies that are missing or out of date")
	reference := cmd.Flags().String("write-reference", "",
		"do not verify, but write new reference files from the results to this `folder`")
	cmd.MarkFlagsMutuallyExclusive("json", "write-reference")
	return pipelineCommand(g, cmd, func(o pipeline.Options) (string, error) {
		if *reference != "" {
			return pipeline.WriteReference(cmd.Context(), *reference, o)
		}
		v, err := pipeline.Verify(cmd.Context(), *rerun, o)
		if err != nil {
			return "", err
		}
		if !v.Passed {
			err = errors.New("the results differ from the reference")
		}
		if *asJSON {
			return "", errors.Join(json.NewEncoder(cmd.OutOrStdout()).Encode(v), err)
		}
		return v.String(), err
	})
}
