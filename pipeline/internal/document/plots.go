package document

import (
	"cmp"
	"math"
	"slices"
	"strconv"
)

func plotHeight(width float64) float64 { return 85 + width*0.25 }

// rotatedLabelHeight is the extra height needed if the group names must be rotated to fit, or 0.
func (b Bars) rotatedLabelHeight(width float64) float64 {
	var widest float64
	for _, g := range b.Groups {
		widest = max(widest, labelWidth(g, tickSize))
	}
	if (widest+3)*float64(len(b.Groups)) < width-60 {
		return 0
	}
	return min(widest, 90) * 0.87
}

func (b Bars) height(width float64) float64 { return plotHeight(width) + b.rotatedLabelHeight(width) }

func (b Bars) draw(c *canvas, area box, styles *legend) {
	var values []float64
	for _, s := range b.Series {
		values = slices.Concat(values, s.Y, s.Lower, s.Upper)
	}
	if !b.Y.Log {
		values = append(values, 0)
	}
	labelHeight := b.rotatedLabelHeight(area.right - area.left)
	y, in := c.frame(area, b.Title, b.Y, values, 16+labelHeight)
	groupWidth := (in.right - in.left) / float64(len(b.Groups))
	width := min(28, 0.82*groupWidth/float64(len(b.Series)))
	for g, name := range b.Groups {
		centre := in.left + (float64(g)+0.5)*groupWidth
		if labelHeight == 0 {
			c.text(centre, in.bottom+10, name, tickSize, 0.5, 0)
		} else if every := int(tickSize/groupWidth) + 1; g%every == 0 {
			c.text(centre+2, in.bottom+6, shorten(name, tickSize, min(90, 2*(centre-area.left))), tickSize, 1, 60)
		}
		for i, s := range b.Series {
			style := styles.use(s.Name, barKey)
			if g >= len(s.Y) || !finite(s.Y[g]) {
				continue
			}
			x := centre + (float64(i)-float64(len(b.Series))/2)*width
			c.bar(box{x, min(y.at(s.Y[g]), y.at(0)), x + width, max(y.at(s.Y[g]), y.at(0))}, style)
			if g < len(s.Lower) && g < len(s.Upper) && finite(s.Lower[g]+s.Upper[g]) {
				mid, arm, lower, upper := x+width/2, min(2, width/3), y.at(s.Lower[g]), y.at(s.Upper[g])
				c.line(axisPen, point{mid - arm, lower}, point{mid + arm, lower}, point{mid, lower},
					point{mid, upper}, point{mid - arm, upper}, point{mid + arm, upper})
			}
		}
	}
}

func (l Lines) height(width float64) float64 { return plotHeight(width) }

func (l Lines) draw(c *canvas, area box, styles *legend) {
	var xs, ys []float64
	for _, s := range l.Series {
		xs, ys = append(xs, s.X...), append(ys, s.Y...)
	}
	y, in := c.frame(area, l.Title, l.Y, append(ys, levelValues(l.Levels)...), 28)
	x := newScale(l.X, xs, max(3, (in.right-in.left)/45), true)
	x.from, x.to = in.left, in.right
	c.horizontalAxis(area, in, x, l.X.Label)
	for _, level := range l.Levels {
		at := y.at(level.Value)
		c.line(levelPen(styles.use(level.Name, levelKey)), point{in.left, at}, point{in.right, at})
	}
	for i, s := range l.Series {
		style := styles.use(s.Name, lineKey)
		for _, path := range l.paths(s, x, y) {
			c.line(linePen(style), path...)
			// Markers are staggered, so that overlapping curves remain visible.
			const spacing = 48
			next := in.left + spacing*(float64(i)+0.5)/float64(len(l.Series))
			for _, p := range path {
				if p.x >= next || len(s.X) <= 10 && !l.Steps || len(path) == 1 {
					c.marker(p, style)
					next += spacing * math.Floor((p.x-next)/spacing+1)
				}
			}
		}
	}
}

