package tablefile

import (
	"errors"
	"fmt"
	"iter"
	"strings"
)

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
	text = firstLines(text)
	best, bestScore := byte(' '), 0
	for _, candidate := range []byte("\t;|,") {
		lengths, rows, split, score := map[int]int{}, 0, 0, 0
		for row, err := range splitRows(text, candidate) {
			if errors.Is(err, errTooWide) {
				return candidate
			}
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

// firstLines returns about a megabyte of text, or its first few lines if they are longer.
func firstLines(text string) string {
	end := 0
	for lines := 0; end < len(text) && (lines < 5 || end < 1<<20); lines++ {
		line, _, _ := strings.Cut(text[end:], "\n")
		end += len(line) + 1
	}
	return text[:min(end, len(text))]
}

func declaredDelimiter(text string) (byte, bool) {
	line, _, _ := strings.Cut(text, "\n")
	if line = strings.Trim(line, `"`); len(line) == 5 && strings.EqualFold(line[:4], "sep=") {
		return line[4], true
	}
	return 0, false
}

// maxColumns is above the limit of feature selection, so that a table may have columns to ignore.
const maxColumns = 1 << 16

var errTooWide = fmt.Errorf("has more than the limit of %d columns", maxColumns)

// splitRows leaves out empty rows, and the ``` lines around a pasted table.
//
// It does not use encoding/csv, whose strict mode refuses a name such as 12" pizza, and
// whose lazy mode silently reads all rows after an unclosed quotation mark as one cell.
func splitRows(text string, delimiter byte) iter.Seq2[Row, error] {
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
			for more := !markdown; more && len(row.Cells) <= maxColumns; {
				cell, err := s.cell()
				if err != nil {
					yield(row, err)
					return
				}
				row.Cells = append(row.Cells, strings.TrimSpace(cell))
				more = s.advance()
			}
			if len(row.Cells) > maxColumns {
				yield(row, fmt.Errorf("line %d %w", row.Line, errTooWide))
				return
			}
			if last := len(row.Cells) - 1; delimiter == ' ' && last > 0 && row.Cells[last] == "" {
				row.Cells = row.Cells[:last] // blanks at the end of a line start no cell
			}
			isFence := len(row.Cells) == 1 && strings.HasPrefix(row.Cells[0], "```")
			if !row.Empty() && !isFence && !yield(row, nil) {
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
