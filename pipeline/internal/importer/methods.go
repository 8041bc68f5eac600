package importer

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/binzoa/binzoa/pipeline/store"
)

// joinCurves makes one run of a log's trace and the row that another table has for that run.
func (im *importer) joinCurves() {
	type key struct {
		algorithm, options, instance string
		number                       int64
		best                         float64
	}
	logged := slices.ContainsFunc(im.runs, func(r *run) bool { return r.logged })
	if !logged {
		return
	}
	// The two tables may not both have the run's number, or both its seed.
	numbered := !slices.ContainsFunc(im.runs, func(r *run) bool { return !r.numbered })
	named := slices.DeleteFunc(slices.Clone(im.runs), func(r *run) bool { return !numbered && !r.seeded })
	joined := map[*run]bool{}
	for _, same := range groupBy(named, func(r *run) key {
		k := key{r.Algorithm, r.Options, r.Instance, r.Seed, r.Best}
		if numbered {
			k.number = r.Run.Run
		}
		return k
	}) {
		logs := slices.DeleteFunc(slices.Clone(same), func(r *run) bool { return !r.logged })
		rows := slices.DeleteFunc(same, func(r *run) bool { return r.logged })
		if len(logs) != len(rows) {
			continue
		}
		for i, log := range logs {
			r := rows[i]
			if r.seeded && log.seeded && r.Seed != log.Seed {
				continue
			}
			r.Curve = log.Curve
			r.Evaluations = max(r.Evaluations, log.Evaluations)
			r.EvaluationsToBest = cmp.Or(r.EvaluationsToBest, log.EvaluationsToBest)
			r.Seconds = cmp.Or(r.Seconds, log.Seconds)
			r.Solution = cmp.Or(r.Solution, log.Solution)
			joined[log] = true
			im.warnOnce(fmt.Sprintf("%s: its logs are used as the convergence curves of the "+
				"same runs in %s", log.file, r.file))
		}
	}
	im.runs = slices.DeleteFunc(im.runs, func(r *run) bool { return joined[r] })
}

// setBudgets gives each method the most evaluations that any of its runs
// spent or was allowed, and likewise the most iterations where those are what each run used.
func (im *importer) setBudgets() {
	for _, runs := range groupBy(im.runs, methodKey) {
		if most, used := iterationsUsed(runs); used {
			im.Warn(fmt.Sprintf("%s: the number of iterations of %s varies between runs, so the largest, %d, "+
				"is used as its budget: if these are different settings, state them in the options column",
				runs[0].file, runs[0].Algorithm, most))
			for _, r := range runs {
				r.Iterations = most
			}
		}
		for _, method := range byValue(runs, "iterations") {
			var budget int64
			for _, r := range method {
				budget = max(budget, r.Evaluations, r.Budget)
			}
			for _, r := range method {
				if r.statesBudget && r.Budget != budget {
					im.warnOnce(fmt.Sprintf("%s: some runs of %s state a budget below the largest, %d, "+
						"which is used for all runs", r.file, r.Algorithm, budget))
				}
				r.Budget = budget
			}
		}
	}
}

// iterationsUsed reports whether the iterations are what each run used, and not a setting.
// A setting usually has several runs on an instance, or its run numbers restart.
func iterationsUsed(runs []*run) (most int64, used bool) {
	restarts, counted := false, true
	for _, r := range runs {
		most = max(most, r.Iterations)
		counted = counted && r.counted
	}
	for _, group := range groupBy(runs, instanceOf) {
		restarts = restarts || group[0].numbered && len(byNumber(group)) < len(group)
		values := byValue(group, "iterations")
		single := 0
		for _, same := range values {
			if len(same) == 1 {
				single++
			}
		}
		used = used || len(values) > 1 && 2*single >= len(values)
	}
	// A curve may end with its last improvement, which is not a setting.
	used = used || counted && len(byValue(runs, "iterations")) > 1
	return most, used && !restarts
}

// group sorts the runs into cells, and numbers those that lack a number.
func (im *importer) group(runs []*run) ([][]*run, error) {
	cells := groupBy(runs, func(r *run) store.Cell { return r.Cell })
	for _, cell := range cells {
		renumber := eachFileRestartsNumbers(cell)
		if renumber {
			im.warnOnce(fmt.Sprintf("several files use the same run numbers for %s, "+
				"so the runs are treated as different and renumbered: check that no file is a copy", cell[0].Algorithm))
		}
		seen := map[int64]*run{}
		for i, r := range cell {
			if !r.numbered || renumber {
				r.Run.Run = int64(i + 1)
			}
			if first := seen[r.Run.Run]; first != nil {
				return nil, fmt.Errorf("%s:%d: run %d of %s on %s is also at %s:%d: renumber it, "+
					"give the column that distinguishes the two with --setting, "+
					"or give --rows log if the rows are points of convergence curves",
					r.file, r.line, r.Run.Run, r.Algorithm, r.Instance, first.file, first.line)
			}
			seen[r.Run.Run] = r
		}
	}
	return cells, nil
}

// eachFileRestartsNumbers reports whether a cell's numbers recur only between files, and only as a file's own.
func eachFileRestartsNumbers(cell []*run) bool {
	repeat := func(runs []*run) bool { return len(byNumber(runs)) < len(runs) }
	if slices.ContainsFunc(cell, func(r *run) bool { return !r.numberedInFile }) {
		return false
	}
	files := groupBy(cell, func(r *run) string { return r.file })
	return repeat(cell) && !slices.ContainsFunc(files, repeat)
}
