package document

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// scale maps values to positions on a canvas.
type scale struct {
	log          bool
	lower, upper float64 // as logarithms on a log scale
	from, to     float64
	ticks        []tick
}

type tick struct {
	value float64
	text  string
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// newScale covers the values with about the given number of ticks. A tight scale ends at the
// data, any other at round numbers.
func newScale(a Axis, values []float64, ticks float64, tight bool) *scale {
	if a.Min != a.Max {
		values = append(values, a.Min, a.Max)
	}
	s := &scale{log: a.Log, lower: math.Inf(1), upper: math.Inf(-1)}
	hasZero := false
	for _, v := range values {
		hasZero = hasZero || a.Log && v <= 0
		if v = s.transform(v); finite(v) {
			s.lower, s.upper = min(s.lower, v), max(s.upper, v)
		}
	}
	if s.lower > s.upper {
		s.lower, s.upper = 0, 1
	}
	if size := math.Abs(s.lower); s.upper-s.lower <= max(size*1e-12, 1e-300) {
		s.upper += max(size/100, 1)
	}
	step := roundStep((s.upper - s.lower) / ticks)
	if a.Log {
		step = max(1, step)
	}
	const slack = 1e-9 // for rounding errors in logarithms
	if !tight || a.Log && s.upper-s.lower < 1 {
		s.lower, s.upper = math.Floor(s.lower/step+slack)*step, math.Ceil(s.upper/step-slack)*step
	}
	first := math.Ceil(s.lower/step - slack)
	for i := 0.0; (first+i)*step <= s.upper+step*slack && i < 50; i++ {
		s.ticks = append(s.ticks, s.tick((first+i)*step, step))
	}
	if hasZero && !tight { // 0 has no logarithm, so it gets an extra tick below the others
		s.lower -= step * 0.75
		s.ticks = slices.Insert(s.ticks, 0, tick{0, "0"})
	}
	return s
}

// roundStep rounds raw up to 1, 2 or 5 times a power of ten.
func roundStep(raw float64) float64 {
	unit := math.Pow10(int(math.Floor(math.Log10(raw))))
	for _, m := range []float64{1, 2, 5} {
		if m*unit >= raw*0.999 {
			return m * unit
		}
	}
	return 10 * unit
}

func (s *scale) tick(at, step float64) tick {
	switch {
	case s.log && (s.upper >= 7 || s.lower <= -5) && at != 0: // one notation for the whole axis
		return tick{math.Pow10(int(at)), strings.ReplaceAll("1e"+strconv.Itoa(int(at)), "-", "−")}
	case s.log:
		return tick{math.Pow10(int(at)), Fixed(math.Pow10(int(at)), -1)}
	case step < 1e-7 || step > 1e11:
		return tick{at, strconv.FormatFloat(at, 'g', 12, 64)}
	}
	return tick{at, Fixed(at, max(0, int(math.Ceil(-math.Log10(step)-1e-9))))}
}

func (s *scale) transform(v float64) float64 {
	if s.log {
		return math.Log10(max(v, 0))
	}
	return v
}

func (s *scale) at(v float64) float64 {
	share := (s.transform(v) - s.lower) / (s.upper - s.lower)
	return s.from + max(0, min(1, share))*(s.to-s.from)
}

var (
	axisPen = pen{colour: textColour, width: 0.5}
	gridPen = pen{colour: gridColour, width: 0.4}
)

// frame draws the title, the vertical axis and its grid. below is the height to leave
// free under the axes. It returns the vertical scale and the area within the axes.
func (c *canvas) frame(area box, title string, a Axis, values []float64, below float64) (*scale, box) {
	in := box{area.left + 6, area.top + 7, area.right - 10, area.bottom - below}
	if title != "" {
		in.top += 11
	}
	y := newScale(a, values, max(3, (in.bottom-in.top)/22), false)
	y.from, y.to = in.bottom, in.top
	var widest float64
	for _, t := range y.ticks {
		widest = max(widest, labelWidth(t.text, tickSize))
	}
	if in.left += widest; a.Label != "" {
		in.left += 11
	}
	for _, t := range y.ticks {
		at := y.at(t.value)
		c.line(gridPen, point{in.left, at}, point{in.right, at})
		c.line(axisPen, point{in.left - 2, at}, point{in.left, at})
		c.text(in.left-4, at+2.4, t.text, tickSize, 1, 0)
	}
	c.line(axisPen, point{in.left, in.top}, point{in.left, in.bottom}, point{in.right, in.bottom})
	c.text(area.left+8, (area.top+area.bottom)/2-below/4, shorten(a.Label, labelSize, area.bottom-area.top-below/2),
		labelSize, 0.5, 90)
	c.title(area, in, title)
	return y, in
}

// title is centred above the axes, as far as the area allows.
func (c *canvas) title(area, in box, title string) {
	title = shorten(title, titleSize, area.right-area.left-8)
	c.text(min((in.left+in.right)/2, area.right-4-labelWidth(title, titleSize)/2), in.top-6, title, titleSize, 0.5, 0)
}

// horizontalAxis draws the ticks, the tick labels that do not overlap, and the title.
func (c *canvas) horizontalAxis(area, in box, x *scale, title string) {
	free := area.left
	for _, t := range x.ticks {
		at, half := x.at(t.value), labelWidth(t.text, tickSize)/2
		c.line(axisPen, point{at, in.bottom}, point{at, in.bottom + 2})
		if at = min(at, area.right-half-1); at-half >= free {
			c.text(at, in.bottom+10, t.text, tickSize, 0.5, 0)
			free = at + half + 3
		}
	}
	c.text((in.left+in.right)/2, in.bottom+21, shorten(title, labelSize, in.right-in.left), labelSize, 0.5, 0)
}
