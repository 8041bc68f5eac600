package document

import "slices"

// maxFigureHeight is the height of a page that is left for plots and their legend after a caption.
const maxFigureHeight = 602

// Paginate divides plots of one type, in order, into two-column figures that each fit a page.
// Box plots with long names get a single column.
func Paginate(plots []Plot) (figures []Figure) {
	columns := 2
	if slices.ContainsFunc(plots, hasLongNames) {
		columns = 1
	}
	var used float64
	room := maxFigureHeight - legendHeight(plots)
	for row := range slices.Chunk(plots, columns) {
		var height float64
		for _, plot := range row {
			height = max(height, plot.height(textWidth/float64(columns)))
		}
		if figures == nil || used+height > room {
			figures = append(figures, Figure{Columns: columns, KeepColumns: len(plots) > 1})
			used = 0
		}
		last := &figures[len(figures)-1]
		last.Plots = append(last.Plots, row...)
		used += height
	}
	return figures
}

// legendHeight is the height of a legend for all the curves and one level.
func legendHeight(plots []Plot) float64 {
	styles := &legend{}
	styles.use("level", levelKey)
	for _, plot := range plots {
		if lines, ok := plot.(Lines); ok {
			for _, series := range lines.Series {
				styles.use(series.Name, lineKey)
			}
		}
	}
	scratch := &canvas{}
	styles.draw(scratch)
	return scratch.height
}

func hasLongNames(plot Plot) bool {
	boxes, ok := plot.(Boxes)
	return ok && boxes.nameWidth() > maxNameFraction*textWidth/2
}