// paths converts a series to canvas points. It splits the series at gaps, and drops points too close to tell apart.
func (l Lines) paths(s Series, x, y *scale) [][]point {
	var paths [][]point
	gap, n := true, min(len(s.X), len(s.Y))
	for i := range n {
		if !finite(s.X[i]) || !finite(s.Y[i]) {
			gap = true
			continue
		}
		p := point{x.at(s.X[i]), y.at(s.Y[i])}
		if gap {
			paths, gap = append(paths, []point{p}), false
			continue
		}
		path := &paths[len(paths)-1]
		last := (*path)[len(*path)-1]
		if i < n-1 && math.Abs(p.x-last.x) < 0.3 && math.Abs(p.y-last.y) < 0.3 {
			continue
		}
		if l.Steps && p.y != last.y {
			*path = append(*path, point{p.x, last.y})
		}
		*path = append(*path, p)
	}
	return paths
}

// cliques orders the methods by rank, and finds the maximal ranges of consecutive methods
// whose mean ranks are within the critical difference.
func (r Ranks) cliques() (order []int, ranges [][2]int) {
	for i := range r.Names {
		order = append(order, i)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(r.MeanRanks[a], r.MeanRanks[b]) })
	reached := 0
	for i := range order {
		j := max(i, reached)
		for j+1 < len(order) && r.MeanRanks[order[j+1]]-r.MeanRanks[order[i]] <= r.Critical {
			j++
		}
		if j > i && j > reached {
			ranges, reached = append(ranges, [2]int{i, j}), j
		}
	}
	return order, ranges
}

const cliqueSpacing, nameSpacing = 4.5, 11.5

func (r Ranks) height(float64) float64 {
	_, ranges := r.cliques()
	return 50 + cliqueSpacing*float64(len(ranges)) + nameSpacing*float64((len(r.Names)+1)/2)
}

func (r Ranks) draw(c *canvas, area box, _ *legend) {
	order, ranges := r.cliques()
	k := len(order)
	var margin float64
	for _, name := range r.Names {
		margin = max(margin, min(labelWidth(name, labelSize), (area.right-area.left)*0.3))
	}
	x := &scale{lower: 1, upper: float64(max(2, k)), from: area.left + margin + 34, to: area.right - margin - 34}
	axis := area.top + 36
	c.line(axisPen, point{x.from, axis}, point{x.to, axis})
	for rank := 1; rank <= k; rank += 1 + int(14*float64(k)/(x.to-x.from)) {
		at := x.at(float64(rank))
		c.line(axisPen, point{at, axis}, point{at, axis - 3})
		c.text(at, axis-6, strconv.Itoa(rank), tickSize, 0.5, 0)
	}
	end, top := x.at(1+r.Critical), area.top+15
	c.line(pen{colour: textColour, width: 1}, point{x.from, top - 2}, point{x.from, top}, point{end, top}, point{end, top - 2})
	beyond := when(1+r.Critical > x.upper, " (wider than the range of ranks)")
	c.text(x.from, top-5, "critical difference "+Fixed(r.Critical, 2)+beyond, labelSize, 0, 0)
	for place, i := range order {
		row, edge, side, anchor := place, x.from-28, -1.0, 1.0
		if place >= (k+1)/2 {
			row, edge, side, anchor = k-1-place, x.to+28, 1, 0
		}
		at, y := x.at(r.MeanRanks[i]), axis+16+cliqueSpacing*float64(len(ranges))+nameSpacing*float64(row)
		c.line(axisPen, point{at, axis}, point{at, y}, point{edge, y})
		c.text(edge+3*side, y+2.8, shorten(r.Names[i], labelSize, margin), labelSize, anchor, 0)
		c.text(edge-2*side, y-2, Fixed(r.MeanRanks[i], 2), tickSize, 1-anchor, 0)
	}
	for i, clique := range ranges {
		y := axis + 6 + cliqueSpacing*float64(i)
		c.line(pen{colour: lineColours[0], width: 2.2},
			point{x.at(r.MeanRanks[order[clique[0]]]) - 2, y}, point{x.at(r.MeanRanks[order[clique[1]]]) + 2, y})
	}
}
