// Package replication computes the numbers, tables and figures of the article on
// the paper. It runs nothing and writes no sentence: the words are in paper/text,
// and name what this package puts on a prose.Sheet.
package replication

import (
	"context"
	"fmt"

	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/biasedbits"
	"github.com/binzoa/binzoa/pipeline/internal/paper/positions"
	"github.com/binzoa/binzoa/pipeline/internal/paper/prose"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
)

// StandInWarning is what every output made from stand-ins says.
const StandInWarning = "These results are on generated stand-in instances, not on Kreher's, so they cannot be " +
	"compared with the paper. To use the real data, run again with a network connection, or set BINZOA_DATA to a " +
	"folder that contains kreher/ks_8a.dat and the other files."

// Input is what the article is computed from.
type Input struct {
	Paper      *published.Paper
	Evidence   *verdict.Evidence
	Verdicts   *verdict.Verdicts       // nil for stand-ins
	BiasedBits *biasedbits.VariantFits // likewise
	Positions  []positions.Trace
	// The results folders of paper/studies/tables.toml and evidence.toml.
	TablesDir, EvidenceDir string
}

type report struct {
	Input
	prose.Sheet
	shown, further map[string]*compare.Results // the two folders, by experiment
	cells          map[published.Place]verdict.Cell
}

// Fill puts on a sheet all that the article and its appendices name.
func Fill(ctx context.Context, sheet prose.Sheet, in Input) (err error) {
	r := &report{Input: in, Sheet: sheet, cells: map[published.Place]verdict.Cell{}}
	if r.shown, err = experiments(ctx, in.TablesDir, "population", "iterations", "variants", "comparison"); err != nil {
		return err
	}
	if r.further, err = experiments(ctx, in.EvidenceDir, "ablation", "continuous"); err != nil {
		return err
	}
	r.Flag("stand-ins", r.standIns())
	r.Words("stand-ins.warning", StandInWarning)
	if !r.standIns() {
		for _, c := range in.Verdicts.Cells {
			r.cells[c.Place] = c
		}
		r.claims()
		r.equalBudgets()
		r.xor()
		r.numbers()
		r.misprints()
		r.sums()
		r.biasedBits()
		r.compareInterpretations()
		r.ranking()
	}
	r.design()
	r.settings()
	r.variants()
	r.comparison()
	r.ablation()
	r.meanPosition()
	r.continuous()
	r.effects()
	return in.Evidence.Err()
}

func experiments(ctx context.Context, dir string, needed ...string) (map[string]*compare.Results, error) {
	results, err := compare.LoadExperiments(ctx, dir)
	if err != nil {
		return nil, err
	}
	for _, name := range needed {
		if results[name] == nil {
			return nil, fmt.Errorf("%s lacks the experiment %q", dir, name)
		}
	}
	return results, nil
}

func (r *report) standIns() bool { return r.Verdicts == nil }

// MarkStandIns says so in every table and figure, since one may be copied out alone.
func MarkStandIns(d *document.Document) {
	for i, block := range d.Blocks {
		switch b := block.(type) {
		case document.Table:
			b.Caption = document.T("**Stand-in data.** {}", b.Caption)
			d.Blocks[i] = b
		case document.Figure:
			b.Caption = document.T("**Stand-in data.** {}", b.Caption)
			for j, plot := range b.Plots {
				switch p := plot.(type) {
				case document.Bars:
					p.Title += " (stand-in data)"
					b.Plots[j] = p
				case document.Lines:
					p.Title += " (stand-in data)"
					b.Plots[j] = p
				}
			}
			d.Blocks[i] = b
		}
	}
}

func (r *report) pValue(name string, p float64) { r.Number(name, p, verdict.PValue(p)) }

func (r *report) dmo(name string, x float64) { r.Number(name, x, verdict.DMOText(x)) }

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func each[T, U any](items []T, f func(T) U) []U {
	mapped := make([]U, len(items))
	for i, item := range items {
		mapped[i] = f(item)
	}
	return mapped
}

// grouped makes columns of numbers under one heading.
func grouped(group string, titles ...string) []document.Column {
	return each(titles, func(title string) document.Column { return document.Column{Title: title, Group: group} })
}
