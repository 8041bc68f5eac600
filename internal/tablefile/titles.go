package tablefile

import (
	"fmt"
	"slices"
	"strings"
)

// SkipTitles removes the titles and comments above a table whose headings are not known in
// advance. It also returns the table's width: the most common number of cells in the first rows.
func SkipTitles(rows []Row, warn func(string)) (table []Row, width int) {
	const sample = 50
	counts := map[int]int{}
	for _, row := range rows[:min(len(rows), sample)] {
		own := len(row.Cells)
		if counts[own]++; counts[own] > counts[width] || counts[own] == counts[width] && own > width {
			width = own
		}
	}
	var skipped []int
	for ; len(rows) > 1 && width > 1; rows = rows[1:] {
		first := rows[0]
		isComment := startsComment(first) && len(first.Cells) != width
		isTitle := first.Filled() == 1 && (width > 2 || len(first.Cells) == 1)
		if !isComment && !isTitle && !groupsHeadings(rows) {
			break
		}
		skipped = append(skipped, first.Line)
	}
	warnOfTitles(skipped, warn)
	return rows, width
}

// groupsHeadings reports whether the first row only names groups of the columns that the second heads.
func groupsHeadings(rows []Row) bool {
	if len(rows) < 3 {
		return false
	}
	above, headings, data := rows[0], rows[1], rows[2]
	return above.Filled() < headings.Filled()-1 &&
		above.Count(IsNumber)+headings.Count(IsNumber) == 0 &&
		!slices.ContainsFunc(headings.Cells, func(cell string) bool { return cell != "" && IsMissing(cell) }) &&
		data.Count(IsNumber) > 0
}

// SkipTitleLines is SkipTitles for a file of bare numbers. It empties the first few lines
// that do not start with a number, so the other lines keep their numbers.
func SkipTitleLines(text string, warn func(string)) string {
	const most = 10
	var skipped []int
	rest := text
	for line := 1; line <= most; line++ {
		first, after, _ := strings.Cut(rest, "\n")
		words := strings.Fields(first)
		if len(words) > 0 && IsNumber(words[0]) {
			if skipped == nil {
				break
			}
			warnOfTitles(skipped, warn)
			return strings.Repeat("\n", line-1) + rest
		}
		if len(words) > 0 && !strings.HasPrefix(words[0], "#") && !strings.HasPrefix(words[0], "//") {
			skipped = append(skipped, line)
		}
		rest = after
	}
	return text
}

func warnOfTitles(lines []int, warn func(string)) {
	if lines != nil {
		warn(fmt.Sprintf("a title above the data was left out (%s)", Lines(lines)))
	}
}
