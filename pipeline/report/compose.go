package report

import (
	"slices"

	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// A composer writes the sections of a report.
type composer struct {
	*document.Document
	// all has every method, the reference first, and then the greedy line.
	all *compare.Results
	// reference is nil where none was asked for.
	reference *compare.Method
	// later is what the current section leaves to the supplement.
	later []document.Block
}

func compose(r *compare.Results, reference *compare.Method, known map[string]*datasets.Instance,
	warnings []string) *document.Document {
	d := &document.Document{
		Title:      "A comparison of binary metaheuristics",
		Subtitle:   "Made with binzoa",
		Standalone: true,
	}
	if reference != nil {
		r = r.LedBy(*reference)
		d.Title = r.Labels[*reference] + " compared with other methods"
	}
	for _, warning := range warnings {
		d.Add(document.Note(document.T("{}", warning)))
	}
	c := &composer{Document: d, all: r, reference: reference}
	settings := newSettings(r, known)
	d.Add(settings.summary())
	measured, scored := r.Measured(), unmeasured(r)
	if measured != nil && scored.Instances != nil {
		d.P("The first two sections cover {}, where runs are compared by {}. The next sections cover {}, "+
			"where runs are compared by score. The sections on convergence, times and settings cover all instances.",
			firstFew(names(measured.Instances)), measured.Leading().Quantity(), firstFew(names(scored.Instances)))
	}
	if measured != nil {
		c.addMeasures(measured)
	}
	if scored.Instances != nil {
		c.addScores(scored)
	}
	c.addConvergence()
	c.addTimes()
	c.section("Settings")
	c.addMain(settings.table())
	c.P("Every table is also a CSV file in the folder `tables`, and a sheet of the workbook `{}`.", document.WorkbookFile)
	c.endSection()
	return d
}

func names(instances []*compare.Instance) (names []string) {
	for _, in := range instances {
		names = append(names, in.Name)
	}
	return names
}

// unmeasured is a view of the instances on which no run has measures.
func unmeasured(r *compare.Results) *compare.Results {
	measured := r.Measured()
	if measured == nil {
		return r
	}
	return r.Keeping(func(c *compare.Cell) bool { return !slices.Contains(measured.Instances, c.Instance) })
}

// contest tests the reference if it has runs here, and else the method that did best, and says which.
func (c *composer) contest(r *compare.Results) *compare.Contest {
	if c.reference != nil && slices.Contains(r.Methods, *c.reference) {
		return r.Contest(*c.reference)
	}
	if c.reference != nil {
		c.P("{} has no {} on these instances.", c.all.Labels[*c.reference], r.Quantity())
	}
	favourite := r.Searches().Favourite()
	if len(r.Searches().Methods) > 1 {
		among := ""
		if !complete(r.Searches()) {
			among = " among the methods that ran on the most instances"
		}
		c.P("The tests compare {} with each other method, because it ranks best{}. It was selected with the same "+
			"runs that are tested, so the tests can overestimate its advantage. Use `--reference` to choose the method.",
			r.Labels[favourite], among)
	}
	return r.Contest(favourite)
}

// addContest adds the tables of every test, under IDs with a prefix.
func (c *composer) addContest(r *compare.Results, prefix string) {
	contest := c.contest(r)
	if contest.Rivals == nil {
		c.addMain(contest.MarkedTable(prefix + "reference"))
		return
	}
	c.Add(contest.Finding())
	c.addMain(contest.MarkedTable(prefix + "reference"))
	c.Add(contest.TallyTable(prefix+"tally"), contest.SuiteFinding(), contest.SuiteTable(prefix+"wilcoxon"))
	c.addDetail(contest.BoutTable(prefix + "rank-sum"))
}

// addRanking adds Friedman's test, with the post-hoc tests against the reference if there is one.
func (c *composer) addRanking(r *compare.Results, id string) {
	r = r.Searches()
	ranking := r.Rank()
	if ranking == nil {
		if len(r.Methods) > 1 {
			c.P("The methods are not ranked, because there are **too few instances** on which all of them ran. "+
				"Friedman's test of {} methods needs {}.", document.Int(len(r.Methods)), document.Int(stats.FriedmanProblems(len(r.Methods))))
		}
		return
	}
	control := ranking.First
	if c.reference != nil && slices.Contains(r.Methods, *c.reference) {
		control = slices.Index(r.Methods, *c.reference)
	}
	c.Numbers = append(c.Numbers, ranking.Numbers(id)...)
	c.Add(ranking.FindingAgainst(id, control), ranking.TableAgainst(id, control), ranking.Figure(id+"-diagram"))
}

func (c *composer) addTimes() {
	times := c.all.Times()
	if times == nil {
		return
	}
	c.section("Times")
	if untimed := missingFrom(c.all.Searches(), times.Names()); untimed != nil {
		c.P("There are no times for {}. Imported runs have times only if their files have the column `seconds`. "+
			"Random search is not timed when the report adds it.", document.And(untimed))
	}
	c.Add(times.Table("times"))
	c.addDetail(times.InstanceTable("times-by-instance"))
}

// missingFrom lists the methods whose labels are not among some.
func missingFrom(r *compare.Results, labels []string) (missing []string) {
	for _, label := range r.Names() {
		if !slices.Contains(labels, label) {
			missing = append(missing, label)
		}
	}
	return missing
}
