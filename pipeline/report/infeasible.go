package report

import (
	"fmt"
	"slices"

	"github.com/binzoa/binzoa/internal/success"
	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
)

// infeasibility explains the scores of runs that found no feasible solution.
func infeasibility(r *compare.Results) (warnings []string) {
	failed, total := map[compare.Method]int{}, map[compare.Method]int{}
	var instances, noneFeasible []string
	for _, in := range r.Instances {
		for _, c := range r.Row(in) {
			total[c.Method] += len(c.Scores)
			for _, score := range c.Scores {
				if success.Infeasible(c.Constraint, score, in.Optimum, in.Minimize) {
					failed[c.Method]++
				}
			}
			if success.Infeasible(c.Constraint, c.Worst, in.Optimum, in.Minimize) {
				instances = append(instances, in.Name)
			}
			if success.Infeasible(c.Constraint, in.Target, in.Optimum, in.Minimize) {
				noneFeasible = append(noneFeasible, in.Name)
			}
		}
	}
	var counts []string
	for _, m := range r.Methods {
		if failed[m] > 0 {
			count := fmt.Sprintf("%s of %s runs of %s", document.Int(failed[m]), document.Int(total[m]), r.Labels[m])
			counts = append(counts, count)
		}
	}
	if counts == nil {
		return nil
	}
	warnings = append(warnings, fmt.Sprintf("No feasible solution was found in %s, on %s. "+
		"Under the constraint handling reject, every infeasible solution scores 0, so the scores could not guide "+
		"those runs, and they say little about the algorithm. Run the study again with --constraint repair.",
		document.And(counts), firstFew(slices.Compact(instances))))
	if noneFeasible != nil {
		warnings = append(warnings, fmt.Sprintf("No run found a feasible solution of %s, and no optimum is proven. "+
			"No run there counts as a success, and any gaps there are not meaningful.", firstFew(slices.Compact(noneFeasible))))
	}
	return warnings
}

// firstFew names some instances, and counts the rest.
func firstFew(names []string) string {
	const few = 5
	if len(names) > few+1 {
		names = append(names[:few:few], fmt.Sprintf("%d more instances", len(names)-few))
	}
	return document.And(names)
}
