// Package prose turns the text files of paper/text into a document. The files
// hold the words; a [Sheet] holds the numbers, tables and figures that they name.
// docs/reproduce.md describes the notation.
//
// A file is read in two passes. The first follows the directives in braces, and
// leaves a draft in which a marker stands for each value, formula and exhibit.
// The second cuts the draft into blocks. So no value is ever read as markup.
package prose

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/binzoa/binzoa/pipeline/internal/document"
)

// Dir is where the text is, from the top of the checkout.
const Dir = "paper/text"

// ErrUnsupported marks the failure of a check. The document is whole all the
// same, and shows where.
var ErrUnsupported = errors.New("the results no longer support the text")

// Render builds the document of Dir/name.md.
func Render(files fs.FS, name string, sheet Sheet) (*document.Document, error) {
	if sheet.err != nil {
		return nil, sheet.err
	}
	bibliography, err := readBibliography(files)
	if err != nil {
		return nil, err
	}
	d := &draft{files: files, sheet: sheet, bibliography: bibliography}
	if err := d.include(name); err != nil {
		return nil, err
	}
	page, err := d.layOut()
	if err != nil {
		return nil, err
	}
	if d.unsupported != nil {
		return page, fmt.Errorf("%w:\n%w", ErrUnsupported, errors.Join(d.unsupported...))
	}
	return page, nil
}
