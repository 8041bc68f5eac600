package report

import (
	"fmt"
	"slices"

	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/internal/handling"
	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/store"
)

const settingsID = "settings"

// settings has a row for each different way in which a method was run.
type settings struct {
	*compare.Results
	rows []*settingsRow
}

type settingsRow struct {
	method compare.Method
	setup
	cells []*compare.Cell
}

func (r *settingsRow) usesRanking() bool { return r.ranking != no && r.ranking != notKnown }

func newSettings(r *compare.Results, known map[string]*datasets.Instance) *settings {
	s := &settings{Results: r.Searches()}
	described := map[*compare.Instance]map[string]problem{}
	for _, in := range s.Instances {
		described[in] = problems(s.Row(in), known[in.Name])
	}
	for _, m := range s.Methods {
		rows := map[setup]*settingsRow{}
		for _, c := range s.Column(m) {
			var p problem
			if !m.Imported {
				p = described[c.Instance][c.Constraint]
			}
			this := setupOf(c, p)
			if rows[this] == nil {
				rows[this] = &settingsRow{method: m, setup: this}
				s.rows = append(s.rows, rows[this])
			}
			rows[this].cells = append(rows[this].cells, c)
		}
	}
	return s
}

// methods names those that have a row which passes. It reports whether all their rows do.
func (s *settings) methods(passes func(*settingsRow) bool) (names string, always bool) {
	var labels []string
	for _, row := range s.rows {
		if passes(row) {
			labels = compare.AppendNew(labels, s.Labels[row.method])
		}
	}
	return document.And(labels), !slices.ContainsFunc(s.rows, func(r *settingsRow) bool {
		return !passes(r) && slices.Contains(labels, s.Labels[r.method])
	})
}

// summary says which methods were given knowledge of the problem, since that can decide a comparison.
func (s *settings) summary() document.Text {
	text := document.T("{} lists the settings of every method.", document.Ref(settingsID))
	if !slices.ContainsFunc(s.rows, func(r *settingsRow) bool { return r.greedyStart != no || r.ranking != no }) {
		return document.T("{} No method starts from a greedy solution or uses a ranking of the items.", text)
	}
	for _, group := range []struct {
		format string
		passes func(*settingsRow) bool
	}{
		{"{} The runs of {} start from the greedy solution{}.", func(r *settingsRow) bool { return r.greedyStart == yes }},
		{"{} The runs of {} use the ranking of the items by profit per weight{}, " +
			"directly or through the constraint handling.", (*settingsRow).usesRanking},
		{"{} It is not known whether the runs of {} start from a greedy solution{}.",
			func(r *settingsRow) bool { return r.greedyStart == notKnown }},
		{"{} It is not known whether the runs of {} use a ranking of the items{}.",
			func(r *settingsRow) bool { return r.ranking == notKnown }},
	} {
		if labels, always := s.methods(group.passes); labels != "" && always {
			text = document.T(group.format, text, labels, "")
		} else if labels != "" {
			text = document.T(group.format, text, labels, " on some or all instances")
		}
	}
	return text
}

func (s *settings) table() document.Table {
	t := document.Table{
		ID:      settingsID,
		Caption: document.T("Settings of each method. The budget is the number of evaluations allowed in one run."),
		Keys:    2,
		Rows:    make([]document.Row, len(s.rows)),
		Note:    s.note(),
	}
	const text, number = true, false
	for _, column := range []struct {
		title string
		left  bool
		value func(*settingsRow) string
	}{
		{"Method", text, func(r *settingsRow) string { return s.Labels[r.method] }},
		{"Instances", text, s.instances},
		{"Population", number, func(r *settingsRow) string { return r.population }},
		{"Budget", number, func(r *settingsRow) string { return r.budget }},
		{"Iterations", number, func(r *settingsRow) string { return r.iterations }},
		{"Runs", number, func(r *settingsRow) string { return r.runs }},
		{"Seeds", text, func(r *settingsRow) string { return r.seeds }},
		{"Constraint handling", text, func(r *settingsRow) string { return r.constraint }},
		{"Greedy start", text, func(r *settingsRow) string { return r.greedyStart }},
		{"Uses item ranking", text, func(r *settingsRow) string { return r.ranking }},
		{"Options", text, func(r *settingsRow) string { return r.options }},
		{"Problem options", text, func(r *settingsRow) string { return r.problemOptions }},
		{"Software", text, func(r *settingsRow) string { return r.software }},
	} {
		if !slices.ContainsFunc(s.rows, func(r *settingsRow) bool { return column.value(r) != "" }) {
			continue
		}
		t.Columns = append(t.Columns, document.Column{Title: column.title, Left: column.left})
		for i, row := range s.rows {
			t.Rows[i].Cells = append(t.Rows[i].Cells, document.Cell{Text: column.value(row)})
		}
	}
	return t
}

