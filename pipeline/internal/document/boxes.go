package document

import "math"

// Boxes is a horizontal box plot, so that long names can be read.
type Boxes struct {
	Title  string
	X      Axis
	Boxes  []Box
	Levels []Level
}

// Box is one sample of a box plot.
type Box struct {
	Name string
	// Marks are the lower whisker, the three quartiles and the upper whisker.
	Marks    [5]float64
	Outliers []float64
}

const (
	boxSpacing = 12
	boxHeight  = 7
	// maxNameFraction is the largest fraction of a plot's width that the names may use.
	maxNameFraction = 0.4
)

func (b Boxes) height(float64) float64 { return 50 + boxSpacing*float64(len(b.Boxes)) }

func (b Boxes) nameWidth() (widest float64) {
	for _, sample := range b.Boxes {
		widest = max(widest, labelWidth(sample.Name, tickSize))
	}
	return widest
}

func (b Boxes) draw(c *canvas, area box, styles *legend) {
	values := levelValues(b.Levels)
	for _, sample := range b.Boxes {
		values = append(values, sample.Marks[:]...)
		values = append(values, sample.Outliers...)
	}
	names := min(b.nameWidth(), maxNameFraction*(area.right-area.left))
	in := box{area.left + names + 8, area.top + 18, area.right - 12, area.bottom - 30}
	x := newScale(b.X, values, max(3, (in.right-in.left)/36), false)
	x.from, x.to = in.left+4, in.right // a box at the scale's end stays clear of the axis
	for _, t := range x.ticks {
		c.line(gridPen, point{x.at(t.value), in.top}, point{x.at(t.value), in.bottom})
	}
	c.line(axisPen, point{in.left, in.top}, point{in.left, in.bottom}, point{in.right, in.bottom})
	c.title(area, in, b.Title)
	c.horizontalAxis(area, in, x, b.X.Label)
	for _, level := range b.Levels {
		at := x.at(level.Value)
		c.line(levelPen(styles.use(level.Name, levelKey)), point{at, in.top}, point{at, in.bottom})
	}
	for i, sample := range b.Boxes {
		y := in.top + 1 + boxSpacing*(float64(i)+0.5)
		c.text(in.left-4, y+2.4, shorten(sample.Name, tickSize, names), tickSize, 1, 0)
		sample.draw(c, x, y, linePen(styles.place(sample.Name)).colour)
	}
}

func (b Box) draw(c *canvas, x *scale, y float64, tint colour) {
	outline := pen{colour: tint, width: 0.6}
	var at [5]float64
	for i, mark := range b.Marks {
		at[i] = x.at(mark)
	}
	top, bottom := y-boxHeight/2.0, y+boxHeight/2.0
	c.line(outline, point{at[0], y}, point{at[4], y})
	for _, end := range []float64{at[0], at[4]} {
		c.line(outline, point{end, y - 2}, point{end, y + 2})
	}
	c.polygon(outline, tint.pale(), point{at[1], top}, point{at[3], top}, point{at[3], bottom}, point{at[1], bottom})
	c.line(pen{colour: tint, width: 1.5}, point{at[2], top}, point{at[2], bottom})
	last := math.Inf(-1)
	for _, outlier := range b.Outliers {
		if next := x.at(outlier); math.Abs(next-last) >= 1 { // skip outliers that would overlap
			const arm = 1.3
			c.polygon(outline, white, point{next - arm, y}, point{next, y - arm}, point{next + arm, y},
				point{next, y + arm})
			last = next
		}
	}
}

// pale mixes the colour with 75% white.
func (c colour) pale() colour { return c>>2&0x3f3f3f + 0xc0c0c0 }
