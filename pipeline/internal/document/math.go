package document

import (
	"fmt"
	"html"
	"strings"
	"unicode"
)

// Math is a formula within prose, in the subset of TeX that mathML reads.
type Math string

// Equation is a formula on a line of its own, in the same subset.
type Equation struct {
	TeX    string
	Number string // as printed, without brackets; may be empty
}

// mathSymbols are the commands that take no argument, as MathML.
var mathSymbols = func() map[string]string {
	symbols := map[string]string{
		",":     `<mspace width="0.17em"/>`,
		"quad":  `<mspace width="1em"/>`,
		"qquad": `<mspace width="2em"/>`,
		"{":     `<mo stretchy="false">{</mo>`,
		"}":     `<mo stretchy="false">}</mo>`,
	}
	for element, pairs := range map[string]string{
		"mi": "alpha α beta β chi χ delta δ lambda λ mu μ pi π sigma σ tau τ infty ∞ dots …",
		"mo": "sum ∑ prod ∏ cdot ⋅ times × oplus ⊕ in ∈ le ≤ ge ≥ ne ≠ approx ≈ pm ± leftarrow ← to →",
	} {
		for fields := strings.Fields(pairs); len(fields) > 0; fields = fields[2:] {
			symbols[fields[0]] = fmt.Sprintf("<%s>%s</%[1]s>", element, fields[1])
		}
	}
	for _, function := range strings.Fields("arctan tanh exp log max min Pr") {
		symbols[function] = `<mo lspace="0.1em" rspace="0.1em">` + function + "</mo>"
	}
	return symbols
}()

// mathML translates TeX for the HTML page. It knows letters, digits, operators, ^ and
// _, mathSymbols, \frac, \sqrt, \bar, \text and the environment cases. It refuses
// everything else, so the PDF and the page cannot differ, and neither needs a package.
func mathML(tex string) (string, error) {
	r := &mathReader{rest: tex}
	row := r.row()
	if r.rest != "" {
		r.fail("%q is out of place", r.rest)
	}
	if r.err != nil {
		return "", fmt.Errorf("in the formula %s, %w", tex, r.err)
	}
	return row, nil
}

// CheckMath reports why a formula cannot be rendered.
func CheckMath(tex string) error {
	_, err := mathML(tex)
	return err
}

type mathReader struct {
	rest string
	err  error
}

func (r *mathReader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
	r.rest = ""
}

// take consumes a token, if it comes next.
func (r *mathReader) take(token string) (found bool) {
	r.rest, found = strings.CutPrefix(strings.TrimSpace(r.rest), token)
	return found
}

func (r *mathReader) expect(token string) {
	if !r.take(token) {
		r.fail("%s is missing", token)
	}
}

func (r *mathReader) atEndOfRow() bool {
	r.rest = strings.TrimSpace(r.rest)
	for _, end := range []string{"}", "&", `\\`, `\end`} {
		if strings.HasPrefix(r.rest, end) {
			return true
		}
	}
	return r.rest == ""
}

func (r *mathReader) row() string {
	var row strings.Builder
	for !r.atEndOfRow() {
		row.WriteString(r.scripted())
	}
	return "<mrow>" + row.String() + "</mrow>"
}

// scripted reads an atom with its prime, subscript and superscript, in that order.
func (r *mathReader) scripted() string {
	atom := r.atom()
	if r.take("'") {
		atom = "<msup>" + atom + "<mo>′</mo></msup>"
	}
	var element, scripts string
	if r.take("_") {
		element, scripts = "sub", r.atom()
	}
	if r.take("^") {
		element, scripts = element+"sup", scripts+r.atom()
	}
	if element == "" {
		return atom
	}
	return fmt.Sprintf("<m%s>%s%s</m%[1]s>", element, atom, scripts)
}

func (r *mathReader) atom() string {
	switch {
	case r.take("{"):
		row := r.row()
		r.expect("}")
		return row
	case r.take(`\`):
		return r.command()
	}
	if digits := r.span(func(c rune) bool { return c >= '0' && c <= '9' || c == '.' }); digits != "" {
		return "<mn>" + digits + "</mn>"
	}
	if r.rest == "" {
		r.fail("an argument is missing")
		return ""
	}
	c := []rune(r.rest)[0]
	r.rest = r.rest[len(string(c)):]
	switch {
	case isASCIILetter(c):
		return "<mi>" + string(c) + "</mi>"
	case c == '|' || c == '/': // TeX puts no space around these
		return `<mo stretchy="false" lspace="0" rspace="0">` + string(c) + "</mo>"
	case strings.ContainsRune("+-=<>()[],:;", c):
		shown := strings.ReplaceAll(string(c), "-", "−")
		return `<mo stretchy="false">` + html.EscapeString(shown) + "</mo>"
	}
	r.fail("%q is not known", c)
	return ""
}

func isASCIILetter(c rune) bool { return c < unicode.MaxASCII && unicode.IsLetter(c) }

// span consumes the leading characters for which passes is true.
func (r *mathReader) span(passes func(rune) bool) string {
	before := r.rest
	r.rest = strings.TrimLeftFunc(before, passes)
	return strings.TrimSuffix(before, r.rest)
}

func (r *mathReader) command() string {
	name := r.span(isASCIILetter)
	if name == "" && r.rest != "" {
		name, r.rest = r.rest[:1], r.rest[1:]
	}
	switch name {
	case "frac":
		return "<mfrac>" + r.atom() + r.atom() + "</mfrac>"
	case "sqrt":
		return "<msqrt>" + r.atom() + "</msqrt>"
	case "bar":
		return `<mover accent="true">` + r.atom() + "<mo>¯</mo></mover>"
	case "text":
		r.expect("{")
		words := r.span(func(c rune) bool { return isASCIILetter(c) || strings.ContainsRune(" ,.", c) })
		r.expect("}")
		return "<mtext>" + strings.ReplaceAll(words, " ", "&nbsp;") + "</mtext>"
	case "begin":
		return r.cases()
	}
	if mathSymbols[name] == "" {
		r.fail(`\%s is not known`, name)
	}
	return mathSymbols[name]
}

func (r *mathReader) cases() string {
	r.expect("{cases}")
	var rows string
	for more := true; more; more = r.take(`\\`) {
		value := r.row()
		r.expect("&")
		rows += "<mtr><mtd>" + value + "</mtd><mtd>" + r.row() + "</mtd></mtr>"
	}
	r.expect(`\end{cases}`)
	return `<mrow><mtable class="cases">` + rows + "</mtable></mrow>"
}

// formula calls mathML, and records any error in the index.
func (x *index) formula(tex string) string {
	markup, err := mathML(tex)
	if err != nil {
		x.fail("%v", err)
	}
	return markup
}
