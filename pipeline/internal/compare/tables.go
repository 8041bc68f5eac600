package compare

import (
	"math"
	"slices"

	"github.com/binzoa/binzoa/pipeline/internal/document"
)

// Statistic is one figure of a cell.
type Statistic struct {
	Name   string
	Value  func(*Cell) float64
	Format Format
	// RowFormat, if set, replaces Format by one that suits all the cells of an instance.
	RowFormat func(row []*Cell) Format
	Sense     Sense
}

// Sense says which values of a statistic are better.
type Sense int

// The senses.
const (
	Less Sense = iota
	More
	AsScore // lower if the instance minimises, else higher
)

// The statistics of the standard tables.
var (
	Best  = Statistic{Name: "Best", Value: bestScore, RowFormat: scoreFormat, Sense: AsScore}
	Worst = Statistic{Name: "Worst", Value: worstScore, RowFormat: scoreFormat, Sense: AsScore}
	// Mean gives each value its own digits, and MeanScore those of its row.
	Mean      = Statistic{Name: "Mean", Value: func(c *Cell) float64 { return c.Mean }, Format: Average, Sense: AsScore}
	MeanScore = Statistic{Name: "Mean", Value: Mean.Value, RowFormat: meanFormat, Sense: AsScore}
	SD        = Statistic{Name: "SD", Value: (*Cell).SD, RowFormat: meanFormat}
	DMO       = Statistic{Name: "DMO (%)", Value: func(c *Cell) float64 { return c.Gap }, Format: Gap}
	Success   = Statistic{Name: "Success (%)", Value: successRate, RowFormat: successFormat, Sense: More}
	ERT       = Statistic{Name: "ERT", Value: func(c *Cell) float64 { return c.ERT }, Format: decimals(0)}
)

func bestScore(c *Cell) float64 { return c.Best }

func worstScore(c *Cell) float64 { return c.Worst }

func successRate(c *Cell) float64 { return 100 * float64(len(c.Hits)) / float64(c.N) }

func successFormat(row []*Cell) Format {
	if slices.ContainsFunc(row, func(c *Cell) bool { return 100*len(c.Hits)%c.N != 0 }) {
		return fineRate
	}
	return Rate
}

func (s Statistic) of(c *Cell) float64 {
	if c == nil {
		return math.NaN()
	}
	return s.Value(c)
}

// BoldBest formats values, and sets the best in bold unless it is infinite.
func BoldBest(values []float64, least bool, format func(float64) string) []document.Cell {
	best := math.NaN()
	for _, v := range values {
		if math.IsNaN(best) || least && v < best || !least && v > best {
			best = v
		}
	}
	cells := make([]document.Cell, len(values))
	for i, v := range values {
		cells[i] = document.Cell{Text: format(v), Bold: v == best && !math.IsInf(v, 0) && len(values) > 1}
	}
	return cells
}

// Cells formats a statistic of every method on an instance, the best in bold.
func (r *Results) Cells(s Statistic, in *Instance) []document.Cell {
	values := make([]float64, len(r.Methods))
	for j, m := range r.Methods {
		values[j] = s.of(r.Cell(m, in))
	}
	if s.RowFormat != nil {
		s.Format = s.RowFormat(r.Row(in))
	}
	cells := BoldBest(values, s.Sense == Less || s.Sense == AsScore && in.Minimize, s.Format)
	several := len(r.Row(in)) > 1
	for j := range cells {
		cells[j].Bold = cells[j].Bold && several
		cells[j].Bold = cells[j].Bold && (s.Sense != More || values[j] > 0) // a success rate of 0 is never bold
	}
	return cells
}

// Names lists the labels in the order of the methods.
func (r *Results) Names() []string {
	names := make([]string, len(r.Methods))
	for j, m := range r.Methods {
		names[j] = r.Labels[m]
	}
	return names
}

// StatisticTable has a column for each method, and for each instance a row of
// each statistic. The best of a row is bold.
func (r *Results) StatisticTable(id string, caption document.Text, statistics ...Statistic) document.Table {
	keys := []string{"Instance", ""}[:min(2, len(statistics))]
	columns := document.Columns(len(keys), slices.Concat(keys, r.Names())...)
	t := document.Table{ID: id, Caption: caption, Keys: len(keys), Columns: columns}
	names := r.rowNames()
	for row, in := range r.Instances {
		name := in.Name
		if statistics[0].Sense == AsScore {
			name = names[row]
		}
		for i, s := range statistics {
			cells := append(document.Cells(name, s.Name)[:len(keys)], r.Cells(s, in)...)
			t.Rows, name = append(t.Rows, document.Row{Cells: cells, Rule: i == 0 && len(keys) > 1}), ""
		}
	}
	return t
}
