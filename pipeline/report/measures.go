package report

import (
	"slices"

	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
)

// addMeasures reports on the instances whose runs have measures. Each run has its own split of the data, so there
// are no gaps or success rates.
func (c *composer) addMeasures(measured *compare.Measured) {
	byMeasure := measured.ByMainMeasure()
	c.section(measured.Title())
	for _, baseline := range measured.Baselines {
		c.Add(measured.BaselineFinding(baseline), measured.BaselineTable("measures-against-"+baseline, baseline))
	}
	c.Add(measured.OverviewTable("measures"))
	c.addComparison(byMeasure, "measures-")
	c.addRanking(byMeasure, "measures-ranks")
	for _, name := range measured.Names[1:] {
		c.addDetail(measured.InstanceTable("measures-"+name, name))
	}
	c.addBoxes(byMeasure, "measures-boxes")

	c.section("Scores during the search")
	c.P("The score is the objective that the methods optimise. "+
		"A better score does not always give a better {}.", byMeasure.Quantity())
	scored := c.all.Keeping(func(cell *compare.Cell) bool { return slices.Contains(measured.Instances, cell.Instance) })
	if unmeasured := missingFrom(scored, byMeasure.Names()); unmeasured != nil {
		c.P("The runs of {} have no measures, so they appear only here.", document.And(unmeasured))
	}
	c.addMain(c.comparison(scored).MarkedTable("measured-scores"))
	c.addRanking(scored, "measured-ranks")
}
