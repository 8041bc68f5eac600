package document

import (
	"bytes"
	"fmt"
	"html"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
)

// canvas records a drawing in points from its top left corner, to be written as SVG or PDF.
type canvas struct {
	width, height float64
	shapes        []shape
	labels        []label
}

type point struct{ x, y float64 }

type box struct{ left, top, right, bottom float64 }

// colour is 0xRRGGBB.
type colour int

const (
	textColour colour = 0x1a1a1a
	gridColour colour = 0xe2e2e2
	white      colour = 0xffffff
)

func (c colour) rgb() (r, g, b int) { return int(c >> 16), int(c >> 8 & 0xff), int(c & 0xff) }

type pen struct {
	colour colour
	width  float64
	dashes []float64
}

// shape is a line through points, or a polygon if it has a fill.
type shape struct {
	points []point
	pen    pen
	fill   *colour
}

// label is text on a baseline. Its anchor is 0 at the start, 0.5 in the middle
// and 1 at the end.
type label struct {
	at                  point
	text                string
	size, anchor, angle float64
	bold                bool
}

func (c *canvas) line(p pen, points ...point) { c.shapes = append(c.shapes, shape{points, p, nil}) }

func (c *canvas) polygon(p pen, fill colour, points ...point) {
	c.shapes = append(c.shapes, shape{points, p, &fill})
}

func (c *canvas) text(x, y float64, text string, size, anchor, angle float64) {
	if text != "" {
		c.labels = append(c.labels, label{point{x, y}, sanitize(text), size, anchor, angle, false})
	}
}

// pdfLabel is text as the PDF shows it, which is never narrower than in the SVG.
func pdfLabel(text string) string {
	return replaceUnprintable(sanitize(text), func(r rune) bool { return r <= 0xffff && sans.advance(r) > 0 })
}

func labelWidth(text string, size float64) float64 { return sans.width(pdfLabel(text), size) }

// shorten removes the middle of text until it fits, because names mostly differ at their ends.
func shorten(text string, size, width float64) string {
	runes := []rune(text)
	for keep := min(len(runes)-1, 300); keep > 1 && labelWidth(text, size) > width; keep-- {
		text = string(runes[:keep/2]) + "…" + string(runes[len(runes)-(keep+1)/2:])
	}
	return text
}

// coordinate rounds to hundredths, which hides floating-point differences between architectures.
func coordinate(v float64) float64 { return math.Floor(v*100+0.5001) / 100 }

func decimal(v float64) string { return strconv.FormatFloat(coordinate(v), 'f', -1, 64) }

func (c *canvas) svg(title string) []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %s %s" width="%d" role="img" aria-label="%s" `+
		`font-family="Helvetica,Arial,'Liberation Sans',sans-serif" text-rendering="geometricPrecision" stroke-linejoin="round">`+"\n",
		decimal(c.width), decimal(c.height), int(c.width*8/5), html.EscapeString(sanitize(title)))
	b.WriteString(`<rect width="100%" height="100%" fill="#fff"/>` + "\n")
	for _, s := range c.shapes {
		b.WriteString(`<path d="M`)
		for _, p := range s.points {
			b.WriteString(" " + decimal(p.x) + "," + decimal(p.y))
		}
		if s.fill != nil {
			fmt.Fprintf(&b, `z" fill="#%06x"`, *s.fill)
		} else {
			b.WriteString(`" fill="none"`)
		}
		fmt.Fprintf(&b, ` stroke="#%06x" stroke-width="%s"`, s.pen.colour, decimal(s.pen.width))
		if s.pen.dashes != nil {
			fmt.Fprintf(&b, ` stroke-dasharray="%s"`, strings.Trim(fmt.Sprint(s.pen.dashes), "[]"))
		}
		b.WriteString("/>\n")
	}
	for _, l := range c.labels {
		x, y := decimal(l.at.x), decimal(l.at.y)
		anchor := []string{"start", "middle", "end"}[int(2*l.anchor)]
		fmt.Fprintf(&b, `<text x="%s" y="%s" font-size="%s" text-anchor="%s" fill="#%06x"`, x, y, decimal(l.size), anchor, textColour)
		if pdfLabel(l.text) == l.text { // keeps the layout if the viewer substitutes a wider font
			fmt.Fprintf(&b, ` textLength="%s" lengthAdjust="spacingAndGlyphs"`, decimal(labelWidth(l.text, l.size)))
		}
		b.WriteString(when(l.bold, ` font-weight="bold"`))
		if l.angle != 0 {
			fmt.Fprintf(&b, ` transform="rotate(%s %s %s)"`, decimal(-l.angle), x, y)
		}
		fmt.Fprintf(&b, ">%s</text>\n", html.EscapeString(l.text))
	}
	b.WriteString("</svg>\n")
	return b.Bytes()
}

func (c *canvas) pdf() ([]byte, error) {
	size := fpdf.SizeType{Wd: coordinate(c.width), Ht: coordinate(c.height)}
	f := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: size})
	epoch := time.Unix(0, 0).UTC()
	f.SetCreationDate(epoch)
	f.SetModificationDate(epoch)
	f.SetCatalogSort(true)
	f.AddUTF8FontFromBytes("sans", "", slices.Clone(liberationsansregular.TTF)) // fpdf writes into it
	f.AddPage()
	f.SetLineJoinStyle("round")
	for _, s := range c.shapes {
		f.SetDrawColor(s.pen.colour.rgb())
		f.SetLineWidth(s.pen.width)
		f.SetDashPattern(s.pen.dashes, 0)
		style := "D"
		if s.fill != nil {
			f.SetFillColor(s.fill.rgb())
			style = "b"
		}
		f.MoveTo(coordinate(s.points[0].x), coordinate(s.points[0].y))
		for _, p := range s.points[1:] {
			f.LineTo(coordinate(p.x), coordinate(p.y))
		}
		f.DrawPath(style)
	}
	f.SetTextColor(textColour.rgb())
	f.SetDrawColor(textColour.rgb())
	f.SetDashPattern(nil, 0)
	f.SetLineWidth(0.35)
	for _, l := range c.labels {
		x, y := coordinate(l.at.x), coordinate(l.at.y)
		f.SetFont("sans", "", l.size)
		f.TransformBegin()
		if l.bold {
			const fillAndStroke = 2 // imitates bold, so that no second font is embedded
			f.SetTextRenderingMode(fillAndStroke)
		}
		if l.angle != 0 {
			f.TransformRotate(l.angle, x, y)
		}
		f.Text(coordinate(x-l.anchor*labelWidth(l.text, l.size)), y, pdfLabel(l.text))
		f.TransformEnd()
	}
	var b bytes.Buffer
	err := f.Output(&b)
	return b.Bytes(), err
}
