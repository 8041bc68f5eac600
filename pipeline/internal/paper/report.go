package paper

import (
	"context"
	"errors"
	"io/fs"
	"path"

	"github.com/binzoa/binzoa/internal/atomicfile"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/graph"
	"github.com/binzoa/binzoa/pipeline/internal/paper/prose"
	"github.com/binzoa/binzoa/pipeline/internal/paper/replication"
)

// valuesFile, in the paper's folder, lists what the text may name.
const valuesFile = "values.txt"

// sheet computes all that the article names, and the given parts. Its flags tell
// the text which parts are there, and whether to print the cell-by-cell tables.
func (p *project) sheet(ctx context.Context, cellTables bool, parts ...part) (sheet prose.Sheet, err error) {
	in := replication.Input{
		Paper:       p.paper,
		TablesDir:   p.path(dirOf(tablesStudy)),
		EvidenceDir: p.path(dirOf(evidenceStudy)),
	}
	if in.Evidence, _, err = p.evidence(articleStudies(p.standIns())...); err != nil {
		return sheet, err
	}
	err = p.readJSON(positionsFile, &in.Positions)
	if !p.standIns() {
		err = errors.Join(err, p.readJSON(verdictsFile, &in.Verdicts), p.readJSON(biasedBitsFile, &in.BiasedBits))
	}
	if err != nil {
		return sheet, err
	}
	sheet = prose.NewSheet()
	if err := replication.Fill(ctx, sheet, in); err != nil {
		return sheet, err
	}
	present := map[string]bool{}
	for _, part := range parts {
		present[part.name] = true
		if err := part.fill(ctx, sheet); err != nil {
			return sheet, err
		}
	}
	for _, part := range p.parts() {
		sheet.Flag(part.name, present[part.name])
	}
	sheet.Flag("cell-tables", cellTables)
	return sheet, nil
}

// report writes the tables, the figures, the LaTeX and the HTML page.
func (p *project) report() *graph.Stage {
	needs := append([]*graph.Stage{p.stats(), p.positions()}, p.stats().Needs...)
	var parts []part
	for _, part := range p.parts() {
		if p.current(part) {
			parts = append(parts, part)
			needs = append(needs, part.stages...)
			p.graph.Keep(part.stages...)
		}
	}
	run := func(ctx context.Context) ([]string, error) {
		sheet, err := p.sheet(ctx, true, parts...)
		if err != nil {
			return nil, err
		}
		// An author needs the listing most when the text has a mistake.
		listing := path.Join(paperDir, valuesFile)
		if err := atomicfile.Write(p.path(listing), sheet.Listing()); err != nil {
			return nil, err
		}
		report, unsupported := prose.Render(p.files, "report", sheet)
		if report == nil {
			return nil, unsupported
		}
		written, err := p.writeReport(report)
		return append(written, listing), errors.Join(err, unsupported)
	}
	return p.stage(graph.Stage{
		Name:  "tables and figures",
		Owns:  []string{htmlFile, paperDir},
		Needs: needs,
		Key:   []string{p.allCode, p.text},
		Run:   run,
	})
}

func (p *project) writeReport(report *document.Document) (written []string, err error) {
	report.Floats = true
	if p.standIns() {
		replication.MarkStandIns(report)
	}
	sources, err := report.Files()
	if err != nil {
		return nil, err
	}
	if sources["main.tex"], err = fs.ReadFile(p.files, "paper/main.tex"); err != nil {
		return nil, err
	}
	if sources["../"+htmlFile], err = report.HTML(); err != nil {
		return nil, err
	}
	for name, content := range sources {
		name = path.Join(paperDir, name)
		if err := atomicfile.Write(p.path(name), content); err != nil {
			return nil, err
		}
		written = append(written, name)
	}
	return written, nil
}

func (p *project) pdf() *graph.Stage {
	run := func(ctx context.Context) ([]string, error) {
		_, err := document.BuildPDF(ctx, p.path(paperDir))
		if errors.Is(err, document.ErrNoTeX) {
			return nil, nil
		}
		return []string{path.Join(paperDir, "main.pdf"), path.Join(paperDir, "main.log")}, err
	}
	key := []string{document.TeXProgram(), p.allCode}
	return p.stage(graph.Stage{Name: "pdf", Needs: []*graph.Stage{p.report()}, Key: key, Run: run})
}
