package document

import "slices"

// Figure is a captioned drawing of one or more plots, with one legend below
// them. Series of the same name look the same in every plot.
type Figure struct {
	ID      string // as for a Table
	Number  string
	Caption Text
	Plots   []Plot
	Columns int // plots side by side; 0 chooses by the number of plots
	// KeepColumns stops plots from widening when there are fewer than Columns, so that related figures match.
	KeepColumns bool
	// Order, if given, lists series by name, so that each looks the same in other figures too.
	Order []string
}

// Plot is Bars, Boxes, Lines or Ranks.
type Plot interface {
	height(width float64) float64
	draw(c *canvas, area box, styles *legend)
}

// Axis is a scale. It covers the data, and also Min and Max unless they are equal.
type Axis struct {
	Label    string
	Log      bool // values at or under 0 are drawn at the lower end
	Min, Max float64
}

// Series is a named set of values. NaN leaves a gap.
type Series struct {
	Name string
	X, Y []float64 // Bars use Y alone, a value for each group
	// Lower and Upper, if given, draw an interval on each bar.
	Lower, Upper []float64
}

// Bars is a grouped bar chart. A linear scale starts at 0.
type Bars struct {
	Title  string
	Groups []string
	Y      Axis
	Series []Series
}

// Lines is a line chart.
type Lines struct {
	Title  string
	X, Y   Axis
	Steps  bool // hold each value until the next
	Series []Series
	Levels []Level
}

// Level is a value that is drawn as a grey line across a plot.
type Level struct {
	Name  string
	Value float64
}

func levelValues(levels []Level) (values []float64) {
	for _, level := range levels {
		values = append(values, level.Value)
	}
	return values
}

// Ranks is a critical-difference diagram: bars join the methods whose mean
// ranks are within Critical of each other.
type Ranks struct {
	Names     []string
	MeanRanks []float64
	Critical  float64
}

// Font sizes, in points.
const (
	tickSize  = 7
	labelSize = 8
	titleSize = 8.5
)

// SVG is the figure without its caption.
func (f Figure) SVG() []byte { return f.draw().svg(f.Caption.String()) }

// PDF is the figure without its caption, with its font embedded.
func (f Figure) PDF() ([]byte, error) { return f.draw().pdf() }

func (f Figure) draw() *canvas {
	columns := f.Columns
	if columns == 0 {
		columns = 3
		if n := len(f.Plots); n == 2 || n == 4 {
			columns = 2
		}
	}
	if !f.KeepColumns {
		columns = max(1, min(columns, len(f.Plots)))
	}
	width := float64(textWidth) / float64(columns)
	c, styles := &canvas{width: textWidth}, &legend{order: slices.Clone(f.Order)}
	for first := 0; first < len(f.Plots); first += columns {
		top := c.height
		for i, plot := range f.Plots[first:min(first+columns, len(f.Plots))] {
			area := box{float64(i) * width, top, float64(i+1) * width, top + plot.height(width)}
			plot.draw(c, area, styles)
			c.height = max(c.height, area.bottom)
		}
	}
	styles.draw(c)
	c.height += 2
	return c
}
