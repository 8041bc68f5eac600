package format

import (
	"errors"
	"fmt"
	"strings"

	"github.com/binzoa/binzoa/internal/tablefile"
)

// workbook reads the chosen sheet of an xlsx file, or the only one with items.
func (r reader) workbook(data []byte) (*draft, error) {
	sheets, err := tablefile.Sheets(data, r.Sheet)
	if err != nil {
		return nil, err
	}
	var d *draft
	var found []string
	var failure error
	for i, sheet := range sheets {
		own, err := r.table(sheet, 0)
		if err != nil && (i == 0 || !errors.Is(err, errNoHeader)) {
			failure = fmt.Errorf("sheet %s: %w", quote(sheet.Sheet), err)
		}
		if !errors.Is(err, errNoHeader) {
			d, found = own, append(found, quote(sheet.Sheet))
		}
	}
	switch {
	case len(found) > 1:
		return nil, fmt.Errorf("the sheets %s each contain items: choose one with --sheet", strings.Join(found, ", "))
	case d == nil:
		return nil, failure
	}
	asShown := func(c *cell) {
		if c.typed {
			c.text = tablefile.AsShown(c.text)
		}
	}
	for i := range d.profits {
		asShown(&d.profits[i])
		asShown(&d.weights[i])
	}
	for i := range d.limits {
		asShown(&d.limits[i].cell)
	}
	return d, nil
}
