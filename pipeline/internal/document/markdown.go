package document

import (
	"fmt"
	"strings"
)

var markdownEscapes = strings.NewReplacer(
	`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "<", "&lt;", "&", "&amp;", "[", `\[`, "\n", " ")

// Markdown renders the prose and tables, for reading in the repository. Of a
// figure it gives only the caption.
func (d *Document) Markdown() ([]byte, error) {
	x := newIndex(d)
	prose := func(text Text) string {
		var b strings.Builder
		for _, s := range text {
			switch words := x.resolve(s); {
			case words == "":
			case s.kind == formula:
				b.WriteString("$`" + words + "`$")
			case s.code:
				b.WriteString("`" + words + "`")
			case s.bold:
				b.WriteString("**" + markdownEscapes.Replace(words) + "**")
			case s.italic:
				b.WriteString("*" + markdownEscapes.Replace(words) + "*")
			default:
				b.WriteString(markdownEscapes.Replace(words))
			}
		}
		// Merge adjacent bold spans. Asterisks in the text are escaped, so nothing else gives four in a row.
		return strings.TrimSpace(strings.ReplaceAll(b.String(), "****", ""))
	}
	parts := []string{"# " + markdownEscapes.Replace(d.Title), prose(d.Abstract)}
	for _, block := range d.Blocks {
		switch b := block.(type) {
		case Section:
			parts = append(parts, "## "+markdownEscapes.Replace(string(b)))
		case Subsection:
			parts = append(parts, "### "+markdownEscapes.Replace(string(b)))
		case Equation:
			x.formula(b.TeX)
			parts = append(parts, "```math\n"+b.TeX+when(b.Number != "", ` \qquad (`+b.Number+")")+"\n```")
		case References:
			parts = append(parts, "## References")
			for _, entry := range b {
				parts = append(parts, prose(entry))
			}
		case Text:
			parts = append(parts, prose(b))
		case Supplement:
			parts = append(parts, prose(b.Summary))
		case Note:
			parts = append(parts, "> "+prose(Text(b)))
		case List:
			for _, item := range b {
				parts = append(parts, "- "+prose(item))
			}
		case Code:
			parts = append(parts, "    "+strings.ReplaceAll(string(b), "\n", "\n    "))
		case Pseudocode:
			parts = append(parts, fmt.Sprintf("**%s.** %s", x.labels[b.ID], prose(b.Caption)), b.markdown(prose))
		case Table:
			parts = append(parts, fmt.Sprintf("**%s.** %s", x.labels[b.ID], prose(b.Caption)), b.markdown())
			if b.Note != nil {
				parts = append(parts, prose(b.Note))
			}
		case Figure:
			parts = append(parts, fmt.Sprintf("**%s** (drawn in the full report). %s", x.labels[b.ID],
				prose(b.Caption)))
		}
	}
	return []byte(strings.Join(parts, "\n\n") + "\n"), x.err
}

func (t Table) markdown() string {
	head, rule := "|", "|"
	for _, c := range t.Columns {
		head += " " + markdownEscapes.Replace(strings.TrimSpace(c.Group+" "+c.Title)) + " |"
		rule += map[bool]string{true: "---|", false: "--:|"}[c.Left]
	}
	lines := []string{head, rule}
	for _, row := range t.Rows {
		line := "|"
		for i := range t.Columns {
			text := markdownEscapes.Replace(row.cell(i).Text)
			if row.cell(i).Bold && text != "" {
				text = "**" + text + "**"
			}
			line += " " + text + " |"
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}
