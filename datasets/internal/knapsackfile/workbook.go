package knapsackfile

import (
	"errors"
	"fmt"
	"strings"

	"github.com/binzoa/binzoa/internal/tablefile"
)

// workbook reads the chosen sheet of an xlsx file, or the only one with items.
func (r reader) workbook(sheets []tablefile.Table) (*draft, error) {
	var d *draft
	var found []string
	var failure error
	for i, sheet := range sheets {
		own, err := r.table(sheet, 0)
		if err != nil && (i == 0 || !errors.Is(err, errNoHeader)) {
			failure = fmt.Errorf("sheet %s: %w", tablefile.Quote(sheet.Sheet), err)
		}
		if !errors.Is(err, errNoHeader) {
			d, found = own, append(found, tablefile.Quote(sheet.Sheet))
		}
	}
	switch {
	case len(found) > 1:
		return nil, fmt.Errorf("the sheets %s each contain items: choose one with --sheet", strings.Join(found, ", "))
	case d == nil:
		return nil, failure
	}
	return d, nil
}
