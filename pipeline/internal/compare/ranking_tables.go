package compare

import (
	"cmp"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// postHoc tests the control against each method, and returns the adjusted p-values and the decisions. No
// difference counts unless Friedman's test is significant too. The control's own entries mean nothing.
func (k *Ranking) postHoc(control int) (holm []float64, decisions []Decision) {
	holm = k.Against(control)
	factor := stats.HolmFactor(slices.Delete(slices.Clone(holm), control, control+1))
	needed := max(stats.PostHocProblems(len(k.Names), k.tied(), factor), k.Needed)
	if k.Instances >= needed && k.Needed == 0 {
		needed = 0
	}
	for j, rank := range k.MeanRanks {
		decision := Decision{TooFew, needed}
		if k.Needed == 0 {
			decision = decide(max(holm[j], k.P), cmp.Compare(rank, k.MeanRanks[control]), func() int { return needed })
		}
		decisions = append(decisions, decision)
	}
	return holm, decisions
}

// tied counts the instances on which all methods tie, which weaken the post-hoc tests. It is 0 if
// Friedman's test has too few instances, because its needed number counts only the others.
func (k *Ranking) tied() int {
	if k.Needed > 0 {
		return 0
	}
	return k.Instances - k.Unequal
}

// Numbers gives the results of the test for numbers.tex. Users' documents cite these names, so they must exist
// even if Finding does not print them.
func (k *Ranking) Numbers(id string) []document.Number {
	near := -1 // First has a p-value of 1 too
	for _, p := range k.Holm {
		if p >= stats.Alpha {
			near++
		}
	}
	return []document.Number{
		document.N(id+".methods", document.Int(len(k.Names))),
		document.N(id+".instances", document.Int(k.Instances)),
		document.N(id+".statistic", twoDecimals(k.Statistic)),
		document.N(id+".p", strings.TrimPrefix(document.PValue(k.P), "<")),
		document.N(id+".best", twoDecimals(k.MeanRanks[k.First])),
		document.N(id+".near", document.Int(near)),
	}
}

// Finding says what Table shows, in a few sentences. Its numbers are named after id.
func (k *Ranking) Finding(id string) document.Text { return k.FindingAgainst(id, k.First) }

// FindingAgainst says what TableAgainst shows.
func (k *Ranking) FindingAgainst(id string, control int) document.Text {
	n := func(name, text string) document.Number { return document.N(id+"."+name, text) }
	methods, instances := n("methods", document.Int(len(k.Names))), n("instances", document.Int(k.Instances))
	if k.Unequal == 0 {
		return document.T("The {} methods have equal means on each of the {} instances, so their ranks are equal.",
			methods, instances)
	}
	best := document.T("**{}** {} the best mean rank, {}.", document.And(k.BestRanked()), agree(k.BestRanked(), "has", "share"),
		n("best", twoDecimals(k.MeanRanks[k.First])))
	if k.Needed > 0 {
		return document.T("{} There are **too few instances** for Friedman's test of {} methods: it needs {} "+
			"on which the means differ, and it has {}.",
			best, methods, n("needed", document.Int(k.Needed)), n("unequal", document.Int(k.Unequal)))
	}
	relation, p := "=", document.PValue(k.P)
	if bound, isBound := strings.CutPrefix(p, "<"); isBound {
		relation, p = "<", bound
	}
	var s sentences
	s.add("Friedman's test of {} methods on {} instances gives χ² = {} and *p* "+relation+" {}.",
		methods, instances, n("statistic", twoDecimals(k.Statistic)), n("p", p))
	if k.P >= stats.Alpha {
		s.add("The mean ranks do not differ significantly at the {} level.", Level)
		return s.Text
	}
	s.add("{} {}", best, k.postHocFinding(control, n))
	return s.Text
}

func (k *Ranking) postHocFinding(control int, n func(name, text string) document.Number) document.Text {
	var labels [TooFew + 1][]string
	var tally Tally
	_, decisions := k.postHoc(control)
	for _, j := range k.Order() {
		if j != control {
			tally.add(decisions[j])
			labels[decisions[j].Outcome] = append(labels[decisions[j].Outcome], k.Names[j])
		}
	}
	others := func(outcome Outcome, name string) document.Text {
		const mostNamed = 8
		switch count := len(labels[outcome]); {
		case count > 1 && count == tally.total():
			return document.T("the other methods")
		case count > mostNamed:
			return document.T("{} other methods", n(name, document.Int(count)))
		}
		return document.T("{}", document.And(labels[outcome]))
	}
	var s sentences
	subject := document.T("In Holm's post-hoc test, {}", k.Names[control])
	for _, group := range []struct {
		outcome      Outcome
		name, format string
	}{
		{Win, "behind", "{} is significantly better than {}."},
		{Loss, "ahead", "{} is significantly worse than {}."},
		{Tie, "ties", "{} does not differ significantly from {}."},
	} {
		if labels[group.outcome] != nil {
			s.add(group.format, subject, others(group.outcome, group.name))
			subject = document.T("It")
		}
	}
	if labels[TooFew] != nil {
		s.add("There are **too few instances** for Holm's post-hoc test of {} against {}: it needs {}.",
			k.Names[control], others(TooFew, "untested"), n("needed", document.Int(tally.Needed.most)))
	}
	return s.Text
}

// Table lists the methods by rank, with the post-hoc test against the first.
func (k *Ranking) Table(id string) document.Table { return k.TableAgainst(id, k.First) }

// TableAgainst is Table with the post-hoc test against any of the methods.
func (k *Ranking) TableAgainst(id string, control int) document.Table {
	t := document.Table{
		ID: id,
		Caption: document.T("Friedman's mean ranks by mean {}, and Holm's post-hoc test against {}. "+
			"A *p*-value is bold if both tests are significant at the {} level.", k.quantity(), k.Names[control], Level),
		Columns: document.Columns(1, "Method", "Mean rank", "Holm p"),
	}
	holm, decisions := k.postHoc(control)
	for _, j := range k.Order() {
		outcome := decisions[j].Outcome
		p := document.Cell{Text: document.PValue(holm[j]), Bold: decisions[j].Significant()}
		switch {
		case j == control:
			p.Text = document.Missing
		case outcome == TooFew && k.Unequal > 0:
			p.Text = tooFewInstances(decisions[j].Needed)
		}
		t.Add(append(document.Cells(k.Names[j], twoDecimals(k.MeanRanks[j])), p)...)
	}
	if k.Needed > 0 && k.Unequal > 0 {
		t.Note = document.T("Friedman's test needs {} instances on which the means differ, and it has {}.",
			document.Int(k.Needed), document.Int(k.Unequal))
	}
	return t
}

// Figure is the critical-difference diagram.
func (k *Ranking) Figure(id string) document.Figure {
	bars := document.T("A bar joins methods that do not differ significantly in Nemenyi's test at the {} level. "+
		"This test adjusts for all pairs of methods, so it can find fewer differences than Holm's.", Level)
	diagram := document.Ranks{Names: k.Names, MeanRanks: k.MeanRanks, Critical: k.Critical}
	needs, has, which := stats.NemenyiProblems(len(k.Names), k.tied()), k.Instances, ""
	if has >= needs && k.Needed > 0 && k.Unequal > 0 {
		needs, has, which = k.Needed, k.Unequal, " on which the means differ,"
	}
	if has < needs {
		bars = document.T("There are too few instances for Nemenyi's test: it needs {}{} and has {}. "+
			"The bar therefore joins all methods, whatever their results.", document.Int(needs), which, document.Int(has))
		diagram.Critical = max(k.Critical, float64(len(k.Names)-1))
	}
	return document.Figure{ID: id, Plots: []document.Plot{diagram},
		Caption: document.T("Mean ranks by mean {}, with the best on the left. {}", k.quantity(), bars)}
}
