package paper

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/binzoa/binzoa/internal/atomicfile"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/prose"
)

// WriteReference writes the reference that the results make.
func WriteReference(ctx context.Context, dir string, o Options) (string, error) {
	return work(ctx, o, func(p *project) (string, error) { return p.writeReference(ctx, dir) })
}

func (p *project) writeReference(ctx context.Context, dir string) (string, error) {
	if err := p.graph.Make(ctx, p.fetch()); err != nil {
		return "", err
	}
	if err := p.graph.Make(ctx, p.report()); err != nil {
		return "", err
	}
	tables, _, err := p.referenceTables()
	if err != nil {
		return "", err
	}
	files, err := p.pages(ctx)
	if err != nil {
		return "", err
	}
	for _, h := range tables {
		files[h.name] = h.table.CSV()
	}
	if files["dmo.svg"], err = os.ReadFile(p.path(paperDir, "figures", "settings.svg")); err != nil {
		return "", err
	}
	for name, content := range files {
		if err := atomicfile.Write(filepath.Join(dir, name), content); err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("Wrote %d files to %s.\n", len(files), dir), nil
}

// pages are the article without its cell-by-cell tables, and each part whose results are current, as Markdown.
func (p *project) pages(ctx context.Context) (map[string][]byte, error) {
	sheet, err := p.sheet(ctx, false)
	if err != nil {
		return nil, err
	}
	pages := map[string][]byte{}
	if pages["README.md"], err = p.markdown("report", sheet); err != nil {
		return nil, err
	}
	for _, part := range p.parts() {
		if !p.current(part) {
			continue
		}
		if err := part.fill(ctx, sheet); err != nil {
			return nil, err
		}
		if pages[part.name+".md"], err = p.markdown(part.name, sheet); err != nil {
			return nil, err
		}
	}
	return pages, nil
}

func (p *project) markdown(name string, sheet prose.Sheet) ([]byte, error) {
	page, err := prose.Render(p.files, name, sheet)
	if err != nil {
		return nil, err
	}
	page.Title = cmp.Or(page.Title, "The "+name)
	page.Abstract = document.T("`mage reference` writes this page from `{}`. {}", prose.Dir, page.Abstract)
	return page.Markdown()
}
