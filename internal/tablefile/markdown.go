package tablefile

import (
	"regexp"
	"strings"
)

// markdownRule is the line under a Markdown table's header, as in |---|--:|.
// Org mode and database shells join the dashes with a plus sign.
var markdownRule = regexp.MustCompile(`(?m)^[ \t]*[|+]?([ \t]*:?-+:?[ \t]*[|+])+[ \t]*:?-+:?[ \t]*[|+]?[ \t]*$`)

// isMarkdown reports whether text has a rule below a line with bars.
func isMarkdown(text string) bool {
	head := text[:min(len(text), 1<<14)]
	bar := strings.IndexByte(head, '|')
	if bar < 0 {
		return false
	}
	head = head[strings.LastIndexByte(head[:bar], '\n')+1:]
	for _, rule := range markdownRule.FindAllStringIndex(head, 2) {
		above := strings.TrimRight(head[:rule[0]], "\n")
		if strings.Contains(above[strings.LastIndexByte(above, '\n')+1:], "|") {
			return true
		}
	}
	return false
}

// markdownCells splits a line at its bars, and takes the emphasis off the cells.
// A rule has no cells.
func markdownCells(line string) []string {
	if strings.Contains(line, "--") && markdownRule.MatchString(line) || strings.Trim(line, "|:- \t") == "" {
		return nil
	}
	const escapedBar = "\x00" // which decoded text cannot hold
	line = strings.ReplaceAll(strings.TrimSpace(line), `\|`, escapedBar)
	line = strings.TrimSuffix(strings.TrimPrefix(line, "|"), "|")
	cells := strings.SplitN(line, "|", maxColumns+1)
	for i, cell := range cells {
		cell = strings.TrimSpace(strings.ReplaceAll(cell, escapedBar, "|"))
		for _, mark := range []string{"**", "__", "*", "`"} {
			if len(cell) > 2*len(mark) && strings.HasPrefix(cell, mark) && strings.HasSuffix(cell, mark) {
				cell = cell[len(mark) : len(cell)-len(mark)]
			}
		}
		cells[i] = cell
	}
	return cells
}
