package compare

import (
	"maps"
	"slices"

	"github.com/binzoa/binzoa/pipeline/store"
)

// Joined is a view that merges the methods of an algorithm if they ran on different instances, and differ only in
// their budget or in having no constraint. For example, EA with 100 evaluations on one instance and EA with 900 on
// another become one method. Each cell keeps the Budget and Constraint that it was run with.
func (r *Results) Joined() *Results {
	view := &Results{Methods: slices.Clone(r.Methods), Instances: r.Instances, cells: maps.Clone(r.cells)}
	view.joinUnconstrained(func(m Method) Method { return m })
	view.joinBudgets()
	view.joinUnconstrained(anyBudget)
	view.Labels = labels(view.Methods)
	return view
}

func anyBudget(m Method) Method {
	m.Budget, m.Iterations = 0, 0
	return m
}

// joinUnconstrained adds the runs on unconstrained problems to each method with constraint handling that is
// otherwise alike. If several unconstrained methods match, it adds none.
func (r *Results) joinUnconstrained(alike func(Method) Method) {
	free := map[Method][]Method{}
	for _, m := range r.Methods {
		if m.Constraint == store.NoConstraint {
			free[alike(m)] = append(free[alike(m)], m)
		}
	}
	var joined []Method
	for _, m := range r.Methods {
		unconstrained := alike(m)
		unconstrained.Constraint = store.NoConstraint
		if sources := free[unconstrained]; m.Constraint != store.NoConstraint && len(sources) == 1 && r.disjoint(m, sources[0]) {
			r.copyColumn(sources[0], m)
			joined = append(joined, sources[0])
		}
	}
	r.drop(joined)
}

// joinBudgets merges the methods that differ only in their budgets and have no instance in common.
func (r *Results) joinBudgets() {
	groups := map[Method][]Method{}
	for _, m := range r.Methods {
		groups[anyBudget(m)] = append(groups[anyBudget(m)], m)
	}
	for _, group := range groups {
		if len(group) > 1 && r.disjoint(group...) {
			for _, m := range group[1:] {
				r.copyColumn(m, group[0])
			}
			r.drop(group[1:])
		}
	}
}

// disjoint reports whether no instance has runs of two of the methods.
func (r *Results) disjoint(methods ...Method) bool {
	taken := map[*Instance]bool{}
	for _, m := range methods {
		for _, c := range r.Column(m) {
			if taken[c.Instance] {
				return false
			}
			taken[c.Instance] = true
		}
	}
	return true
}

func (r *Results) copyColumn(from, to Method) {
	for _, c := range r.Column(from) {
		shared := *c
		shared.Method = to
		r.cells[cellKey{to, c.Instance}] = &shared
	}
}

func (r *Results) drop(methods []Method) {
	r.Methods = slices.DeleteFunc(r.Methods, func(m Method) bool { return slices.Contains(methods, m) })
}
