package format

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/binzoa/binzoa/internal/tablefile"
)

// MaxItems limits every count that a file declares.
const MaxItems = 10_000_000

// Words scans the words of a file of numbers, leaving out comments that start with #.
// Copy it to look ahead.
type Words struct {
	// Line is that of the last word that was read.
	Line int32
	// Err is the first error. Scanning goes on after it, so one check at the end is enough.
	Err error
	// Declared is what the file should contain, as in "5 items declared". It starts
	// the error for a file that is too short or too long.
	Declared string

	rest string
	line int32 // where rest starts
}

// NewWords scans text from its start.
func NewWords(text string) *Words { return NewWordsAt(text, 1) }

// NewWordsAt scans a part of a file that starts on the given line.
func NewWordsAt(text string, line int32) *Words { return &Words{rest: text, line: line} }

// Rest is the text that has not been read.
func (w *Words) Rest() string { return w.rest }

// skip steps over blanks and comments, to the next word or the end of the text.
func (w *Words) skip() {
	for w.rest != "" {
		switch r, size := utf8.DecodeRuneInString(w.rest); {
		case r == '#':
			comment, _, _ := strings.Cut(w.rest, "\n")
			w.rest = w.rest[len(comment):]
		case r == '\n':
			w.line++
			fallthrough
		case unicode.IsSpace(r):
			w.rest = w.rest[size:]
		default:
			return
		}
	}
}

// Peek returns the next word, or an empty one at the end of the text.
func (w *Words) Peek() tablefile.Cell {
	w.skip()
	end := strings.IndexFunc(w.rest, unicode.IsSpace)
	if end < 0 {
		end = len(w.rest)
	}
	return tablefile.Cell{Text: w.rest[:end], Line: w.line}
}

// Next reads a word. At the end of the text, it sets Err and returns an empty one.
func (w *Words) Next() tablefile.Cell {
	word := w.Peek()
	w.rest, w.Line = w.rest[len(word.Text):], word.Line
	if word.Text == "" {
		w.Fail("%s, but the file ends early", w.Declared)
	}
	return word
}

// StartsLine reports whether no word is left on the line of the last one.
func (w *Words) StartsLine() bool {
	w.skip()
	return w.rest == "" || w.line != w.Line
}

// LinesLeft reads to the end, and counts the lines that have words.
func (w *Words) LinesLeft() (lines int) {
	for ; w.Peek().Text != ""; lines++ {
		w.RestOfLine()
	}
	return lines
}

// Fail sets Err, unless it is set already.
func (w *Words) Fail(format string, arguments ...any) {
	if w.Err == nil {
		w.Err = fmt.Errorf(format, arguments...)
	}
}

// Count reads the number of things, such as "items", that the file declares.
func (w *Words) Count(things string) int {
	w.Declared = "the number of " + things + " should come first"
	word := w.Next()
	n, err := strconv.Atoi(word.Text)
	switch {
	case err != nil || n < 0:
		w.Fail("line %d: %s is not a number of %s: check --format", word.Line, tablefile.Quote(word.Text), things)
	case n > MaxItems:
		w.Fail("line %d: %d %s declared, more than the limit of %d", word.Line, n, things, MaxItems)
	default:
		w.Declared = fmt.Sprintf("%d %s declared", n, things)
		return n
	}
	return 0
}

// Take reads n words, or as many as there are.
func (w *Words) Take(n int) (taken []tablefile.Cell) {
	for ; n > 0 && w.Err == nil; n-- {
		taken = append(taken, w.Next())
	}
	return taken
}

// RestOfLine reads the next word and the others on its line. It returns the first three, and their number.
func (w *Words) RestOfLine() (first []string, n int) {
	for line := w.Peek().Line; w.Peek().Line == line && w.Peek().Text != ""; n++ {
		if word := w.Next(); n < 3 {
			first = append(first, word.Text)
		}
	}
	return first, n
}

// End reports the first error, or anything left over.
func (w *Words) End() error {
	if word := w.Peek(); word.Text != "" {
		w.Fail("line %d: %s, but the file continues with %s: correct the count, or check --format", word.Line, w.Declared, tablefile.Quote(word.Text))
	}
	return w.Err
}
