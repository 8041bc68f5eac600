package replication

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/biasedbits"
	"github.com/binzoa/binzoa/pipeline/internal/paper/interpretations"
	"github.com/binzoa/binzoa/pipeline/internal/paper/prose"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
)

// listedInterpretations is how many of the closest interpretations the table shows.
const listedInterpretations = 10

// FillExploration puts on a sheet the sensitivity study in a folder, and the
// search for an interpretation, whose two studies the evidence must hold.
func FillExploration(
	ctx context.Context,
	sheet prose.Sheet,
	p *published.Paper,
	e *verdict.Evidence,
	sensitivityDir string,
) error {
	results, err := compare.Load(ctx, sensitivityDir)
	if err != nil {
		return err
	}
	sheet.Count("sensitivity.instances", len(results.Instances))
	sheet.Table(sensitivity(p, e, results))

	ranked, err := interpretations.Rank(p, e)
	if err != nil {
		return err
	}
	again, err := interpretations.MeasureRow(p, e, interpretations.Confirmation, ranked[0].Interpretation)
	if err != nil {
		return err
	}
	t := document.Table{ID: "search", Columns: document.Columns(1, append([]string{"Interpretation"}, p.Variants()...)...)}
	add := func(name string, row interpretations.Row, rule bool) {
		cells := each(row.Misfits, func(m interpretations.Misfit) document.Cell { return misfitCell(m.ChiSquare, m.P) })
		t.Rows = append(t.Rows, document.Row{Rule: rule, Cells: append(document.Cells(name), cells...)})
	}
	for i, row := range ranked {
		if i < listedInterpretations || row.Interpretation == "" {
			add(interpretationName(row.Interpretation), row, i >= listedInterpretations)
		}
	}
	add("the closest, on new runs", again, true)
	sheet.Table(t)
	search := sheet.Under("search")
	search.Count("interpretations", len(ranked))
	search.Count("instances", len(e.Sized(interpretations.Sizes...)))
	search.Count("most-matches", slices.Max(each(ranked, interpretations.Row.Matches)))
	search.Words("closest", interpretationName(again.Interpretation))
	search.Count("closest.matches", again.Matches())
	return closestForEach(search, p, e, ranked)
}

// closestForEach shows the interpretation that suits each column alone, and whether it still does on fresh runs.
func closestForEach(sheet prose.Sheet, p *published.Paper, e *verdict.Evidence, ranked []interpretations.Row) error {
	t := document.Table{ID: "closest", Columns: document.Columns(2,
		"Variant", "Closest interpretation", "Interpretations that fit", "χ² in the search", "χ² on new runs")}
	var explained, unexplained []string
	for i, variant := range p.Variants() {
		closest := interpretations.ClosestFor(ranked, i)
		again, err := interpretations.Measure(p, e, interpretations.Confirmation, closest.Interpretation, variant)
		if err != nil {
			return err
		}
		fitting := slices.DeleteFunc(
			slices.Clone(ranked),
			func(row interpretations.Row) bool { return !row.Misfits[i].Fits() },
		)
		first := closest.Misfits[i]
		t.Add(append(document.Cells(variant, interpretationName(closest.Interpretation), document.Int(len(fitting))),
			misfitCell(first.ChiSquare, first.P), misfitCell(again.ChiSquare, again.P))...)
		if again.Fits() {
			explained = append(explained, variant)
		} else {
			unexplained = append(unexplained, variant)
		}
	}
	sheet.Names("explained", explained)
	sheet.Names("unexplained", unexplained)
	sheet.Table(t)
	return nil
}

func interpretationName(options string) string {
	return cmp.Or(strings.ReplaceAll(options, ",", ", "), verdict.OurInterpretation.Name)
}

func sensitivity(p *published.Paper, e *verdict.Evidence, results *compare.Results) document.Table {
	algorithms := append(p.Variants(), "BinZOAX")
	t := document.Table{ID: "sensitivity", Columns: document.Columns(1, append([]string{"Interpretation"}, algorithms...)...)}
	printed := each(p.Variants(), func(name string) string {
		return document.Fixed(verdict.PrintedDMO(p, e, name, biasedbits.Sizes...), 2)
	})
	t.Add(document.Cells(append([]string{"the paper"}, printed...)...)...)
	for _, m := range results.Methods {
		name := either(m.Constraint == verdict.Reject, interpretationName(m.Options), m.Constraint)
		i := slices.IndexFunc(t.Rows, func(row document.Row) bool { return row.Cells[0].Text == name })
		if i < 0 {
			i = len(t.Rows)
			cells := append(document.Cells(name), make([]document.Cell, len(algorithms))...)
			t.Rows = append(t.Rows, document.Row{Cells: cells, Rule: i == 1})
		}
		sum := compare.Sum(results.Column(m)).GapSum
		t.Rows[i].Cells[1+slices.Index(algorithms, m.Algorithm)].Text = document.Fixed(sum, 2)
	}
	return t
}
