package report

import (
	"context"
	"fmt"

	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/study"
)

// instanceData loads the instances of the folders, by name. It leaves out those whose data is not available.
func instanceData(ctx context.Context, dirs []string, o datasets.Options) (map[string]*datasets.Instance, error) {
	known := map[string]*datasets.Instance{}
	for _, dir := range dirs {
		instances, err := study.Instances(ctx, dir, o)
		if err != nil {
			return nil, err
		}
		for _, in := range instances {
			known[in.Name] = in
		}
	}
	return known, nil
}

// withGreedy adds the score of each instance's greedy solution, where it has one.
func withGreedy(ctx context.Context, r *compare.Results,
	known map[string]*datasets.Instance) (*compare.Results, error) {
	scores := map[*compare.Instance]float64{}
	for _, in := range r.Instances {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		data := known[in.Name]
		if data == nil || data.Kind() == nil {
			continue
		}
		score, ok, err := kind.Greedy(data.Kind())
		if err != nil {
			return nil, fmt.Errorf("the greedy solution of %s: %w", in.Name, err)
		}
		if ok {
			scores[in] = score
		}
	}
	return r.WithBaseline("Greedy", scores), nil
}
