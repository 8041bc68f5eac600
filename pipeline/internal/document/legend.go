package document

import (
	"cmp"
	"math"
	"slices"
)

// Neighbouring series differ in lightness and in hatching, or in dashes and
// marker, so that no figure depends on colour.
var (
	lineColours = []colour{0x0b4f8a, 0xd55e00, 0x00876c, 0x1a1a1a, 0xb5478f, 0xb8860b, 0x3d9bd6, 0x7a7a7a, 0x7b2d26}
	barColours  = []colour{0x1f5c99, 0xf6c28b, 0x4fae94, 0xf4f4f4, 0xb5478f, 0xf3e27a, 0x6f6f6f, 0xa9d3f0, 0xd9702e}
	dashes      = [][]float64{nil, {4, 1.5}, {1, 1.2}, {5, 1.5, 1, 1.5}}
)

// legend gives each series name a style: first the names in order, then the others as they are used.
type legend struct {
	order   []string
	levels  []string
	entries []entry
}

type entry struct {
	name  string
	key   keyShape
	style int
}

// keyShape is how a legend shows an entry.
type keyShape int

const (
	lineKey keyShape = iota
	barKey
	levelKey
)

// indexOrAppend returns the index of a name in a list, and appends the name if it is missing.
func indexOrAppend(list *[]string, name string) int {
	if !slices.Contains(*list, name) {
		*list = append(*list, name)
	}
	return slices.Index(*list, name)
}

// place returns the style of a series without adding it to the legend.
func (l *legend) place(name string) int { return indexOrAppend(&l.order, name) }

// use returns the style of a series or level, and adds it to the legend.
func (l *legend) use(name string, key keyShape) int {
	list := &l.order
	if key == levelKey {
		list = &l.levels
	}
	used := entry{name, key, indexOrAppend(list, name)}
	if !slices.Contains(l.entries, used) {
		l.entries = append(l.entries, used)
	}
	return used.style
}

// draw lengthens the canvas by as many rows as the names need, so none is clipped.
func (l *legend) draw(c *canvas) {
	const key, gap, row = 24, 10, 11.5
	if len(l.entries) == 0 || len(l.entries) == 1 && l.entries[0].name == "" {
		return
	}
	slices.SortStableFunc(l.entries, func(a, b entry) int { return cmp.Or(int(a.key-b.key), a.style-b.style) })
	var width float64
	for _, e := range l.entries {
		width = max(width, min(textWidth, key+labelWidth(e.name, labelSize)+gap))
	}
	maxColumns := int(textWidth / width)
	rows := (len(l.entries) + maxColumns - 1) / maxColumns
	columns := (len(l.entries) + rows - 1) / rows
	left := (textWidth - float64(columns)*width + gap) / 2
	for i, e := range l.entries {
		x, y := left+float64(i%columns)*width, c.height+float64(i/columns)*row+7
		switch e.key {
		case barKey:
			c.bar(box{x + 6, y - 4, x + key - 4, y + 4}, e.style)
		case levelKey:
			c.line(levelPen(e.style), point{x, y}, point{x + key - 4, y})
		case lineKey:
			c.line(linePen(e.style), point{x, y}, point{x + key - 4, y})
			c.marker(point{x + key/2 - 2, y}, e.style)
		}
		c.text(x+key, y+2.8, shorten(e.name, labelSize, textWidth-key-gap), labelSize, 0, 0)
	}
	c.height += float64(rows)*row + 2
}

func linePen(style int) pen {
	return pen{lineColours[style%len(lineColours)], 0.9, dashes[style%len(dashes)]}
}

func levelPen(style int) pen {
	return pen{0x666666, 0.7, [][]float64{{2.5, 2}, {0.7, 1.5}}[style%2]}
}

// marker draws one of five regular polygons, solid for the first five styles
// and hollow for the next.
func (c *canvas) marker(at point, style int) {
	corners := []float64{12, 4, 3, 4, 3}[style%5]
	turn := []float64{0, 0.125, 0.75, 0, 0.25}[style%5]
	radius := 1.6 + 3/corners
	var points []point
	for i := 0.0; i < corners; i++ {
		sin, cos := math.Sincos(2 * math.Pi * (turn + i/corners))
		points = append(points, point{at.x + radius*cos, at.y + radius*sin})
	}
	p := pen{colour: linePen(style).colour, width: 0.6}
	c.polygon(p, []colour{p.colour, white}[style/5%2], points...)
}

// bar draws a rectangle that is plain, or hatched with rising, horizontal or falling lines.
func (c *canvas) bar(b box, style int) {
	edge := pen{colour: textColour, width: 0.35}
	c.polygon(edge, barColours[style%len(barColours)], point{b.left, b.top}, point{b.right, b.top},
		point{b.right, b.bottom}, point{b.left, b.bottom})
	width := b.right - b.left
	if style%4 == 0 || width < 1.5 {
		return
	}
	rise := []float64{0, width, 0, -width}[style%4]
	for y := b.bottom + max(0, rise) - 2; y > b.top+min(0, rise); y -= 4 {
		from, to := 0.0, 1.0 // the part of the stroke that is inside the bar
		if rise != 0 {
			s, t := (y-b.bottom)/rise, (y-b.top)/rise
			from, to = max(0, min(s, t)), min(1, max(s, t))
		}
		c.line(edge, point{b.left + from*width, y - from*rise}, point{b.left + to*width, y - to*rise})
	}
}
