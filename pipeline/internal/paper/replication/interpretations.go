package replication

import (
	"slices"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/interpretations"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
)

// The interpretations of paper/studies/leads.toml.
var (
	fixedPositions = verdict.Interpretation{ID: "fixed", Name: "fixed positions", Options: "moves=none"}
	fixedAbove     = verdict.Interpretation{ID: "fixed-above", Name: "fixed positions, u > τ", Options: "moves=none,rule=above"}
	printedAbove   = verdict.Interpretation{
		ID:      "printed-above",
		Name:    "Eq. 4 and 6 as printed, u > τ",
		Options: "accept=printed,rule=above",
	}
)

func (r *report) nameMisfit(name string, m interpretations.Misfit) {
	r.Fixed(name, m.ChiSquare, 0)
	r.Flag(name+".fits", m.Fits())
	r.pValue(name+".sum", m.SumP)
}

// compareInterpretations compares each interpretation with each published variant. Its values are named
// misfit.INTERPRETATION.VARIANT.
func (r *report) compareInterpretations() {
	variants := r.Paper.Variants()
	numbers := each(variants, func(name string) string { return strings.TrimPrefix(name, "BinZOA") })
	t := document.Table{ID: "leads", Columns: append(document.Columns(1, "Interpretation"), grouped("BinZOA", numbers...)...)}
	tried := []verdict.Interpretation{
		verdict.OurInterpretation, verdict.Figure3, verdict.AsPrinted, verdict.PrintedV1, fixedPositions, fixedAbove, printedAbove,
	}
	mostMatches := 0
	for _, interpretation := range tried {
		cells := document.Cells(interpretation.Name)
		var matched []string
		for _, name := range variants {
			m := verdict.Variant(name)
			m.Options = interpretation.Options
			if !r.Evidence.Has(m) {
				cells = append(cells, document.Cell{})
				continue
			}
			misfit := interpretations.Ours(r.Evidence, m).Against(interpretations.Published(r.Paper, r.Evidence, name))
			r.nameMisfit("misfit."+interpretation.ID+"."+name, misfit)
			cells = append(cells, misfitCell(misfit.ChiSquare, misfit.P))
			if misfit.Fits() {
				matched = append(matched, name)
			}
		}
		r.Names("misfit."+interpretation.ID+".matches", matched)
		mostMatches = max(mostMatches, len(matched))
		t.Rows = append(t.Rows, document.Row{Cells: cells, Rule: interpretation == fixedPositions})
	}
	control, fitting := document.Cells("control: our runs against our runs"), 0
	for _, name := range variants {
		shown, rest := interpretations.Split(r.Evidence, verdict.Variant(name))
		misfit := shown.Against(rest)
		control = append(control, misfitCell(misfit.ChiSquare, misfit.P))
		if misfit.Fits() {
			fitting++
		}
	}
	t.AddRuled(control...)
	r.Table(t)
	r.Count("interpretations", len(tried))
	r.Count("interpretations.instances", len(r.Evidence.Sized(interpretations.Sizes...)))
	r.Count("interpretations.most-matches", mostMatches)
	r.Count("interpretations.control", fitting)
	r.crossVariants()
}

// crossVariants compares each published variant with all our variants and with the other published ones, in
// case the authors numbered the transfer functions differently.
func (r *report) crossVariants() {
	variants := r.Paper.Variants()
	t := document.Table{
		ID:      "crossed",
		Columns: slices.Concat(document.Columns(1, "Ours"), grouped("Published", variants...)),
	}
	for _, ours := range variants {
		cells := document.Cells(ours)
		for _, theirs := range variants {
			column := interpretations.Published(r.Paper, r.Evidence, theirs)
			misfit := interpretations.Ours(r.Evidence, verdict.Variant(ours)).Against(column)
			r.nameMisfit("published."+theirs+".against.our-"+ours, misfit)
			r.nameMisfit(
				"published."+theirs+".against."+ours,
				interpretations.Published(r.Paper, r.Evidence, ours).Against(column),
			)
			cells = append(cells, misfitCell(misfit.ChiSquare, misfit.P))
		}
		t.Add(cells...)
	}
	r.Table(t)
	r.Count("crossed", len(variants)*(len(variants)-1))
	six := interpretations.Ours(r.Evidence, verdict.Variant("BinZOA6"))
	r.nameMisfit("our.BinZOA8.against.our-BinZOA6", interpretations.Ours(r.Evidence, verdict.Variant("BinZOA8")).Against(six))
}
