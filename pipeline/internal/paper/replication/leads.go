package replication

import (
	"slices"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/readings"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
)

// The readings of paper/studies/leads.toml.
var (
	still        = verdict.Reading{ID: "still", Name: "fixed positions", Options: "moves=none"}
	stillAbove   = verdict.Reading{ID: "still-above", Name: "fixed positions, u > τ", Options: "moves=none,rule=above"}
	printedAbove = verdict.Reading{
		ID:      "printed-above",
		Name:    "Eq. 4 and 6 as printed, u > τ",
		Options: "accept=printed,rule=above",
	}
)

func (r *report) nameMisfit(name string, m readings.Misfit) {
	r.Fixed(name, m.ChiSquare, 0)
	r.Flag(name+".fits", m.Fits())
	r.pValue(name+".sum", m.SumP)
}

// leads holds each reading against each published column, as misfit.READING.VARIANT.
func (r *report) leads() {
	variants := r.Paper.Variants()
	numbers := each(variants, func(name string) string { return strings.TrimPrefix(name, "BinZOA") })
	t := document.Table{ID: "leads", Columns: append(document.Columns(1, "Interpretation"), grouped("BinZOA", numbers...)...)}
	tried := []verdict.Reading{
		verdict.OurReading, verdict.Figure3, verdict.AsPrinted, verdict.PrintedV1, still, stillAbove, printedAbove,
	}
	mostMatches := 0
	for _, reading := range tried {
		cells := document.Cells(reading.Name)
		var matched []string
		for _, name := range variants {
			m := verdict.Variant(name)
			m.Options = reading.Options
			if !r.Evidence.Has(m) {
				cells = append(cells, document.Cell{})
				continue
			}
			misfit := readings.Ours(r.Evidence, m).Against(readings.Published(r.Paper, r.Evidence, name))
			r.nameMisfit("misfit."+reading.ID+"."+name, misfit)
			cells = append(cells, misfitCell(misfit.ChiSquare, misfit.P))
			if misfit.Fits() {
				matched = append(matched, name)
			}
		}
		r.Names("misfit."+reading.ID+".matches", matched)
		mostMatches = max(mostMatches, len(matched))
		t.Rows = append(t.Rows, document.Row{Cells: cells, Rule: reading == still})
	}
	control, fitting := document.Cells("control: our runs against our runs"), 0
	for _, name := range variants {
		shown, rest := readings.Halves(r.Evidence, verdict.Variant(name))
		misfit := shown.Against(rest)
		control = append(control, misfitCell(misfit.ChiSquare, misfit.P))
		if misfit.Fits() {
			fitting++
		}
	}
	t.AddRuled(control...)
	r.Table(t)
	r.Count("leads", len(tried))
	r.Count("leads.instances", len(r.Evidence.Sized(readings.Sizes...)))
	r.Count("leads.most-matches", mostMatches)
	r.Count("leads.control", fitting)
	r.crossed()
}

// crossed holds each published column against every variant of ours, and
// against the other published ones, in case a shape has been numbered otherwise.
func (r *report) crossed() {
	variants := r.Paper.Variants()
	t := document.Table{
		ID:      "crossed",
		Columns: slices.Concat(document.Columns(1, "Ours"), grouped("Published", variants...)),
	}
	for _, ours := range variants {
		cells := document.Cells(ours)
		for _, theirs := range variants {
			column := readings.Published(r.Paper, r.Evidence, theirs)
			misfit := readings.Ours(r.Evidence, verdict.Variant(ours)).Against(column)
			r.nameMisfit("published."+theirs+".against.our-"+ours, misfit)
			r.nameMisfit(
				"published."+theirs+".against."+ours,
				readings.Published(r.Paper, r.Evidence, ours).Against(column),
			)
			cells = append(cells, misfitCell(misfit.ChiSquare, misfit.P))
		}
		t.Add(cells...)
	}
	r.Table(t)
	r.Count("crossed", len(variants)*(len(variants)-1))
	six := readings.Ours(r.Evidence, verdict.Variant("BinZOA6"))
	r.nameMisfit("our.BinZOA8.against.our-BinZOA6", readings.Ours(r.Evidence, verdict.Variant("BinZOA8")).Against(six))
}
