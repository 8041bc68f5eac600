package document

import (
	"fmt"
	"slices"
	"strings"
)

const (
	columnGap      = 0.9  // the minimum space between columns, in font sizes
	minWrapWidth   = 11   // the narrowest that a wrapped text column may be, in font sizes
	widthMargin    = 1.03 // allows for kerning and for symbols from other fonts
	maxUnsplitRows = 14   // a table with up to this many rows stays on one page
	maxFloatRows   = 26   // a longer table does not float
)

// columnMeasure is the width that a column needs, in font sizes: on one line, and wrapped.
type columnMeasure struct{ unwrapped, wrapped float64 }

func (t Table) measures() []columnMeasure {
	width := func(text string) float64 {
		text = printedByTeX(text)
		symbols := len(text) - len([]rune(text)) // maths symbols are wider than the font's own
		return (serif.width(text, 1) + 0.15*float64(symbols)) * widthMargin
	}
	measures := make([]columnMeasure, len(t.Columns))
	for j, c := range t.Columns {
		var cells, word, unbreakable float64
		for _, row := range t.Rows {
			cell := width(row.cell(j).Text)
			if cells = max(cells, cell); row.cell(j).unbreakable() {
				unbreakable = max(unbreakable, cell)
			}
		}
		for w := range strings.FieldsSeq(c.Title) {
			word = max(word, width(w))
		}
		m := columnMeasure{max(cells, width(c.Title), 1), max(min(cells, 2*minWrapWidth), min(word, minWrapWidth), 1)}
		if c.Left {
			m.wrapped = min(m.wrapped, minWrapWidth)
		} else {
			m.wrapped = max(m.wrapped, unbreakable)
		}
		measures[j] = m
	}
	groups(t.Columns, func(title string, first, count int) {
		for j := first; j < first+count; j++ {
			share := min(width(title)/float64(count), minWrapWidth)
			measures[j] = columnMeasure{max(measures[j].unwrapped, share), max(measures[j].wrapped, share)}
		}
	})
	return measures
}

// tablePart is a subset of the columns that fits the page at a font size.
type tablePart struct {
	columns []int
	widths  []float64 // in points
	size    float64
	gap     float64
}

// fit lays out columns, wrapping the widest first, or reports that they cannot fit.
func fit(measures []columnMeasure, columns []int, size float64) (tablePart, bool) {
	room := textWidth/size - columnGap*float64(len(columns))
	for limit := room; ; limit -= 0.25 {
		p, total := tablePart{columns: columns, size: size}, 0.0
		for _, j := range columns {
			w := max(measures[j].wrapped, min(measures[j].unwrapped, limit))
			p.widths, total = append(p.widths, w*size), total+w
		}
		if total <= room || limit < 0 {
			p.gap = size * min(2, columnGap+max(0, room-total)/float64(len(columns)))
			return p, total <= room
		}
	}
}

func (t Table) parts() []tablePart {
	measures := t.measures()
	all := make([]int, len(t.Columns))
	for j := range all {
		all[j] = j
	}
	for _, size := range []float64{9, 8, 7, 6.5} {
		if p, ok := fit(measures, all, size); ok {
			return []tablePart{p}
		}
	}
	// Split into the fewest parts of about equal width. A group of columns stays together if it fits.
	const size = 7.5
	keys := min(max(1, t.Keys), 3, len(all))
	var units [][]int
	for _, j := range all[keys:] {
		if g := t.Columns[j].Group; j > keys && g != "" && g == t.Columns[j-1].Group {
			joined := append(slices.Clone(units[len(units)-1]), j)
			if _, ok := fit(measures, slices.Concat(all[:keys], joined), size); ok {
				units[len(units)-1] = joined
				continue
			}
		}
		units = append(units, []int{j})
	}
	cut := func(maxUnits int) (parts []tablePart) {
		for rest := units; len(rest) > 0; {
			var p tablePart
			n := 0
			for n < min(maxUnits, len(rest)) {
				wider, ok := fit(measures, slices.Concat(all[:keys], slices.Concat(rest[:n+1]...)), size)
				if !ok && n > 0 {
					break
				}
				p, n = wider, n+1
			}
			parts, rest = append(parts, p), rest[n:]
		}
		return parts
	}
	fewest := cut(len(units))
	if even := cut((len(units) + len(fewest) - 1) / len(fewest)); len(even) == len(fewest) {
		return even
	}
	return fewest
}

