package format

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// words hands out the blank-separated words of a benchmark file, leaving out
// the lines that start with #. Its first error sticks.
type words struct {
	rest string
	line int32
	// taken is the line of the last word handed out.
	taken int32
	err   error
	// promise says what the file announced, for the message if it breaks it.
	promise string
}

func newWords(text string) *words { return &words{rest: text, line: 1} }

// skip steps over blanks and comments, to the next word or the end of the text.
func (w *words) skip() {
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

// peek returns the next word, or an empty one at the end of the text.
func (w *words) peek() cell {
	w.skip()
	end := strings.IndexFunc(w.rest, unicode.IsSpace)
	if end < 0 {
		end = len(w.rest)
	}
	return cell{text: w.rest[:end], line: w.line}
}

func (w *words) next() cell {
	word := w.peek()
	w.rest, w.taken = w.rest[len(word.text):], word.line
	if word.text == "" {
		w.fail("%s, but the file ends early", w.promise)
	}
	return word
}

// startsLine reports whether no word is left on the line of the last one.
func (w *words) startsLine() bool {
	w.skip()
	return w.rest == "" || w.line != w.taken
}

// holdsBits reports whether n words come next that are 0 or 1, and end one line.
func (w *words) holdsBits(n int) bool {
	ahead := *w
	line := ahead.peek().line
	for ; n > 0; n-- {
		if bit := ahead.next(); bit.text != "0" && bit.text != "1" || bit.line != line {
			return false
		}
	}
	return ahead.startsLine()
}

// linesLeft reads to the end, and counts the lines that have words.
func (w *words) linesLeft() (lines int) {
	for ; w.peek().text != ""; lines++ {
		w.restOfLine()
	}
	return lines
}

func (w *words) fail(format string, arguments ...any) {
	if w.err == nil {
		w.err = fmt.Errorf(format, arguments...)
	}
}

// count reads how many things the file goes on to list.
func (w *words) count(things string) int {
	w.promise = "the number of " + things + " should come first"
	word := w.next()
	n, err := strconv.Atoi(word.text)
	switch {
	case err != nil || n < 0:
		w.fail("line %d: %s is not a number of %s: check --format", word.line, quote(word.text), things)
	case n > MaxItems:
		w.fail("line %d: %d %s declared, more than the limit of %d", word.line, n, things, MaxItems)
	default:
		w.promise = fmt.Sprintf("%d %s declared", n, things)
		return n
	}
	return 0
}

// take reads n words, or as many as there are.
func (w *words) take(n int) (taken []cell) {
	for ; n > 0 && w.err == nil; n-- {
		taken = append(taken, w.next())
	}
	return taken
}

// restOfLine reads the next word and those beside it, keeping the first few.
func (w *words) restOfLine() (first []string, n int) {
	for line := w.peek().line; w.peek().line == line && w.peek().text != ""; n++ {
		if word := w.next(); n < 3 {
			first = append(first, word.text)
		}
	}
	return first, n
}

// end reports the first error, or anything left over.
func (w *words) end() error {
	if word := w.peek(); word.text != "" {
		w.fail("line %d: %s, but the file continues with %s: correct the count, or check --format", word.line, w.promise, quote(word.text))
	}
	return w.err
}
