package replication

import (
	"slices"
	"strconv"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
)

// A comparedMethod is a row of Tables 15-19: one of the paper's, or a control of ours.
type comparedMethod struct {
	name    string
	method  verdict.Method
	printed bool
}

func (r *report) comparedMethods() []comparedMethod {
	all := each(r.Paper.Columns(published.FirstComparison), func(name string) comparedMethod {
		return comparedMethod{name, verdict.MethodAt(published.FirstComparison, name), true}
	})
	return append(all,
		comparedMethod{"BinZOAX, repair", verdict.Compared("BinZOAX", "repair"), false},
		comparedMethod{"Random", verdict.Compared("Random", "reject"), false},
		comparedMethod{"Random, repair", verdict.Compared("Random", "repair"), false})
}

// comparison is Tables 15-19 and Figure 10.
func (r *report) comparison() {
	for number := published.FirstComparison; number <= published.LastComparison; number++ {
		r.Table(r.comparisonTable(number))
	}
	comparedMethods := r.comparedMethods()
	ours := each(comparedMethods, func(c comparedMethod) (sum float64) {
		for _, f := range r.Evidence.Facts {
			sum += verdict.Statistic(published.DMO, r.Evidence.Shown(c.method, f.Name), f)
		}
		return sum
	})
	bars := document.Bars{
		Groups: each(comparedMethods, func(c comparedMethod) string { return c.name }),
		Y:      document.Axis{Label: "Summed DMO (%)"},
		Series: []document.Series{{Name: "ours", Y: ours}},
	}
	if !r.standIns() {
		bars.Series = append(bars.Series, document.Series{Name: "paper", Y: each(bars.Groups, r.printedComparison)})
	}
	r.figure(10, bars)
}

// printedComparison sums an algorithm's DMO as Tables 15-19 print it. It is NaN for a control.
func (r *report) printedComparison(algorithm string) (sum float64) {
	for number := published.FirstComparison; number <= published.LastComparison; number++ {
		for _, instance := range r.Paper.Instances(number) {
			at := published.Place{Table: number, Instance: instance, Column: algorithm, Quantity: published.DMO}
			sum += r.Paper.Value(at)
		}
	}
	return sum
}

func (r *report) comparisonTable(number int) document.Table {
	instances, comparedMethods := r.Paper.Instances(number), r.comparedMethods()
	r.Count("items.table"+strconv.Itoa(number), r.Evidence.Fact(instances[0]).Dimension)
	t := table(number, 3, "Instance", "Algorithm", "", "Best", "Worst", "Mean", "Std", "DMO (%)", "Rank", "Evaluations")
	quantities := []string{published.Best, published.Worst, published.Mean, published.Std, published.DMO}
	for _, instance := range instances {
		fact := r.Evidence.Fact(instance)
		optimum := published.Place{Table: number, Instance: instance, Quantity: published.Optimum}
		proven := formatted(published.Optimum, []float64{r.ours(optimum)})
		r.addBeside(&t, []string{fact.Instance, "optimum"}, proven, []published.Place{optimum}, true)
		columns := each(quantities, func(quantity string) []document.Cell {
			return formatted(quantity, each(comparedMethods, func(c comparedMethod) float64 {
				return verdict.Statistic(quantity, r.Evidence.Shown(c.method, instance), fact)
			}))
		})
		for i, c := range comparedMethods {
			at := published.Place{Table: number, Instance: instance, Column: c.name}
			rank, places := document.Missing, []published.Place(nil)
			if c.printed {
				rank = document.Fixed(r.ours(at.With(published.Rank)), 0)
				places = each(slices.Concat(quantities, []string{published.Rank}), at.With)
			}
			cells := each(columns, func(column []document.Cell) document.Cell { return column[i] })
			evaluations := document.Fixed(r.cell(c.method, instance).Evaluations, 0)
			r.addBeside(&t, []string{"", c.name}, append(cells, document.Cells(rank, evaluations)...), places, false)
		}
	}
	return t
}
