package knapsackfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/binzoa/binzoa/internal/tablefile"
)

// value is a piece of valid JSON that knows its line. Walking the text keeps
// what decoding into maps would lose: lines, order and repeated keys.
type value struct {
	text string
	line int
}

// documents splits text into its top-level values: one, or one a line.
func documents(text string) iter.Seq2[value, error] {
	return func(yield func(value, error) bool) {
		for rest := (value{text, 1}).skip(" \t\n"); rest.text != ""; rest = rest.skip(" \t\n") {
			var v value
			var depth int
			v, rest, depth = rest.cut()
			if err := v.check(depth); !yield(v, err) || err != nil {
				return
			}
		}
	}
}

func (v value) check(depth int) error {
	if depth > maxDepth {
		return fmt.Errorf("line %d: the JSON is nested deeper than the limit of %d", v.line, maxDepth)
	}
	data := []byte(v.text)
	if json.Valid(data) {
		return nil
	}
	err := json.Unmarshal(data, new(struct{}))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		v.line += strings.Count(v.text[:max(syntax.Offset-1, 0)], "\n")
	}
	return fmt.Errorf("line %d: this is not valid JSON: %w", v.line, err)
}

func (v value) skip(characters string) value {
	for ; v.text != "" && strings.IndexByte(characters, v.text[0]) >= 0; v.text = v.text[1:] {
		if v.text[0] == '\n' {
			v.line++
		}
	}
	return v
}

// cut separates the first value, of at least one byte, from the text after it.
func (v value) cut() (first, rest value, deepest int) {
	end, depth, quoted := 0, 0, false
	for end < len(v.text) {
		b := v.text[end]
		end++
		switch {
		case quoted && b == '\\':
			end = min(end+1, len(v.text))
		case b == '"':
			quoted = !quoted
		case quoted:
		case b == '{' || b == '[':
			depth++
			deepest = max(deepest, depth)
		case b == '}' || b == ']':
			depth--
		}
		if !quoted && depth <= 0 && (b == '"' || deepest > 0 || end == len(v.text) || strings.IndexByte(",]} \t\n", v.text[end]) >= 0) {
			break
		}
	}
	first = value{v.text[:end], v.line}
	return first, value{v.text[end:], v.line + strings.Count(first.text, "\n")}, deepest
}

func (v value) isObject() bool { return v.text[0] == '{' }
func (v value) isArray() bool  { return v.text[0] == '[' }
func (v value) isList() bool   { return v.isArray() || v.isObject() }

// first returns the first of v's members, and their number.
func (v value) first() (first value, n int) {
	for _, member := range v.members() {
		if n++; n == 1 {
			first = member
		}
	}
	return first, n
}

// members yields an object's keys and values, or an array's values.
func (v value) members() iter.Seq2[string, value] {
	return func(yield func(string, value) bool) {
		if !v.isObject() && !v.isArray() {
			return
		}
		const between = " \t\n,:"
		for rest := (value{v.text[1 : len(v.text)-1], v.line}).skip(between); rest.text != ""; rest = rest.skip(between) {
			var key, member value
			if v.isObject() {
				key, rest, _ = rest.cut()
				rest = rest.skip(between)
			}
			member, rest, _ = rest.cut()
			if !yield(key.String(), member) {
				return
			}
		}
	}
}

// String is a string's content, "" for null, or any other value's own text.
func (v value) String() string {
	switch {
	case v.text == "null":
		return ""
	case !strings.HasPrefix(v.text, `"`):
		return v.text
	case !strings.Contains(v.text, `\`):
		return strings.TrimSpace(v.text[1 : len(v.text)-1])
	}
	var text string
	_ = json.Unmarshal([]byte(v.text), &text) // it has been checked
	return strings.TrimSpace(text)
}

func (v value) cell() cell {
	c := cell{Text: v.String(), Line: int32(v.line)}
	if !strings.HasPrefix(v.text, `"`) {
		c.Kind = tablefile.Stored
	}
	return c
}
