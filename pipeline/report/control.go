package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/internal/handling"
	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/study"
)

// controlName is the algorithm that a report adds as a control.
const controlName = "Random"

// controlRuns is the most runs that the control gets in a cell.
const controlRuns = 100

// addControl runs Random on each instance, under each constraint handling that has no runs of it yet. It uses the
// largest budget of the other methods there, and returns warnings where it cannot run.
func addControl(ctx context.Context, loader *compare.Loader, results *compare.Results,
	known map[string]*datasets.Instance, o Options) (warnings []string, err error) {
	control := &study.Study{Name: "control"}
	var noData, noBudget []string
	for _, in := range results.Instances {
		for _, e := range controls(results.Row(in)) {
			switch data := known[in.Name]; {
			case data == nil:
				noData = append(noData, in.Name)
			case data.Kind().Facts().Continuous: // Random searches only bits
			case e.Evaluations[0] == 0:
				noBudget = append(noBudget, in.Name)
			default:
				if seeds, runs := results.Splits(in); seeds != nil { // so that it gets the same splits of the data
					e.Seeds, e.Runs = seeds, min(runs, controlRuns)
				}
				e.Name, e.Loaded = fmt.Sprint(e.Evaluations[0]), []*datasets.Instance{data}
				control.Experiments = append(control.Experiments, e)
			}
		}
	}
	if noData != nil {
		warnings = append(warnings, fmt.Sprintf("Random search was not added on %s, because the instance data "+
			"is not available. To include it, run the algorithm Random there and add that folder to the report.", firstFew(slices.Compact(noData))))
	}
	if noBudget != nil {
		warnings = append(warnings, fmt.Sprintf("Random search was not added on %s "+
			"for the runs whose number of evaluations is unknown.", firstFew(slices.Compact(noBudget))))
	}
	if control.Experiments != nil {
		options := study.Options{Kernel: o.Kernel, Jobs: o.Jobs, Progress: o.Progress, Each: loader.Add}
		_, err = study.Run(ctx, control, options)
	}
	return warnings, err
}

// controls lists the experiments of Random that one instance needs.
func controls(cells []*compare.Cell) (lacking []study.Experiment) {
	var seen []string
	for _, c := range cells {
		constraint := c.Method.Constraint
		if slices.Contains(seen, constraint) {
			continue
		}
		seen = append(seen, constraint)
		e := study.Experiment{Algorithms: []string{controlName}, Evaluations: []int64{0}, StopAtOptimum: true}
		present := false
		if _, err := handling.Parse(constraint); err == nil {
			e.Constraints = []string{constraint}
		}
		for _, other := range cells {
			if other.Method.Constraint == constraint {
				present = present || other.Method.Algorithm == controlName
				e.Evaluations[0] = max(e.Evaluations[0], other.Method.Budget)
				e.Runs = min(max(e.Runs, other.N), controlRuns)
			}
		}
		if !present {
			lacking = append(lacking, e)
		}
	}
	return lacking
}
