package document

import (
	"fmt"
	"strings"
)

// Pseudocode is a captioned algorithm, whose steps are numbered from 1.
type Pseudocode struct {
	ID, Number string // as for a Table
	Caption    Text
	Steps      []Step
}

// Step is a line of pseudocode. Depth is the number of loops and branches around it.
type Step struct {
	Depth int
	Text  Text
}

func (Pseudocode) block() {}

func (x *index) texPseudocode(p Pseudocode, floats bool) string {
	var b strings.Builder
	fmt.Fprintf(&b, "\\begin{pseudocode}{%s}{%s}{%s}\n", p.ID, tex(x.labels[p.ID]), x.texText(p.Caption))
	for i, step := range p.Steps {
		fmt.Fprintf(&b, "\\step{%d}{%d}{%s}\n", i+1, step.Depth, x.texText(step.Text))
	}
	b.WriteString(`\end{pseudocode}`)
	return when(floats, `\begin{figure}[tbp]`) + b.String() + when(floats, `\end{figure}`)
}

func (x *index) htmlPseudocode(p Pseudocode) string {
	var b strings.Builder
	fmt.Fprintf(&b, "<figure id=%q>\n%s<ol class=\"pseudocode\">\n", p.ID, x.htmlCaption(p.ID, p.Caption))
	for _, step := range p.Steps {
		fmt.Fprintf(&b, "<li style=\"padding-left: %dem\">%s</li>\n", 2*step.Depth, x.htmlText(step.Text))
	}
	return b.String() + "</ol>\n</figure>\n"
}

// markdown indents with entities, because a nested list would restart the numbering.
func (p Pseudocode) markdown(prose func(Text) string) string {
	lines := make([]string, len(p.Steps))
	for i, step := range p.Steps {
		lines[i] = fmt.Sprintf("%d. %s%s", i+1, strings.Repeat("&emsp;&emsp;", step.Depth), prose(step.Text))
	}
	return strings.Join(lines, "\n")
}
