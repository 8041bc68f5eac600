package knapsackfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/internal/tablefile"
)

// labelledNumbers split a cell such as "capacity 50" or "max volume (m3): 12".
var labelledNumbers = []*regexp.Regexp{
	regexp.MustCompile(`^([^\d:=]+?)[\s:=]+(\d.*)$`),
	regexp.MustCompile(`^([^:=]+?)\s*[:=]\s*(.+)$`),
}

// isAmount reports whether a cell is meant as a number, even if it cannot be read as one.
func isAmount(c cell) bool {
	return tablefile.IsQuantity(c.Text) || c.Kind == tablefile.Date || c.IsUnsavedFormula()
}

// filledCells lists the columns in which a row has more than punctuation.
func (t *table) filledCells(row tablefile.Row) (filled []int) {
	hasNumber := row.Count(tablefile.IsQuantity) > 0
	for i, text := range row.Cells {
		mayBeLimit := !t.started || !hasNumber || i != t.at.profit && i < t.body.Width
		if !slices.Contains([]string{"", "#", "=", "-"}, text) || row.At(i).IsUnsavedFormula() && mayBeLimit {
			filled = append(filled, i)
		}
	}
	return filled
}

// readStatement takes a row such as `capacity,7.5`, `# Max volume: 12`, `Max staff,10,people` or `optimum,53`.
func (t *table) readStatement(row tablefile.Row) bool {
	filled := t.filledCells(row)
	hasRemark := len(filled) == 3 && isAmount(row.At(filled[1])) && t.isRemark(row, filled[0], filled[2])
	if len(filled) > 2 && !hasRemark {
		return t.readLimitRow(row, filled)
	} else if len(filled) == 0 {
		return false
	}
	s := t.labelledValue(row, filled)
	if hasRemark && changesMeaning(s.heading, row.Cells[filled[2]]) {
		s.heading, hasRemark = s.heading+" "+strings.Trim(row.Cells[filled[2]], "()[]"), false
		if !t.started && isLowerBound(s.heading) {
			t.unread = append(t.unread, s)
			return true
		}
	}
	what := "the capacity"
	switch l, isLimit := labelOf(s.heading); {
	case optimumLabel.MatchString(s.heading) && tablefile.IsQuantity(s.Text):
		what, t.answer.optimum = "the optimum", s.cell
	case !isLimit || !isAmount(s.cell):
		if !t.started && !isLimit {
			t.noteMeasure(s.heading, s.cell)
		}
		return false
	case t.started && t.priorityOf(s.heading) >= byGuess && !t.showsSubject(l, s):
		return false // "Baseball cap" is an item that lacks a cell
	default:
		if t.started && t.priorityOf(s.heading) >= byGuess {
			what = "a limit"
			if l.subject == "" {
				t.noteAmbiguous(s.heading, row.Line)
			}
		}
		if hasRemark {
			s.cell = t.withRemark(s.cell, row.Cells[filled[2]])
		}
		t.limits = append(t.limits, s)
	}
	if t.started && headingKey(s.heading) != "capacity" { // "Budget" could also be an item
		t.note("line %d was read as %s, not as an item", row.Line, what)
	}
	return true
}

// labelledValue reads a label and the value after it, which may be in the same cell.
func (t *table) labelledValue(row tablefile.Row, filled []int) statement {
	s := statement{heading: row.Cells[filled[0]], cell: cell{Line: int32(row.Line)}, item: -1, listLength: 1, isAbove: !t.started}
	if len(filled) > 1 {
		s.cell = t.cell(row, filled[1])
		if filled[1] > filled[0]+1 && !t.labels.present { // the position of a number right after its label means nothing
			s.position = filled[1] + 1
		}
		return s
	}
	for _, pattern := range labelledNumbers {
		if parts := pattern.FindStringSubmatch(s.heading); parts != nil && tablefile.IsQuantity(parts[2]) {
			s.heading, s.Text = parts[1], parts[2]
			break
		}
	}
	return s
}

// showsSubject reports whether a limit among the items shows what it limits, by its label or by its position.
func (t *table) showsSubject(l limit, s statement) bool {
	if l.subject == "" {
		return s.position > 0 && s.position-1 != t.at.profit && s.position-1 != t.at.weight
	}
	return t.hasColumn(l.subject) || countSubject.MatchString(l.subject)
}

func isUnit(text string) bool { return tablefile.IsMeasure(text) || multiplier(text) != "" }

// isRemark reports whether a cell is a unit or a comment after a limit, and not a second limit.
func (t *table) isRemark(row tablefile.Row, label, at int) bool {
	l, isLimit := labelOf(row.Cells[label])
	if !isLimit || isAmount(row.At(at)) {
		return false
	}
	isBelowNumbers := at < len(t.numbers) && t.numbers[at] != nil
	return isUnit(row.Cells[at]) || !t.started || !tablefile.IsMissing(row.Cells[at]) && (l.subject != "" || !isBelowNumbers)
}

var distributive = regexp.MustCompile(`(?i)\b(per|each|every|apiece)\b`)

// changesMeaning reports whether a remark makes a limit something other than an upper limit on the total.
func changesMeaning(label, remark string) bool {
	if strings.EqualFold(strings.Trim(remark, "()[]."), "min") { // it may mean minutes
		return !mentions(label, minuteContext)
	}
	return distributive.MatchString(spaced(remark)) || perItem.MatchString(remark) || isLowerBound(remark)
}

// withRemark gives a limit the unit that follows it. Other text is left out.
func (d *draft) withRemark(value cell, remark string) cell {
	if isUnit(remark) {
		return withMeasure(value, remark)
	}
	d.note("line %d: %s after the limit was left out", value.Line, tablefile.Quote(remark))
	return value
}

