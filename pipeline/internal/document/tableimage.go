package document

// maxImageRows is the number of rows that fit the largest PDF page, of 14,400 points.
const maxImageRows = 1200

// image draws a table without its caption and note, as wide and as long as it needs, for
// users who do not write in LaTeX.
func (t Table) image() *canvas {
	const rowHeight, margin = 11.5, 2
	edges := t.edges(margin)
	c := &canvas{width: edges[len(edges)-1] + margin, height: margin}
	rule := func(width float64, first, end int) {
		c.line(pen{colour: textColour, width: width}, point{edges[first] + 1, c.height}, point{edges[end] - 1, c.height})
	}
	across := func(width float64) {
		c.height += 1.5
		rule(width, 0, len(t.Columns))
		c.height += 1.5
	}
	write := func(row Row) {
		c.height += rowHeight
		for j, column := range t.Columns {
			cell := row.cell(j)
			next := label{at: point{edges[j+1] - cellPadding, c.height - 3}, anchor: 1}
			if column.Left {
				next = label{at: point{edges[j] + cellPadding, c.height - 3}}
			}
			next.text, next.size, next.bold = sanitize(cell.Text), labelSize, cell.Bold
			if next.text != "" {
				c.labels = append(c.labels, next)
			}
		}
	}
	across(0.8)
	groups(t.Columns, func(title string, first, count int) {
		if first == 0 {
			c.height += rowHeight
		}
		if title != "" {
			c.text((edges[first]+edges[first+count])/2, c.height-3, title, labelSize, 0.5, 0)
			rule(0.3, first, first+count)
		}
	})
	var head Row
	for _, column := range t.Columns {
		head.Cells = append(head.Cells, Cell{Text: column.Title})
	}
	write(head)
	across(0.5)
	for i, row := range t.Rows {
		if row.Rule && i > 0 {
			across(0.5)
		}
		write(row)
	}
	across(0.8)
	c.height += margin
	return c
}

const cellPadding = 5

// edges returns the left edge of each column, and the right edge of the last.
func (t Table) edges(left float64) []float64 {
	widths := make([]float64, len(t.Columns))
	for j, column := range t.Columns {
		widths[j] = labelWidth(column.Title, labelSize)
		for _, row := range t.Rows {
			widths[j] = max(widths[j], labelWidth(row.cell(j).Text, labelSize))
		}
	}
	groups(t.Columns, func(title string, first, count int) {
		for j := first; j < first+count; j++ {
			widths[j] = max(widths[j], labelWidth(title, labelSize)/float64(count))
		}
	})
	edges := []float64{left}
	for j, width := range widths {
		edges = append(edges, edges[j]+width+2*cellPadding)
	}
	return edges
}
