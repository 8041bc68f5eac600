package report

import (
	"slices"

	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
)

// successRule is part of each caption that counts successes.
const successRule = "A run is a success if it reaches the optimum or, where no optimum is proven, the best known score."

// addScores reports on the instances whose runs are judged by their scores. A reference's tests come first.
func (c *composer) addScores(r *compare.Results) {
	if c.reference == nil {
		c.addOverview(r)
	}
	c.section("Scores and tests")
	c.addComparison(r, "")
	if c.reference != nil {
		c.addOverview(r)
	}
	c.addByInstance(r)
	c.section("Distribution of the scores")
	c.addBoxes(r, "boxes")
}

func (c *composer) addOverview(r *compare.Results) {
	c.section("Overview")
	caption := document.T("Summary of each method over all its instances. {}", successRule)
	if gapped := r.Gapped(); gapped.Instances != nil {
		caption = document.T("{} An instance's gap is how far its mean score falls short of {}.", caption,
			gapped.Bases())
		if left := len(r.Instances) - len(gapped.Instances); left > 0 {
			caption = document.T("{} The gaps leave out {} of the {} instances, "+
				"where the optimum is unknown or near 0.",
				caption, document.Int(left), document.Int(len(r.Instances)))
		}
	}
	c.Add(r.OverviewTable("overview", caption))

	methods := r.WithoutBaselines()
	plot := methods.SuccessPlot("")
	var drawn []string
	for _, series := range plot.Series {
		drawn = append(drawn, series.Name)
	}
	if drawn != nil {
		c.Add(document.Figure{
			ID: "success-curves",
			Caption: document.T("Percentage of each method's runs, over all its instances, that have succeeded "+
				"within a number of evaluations. {}",
				successRule),
			Plots: []document.Plot{plot},
			Order: c.all.Names(),
		})
	}
	if noCurve := missingFrom(methods, drawn); noCurve != nil {
		c.P("There is no success curve for {}. Imported runs need the columns `evaluations` and `evaluations_to_best`.",
			document.And(noCurve))
	}
	c.addRanking(r, "ranks")
}

func (c *composer) addByInstance(r *compare.Results) {
	c.section("Results by instance")
	methods, runs := r.WithoutBaselines(), r.Runs()
	caption := func(format string, args ...any) document.Text {
		return document.T("{} The best value in each row is bold.", document.T(format, args...))
	}
	c.addDetail(
		r.StatisticTable("best", caption("The best score of {}. {}", runs, r.Direction()), compare.Best),
		r.StatisticTable("worst", caption("The worst score of {}. {}", runs, r.Direction()), compare.Worst),
		r.StatisticTable("mean", caption("The mean score of {}. {}", runs, r.Direction()), compare.MeanScore),
		methods.StatisticTable("std", caption("The sample standard deviation of the scores of {}.", runs), compare.SD),
		r.GapTable("dmo"),
		methods.StatisticTable("success", caption("Success rate (%) in {}. {}", runs, successRule), compare.Success),
		methods.StatisticTable("ert", caption("Expected running time: the evaluations used in {}, "+
			"divided by the number of successes (∞ if there is none). A successful run counts only the evaluations "+
			"up to its success. {}", runs, successRule), compare.ERT))
	unproven := func(in *compare.Instance) bool { return in.Basis() != compare.ProvenOptimum }
	if slices.ContainsFunc(r.Instances, unproven) {
		c.addDetail(r.ReferenceTable("optima"))
	}
	c.addDetail(r.BoundTables("bound")...)
}
