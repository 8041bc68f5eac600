package extension

import (
	"regexp"
	"slices"

	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/prose"
)

var unfitForAName = regexp.MustCompile(`[^A-Za-z0-9_]+`)

// slug makes a label fit to be part of a name: "EA start=greedy" becomes "EA-start-greedy".
func slug(label string) string { return unfitForAName.ReplaceAllString(label, "-") }

// nameOf begins the names of an experiment's values and exhibits.
func nameOf(study, experiment string) string {
	if experiment == study {
		return slug(study)
	}
	return slug(study + " " + experiment)
}

// fillExperiment offers what the text may want of any experiment.
func fillExperiment(sheet prose.Sheet, name string, r *compare.Results) {
	values := sheet.Under(name)
	values.Words("name", name)
	values.Count("methods", len(r.Methods))
	values.Count("instances", len(r.Instances))
	unsolved := func(in *compare.Instance) bool { return in.Optimum == nil }
	values.Flag("optima", !slices.ContainsFunc(r.Instances, unsolved))
	var budgets []int64
	for _, m := range r.Methods {
		budgets = append(budgets, m.Budget)
		fillMethod(values, r, m)
	}
	values.Count("budget", int(slices.Max(budgets)))
	values.Flag("equal-budgets", slices.Min(budgets) == slices.Max(budgets))
	values.Count("runs", r.Column(r.Methods[0])[0].N)
	sheet.Table(r.StatisticTable(name+"-gaps", nil, compare.DMO))
	sheet.Table(r.StatisticTable(name+"-means", nil, compare.Mean))
	sheet.Table(r.OverviewTable(name+"-overview", nil))

	ranking := r.Rank()
	values.Flag("ranked", ranking != nil)
	if ranking == nil {
		return
	}
	values.Text("ranking", ranking.Finding(name+".friedman"))
	values.Names("leaders", ranking.BestRanked())
	for i, label := range ranking.Names {
		values.Fixed("rank."+slug(label), ranking.MeanRanks[i], 2)
	}
	sheet.Table(ranking.Table(name + "-ranks"))
	sheet.Figure(ranking.Figure(name + "-ranks-diagram"))
}

func fillMethod(values prose.Sheet, r *compare.Results, m compare.Method) {
	method, total := slug(r.Labels[m]), compare.Sum(r.Column(m))
	values.Number("gap."+method, total.MeanGap, compare.Gap(total.MeanGap))
	values.Number("optimal."+method, total.Rate(), compare.Rate(total.Rate()))
	for _, c := range r.Column(m) {
		values.Number("mean."+method+"."+slug(c.Instance.Name), c.Mean, compare.Average(c.Mean))
	}
}

func twoDecimals(x float64) string { return document.Fixed(x, 2) }
