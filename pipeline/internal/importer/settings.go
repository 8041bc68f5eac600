package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/internal/success"
	"github.com/binzoa/binzoa/pipeline/store"
)

// declared reports whether the user named a column as a setting.
func (im *importer) declared(label string) bool {
	return slices.ContainsFunc(im.Settings, func(name string) bool { return newColumn(name).label == label })
}

// groupBy keeps the order in which the keys first appear.
func groupBy[K comparable](runs []*run, key func(*run) K) (groups [][]*run) {
	places := map[K]int{}
	for _, r := range runs {
		k := key(r)
		place, seen := places[k]
		if !seen {
			place = len(groups)
			places[k] = place
			groups = append(groups, nil)
		}
		groups[place] = append(groups[place], r)
	}
	return groups
}

// methodKey is what the runs of a method share. It omits the iterations, which may be the number that each run used.
func methodKey(r *run) store.Cell {
	cell := r.Cell
	cell.Instance, cell.Dimension, cell.Seed, cell.Iterations = "", 0, 0, 0
	return cell
}

func instanceOf(r *run) string { return r.Instance }

// value is the run's cell in a column that may be a setting.
func (r *run) value(name string) string {
	switch name {
	case "iterations":
		return strconv.FormatInt(r.Iterations, 10)
	case "budget":
		return strconv.FormatInt(cmp.Or(r.Budget, r.Evaluations), 10)
	}
	for _, s := range r.others {
		if s.name == name {
			return s.value
		}
	}
	return ""
}

func otherColumns(runs []*run) (names []string) {
	for _, r := range runs {
		for _, s := range r.others {
			if !slices.Contains(names, s.name) {
				names = append(names, s.name)
			}
		}
	}
	return names
}

func byValue(runs []*run, name string) [][]*run {
	return groupBy(runs, func(r *run) string { return r.value(name) })
}

func variesWithin(parts [][]*run, name string) bool {
	return slices.ContainsFunc(parts, func(part []*run) bool { return len(byValue(part, name)) > 1 })
}

// splitMethods moves the columns that are settings into the runs' options.
func (im *importer) splitMethods() error {
	columns := otherColumns(im.runs)
	for _, name := range im.Settings {
		if !slices.Contains(columns, newColumn(name).label) {
			return fmt.Errorf("--setting %s: the runs have no such column, "+
				"or it is a standard column that is always read", name)
		}
	}
	for _, runs := range groupBy(im.runs, methodKey) {
		declared := slices.DeleteFunc(otherColumns(runs), func(name string) bool { return !im.declared(name) })
		found := findSettings(runs, declared)
		if len(found) > 0 {
			im.Warn(fmt.Sprintf("%s: the runs of %s are split into methods by their %s",
				runs[0].file, runs[0].Algorithm, strings.Join(found, " and ")))
		}
		for _, name := range slices.Concat(declared, found) {
			im.used[name] = true
			for _, r := range runs {
				if value := r.value(name); value != "" {
					r.Options = strings.TrimPrefix(r.Options+","+name+"="+value, ",")
				}
			}
		}
	}
	return nil
}

// findSettings returns a stated budget that varies, and the fewest columns under whose values
// the run numbers restart. Without that evidence a column may be an outcome, such as the total
// weight, and splitting by it would separate the good runs from the bad.
func findSettings(runs []*run, declared []string) (found []string) {
	known := append([]string{"iterations"}, declared...) // different iterations are always different methods
	stated := !slices.ContainsFunc(runs, func(r *run) bool { return r.Budget == 0 })
	if stated && variesWithin(partition(runs, known), "budget") {
		found = append(found, "budget")
	}
	if len(byValue(runs, "iterations")) > 1 && !numberingRestarts(partition(runs, declared), "iterations") {
		known = declared
	}
	certain := len(found)
	candidates := otherColumns(runs)
	if len(byValue(runs, "budget")) < longLog { // more are the points of curves
		candidates = append(candidates, "budget")
	}
	for {
		parts := partition(runs, slices.Concat(known, found))
		choice, fewest := "", repeats(parts)
		if fewest == 0 {
			return found
		}
		for _, name := range candidates {
			left := repeats(partition(runs, slices.Concat(known, found, []string{name})))
			if left < fewest && numberingRestarts(parts, name) {
				choice, fewest = name, left
			}
		}
		if choice == "" {
			return found[:certain]
		}
		found = append(found, choice)
	}
}

