package knapsackfile

import (
	"regexp"
	"slices"

	"github.com/binzoa/binzoa/internal/tablefile"
)

var labelledNumber = regexp.MustCompile(`^([^\d:=]+?)[\s:=]+(\d.*)$`)

// readStatement takes a row such as `capacity,7.5`, `# Max volume: 12` or `optimum,53`.
func (t *table) readStatement(row tablefile.Row) bool {
	var filled []int
	for i, text := range row.Cells {
		if text != "" && text != "#" && text != "=" {
			filled = append(filled, i)
		}
	}
	if len(filled) > 2 {
		return t.readLimitRow(row, filled)
	} else if len(filled) == 0 {
		return false
	}
	label, value := row.Cells[filled[0]], cell{Line: int32(row.Line)}
	if len(filled) == 2 {
		value = t.cell(row, filled[1])
	} else if parts := labelledNumber.FindStringSubmatch(label); parts != nil {
		label, value.Text = parts[1], parts[2]
	}
	if !tablefile.IsQuantity(value.Text) {
		return false
	}
	what := "the capacity"
	switch l, isLimit := limitOf(label); {
	case optimumLabel.MatchString(label):
		what, t.answer.optimum = "the optimum", value
	case !isLimit:
		if !t.started {
			t.noteMeasure(label, value)
		}
		return false
	case !t.started || t.priorityOf(label) < byGuess:
		t.state(label, value)
	case t.hasColumn(l.subject) && l.subject != "":
		what = "a limit"
		t.state(label, value)
	default:
		return false // "Baseball cap" is an item that lacks a cell
	}
	if t.started && headingKey(label) != "capacity" { // "Budget" could also be an item
		t.note("line %d was read as %s, not as an item", row.Line, what)
	}
	return true
}

// readLimitRow takes a row with a label such as "capacity" and several numbers. Below the
// header, each number limits the column that it is in. Above it, they are a list.
func (t *table) readLimitRow(row tablefile.Row, filled []int) bool {
	var label string
	var at []int
	var values []cell
	for _, i := range filled {
		if text := row.Cells[i]; tablefile.IsQuantity(text) {
			at, values = append(at, i), append(values, t.cell(row, i))
		} else if l, isLimit := limitOf(text); isLimit && l.subject == "" && label == "" {
			label = text
		}
	}
	switch {
	case label == "" || len(values) < 2:
		return false
	case !t.started && (rowKindOf(label) == statistic || len(filled) > len(values)+1), t.started && (slices.Contains(at, t.at.profit) || row.Width() > t.body.Width):
		return false
	case !t.started:
		t.stateList(label, values)
		return true
	}
	if headingKey(label) != "capacity" {
		t.note("line %d was read as the limits, not as an item", row.Line)
	}
	for k, value := range values {
		t.limits = append(t.limits, statement{heading: label, cell: value, item: -1, column: at[k] + 1})
	}
	return true
}
