package document

import (
	"fmt"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"
)

// exhibits gathers the files of a document's tables and figures.
type exhibits struct {
	*index
	standalone bool
	tables     []Table // for the workbook

	drawing errgroup.Group
	lock    sync.Mutex
	files   map[string][]byte
}

func newExhibits(d *Document) *exhibits {
	e := &exhibits{index: newIndex(d), standalone: d.Standalone, files: map[string][]byte{}}
	e.drawing.SetLimit(min(runtime.GOMAXPROCS(0), 4))
	return e
}

func (e *exhibits) put(path string, content []byte) {
	e.lock.Lock()
	defer e.lock.Unlock()
	e.files[path] = content
}

// draw makes path.pdf and path.svg, by the time that e.drawing is done.
func (e *exhibits) draw(path string, caption Text, picture func() *canvas) {
	e.drawing.Go(func() error {
		drawing := picture()
		pdf, err := drawing.pdf()
		if err != nil {
			return fmt.Errorf("%s.pdf: %w", path, err)
		}
		e.put(path+".pdf", pdf)
		e.put(path+".svg", drawing.svg(caption.String()))
		return nil
	})
}

// table makes a table's files, and returns what sets it in the document.
func (e *exhibits) table(t Table, floats bool) string {
	path, source := "tables/"+t.ID, e.texTable(t, floats)
	if !e.standalone {
		e.put(path+".tex", []byte(source))
		return `\input{` + path + `}`
	}
	e.put(path+".tex", e.standaloneTable(t))
	e.put(path+".csv", t.csv())
	e.tables = append(e.tables, t)
	if len(t.Rows) <= mostPictured {
		e.draw(path, t.Caption, t.picture)
	}
	return source
}

// figure makes a figure's files, and returns what sets it in the document.
func (e *exhibits) figure(f Figure, floats bool) string {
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

// supplement makes the files of a supplement's blocks, and returns what sets them.
func (e *exhibits) supplement(s Supplement) (source string) {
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
