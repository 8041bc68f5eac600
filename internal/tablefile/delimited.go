package textfile

import (
	"fmt"
	"iter"
	"slices"
	"strings"
)

// Row is one record of a table.
type Row struct {
	Line   int      // where it starts, from 1
	Cells  []string // unquoted, without surrounding space
	Hidden bool     // in a workbook, by hand or by a filter
}

// Empty reports whether no cell holds anything.
func (r Row) Empty() bool {
	return !slices.ContainsFunc(r.Cells, func(cell string) bool { return cell != "" })
}

// Cell returns cell i, or "" where the row has none.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// Delimiter finds what separates the cells of decoded text: the one that
// Excel's "sep=" line declares, or whichever of tab, semicolon, bar and comma
// gives the most rows of one length. It is ' ', for runs of blanks, when none
// of them splits most rows.
func Delimiter(text string) byte {
	if declared, ok := declaredDelimiter(text); ok {
		return declared
	}
	if isMarkdown(text) {
		return '|'
	}
	best, bestScore := byte(' '), 0
	for _, candidate := range []byte("\t;|,") {
		lengths, rows, split, score := map[int]int{}, 0, 0, 0
		for row, err := range Rows(text[:min(len(text), 1<<20)], candidate) {
			if err != nil || rows == 200 {
				break
			}
			if len(row.Cells) > 1 {
				split++
				lengths[len(row.Cells)]++
				score = max(score, lengths[len(row.Cells)])
			}
			if len(row.Cells) > 1 || !strings.HasPrefix(row.Cells[0], "#") {
				rows++
			}
		}
		if score > bestScore && (score > 1 || rows == 1) && 3*split >= rows {
			best, bestScore = candidate, score
		}
	}
	return best
}

func declaredDelimiter(text string) (byte, bool) {
	line, _, _ := strings.Cut(text, "\n")
	if line = strings.Trim(line, `"`); len(line) == 5 && strings.EqualFold(line[:4], "sep=") {
		return line[4], true
	}
	return 0, false
}

// maxCells is the width of an Excel sheet.
const maxCells = 16384

// Rows splits decoded text into its rows, leaving out the empty ones. A row's
// Cells are valid until the next row.
//
// encoding/csv will not do: strict, it refuses a name such as 12" pizza, and
// lazy, it lets an unclosed quote swallow the rows below without a word.
func Rows(text string, delimiter byte) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		s := splitter{rest: text, delimiter: delimiter, line: 1}
		if _, ok := declaredDelimiter(text); ok {
			_, s.rest, _ = strings.Cut(text, "\n")
			s.line++
		}
		markdown := delimiter == '|' && isMarkdown(text)
		var row Row
		for s.rest != "" {
			row = Row{Line: s.line, Cells: row.Cells[:0]}
			if markdown {
				line, rest, _ := strings.Cut(s.rest, "\n")
				s.rest = rest
				s.line++
				row.Cells = markdownCells(line)
			}
			for more := !markdown; more; {
				cell, err := s.cell()
				if err == nil && len(row.Cells) == maxCells {
					err = fmt.Errorf("line %d has more than the limit of %d columns", row.Line, maxCells)
				}
				if err != nil {
					yield(row, err)
					return
				}
				row.Cells = append(row.Cells, strings.TrimSpace(cell))
				more = s.advance()
			}
			if last := len(row.Cells) - 1; delimiter == ' ' && last > 0 && row.Cells[last] == "" {
				row.Cells = row.Cells[:last] // blanks at the end of a line start no cell
			}
			if !row.Empty() && !yield(row, nil) {
				return
			}
		}
	}
}

type splitter struct {
	rest      string
	delimiter byte
	line      int
}

func (s *splitter) ends(b byte) bool {
	return b == s.delimiter || b == '\n' || b == '\t' && s.delimiter == ' '
}

func (s *splitter) trimBlanks(text string) string {
	for text != "" && (text[0] == ' ' || text[0] == '\t' && s.delimiter != '\t') {
		text = text[1:]
	}
	return text
}

// cell consumes one cell, up to its delimiter or line end.
func (s *splitter) cell() (string, error) {
	s.rest = s.trimBlanks(s.rest)
	if strings.HasPrefix(s.rest, `"`) {
		inside, after, closed := cutQuoted(s.rest[1:])
		next := s.trimBlanks(after)
		lines := strings.Count(inside, "\n")
		if closed && (next == "" || s.ends(after[0]) || s.ends(next[0])) {
			s.rest, s.line = next, s.line+lines
			if s.delimiter == ' ' {
				s.rest = after
			}
			return strings.ReplaceAll(inside, `""`, `"`), nil
		}
		if !closed || lines > 0 {
			return "", fmt.Errorf("line %d: a quotation mark opens a cell and is never closed; close it or remove it", s.line)
		}
	}
	end := 0
	for end < len(s.rest) && !s.ends(s.rest[end]) {
		end++
	}
	cell := s.rest[:end]
	s.rest = s.rest[end:]
	return cell, nil
}

// advance steps over what ended a cell and reports whether the row goes on.
func (s *splitter) advance() bool {
	if s.rest == "" {
		return false
	}
	end := s.rest[0]
	s.rest = s.rest[1:]
	if end == '\n' {
		s.line++
	}
	return end != '\n'
}

// cutQuoted cuts text at the first quotation mark that is not doubled.
func cutQuoted(text string) (inside, after string, closed bool) {
	for i := 0; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if !strings.HasPrefix(text[i+1:], `"`) {
			return text[:i], text[i+1:], true
		}
		i++
	}
	return text, "", false
}