// floatingTable writes a table that has one part and fits on one page.
func (x *index) floatingTable(t Table, p tablePart) string {
	var b strings.Builder
	fmt.Fprintf(&b, "\\begin{floatingtable}{%s}{\\hypertarget{%s}{}%s}{%s}{%s}\n",
		tex(x.labels[t.ID]), t.ID, x.texText(t.Caption), decimal(p.size), decimal(p.gap/2))
	layout, head := p.head(t)
	fmt.Fprintf(&b, "{\\centering\\begin{tabular}{%s}\n%s%s", layout, head, p.rows(t))
	b.WriteString("\\bottomrule\n\\end{tabular}\\par}\n")
	if t.Note != nil {
		b.WriteString(`\smallskip\tablenote{` + x.texText(t.Note) + "}\n")
	}
	return b.String() + "\\end{floatingtable}\n"
}

func (x *index) texTable(t Table, floats bool) string {
	var b strings.Builder
	parts := t.parts()
	if floats && len(parts) == 1 && len(t.Rows) <= maxFloatRows {
		return x.floatingTable(t, parts[0])
	}
	for i, p := range parts {
		caption := x.texText(t.Caption)
		if i > 0 {
			caption = "Continued, with further columns."
		} else {
			caption = `\hypertarget{` + t.ID + `}{}` + caption
		}
		lines := min(len(t.Rows), 4)
		if len(t.Rows) <= maxUnsplitRows {
			lines = len(t.Rows)
		}
		fmt.Fprintf(&b, "\\begin{datatable}{%s}{%s}{%s}{%s}{%d}\n", tex(x.labels[t.ID]), caption, decimal(p.size), decimal(p.gap/2), lines+4)
		p.write(&b, t, tex(x.labels[t.ID]))
		b.WriteString("\\end{datatable}\n")
	}
	if t.Note != nil {
		b.WriteString(`\tablenote{` + x.texText(t.Note) + "}\n")
	}
	return b.String()
}

func (p tablePart) write(b *strings.Builder, t Table, label string) {
	layout, head := p.head(t)
	fmt.Fprintf(b, "\\begin{longtable}{%s}\n%s\\endfirsthead\n", layout, head)
	fmt.Fprintf(b, "\\continued{%d}{%s} \\\\\n%s\\endhead\n\\bottomrule\n\\endfoot\n", len(p.columns), label, head)
	b.WriteString(p.rows(t) + "\\end{longtable}\n")
}

// head returns the specification of the columns, and the header rows.
func (p tablePart) head(t Table) (layout, head string) {
	var columns []Column
	var titles []string
	for i, j := range p.columns {
		c, kind := t.Columns[j], "R"
		if c.Left {
			kind = "L"
		}
		layout += fmt.Sprintf("%s{%spt}", kind, decimal(p.widths[i]))
		columns, titles = append(columns, c), append(titles, tex(c.Title))
	}
	var above []string
	var rules string
	groups(columns, func(title string, first, count int) {
		width := p.gap * float64(count-1)
		for _, w := range p.widths[first : first+count] {
			width += w
		}
		above = append(above, fmt.Sprintf(`\multicolumn{%d}{C{%spt}}{%s}`, count, decimal(width-0.1), tex(title)))
		if title != "" {
			rules += fmt.Sprintf(`\cmidrule(lr){%d-%d}`, first+1, first+count)
		}
	})
	head = "\\toprule\n"
	if above != nil {
		head += strings.Join(above, " & ") + ` \\ ` + rules + "\n"
	}
	return layout, head + strings.Join(titles, " & ") + " \\\\\n\\midrule\n"
}

func (p tablePart) rows(t Table) string {
	var b strings.Builder
	for i, row := range t.Rows {
		if row.Rule && i > 0 {
			b.WriteString("\\midrule\n")
		}
		cells := make([]string, len(p.columns))
		for k, j := range p.columns {
			c := row.cell(j)
			if cells[k] = tex(c.Text); c.Bold {
				cells[k] = `\textbf{` + cells[k] + `}`
			}
			if c.unbreakable() && !t.Columns[j].Left {
				cells[k] = `\makebox[0pt][r]{` + cells[k] + `}` // TeX's symbols can be wider than measured
			}
			if c.Tone != Plain {
				cells[k] = `\textcolor{` + toneNames[c.Tone] + `}{` + cells[k] + `}`
			}
		}
		end := " \\\\\n"
		if left := len(t.Rows) - 1 - i; left > 0 && (i < 2 || left < 3) {
			end = " \\\\*\n" // forbids a page break that would leave one or two rows alone
		}
		b.WriteString(strings.Join(cells, " & ") + end)
	}
	return b.String()
}
