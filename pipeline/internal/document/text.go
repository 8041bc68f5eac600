package document

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Text is a piece of prose.
type Text []span

type span struct {
	kind               spanKind
	text, name         string
	bold, italic, code bool
}

type spanKind int

const (
	words spanKind = iota
	number
	reference
	formula
	formatError // reported when the document is rendered
)

// Number is a computed value in prose. LaTeX gets it as \result{Name}, defined
// in numbers.tex. One name must always have the same text.
type Number struct{ Name, Text string }

// N makes a Number.
func N(name, text string) Number { return Number{name, text} }

// Ref cites the table or figure with this ID, and prints as "Table 10".
type Ref string

var markup = regexp.MustCompile("\\{\\}|\\*\\*|\\*|`")

// T makes prose from a format in which **bold**, *italic* and `code` are markup,
// and each {} takes the next argument: a string (never read as
// markup), a Number, a Ref, Math or a Text. Bare numbers are refused, so that each has a name.
func T(format string, args ...any) Text {
	var text Text
	var style span
	add := func(kind spanKind, content, name string) {
		s := style
		s.kind, s.text, s.name = kind, content, name
		text = append(text, s)
	}
	at, used := 0, 0
	for _, m := range markup.FindAllStringIndex(format, -1) {
		mark := format[m[0]:m[1]]
		if style.code && mark[0] == '*' {
			continue
		}
		add(words, format[at:m[0]], "")
		at = m[1]
		switch mark {
		case "**":
			style.bold = !style.bold
		case "*":
			style.italic = !style.italic
		case "`":
			style.code = !style.code
		default:
			if used++; used > len(args) {
				continue
			}
			switch arg := args[used-1].(type) {
			case string:
				add(words, arg, "")
			case Number:
				add(number, arg.Text, arg.Name)
			case Ref:
				add(reference, "", string(arg))
			case Math:
				add(formula, string(arg), "")
			case Text:
				text = append(text, arg...)
			default:
				add(formatError, fmt.Sprintf("%q cannot take a %T", format, arg), "")
			}
		}
	}
	add(words, format[at:], "")
	if used != len(args) {
		add(formatError, fmt.Sprintf("%q has %d places for %d arguments", format, used, len(args)), "")
	}
	return text
}

// String is the text without its styles. A Ref shows as its ID.
func (t Text) String() string {
	var b strings.Builder
	for _, s := range t {
		if s.kind == reference {
			b.WriteString(s.name)
		}
		b.WriteString(s.text)
	}
	return b.String()
}

// And joins names as "a, b and c".
func And(names []string) string {
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

// Missing is printed in place of a missing value.
const Missing = "–"

// Int writes a whole number with thousands separators.
func Int[I int | int64](n I) string { return groupDigits(strconv.FormatInt(int64(n), 10)) }

// Fixed writes a number with thousands separators and the given decimals; -1 gives
// as many as it needs. NaN is Missing.
func Fixed(x float64, decimals int) string {
	switch {
	case math.IsNaN(x):
		return Missing
	case math.IsInf(x, 1):
		return "∞"
	case math.IsInf(x, -1):
		return "−∞"
	}
	return groupDigits(strconv.FormatFloat(x, 'f', decimals, 64))
}

// Digits writes a number with the given significant digits, but keeps every digit before the
// decimal point. A very small or very large number gets an exponent.
func Digits(x float64, digits int) string {
	mantissa, power, finite := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	if !finite || x == 0 {
		return Fixed(x, 0)
	}
	exponent, _ := strconv.Atoi(power)
	if exponent < -4 || exponent > 15 {
		return strings.ReplaceAll(mantissa+"e"+strconv.Itoa(exponent), "-", "−")
	}
	return Fixed(x, max(0, digits-1-exponent))
}

// PValue writes a p-value.
func PValue(p float64) string {
	if p < 1e-300 {
		return "<1e−300"
	}
	return Digits(p, 3)
}

func groupDigits(number string) string {
	digits, negative := strings.CutPrefix(number, "-")
	point := strings.IndexByte(digits+".", '.')
	for i := point - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if negative && strings.ContainsAny(digits, "123456789") {
		return "−" + digits
	}
	return digits
}
