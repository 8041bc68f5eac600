package replication

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
)

func verdictCell(text string) document.Cell {
	tones := map[string]document.Tone{verdict.Holds: document.Good, verdict.Contradicted: document.Bad}
	return document.Cell{Text: text, Tone: tones[text]}
}

// claims is the verdict on each claim, and on each of its trials.
func (r *report) claims() {
	summary := document.Table{ID: "claims", Columns: document.Columns(3, "Claim (section)", "Verdict", "Outcome in each setting")}
	trials := document.Table{ID: "trials", Keys: 2, Columns: document.Columns(2, "Claim", "Setting")}
	for _, interpretation := range verdict.Interpretations {
		trials.Columns = append(trials.Columns, document.Column{Title: interpretation.Name, Left: true})
	}
	counts := map[string]int{}
	for _, c := range r.Verdicts.Claims {
		counts[c.Verdict]++
		counts["trials"] += len(c.Trials)
		r.Words("claim."+c.ID, c.Verdict)
		cells := []document.Cell{
			{Text: c.Claim + " (" + c.Section + ")"}, verdictCell(c.Verdict), {Text: strings.Join(c.Outcomes(), " ")},
		}
		cells[1].Bold = true
		summary.AddRuled(cells...)
		trials.Rows = append(trials.Rows, r.trials(c)...)
	}
	r.Count("claims", len(r.Verdicts.Claims))
	r.Count("claims.trials", counts["trials"])
	r.Count("claims.hold", counts[verdict.Holds])
	r.Count("claims.depend", counts[verdict.Depends])
	r.Count("claims.unsupported", counts[verdict.NotSupported])
	r.Count("claims.contradicted", counts[verdict.Contradicted])
	if c := r.Verdicts.Central; c != nil {
		r.Count("central.trials", c.Trials)
		r.Count("central.failed", c.FailedTrials)
	}
	r.Table(summary)
	r.Table(trials)
}

// trials gives a row for each setting of a claim. It names each verdict, as
// claim.ID.SETTING.READING, and what the interpretations share, as claim.ID.SETTING.
func (r *report) trials(c verdict.Claim) (rows []document.Row) {
	for _, setting := range verdict.Settings {
		values := r.Under("claim").Under(c.ID)
		cells := document.Cells(either(rows == nil, c.Claim, ""), setting.Name)
		var shared string
		for _, interpretation := range verdict.Interpretations {
			t, tested := c.Trial(setting, interpretation)
			if !tested {
				cells = append(cells, document.Cell{})
				continue
			}
			name := setting.ID + "." + interpretation.ID
			values.Words(name, t.Verdict)
			values.Count(name+".for", t.For)
			values.Count(name+".against", t.Against)
			cells = append(cells, verdictCell(t.Verdict))
			if shared = cmp.Or(shared, t.Verdict); shared != t.Verdict {
				shared = verdict.Depends
			}
		}
		if shared != "" {
			values.Words(setting.ID, shared)
			rows = append(rows, document.Row{Cells: cells, Rule: rows == nil})
		}
	}
	return rows
}

// compared are the paper's seven algorithms and random search.
var compared = slices.Concat([]string{"BinZOA4", "BinZOAX", "Random"}, verdict.ComparedAlgorithms)

// equalBudgets is the compared algorithms in the three settings.
func (r *report) equalBudgets() {
	t := document.Table{
		ID:      "fair",
		Keys:    2,
		Columns: document.Columns(2, append([]string{"", "Setting"}, compared...)...),
	}
	bars := document.Bars{Groups: compared, Y: document.Axis{Label: "Summed DMO (%)", Log: true}}
	var accuracy, efficiency []document.Row
	for i, setting := range []verdict.Setting{verdict.Reconstruction, verdict.AllReject, verdict.AllRepair} {
		tallies := each(compared, func(name string) verdict.Tally {
			return r.Evidence.Tally(setting.Method(name, verdict.OurInterpretation))
		})
		r.nameTallies(setting.ID, tallies)
		dmo := each(tallies, func(t verdict.Tally) float64 { return t.DMO })
		ert := each(tallies, func(t verdict.Tally) float64 { return t.ERT })
		whole := func(x float64) string { return document.Fixed(x, 0) }
		row := func(measure string, cells []document.Cell) document.Row {
			keys := document.Cells(either(i == 0, measure, ""), setting.Name)
			return document.Row{Cells: append(keys, cells...), Rule: i == 0}
		}
		accuracy = append(accuracy, row("DMO", compare.BoldBest(dmo, true, verdict.DMOText)))
		efficiency = append(efficiency, row("ERT", compare.BoldBest(ert, true, whole)))

		series := document.Series{Name: setting.Name, Y: dmo}
		for _, tally := range tallies {
			series.Lower = append(series.Lower, tally.DMO-math.Sqrt(tally.Variance))
			series.Upper = append(series.Upper, tally.DMO+math.Sqrt(tally.Variance))
		}
		bars.Series = append(bars.Series, series)
	}
	t.Rows = append(accuracy, efficiency...)
	r.Table(t)
	r.Figure(document.Figure{ID: "settings", Plots: []document.Plot{bars}})

	allOptimal := r.Evidence.Tally(verdict.WithRepair.Method("BinZOAX", verdict.OurInterpretation))
	r.nameSuccesses("repaired.BinZOAX", allOptimal)
	r.nameSuccesses("repaired.BinZOA4", r.Evidence.Tally(verdict.Compared("BinZOA4", verdict.Repair)))
	r.nameSuccesses("repaired.Random", r.Evidence.Tally(verdict.Compared("Random", verdict.Repair)))
	r.nameSuccesses("published.BinZOAX", r.Evidence.Tally(verdict.Compared("BinZOAX", verdict.Reject)))
}