func (s *settings) instances(row *settingsRow) string {
	if len(row.cells) == len(s.Instances) && len(row.cells) > 1 {
		return "all " + document.Int(len(row.cells))
	}
	var instances []string
	for _, c := range row.cells {
		instances = append(instances, c.Instance.Name)
	}
	return firstFew(instances)
}

var constraintMeanings = map[string]string{
	handling.Reject: "With *reject*, an infeasible solution scores 0.",
	handling.Drop:   "With *drop*, the lowest-ranked items are removed until a solution is feasible.",
	handling.Repair: "With *repair*, the lowest-ranked items are removed until a solution is feasible, " +
		"and then the highest-ranked items that fit are added.",
	store.NoConstraint: "Constraint handling is *none* where the problem offers no choice of it.",
}

// note explains the entries that this table has.
func (s *settings) note() document.Text {
	note := document.T("Runs is the number of runs on each instance, over all seeds.")
	say := func(passes func(*settingsRow) bool, sentence string) {
		if slices.ContainsFunc(s.rows, passes) {
			note = document.T("{} {}", note, document.T(sentence))
		}
	}
	say(func(r *settingsRow) bool { return r.builtIn },
		"For built-in algorithms, the options include the defaults, and the population is the number of "+
			"solutions that a run keeps. For an algorithm without generations, iterations only measure the budget.")
	for _, name := range append(handling.All(), store.NoConstraint) {
		say(func(r *settingsRow) bool { return r.constraint == name && !r.method.Imported }, constraintMeanings[name])
	}
	say((*settingsRow).usesRanking,
		"Items are ranked by profit per weight. With several constraints, the weights are combined by the dual values "+
			"of the LP relaxation.")
	say(func(r *settingsRow) bool { return r.builtIn && r.ranking == notKnown },
		"Some settings depend on the instance, and are not known where its data is not available.")
	say(func(r *settingsRow) bool { return r.method.Imported },
		"The settings of imported methods are as their files state them. Where the files state no budget, "+
			"it is the most evaluations that a run used.")
	say(func(r *settingsRow) bool { return !r.builtIn && !r.method.Imported },
		"For a user's own code, the population, parameters and library versions are not recorded.")
	early, _ := s.methods(func(r *settingsRow) bool { return slices.ContainsFunc(r.cells, (*compare.Cell).EndedEarly) })
	if early != "" {
		note = document.T("{} Some runs of {} used less than their budget. "+
			"A built-in algorithm does so only if it is set to stop at the optimum.", note, early)
	}
	if builds := s.builds(); builds != nil {
		note = document.T("{} The runs that binzoa made are from {}.", note, document.And(builds))
	}
	return note
}

func (s *settings) builds() (builds []string) {
	var all []compare.Software
	for _, row := range s.rows {
		for _, c := range row.cells {
			for _, software := range c.Software {
				if software.Language = ""; !c.Method.Imported {
					all = compare.AppendNew(all, software)
				}
			}
		}
	}
	for _, b := range all {
		builds = append(builds, fmt.Sprintf("version %s (commit %.12s, %s, %s)", b.Version, b.Commit, b.Go, b.Platform))
	}
	return builds
}
