package compare

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/stats"
	"github.com/binzoa/binzoa/pipeline/store"
)

// resolution is the step to which measures are rounded, so that rounding errors do not make equal values differ.
const resolution = 1e-9

// Measured is a view of the cells whose runs have measures, as those of feature selection do.
type Measured struct {
	*Results
	// Names are the measures of a solution. The first is the main measure, which the tests compare.
	Names []string
	// Baselines are the solutions that need no search, the most important first.
	Baselines []string

	shares map[string]bool
}

// Measured is nil if no run has measures.
func (r *Results) Measured() *Measured {
	view := r.Keeping(func(c *Cell) bool { return len(c.measures) > 0 })
	if len(view.Instances) == 0 {
		return nil
	}
	m := &Measured{Results: view, shares: map[string]bool{}}
	first := view.Row(view.Instances[0])[0]
	for _, measure := range first.measures[first.splits()[0]] {
		if measure.Of == store.OfRun {
			m.Names = append(m.Names, measure.Name)
			m.shares[measure.Name] = measure.Share
		} else if !slices.Contains(m.Baselines, measure.Of) {
			m.Baselines = append(m.Baselines, measure.Of)
		}
	}
	return m
}

// keepMeasures stores the measures of a new run.
func (c *Cell) keepMeasures(key runKey, measures []store.Measure) {
	if len(measures) == 0 {
		return
	}
	if c.measures == nil {
		c.measures = map[runKey][]store.Measure{}
	}
	c.measures[key] = measures
}

// splits lists the seeds and numbers of the runs that have measures, in order. Each identifies a split of the
// data.
func (c *Cell) splits() []runKey { return slices.SortedFunc(maps.Keys(c.measures), runKey.compare) }

// Splits gives the seeds and the highest run number of an instance's runs that have measures. Another method gets
// the same splits of the data if it runs with these.
func (r *Results) Splits(in *Instance) (seeds []int64, runs int) {
	for _, c := range r.Row(in) {
		for key := range c.measures {
			seeds = append(seeds, key.seed)
			runs = max(runs, int(key.number))
		}
	}
	slices.Sort(seeds)
	return slices.Compact(seeds), runs
}

// value finds a measure, or returns NaN. It converts a fraction to percent.
func value(measures []store.Measure, of, name string) float64 {
	for _, m := range measures {
		if m.Of != of || m.Name != name {
			continue
		}
		if m.Share {
			return float64(100 * m.Value)
		}
		return m.Value
	}
	return math.NaN()
}

// pooled is a cell with the measures of some cells' runs, counting each seed and number once.
func pooled(cells []*Cell) *Cell {
	all := &Cell{measures: map[runKey][]store.Measure{}}
	for _, c := range cells {
		if c != nil {
			maps.Copy(all.measures, c.measures)
		}
	}
	return all
}

// meanOf averages a measure over the cells' pooled runs.
func meanOf(cells []*Cell, of, name string) float64 {
	all := pooled(cells)
	var values []float64
	for _, key := range all.splits() {
		values = append(values, value(all.measures[key], of, name))
	}
	return stats.Mean(values)
}

// means gives a measure's mean on one instance, for each method and then each baseline.
func (m *Measured) means(in *Instance, name string) (means []float64) {
	for _, method := range m.Methods {
		means = append(means, meanOf([]*Cell{m.Cell(method, in)}, store.OfRun, name))
	}
	for _, baseline := range m.Baselines {
		means = append(means, meanOf(m.Row(in), baseline, name))
	}
	return means
}

// Means gives a measure's mean over the instances, for each method and then each baseline.
func (m *Measured) Means(name string) []float64 {
	columns := make([][]float64, len(m.Methods)+len(m.Baselines))
	for _, in := range m.Instances {
		for j, mean := range m.means(in, name) {
			if !math.IsNaN(mean) {
				columns[j] = append(columns[j], mean)
			}
		}
	}
	means := make([]float64, len(columns))
	for j, column := range columns {
		means[j] = stats.Mean(column)
	}
	return means
}

// Titles names each method and then each baseline.
func (m *Measured) Titles() []string {
	titles := m.Results.Names()
	for _, baseline := range m.Baselines {
		titles = append(titles, capital(words(baseline)))
	}
	return titles
}

func words(name string) string { return strings.ReplaceAll(name, "_", " ") }

func capital(text string) string {
	if text == "" {
		return ""
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

// quantize converts differences to whole multiples of resolution, so that rounding errors do not break ties.
func quantize(gains []float64) []float64 {
	rounded := make([]float64, len(gains))
	for i, gain := range gains {
		rounded[i] = math.Round(gain / resolution)
	}
	return rounded
}
