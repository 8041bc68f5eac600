package report

import (
	"slices"

	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
)

// addMeasures reports on the instances whose runs have measures. Their runs need not share a
// problem, so gaps and success say nothing of them.
func (c *composer) addMeasures(measured *compare.Measured) {
	leading := measured.Leading()
	c.section(measured.Title())
	for _, baseline := range measured.Baselines {
		c.Add(measured.Verdict(baseline), measured.MarginTable("measures-against-"+baseline, baseline))
	}
	c.Add(measured.OverviewTable("measures"))
	c.addContest(leading, "measures-")
	c.addRanking(leading, "measures-ranks")
	for _, name := range measured.Names[1:] {
		c.addDetail(measured.InstanceTable("measures-"+name, name))
	}
	c.addBoxes(leading, "measures-boxes")

	c.section("Scores during the search")
	c.P("The score is the objective that the methods optimise. "+
		"A better score does not always give a better {}.", leading.Quantity())
	scored := c.all.Keeping(func(cell *compare.Cell) bool { return slices.Contains(measured.Instances, cell.Instance) })
	if unmeasured := missingFrom(scored, leading.Names()); unmeasured != nil {
		c.P("The runs of {} have no measures, so they appear only here.", document.And(unmeasured))
	}
	c.addMain(c.contest(scored).MarkedTable("measured-scores"))
	c.addRanking(scored, "measured-ranks")
}
