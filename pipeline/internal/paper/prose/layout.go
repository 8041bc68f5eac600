package prose

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/document"
)

// layout cuts a draft into the blocks of a document.
type layout struct {
	*draft
	page     *document.Document
	sections map[string]string // "Section 2", by title; nil until the headings are known

	prefix   string         // of the numbers of tables and figures
	numbered map[string]int // by prefix and kind
	errs     []error
}

var paragraphBreak = regexp.MustCompile(`\n\s*\n`)

// layOut goes over the draft twice, since a section may be cited before it begins.
func (d *draft) layOut() (*document.Document, error) {
	page, _ := d.pass(nil) // the second pass meets the same mistakes
	sections, kind := map[string]string{}, "Section"
	for i, number := range document.Outline(page.Blocks) {
		if _, begins := page.Blocks[i].(document.Appendix); begins {
			kind = "Appendix"
		}
		if number != "" {
			sections[fmt.Sprint(page.Blocks[i])] = kind + "\u00a0" + number
		}
	}
	return d.pass(sections)
}

func (d *draft) pass(sections map[string]string) (*document.Document, error) {
	l := &layout{draft: d, page: &document.Document{}, sections: sections, numbered: map[string]int{}}
	for _, paragraph := range paragraphBreak.Split(d.text.String(), -1) {
		if paragraph = strings.TrimSpace(paragraph); paragraph != "" {
			l.block(paragraph)
		}
	}
	return l.page, errors.Join(l.errs...)
}

func (l *layout) fail(origin string, err error) {
	l.errs = append(l.errs, fmt.Errorf("%s: %w", origin, err))
}

func (l *layout) item(c rune) any {
	if c < firstMarker {
		return nil
	}
	return l.items[c-firstMarker]
}

func (l *layout) block(paragraph string) {
	characters := []rune(paragraph)
	rest := strings.TrimSpace(string(characters[1:]))
	if c, begins := l.item(characters[0]).(command); begins {
		l.command(c, rest)
		return
	}
	line, below, _ := strings.Cut(rest, "\n")
	switch {
	case strings.HasPrefix(paragraph, "## "):
		l.page.Add(document.Subsection(l.plain(line[1:])))
		l.paragraph(below)
	case strings.HasPrefix(paragraph, "# "):
		l.page.Add(document.Section(l.plain(line)))
		l.paragraph(below)
	case strings.HasPrefix(paragraph, "> "):
		l.page.Add(document.Note(l.prose(strings.ReplaceAll(rest, "\n>", "\n"))))
	case strings.HasPrefix(paragraph, "- "):
		var list document.List
		for item := range strings.SplitSeq(rest, "\n- ") {
			list = append(list, l.prose(item))
		}
		l.page.Add(list)
	default:
		l.paragraph(paragraph)
	}
}

// paragraph adds prose, and the equations that interrupt it.
func (l *layout) paragraph(text string) {
	for i, c := range text {
		if equation, found := l.item(c).(document.Equation); found {
			l.paragraph(text[:i])
			l.page.Add(equation)
			l.paragraph(text[i+len(string(c)):])
			return
		}
	}
	if strings.TrimSpace(text) != "" {
		l.page.Add(l.prose(text))
	}
}

// spaceBeforeStop is what a silent directive leaves ahead of punctuation.
var spaceBeforeStop = regexp.MustCompile(` ([.,;:])( |$)`)

// prose puts the items in the place of their markers.
func (l *layout) prose(text string) document.Text {
	var format strings.Builder
	var args []any
	for _, c := range spaceBeforeStop.ReplaceAllString(oneLine(text), "$1$2") {
		item := l.item(c)
		switch it := item.(type) {
		case nil:
			if c == '\'' {
				c = '’'
			}
			format.WriteRune(c)
			continue
		case sectionRef:
			label, err := find("section", it.title, l.sections)
			if err != nil {
				l.fail(it.origin, err)
			}
			item = label
		case command:
			l.fail(it.origin, fmt.Errorf("{%s} must begin a paragraph: put a blank line above it", it.verb))
		}
		format.WriteString("{}")
		args = append(args, item)
	}
	return document.T(format.String(), args...)
}

func (l *layout) plain(text string) string { return l.prose(text).String() }