// headsLimits reports whether a label can head a row of limits, because it names no column.
func (t *table) headsLimits(label string) bool {
	l, isLimit := labelOf(label)
	return isLimit && (l.subject == "" || singular(headingKey(label)) == "budget" || t.started && l.isCapacity && !t.hasColumn(l.subject))
}

// readLimitRow takes a row with a label such as "capacity" and several numbers. Below the
// header, each number limits the column that it is in. Above it, they may also be a list.
func (t *table) readLimitRow(row tablefile.Row, filled []int) bool {
	var label string
	var at []int
	for _, i := range filled {
		if isAmount(row.At(i)) {
			at = append(at, i)
		} else if label == "" && t.headsLimits(row.Cells[i]) {
			label = row.Cells[i]
		}
	}
	switch {
	case label == "" || len(at) < 2,
		!t.started && (rowKindOf(label) == statistic || len(filled) > len(at)+1),
		t.started && (slices.Contains(at, t.at.profit) || row.Width() > t.body.Width):
		return false
	case t.started && headingKey(label) != "capacity":
		t.note("line %d was read as the limits, not as an item", row.Line)
	}
	if t.started {
		t.noteAmbiguous(label, row.Line)
	}
	for k, i := range at {
		s := statement{heading: label, cell: t.cell(row, i), item: -1, column: i + 1}
		if !t.started {
			s.column, s.position, s.isAbove, s.listIndex, s.listLength = 0, i+1, true, k, len(at)
		}
		t.limits = append(t.limits, s)
	}
	return true
}

// limitNames are the labels that are more likely those of limits than of an item.
var limitNames = strings.Fields("capacity capacities limit limits budget constraint constraints")

// An ambiguousRow was read as limits, but its label, such as "Cap" or "Max", could be that of an item or of a summary.
type ambiguousRow struct {
	label            string
	line, itemsAbove int
}

func (t *table) noteAmbiguous(label string, line int) {
	if !slices.ContainsFunc(keyWords(label), func(word string) bool { return slices.Contains(limitNames, word) }) {
		t.ambiguous = append(t.ambiguous, ambiguousRow{label, line, len(t.profits)})
	}
}

// checkAmbiguous refuses an ambiguous row that has items after it, or that repeats the maximum of each column.
func (t *table) checkAmbiguous() error {
	if len(t.ambiguous) == 0 {
		return nil
	}
	if first := t.ambiguous[0]; first.itemsAbove < len(t.profits) {
		return errItemOrLimit(first.line, profitRole.what, first.label)
	}
	maxima := map[int]float64{t.at.weight + 1: largest(t.weights)}
	for _, c := range t.others {
		maxima[c.position] = largest(c.cells)
	}
	exceptions := map[int]bool{} // the lines with a number that is not a maximum
	for _, s := range t.limits {
		if most, found := maxima[max(s.column, s.position)]; s.item < 0 && (!found || approximate(s.cell) != most) {
			exceptions[int(s.Line)] = true
		}
	}
	for _, row := range t.ambiguous {
		if !exceptions[row.line] {
			return fmt.Errorf("line %d: %s has the largest number of each column, so it may be a summary: remove the row, "+
				`or label it "capacity" if it states the limits`, row.line, tablefile.Quote(row.label))
		}
	}
	return nil
}

func largest(cells []cell) (most float64) {
	for _, c := range cells {
		if number := approximate(c); number > most {
			most = number
		}
	}
	return most
}

// readCompleteRow takes a row of limits that has a profit of 0, and warns of one with another profit.
func (t *table) readCompleteRow(row tablefile.Row) bool {
	if t.body.Width <= 3 { // a name, a profit and one weight
		return false
	}
	name := strings.TrimSuffix(row.Cell(max(t.at.name, 0)), ":")
	if !slices.ContainsFunc(limitNames, func(own string) bool { return len(own) == len(name) && strings.EqualFold(own, name) }) {
		return false
	}
	others := slices.DeleteFunc(t.filledCells(row), func(i int) bool { return i == t.at.profit })
	if approximate(row.At(t.at.profit)) == 0 && t.readLimitRow(row, others) {
		return true
	}
	t.note("line %d: %s was read as an item: if the row states limits, put each below the column that it limits, "+
		"and leave the profit empty", row.Line, tablefile.Quote(name))
	return false
}

// checkIncomplete refuses a row without a profit or a weight that may be meant as a limit.
func (t *table) checkIncomplete(row tablefile.Row, profit, weight cell) error {
	empty, missing := profit, profitRole
	if weight.Text == "" {
		empty, missing = weight, weightRole
	}
	if empty.Text != "" || empty.Kind != tablefile.Text {
		return nil
	}
	name := row.Cell(max(t.at.name, 0))
	if _, isLimit := labelOf(name); !isLimit {
		return nil
	}
	return errItemOrLimit(row.Line, missing.what, name)
}

func errItemOrLimit(line int, column, name string) error {
	return fmt.Errorf("line %d: the %s column is empty: fill it in if %s is an item; if it is a limit, "+
		`remove the row and give the limit with --capacity, as in "weight=26+volume=12"`, line, column, tablefile.Quote(name))
}

// noteSkippedLimit warns of a row above the header that has a word such as "max", and was not understood.
func (t *table) noteSkippedLimit(row tablefile.Row) {
	hasDigit := strings.ContainsAny(strings.Join(row.Cells, ""), "0123456789")
	for _, text := range row.Cells {
		if l, isLimit := limitOf(text); isLimit && (hasDigit || row.Filled() > 1 && t.hasColumn(l.subject)) {
			t.note("%s", notUsedAsLimit(statement{heading: text, cell: cell{Line: int32(row.Line)}}))
			return
		}
	}
}
