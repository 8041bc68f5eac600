package pipeline

import (
	"context"
	"fmt"

	"github.com/binzoa/binzoa/internal/plural"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper"
)

// Verification is the outcome of [Verify]. Passing means that the results and verdicts
// match this project's reference, not that the paper's results were reproduced.
type Verification struct {
	Passed bool `json:"passed"`
	// Checked names the files of the reference that were compared.
	Checked []string `json:"checked"`
	// Differences names each cell that differs from the reference.
	Differences []string `json:"differences"`
	// Stale names the studies that were run by another version of the code. Their results do
	// not verify this version.
	Stale []string `json:"stale"`
	// Verdicts counts the published numbers by verdict, and Claims gives the
	// verdict on each claim.
	Verdicts map[string]int    `json:"verdicts"`
	Claims   map[string]string `json:"claims"`

	findings string
}

// String gives the verdicts and the outcome in a few lines.
func (v Verification) String() string {
	const shown = 20
	text := v.findings
	for _, difference := range v.Differences[:min(shown, len(v.Differences))] {
		text += difference + "\n"
	}
	if len(v.Stale) > 0 {
		text += fmt.Sprintf("The results of %s come from another version of the code: "+
			"use --rerun to check this version.\n", document.And(v.Stale))
	}
	if !v.Passed {
		return text + fmt.Sprintf("FAILED: %s from the reference.\n", plural.Count(len(v.Differences), "difference"))
	}
	return text + fmt.Sprintf("Passed: %s match the reference. This does not mean that the paper's results were "+
		"reproduced: see the verdicts above.\n", document.And(v.Checked))
}

// Verify computes the verdicts again from a folder's Parquet files, and compares the runs
// and the verdicts with the built-in reference. It includes the quick subset of [Extend]
// if the folder has it, and rejects results on stand-ins. If rerun is true, it first runs
// the studies that are missing or out of date.
func Verify(ctx context.Context, rerun bool, o Options) (Verification, error) {
	found, err := paper.Verify(ctx, rerun, o.ofPaper())
	return Verification{
		Passed:      err == nil && len(found.Differences) == 0,
		Checked:     found.Checked,
		Differences: found.Differences,
		Stale:       found.Stale,
		Verdicts:    found.Verdicts,
		Claims:      found.Claims,
		findings:    found.Findings,
	}, err
}