func (l *layout) command(c command, rest string) {
	switch c.verb {
	case "title":
		l.page.Title = l.plain(rest)
	case "subtitle":
		l.page.Subtitle = l.plain(rest)
	case "abstract":
		l.page.Abstract = l.prose(rest)
	case "part":
		l.page.Add(document.Part(l.plain(rest)))
	case "appendix":
		l.page.Add(document.Appendix(l.plain(rest)))
	case "numbering":
		l.prefix = c.argument
		l.paragraph(rest)
	case "references":
		l.page.Add(l.bibliography.references())
		l.paragraph(rest)
	case "algorithm":
		l.pseudocode(c, rest)
	default:
		l.exhibit(c, rest)
	}
}

// stepStart begins a step of pseudocode. Every two spaces before the dash are a level of depth.
var stepStart = regexp.MustCompile(`\n( *)- `)

// pseudocode reads a caption and the list of steps below it.
func (l *layout) pseudocode(c command, text string) {
	parts := stepStart.Split(text, -1)
	if len(parts) == 1 {
		l.fail(c.origin, errors.New(`{algorithm} has no steps: begin each line below its caption with "- "`))
	}
	p := document.Pseudocode{ID: c.argument, Number: l.number(c.verb, ""), Caption: l.prose(parts[0])}
	for i, start := range stepStart.FindAllStringSubmatch(text, -1) {
		p.Steps = append(p.Steps, document.Step{Depth: len(start[1]) / 2, Text: l.prose(parts[i+1])})
	}
	l.page.Add(p)
}

// exhibit places a table or a figure. Its paragraph holds the caption, then for
// a table perhaps a note and rows.
func (l *layout) exhibit(c command, text string) {
	words, rows, typed := strings.Cut(text, "\n|")
	caption, note, _ := strings.Cut("\n"+words, "\nNote:") // a note may come without a caption
	block, err := find("exhibit", c.verb+" "+c.argument, l.sheet.exhibits)
	if typed {
		block, err = l.typedTable(c.argument, "|"+rows)
	}
	if err != nil {
		l.fail(c.origin, err)
	}
	switch b := block.(type) {
	case document.Table:
		b.Number = l.number(c.verb, b.Number)
		b.Caption = l.proseOr(caption, b.Caption)
		b.Note = l.proseOr(note, b.Note)
		l.page.Add(b)
	case document.Figure:
		b.Number = l.number(c.verb, b.Number)
		b.Caption = l.proseOr(words, b.Caption)
		l.page.Add(b)
	}
}

func (l *layout) proseOr(text string, given document.Text) document.Text {
	if strings.TrimSpace(text) == "" {
		return given
	}
	return l.prose(text)
}

// typedTable reads rows such as "| a | b |", the first being the head. A row
// begins at the start of a line and may run over several.
func (l *layout) typedTable(id, rows string) (document.Block, error) {
	t := document.Table{ID: id}
	for row := range strings.SplitSeq(rows, "\n|") {
		cells := strings.Split(strings.Trim(strings.TrimSpace(row), "|"), "|")
		for i, cell := range cells {
			cells[i] = l.plain(cell)
		}
		switch {
		case t.Columns == nil:
			t.Columns = document.Columns(len(cells), cells...)
		case len(cells) != len(t.Columns):
			return nil, fmt.Errorf("the row of %q has %d cells, and the head %d", cells[0], len(cells), len(t.Columns))
		case slices.ContainsFunc(cells, func(cell string) bool { return strings.Trim(cell, "-:") != "" }):
			wraps := len(cells) > 2 // and so needs a line between its rows
			t.Rows = append(t.Rows, document.Row{Cells: document.Cells(cells...), Rule: wraps})
		}
	}
	return t, nil
}

// number gives an exhibit the next number of the series, unless it has its own.
func (l *layout) number(kind, own string) string {
	if own != "" {
		return own
	}
	l.numbered[l.prefix+kind]++
	n := l.numbered[l.prefix+kind]
	if l.prefix == "roman" {
		return strings.Repeat("X", n/10) + strings.Split(" I II III IV V VI VII VIII IX", " ")[n%10]
	}
	return l.prefix + strconv.Itoa(n)
}
