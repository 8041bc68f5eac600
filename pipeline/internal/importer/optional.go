package importer

import (
	"errors"
	"fmt"
)

// An optionalColumnError is an error in a column that a run does not need.
type optionalColumnError struct {
	column string // its name
	error
}

// unreadable is for a cell that does not have the form of a solution, not for a solution with the wrong score.
func unreadable(format string, args ...any) error {
	return optionalColumnError{"solution", fmt.Errorf(format, args...)}
}

// runsOf checks a table's runs. Another program's "history" may hold means or negated scores, and its
// "best_solution" the numbers of items. Such a column is left out, for all runs, so that they have the same fields.
func (im *importer) runsOf(t *table, problems map[instanceCells]*problem) ([]*run, error) {
	runs, err := im.checkRows(t, problems)
	fault, ok := errors.AsType[optionalColumnError](err)
	if !ok || !t.canOmit(fault.column) {
		return runs, err
	}
	c := &t.columns[t.find(fault.column)]
	c.name = ""
	im.Warn(fmt.Sprintf("%v, so the column %q is left out", err, c.heading))
	return im.runsOf(t, problems)
}

// canOmit reports whether the runs have scores without a column. One headed "solution" is never left out.
func (t *table) canOmit(name string) bool {
	switch {
	case !t.has(name):
		return false
	case name == "curve":
		return t.has("best") || t.has("solution")
	}
	return t.has("best") && t.columns[t.find(name)].key != name
}

func (im *importer) checkRows(t *table, problems map[instanceCells]*problem) ([]*run, error) {
	cellsOf := t.instanceCellsReader()
	rows, err := im.rows(t, func(r record) bool { return problems[cellsOf(r)].Minimize })
	if err != nil {
		return nil, err
	}
	runs := make([]*run, len(rows))
	for i, r := range rows {
		r.fields["algorithm"] = im.algorithmNames.spell(r.fields["algorithm"])
		if runs[i], err = problems[cellsOf(r.source)].run(r); err != nil {
			return nil, r.errorf("%w", err)
		}
		runs[i].numberedInFile = t.has("run") && t.columns[t.find("run")].key != "run"
	}
	return runs, nil
}