// nameTallies names the figures of a setting, such as dmo.repair.BinZOA4 and ert.repair.compared.least.
func (r *report) nameTallies(setting string, tallies []verdict.Tally) {
	random := tallies[slices.Index(compared, "Random")]
	var comparedDMO, comparedERT []float64
	for i, t := range tallies {
		name := setting + "." + compared[i]
		r.dmo("dmo."+name, t.DMO)
		r.Fixed("ert."+name, t.ERT, 0)
		r.Count("evaluations."+name, int(t.Counted))
		r.pValue("against-random."+name, t.Differs(random))
		if slices.Contains(verdict.ComparedAlgorithms, compared[i]) {
			comparedDMO, comparedERT = append(comparedDMO, t.DMO), append(comparedERT, t.ERT)
		}
	}
	r.dmo("dmo."+setting+".compared.least", slices.Min(comparedDMO))
	r.dmo("dmo."+setting+".compared.most", slices.Max(comparedDMO))
	r.Fixed("ert."+setting+".compared.least", slices.Min(comparedERT), 0)
	r.Fixed("ert."+setting+".compared.most", slices.Max(comparedERT), 0)
}

func (r *report) nameSuccesses(name string, t verdict.Tally) {
	rate := t.PercentOptimal()
	r.Number("optimal."+name, rate, compare.Rate(rate))
	r.Count("solved."+name, t.Solved)
	r.pValue("all-optimal."+name, t.AllOptimalP)
}

// xor sets BinZOAX against BinZOA4 in each trial of that claim.
func (r *report) xor() {
	interpretations := []verdict.Interpretation{verdict.OurInterpretation, verdict.Figure3, verdict.AsPrinted, verdict.TwoEvaluations}
	t := document.Table{ID: "xor", Columns: document.Columns(1, "Setting")}
	for _, interpretation := range interpretations {
		t.Columns = append(t.Columns, grouped(interpretation.Name, "without", "with")...)
	}
	claim := slices.IndexFunc(r.Verdicts.Claims, func(c verdict.Claim) bool { return c.ID == "xor" })
	if claim < 0 {
		return // the text, which names the table, reports it
	}
	var underReject []float64
	settings := []verdict.Setting{verdict.Reconstruction, verdict.AllReject, verdict.AllRepair, verdict.LargeRepair}
	for _, setting := range settings {
		cells := document.Cells(setting.Name)
		for _, interpretation := range interpretations {
			without := r.Evidence.Tally(setting.Method("BinZOA4", interpretation))
			with := r.Evidence.Tally(setting.Method("BinZOAX", interpretation))
			name := "xor." + setting.ID + "." + interpretation.ID
			r.dmo(name+".without", without.DMO)
			r.dmo(name+".with", with.DMO)
			r.pValue(name+".p", with.Differs(without))
			if setting.Constraint != verdict.Repair {
				underReject = append(underReject, with.DMO)
			}
			pair := document.Cells(verdict.DMOText(without.DMO), verdict.DMOText(with.DMO))
			trial, _ := r.Verdicts.Claims[claim].Trial(setting, interpretation)
			pair[0].Bold, pair[1].Bold = trial.Verdict == verdict.Contradicted, trial.Verdict == verdict.Holds
			cells = append(cells, pair...)
		}
		t.Add(cells...)
	}
	r.Table(t)
	r.dmo("xor.least", slices.Min(underReject))
	random := r.Evidence.Tally(verdict.LargeRepair.Method("Random", verdict.OurInterpretation))
	r.dmo("xor.large.random", random.DMO)
	r.Count("xor.large.instances", random.Instances)
	r.Count("xor.large.items", random.Items)
	r.Count("xor.large.runs", random.Runs/max(1, random.Instances))
	r.Count("xor.large.budget", int(random.Counted))
	two := r.Evidence.Tally(verdict.Reconstruction.Method("BinZOAX", verdict.TwoEvaluations))
	r.Count("evaluations.two", int(two.Counted))
}
