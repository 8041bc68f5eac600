package document

import (
	"fmt"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"
)

// fileSet collects the files of a document's tables and figures.
type fileSet struct {
	*index
	standalone bool
	tables     []Table // for the workbook

	drawing errgroup.Group
	lock    sync.Mutex
	files   map[string][]byte
}

func newFileSet(d *Document) *fileSet {
	e := &fileSet{index: newIndex(d), standalone: d.Standalone, files: map[string][]byte{}}
	e.drawing.SetLimit(min(runtime.GOMAXPROCS(0), 4))
	return e
}

func (e *fileSet) put(path string, content []byte) {
	e.lock.Lock()
	defer e.lock.Unlock()
	e.files[path] = content
}

// draw makes path.pdf and path.svg in the background. Wait for e.drawing before reading them.
func (e *fileSet) draw(path string, caption Text, image func() *canvas) {
	e.drawing.Go(func() error {
		drawing := image()
		pdf, err := drawing.pdf()
		if err != nil {
			return fmt.Errorf("%s.pdf: %w", path, err)
		}
		e.put(path+".pdf", pdf)
		e.put(path+".svg", drawing.svg(caption.String()))
		return nil
	})
}

// table makes a table's files, and returns the LaTeX that includes it in the document.
func (e *fileSet) table(t Table, floats bool) string {
	path, source := "tables/"+t.ID, e.texTable(t, floats)
	if !e.standalone {
		e.put(path+".tex", []byte(source))
		return `\input{` + path + `}`
	}
	e.put(path+".tex", e.standaloneTable(t))
	e.put(path+".csv", t.csv())
	e.tables = append(e.tables, t)
	if len(t.Rows) <= maxImageRows {
		e.draw(path, t.Caption, t.image)
	}
	return source
}

// figure makes a figure's files, and returns the LaTeX that includes it in the document.
func (e *fileSet) figure(f Figure, floats bool) string {
	path := "figures/" + f.ID
	e.draw(path, f.Caption, f.draw)
	source := fmt.Sprintf("\\reportfigure{%s}{%s}{%s}\n", f.ID, tex(e.labels[f.ID]), e.texText(f.Caption))
	if e.standalone {
		e.put(path+".tex", e.standaloneFigure(f))
	} else {
		e.put(path+".tex", []byte(source))
		source = `\input{` + path + `.tex}`
	}
	if floats {
		return `\begin{figure}[tbp]` + source + `\end{figure}`
	}
	return source
}

// supplement makes the files of a supplement's blocks, and returns the LaTeX that includes them.
func (e *fileSet) supplement(s Supplement) (source string) {
	for _, block := range s.Blocks {
		switch b := block.(type) {
		case Table:
			source += e.table(b, false) + "\n"
		case Figure:
			source += e.figure(b, false) + "\n"
		default:
			e.fail("a supplement cannot hold a %T", b)
		}
	}
	return source
}
