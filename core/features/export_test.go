package features

import (
	"slices"

	"github.com/binzoa/binzoa/core/features/internal/neighbours"
)

// PredictTestRows classifies the test rows of run 1, as that run's measures do.
func PredictTestRows(in *Instance, kept []bool) (training, test []int, classes []int32) {
	t := (&trials{table: newTable(in)}).draw(1, 1)
	s := t.newScorer(bestKernels())
	s.use(kept)
	task := neighbours.NewTask(in.scale(t.rows.training), t.rows.training, t.rows.heldOut)
	return t.rows.training, t.rows.heldOut, slices.Clone(s.classifier.Predict(task))
}
