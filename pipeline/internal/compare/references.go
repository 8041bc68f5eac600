package compare

import (
	"fmt"
	"math"
	"slices"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// ProvenOptimum is the Basis that needs no remark.
const ProvenOptimum = "proven optimum"

// Reference is the value that gaps are measured from: the target, unless all
// that is known of the instance is a bound.
func (in *Instance) Reference() float64 {
	if in.Optimum == nil && in.BestKnown == nil && in.Bound != nil {
		return *in.Bound
	}
	return in.Target
}

// Known reports whether an optimum, a best known value or a bound is known.
func (in *Instance) Known() bool { return in.Optimum != nil || in.BestKnown != nil || in.Bound != nil }

// HasGap reports whether a percentage of the Reference means something: it must be known, and not near 0.
func (in *Instance) HasGap() bool { return in.Known() && !in.nearZero }

// showsReferenceNearZero reports whether the instance's reference is too near 0 for a gap in percent: the cell's
// gap would exceed 1,000%, or 100% if the reference is small.
func (c *Cell) showsReferenceNearZero() bool {
	const small = 100
	size := math.Abs(c.Instance.Reference())
	distance := math.Abs(c.Mean - c.Instance.Reference())
	return size == 0 || size < small && distance > size || distance > 10*size
}

// Gapped is a view of the instances that have gaps.
func (r *Results) Gapped() *Results {
	return r.Keeping(func(c *Cell) bool { return c.Instance.HasGap() })
}

// GapTable has the gap of each mean, and the mean itself on an instance that has no gaps.
func (r *Results) GapTable(id string) document.Table {
	gapped := r.Gapped()
	if len(gapped.Instances) == len(r.Instances) {
		return r.StatisticTable(id, document.T("Gap (%): how far the mean score of {} falls short of {}. "+
			"The best value in each row is bold.", r.Runs(), r.Bases()), DMO)
	}
	caption := document.T("The mean score of {}. There are no gaps, because every optimum is unknown or near 0.", r.Runs())
	if gapped.Instances != nil {
		caption = document.T("Gap (%): how far the mean score of {} falls short of {}. Where the optimum is unknown "+
			"or near 0, the row shows the mean score instead.", r.Runs(), gapped.Bases())
	}
	t := document.Table{
		ID:      id,
		Caption: document.T("{} The best value in each row is bold.", caption),
		Keys:    2,
		Columns: document.Columns(2, append([]string{"Instance", "Shown"}, r.Names()...)...),
	}
	for _, in := range r.Instances {
		shown, statistic := "Mean score", MeanScore
		if in.HasGap() {
			shown, statistic = "Gap (%)", DMO
		}
		t.Add(append(document.Cells(in.Name, shown), r.Cells(statistic, in)...)...)
	}
	return t
}

// Basis says what the Reference is.
func (in *Instance) Basis() string {
	switch {
	case in.Optimum != nil && in.Unchecked:
		return "stated optimum"
	case in.Optimum != nil:
		return ProvenOptimum
	case in.BestKnown != nil:
		return "best known value"
	case in.Bound != nil:
		return in.BoundName
	}
	return "best score of any run"
}

// Bases says what the gaps are from, as in "the proven optimum on 3 instances and the LP bound on 1".
func (r *Results) Bases() string {
	var bases []string
	counts := map[string]int{}
	for _, in := range r.Instances {
		if counts[in.Basis()]++; counts[in.Basis()] == 1 {
			bases = append(bases, in.Basis())
		}
	}
	if len(bases) == 1 {
		return "the " + bases[0]
	}
	for i, basis := range bases {
		bases[i] = fmt.Sprintf("the %s on %s", basis, document.Int(counts[basis]))
	}
	return fmt.Sprintf("%s of %s instances", document.And(bases), document.Int(len(r.Instances)))
}

// ReferenceTable gives, for each instance, what its gaps are measured from.
func (r *Results) ReferenceTable(id string) document.Table {
	t := document.Table{
		ID: id,
		Caption: document.T("The optimum of each instance, or the value that is used in its place. " +
			"Gaps, where given, are measured from this value."),
		Columns: document.Columns(2, "Instance", "Basis", "Value"),
	}
	for _, in := range r.Instances {
		t.Add(document.Cells(in.Name, in.Basis(), Score(in.Reference()))...)
	}
	return t
}

// BoundGap is the percentage by which a cell's mean falls short of its instance's bound, which it must have.
var BoundGap = Statistic{Name: "Gap to the bound (%)", Value: boundGap, Format: Gap}

func boundGap(c *Cell) float64 { return stats.DMO(c.Mean, *c.Instance.Bound, c.Instance.Minimize) }

// BoundTables has, for each sort of bound, every method's gaps to it and their mean.
func (r *Results) BoundTables(id string) (tables []document.Table) {
	var names []string
	for _, in := range r.Instances {
		if in.Bound == nil || slices.Contains(names, in.BoundName) {
			continue
		}
		names = append(names, in.BoundName)
		bounded := r.Keeping(func(c *Cell) bool {
			return c.Instance.Bound != nil && c.Instance.BoundName == in.BoundName
		})
		caption := document.T("Gap (%): how far the mean score of {} falls short of the {}. Even an optimal "+
			"solution can have a gap to this bound. The best value in each row is bold.", bounded.Runs(), in.BoundName)
		t := bounded.StatisticTable(fmt.Sprintf("%s-%d", id, len(names)), caption, BoundGap)
		var means []float64
		for _, m := range bounded.Methods {
			means = append(means, MeanBoundGap(bounded.Column(m)))
		}
		last := append(document.Cells("Mean"), BoldBest(means, true, Gap)...)
		t.Rows = append(t.Rows, document.Row{Cells: last, Rule: true})
		tables = append(tables, t)
	}
	return tables
}

// MeanBoundGap averages BoundGap over some cells.
func MeanBoundGap(cells []*Cell) float64 {
	var sum float64
	for _, c := range cells {
		sum += boundGap(c)
	}
	return sum / float64(len(cells))
}
