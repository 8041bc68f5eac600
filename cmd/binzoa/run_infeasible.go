package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/internal/plural"
	"github.com/binzoa/binzoa/internal/success"
	"github.com/binzoa/binzoa/pipeline/store"
)

// explainZeros names the combinations in which a run found no feasible solution, and the way out.
func explainZeros(w io.Writer, summaries []store.Summary) {
	var algorithms, instances []string
	failed, runs := 0, "every run"
	for _, s := range summaries {
		if !success.Infeasible(s.Constraint, s.Worst, s.Optimum, s.Minimize) {
			continue
		}
		if !success.Infeasible(s.Constraint, s.Best, s.Optimum, s.Minimize) {
			runs = "some or all runs"
		}
		failed++
		algorithms = append(algorithms, s.Algorithm)
		instances = append(instances, s.Instance)
	}
	if failed == 0 {
		return
	}
	where := plural.Choose(len(summaries), "the only combination", fmt.Sprintf("%d of the %d combinations", failed, len(summaries)))
	fmt.Fprintf(w, "binzoa: in %s (%s on %s), %s ended with no feasible solution. "+
		`With the constraint handling "reject", every infeasible solution scores 0, so the scores cannot guide `+
		"the search. Use --constraint repair to make every solution feasible.\n",
		where, firstFew(algorithms), firstFew(instances), runs)
}

// firstFew lists the first distinct names, and counts the rest.
func firstFew(names []string) string {
	const few = 3
	var shown []string
	others := map[string]bool{}
	for _, name := range names {
		switch {
		case slices.Contains(shown, name):
		case len(shown) < few:
			shown = append(shown, name)
		default:
			others[name] = true
		}
	}
	list := strings.Join(shown, ", ")
	if len(others) > 0 {
		list += fmt.Sprintf(" and %d more", len(others))
	}
	return list
}