// partition groups runs by their instance and by their values in the columns.
func partition(runs []*run, columns []string) [][]*run {
	return groupBy(runs, func(r *run) string {
		key := r.Instance
		for _, name := range columns {
			key += "\x00" + r.value(name)
		}
		return key
	})
}

func byNumber(runs []*run) [][]*run {
	return groupBy(runs, func(r *run) [2]int64 { return [2]int64{r.Seed, r.Run.Run} })
}

// repeats counts the runs whose number and seed an earlier one of their part has. Unnumbered
// runs that all state one seed, or none, do not repeat: that is the seed of their study.
func repeats(parts [][]*run) (count int) {
	for _, part := range parts {
		if numbers := len(byNumber(part)); numbers > 1 || part[0].numbered {
			count += len(part) - numbers
		}
	}
	return count
}

// numberingRestarts reports whether each value of a column has runs of its own, from the first number or seed on.
func numberingRestarts(parts [][]*run, name string) bool {
	for _, part := range parts {
		numbers := byNumber(part)
		for _, runs := range byValue(part, name) {
			hasFirst := slices.ContainsFunc(numbers[0], func(r *run) bool {
				return r.value(name) == runs[0].value(name)
			})
			if !hasFirst || len(runs) == 1 && len(numbers) > 1 {
				return false
			}
		}
	}
	return true
}

// warnOfPooling says what differs among the runs that became one method, and which columns were left out.
func (im *importer) warnOfPooling() {
	method := func(r *run) store.Cell {
		cell := methodKey(r)
		cell.Iterations = r.Iterations
		return cell
	}
	for _, runs := range groupBy(im.runs, method) {
		where := runs[0].file + ": the runs of " + runs[0].Algorithm
		// A column that differs only between instances describes those, as a capacity does.
		instances := groupBy(runs, instanceOf)
		pooled := slices.DeleteFunc(otherColumns(runs), func(name string) bool {
			return !variesWithin(instances, name)
		})
		if len(pooled) > 0 {
			im.warnOnce(fmt.Sprintf("%s are pooled, although they differ in %q: if any of these columns is a setting, "+
				"give it with --setting", where, pooled))
		}
		if spent := differentCounts(runs); spent != "" {
			im.warnOnce(fmt.Sprintf("%s are pooled, although they used %s evaluations, "+
				"and the largest number is used as their budget: add a budget column if that is wrong, "+
				"or give --rows log if the rows are points of convergence curves",
				where, spent))
		}
		unnumbered := slices.DeleteFunc(slices.Clone(runs), func(r *run) bool { return r.numbered })
		const ifCurves = `, but each row is counted as a run: if the rows are points of convergence curves, ` +
			`add a column "evaluations" or "iteration"`
		switch parts := groupBy(unnumbered, instanceOf); {
		case repeats(parts) > 0:
			im.warnOnce(where + " repeat seeds" + ifCurves)
		case slices.ContainsFunc(parts, onlyImprove):
			im.warnOnce(where + " never get worse from one row to the next" + ifCurves)
		}
	}
}

// onlyImprove reports whether runs of one seed, or of none, look like one curve without its counts.
func onlyImprove(runs []*run) bool {
	improvements := 0
	for i, r := range runs[1:] {
		before := runs[i]
		if r.Seed != before.Seed || r.Curve != nil || success.Beats(before.Best, r.Best, r.Minimize) {
			return false
		}
		if r.Best != before.Best {
			improvements++
		}
	}
	return improvements > 1
}

// differentCounts gives the range of the evaluations of runs that state no budget, or "" if all used the same number.
func differentCounts(runs []*run) string {
	least, most := runs[0].Evaluations, runs[0].Evaluations
	for _, r := range runs {
		if r.statesBudget {
			return ""
		}
		least, most = min(least, r.Evaluations), max(most, r.Evaluations)
	}
	if least == most {
		return ""
	}
	return fmt.Sprintf("from %d to %d", least, most)
}
