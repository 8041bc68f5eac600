package prose

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/binzoa/binzoa/pipeline/internal/document"
)

// firstMarker begins a range of private characters, which stand for a draft's items.
const firstMarker = 0xF0000

// A draft is text whose directives have been followed.
type draft struct {
	files        fs.FS
	sheet        Sheet
	bibliography *bibliography

	text        strings.Builder
	items       []any    // an argument of document.T, a command or a sectionRef
	open        []string // the files being read
	unsupported []error
}

// A command is a directive that begins a block.
type command struct{ verb, argument, origin string }

// A sectionRef cites a heading by its title.
type sectionRef struct{ title, origin string }

// token matches what is not plain text: a comment, an escaped character, an
// equation with its number, a formula, a directive, or a stray brace or dollar.
var token = regexp.MustCompile(`(?s)<!--.*?-->|\\[{}$*|]|\$\$(.+?)\$\$(?: \((\w+)\))?|\$([^$]+)\$|\{([^{}]+)\}|[{}$]`)

func (d *draft) mark(item any) {
	d.text.WriteRune(rune(firstMarker + len(d.items)))
	d.items = append(d.items, item)
}

// A branch is an {if} that has not ended.
type branch struct{ taken, outer bool }

// reader is the state of one file.
type reader struct {
	*draft
	branches []branch
	inCode   bool
}

func (r *reader) active() bool {
	return len(r.branches) == 0 || r.branches[len(r.branches)-1] == branch{true, true}
}

func (d *draft) include(name string) error {
	file := path.Join(Dir, name+".md")
	if slices.Contains(d.open, file) {
		return fmt.Errorf("%s includes itself", file)
	}
	data, err := fs.ReadFile(d.files, file)
	if text, composed := d.sheet.composed[name]; composed {
		data, err = []byte(text), nil
	}
	if err != nil {
		return err
	}
	if !utf8.Valid(data) || strings.ContainsFunc(string(data), func(c rune) bool { return c >= firstMarker }) {
		return fmt.Errorf("%s is not ordinary UTF-8 text: save it as UTF-8", file)
	}
	d.open = append(d.open, file)
	defer func() { d.open = d.open[:len(d.open)-1] }()
	source := strings.NewReplacer("\ufeff", "", "\r\n", "\n", "\r", "\n").Replace(string(data))
	return (&reader{draft: d}).read(file, source)
}

func (r *reader) read(file, source string) error {
	origin := func(offset int) string { return fmt.Sprintf("%s:%d", file, 1+strings.Count(source[:offset], "\n")) }
	for at := 0; at < len(source); {
		start, end := len(source), len(source)
		if found := token.FindStringIndex(source[at:]); found != nil {
			start, end = at+found[0], at+found[1]
		}
		if offset, typed := r.typedNumber(source[at:start]); typed != "" {
			return fmt.Errorf("%s: the number %s is typed: name a value in braces instead", origin(at+offset), typed)
		}
		if r.active() {
			r.text.WriteString(source[at:start])
		}
		if start == end {
			break
		}
		before := r.text.Len()
		if err := r.follow(token.FindStringSubmatch(source[start:end]), origin(start)); err != nil {
			return fmt.Errorf("%s: %w", origin(start), err)
		}
		at = end
		// A line that holds only a silent directive must not end its paragraph.
		startsLine := start == 0 || source[start-1] == '\n'
		if startsLine && r.text.Len() == before && strings.HasPrefix(source[end:], "\n") {
			at++
		}
	}
	if len(r.branches) > 0 {
		return fmt.Errorf("%s: an {if} has no {end}", file)
	}
	return nil
}

var (
	// designation matches digits that are no result: a place in the paper, or part of a name.
	designation = regexp.MustCompile(`(Tables?|Figures?|Sections?|Eq\.)\s+[\d.]+((,|–|\s+and|\s+or)\s*[\d.]+)*` +
		`|\pL[\pL\d]*\d(–\d+)?|0-1\s+knapsack|\(1\+1\)`)
	digits = regexp.MustCompile(`\d+([.,]\d+)*`)
)

// typedNumber finds a number that is typed in plain text, outside code. Refusing these ensures that every
// result is computed.
func (r *reader) typedNumber(text string) (offset int, number string) {
	text = designation.ReplaceAllStringFunc(text, func(s string) string { return strings.Repeat(" ", len(s)) })
	for i, part := range strings.Split(text, "`") {
		if i > 0 {
			r.inCode = !r.inCode
		}
		if found := digits.FindStringIndex(part); found != nil && !r.inCode {
			return offset + found[0], part[found[0]:found[1]]
		}
		offset += len(part) + 1
	}
	return 0, ""
}

// follow acts on a token, given as its submatches.
func (r *reader) follow(match []string, origin string) error {
	whole, equation, number, formula := match[0], match[1], match[2], match[3]
	verb, argument, _ := strings.Cut(oneLine(match[4]), " ")
	switch {
	case len(whole) == 1:
		return fmt.Errorf(`%s has no partner: write \%[1]s for the character itself`, whole)
	case verb == "if" || verb == "else" || verb == "end":
		return r.branch(verb, argument)
	case !r.active() || strings.HasPrefix(whole, "<!--"):
		return nil
	case whole[0] == '\\':
		r.mark(whole[1:])
		return nil
	case equation != "":
		r.mark(document.Equation{TeX: oneLine(equation), Number: number})
		return document.CheckMath(equation)
	case formula != "":
		r.mark(document.Math(oneLine(formula)))
		return document.CheckMath(formula)
	default:
		return r.direct(verb, argument, origin)
	}
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func (r *reader) branch(verb, condition string) (err error) {
	last := len(r.branches) - 1
	switch {
	case verb == "if":
		b := branch{outer: r.active()}
		if b.outer {
			b.taken, _, err = r.sheet.holds(condition)
		}
		r.branches = append(r.branches, b)
	case last < 0:
		err = fmt.Errorf("{%s} has no {if}", verb)
	case condition != "":
		err = fmt.Errorf("{%s} takes no condition", verb)
	case verb == "else":
		r.branches[last].taken = !r.branches[last].taken
	default:
		r.branches = r.branches[:last]
	}
	return err
}

func (d *draft) direct(verb, argument, origin string) error {
	switch verb {
	case "include":
		return d.include(argument)
	case "check":
		return d.check(argument, origin)
	case "ref":
		d.mark(document.Ref(argument))
	case "section":
		d.mark(sectionRef{argument, origin})
	case "cite", "citep":
		citation, err := d.bibliography.cite(strings.Fields(argument), verb == "citep")
		d.mark(citation)
		return err
	case "title", "subtitle", "abstract", "part", "appendix", "numbering", "references", "table", "figure", "algorithm":
		d.mark(command{verb, argument, origin})
	default:
		return d.value(strings.TrimSpace(verb + " " + argument))
	}
	return nil
}

func (d *draft) value(name string) error {
	v, err := find("value", name, d.sheet.values)
	if v.rich != nil {
		d.mark(v.rich)
	} else {
		d.mark(document.N(name, v.text))
	}
	return err
}

// check marks the place of a sentence that the results no longer support.
func (d *draft) check(condition, origin string) error {
	holds, read, err := d.sheet.holds(condition)
	if err == nil && !holds {
		failure := fmt.Sprintf("%s: {check %s} fails, as %s", origin, condition, document.And(read))
		d.unsupported = append(d.unsupported, errors.New(failure))
		d.mark(document.T(" **[The results no longer support this: {}.]** ", condition))
	}
	return err
}
