package tablefile

import (
	"fmt"
	"strings"
)

// Quote shows a piece of a file in a message, cut short and without control characters.
func Quote(text string) string {
	const most = 40
	if short := fmt.Sprintf("%.*s", most, text); short != text {
		text = short + "…"
	}
	return fmt.Sprintf("%q", text)
}

// List shows the first few items in a message.
func List[T any](items []T) string {
	const most = 10
	var texts []string
	for _, item := range items[:min(len(items), most)] {
		texts = append(texts, fmt.Sprint(item))
	}
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(texts, ", "), len(items)-most)
	}
	return strings.Join(texts, ", ")
}

// Lines shows line numbers in a message, as in "lines 2, 5". It is empty for no lines.
func Lines(lines []int) string {
	switch len(lines) {
	case 0:
		return ""
	case 1:
		return "line " + List(lines)
	}
	return "lines " + List(lines)
}
