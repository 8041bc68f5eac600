// Package suggest matches names in any letter case and proposes the nearest
// known one for a wrong name.
package suggest

import (
	"fmt"
	"strings"
)

// listed is the most names that an error spells out in full.
const listed = 24

// UnknownError reports a name that is not among the known ones. The command
// line treats it as wrong usage.
type UnknownError struct {
	Kind  string // what was being named, such as "algorithm"
	Name  string
	Known []string
}

func (e *UnknownError) Error() string {
	message := fmt.Sprintf("unknown %s %q", e.Kind, e.Name)
	if near := Nearest(e.Name, e.Known); near != "" {
		return fmt.Sprintf("%s: did you mean %q?", message, near)
	}
	if len(e.Known) > 0 && len(e.Known) <= listed {
		return message + ": choose from " + strings.Join(e.Known, ", ")
	}
	return message
}

// Match returns the index of name among known, ignoring case, or an
// *UnknownError.
func Match(kind, name string, known []string) (int, error) {
	for i, candidate := range known {
		if strings.EqualFold(candidate, name) {
			return i, nil
		}
	}
	return 0, &UnknownError{Kind: kind, Name: name, Known: known}
}

// Nearest returns the known name closest to name, or "" when none is close
// enough to be a likely slip.
func Nearest(name string, known []string) string {
	typed := []rune(strings.ToLower(name))
	nearest, least := "", len(typed)/3+2
	for _, candidate := range known {
		meant := []rune(strings.ToLower(candidate))
		if len(typed) > 2*len(meant)+2 {
			continue
		}
		if d := distance(typed, meant); d < least && d < len(meant) && 2*d <= max(len(typed), len(meant)) {
			nearest, least = candidate, d
		}
	}
	return nearest
}

// distance is the Levenshtein distance.
func distance(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			replace := diagonal
			if a[i] != b[j] {
				replace++
			}
			diagonal = row[j+1]
			row[j+1] = min(replace, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
