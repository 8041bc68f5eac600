package replication

import (
	"fmt"
	"math"
	"slices"

	"github.com/binzoa/binzoa/internal/samebits"
	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

func successes(t verdict.Tally) string {
	lower, upper := stats.Wilson(t.Successes, t.Runs)
	return fmt.Sprintf("%s (%.1f–%.1f)", compare.Rate(t.PercentOptimal()), 100*lower, 100*upper)
}

// ablation combines BinZOA4 or random search, with or without XOR, and each constraint handling.
func (r *report) ablation() {
	base := r.Evidence.Tally(verdict.Ablated("BinZOA4", false, verdict.Reject))
	r.Count("ablation.instances", base.Instances)
	r.Count("ablation.budget", int(r.further["ablation"].Methods[0].Budget))
	t := document.Table{ID: "ablation", Keys: 3, Columns: document.Columns(3,
		"Constraint handling", "Search", "XOR", "Summed DMO (%)", "Standard error", "Optimal runs (%)")}
	bars := document.Bars{
		Groups: []string{verdict.Reject, "drop", verdict.Repair},
		Y:      document.Axis{Label: "Optimal runs (%)"},
		Series: make([]document.Series, 4),
	}
	for _, constraint := range bars.Groups {
		for i := range bars.Series {
			zebras, xor := i < 2, i%2 == 1
			algorithm, moves := either(zebras, "BinZOA4", "Random"), either(zebras, "BinZOA4", "random search")
			cell := r.Evidence.Tally(verdict.Ablated(algorithm, xor, constraint))
			r.dmo("ablation."+constraint+"."+algorithm+either(xor, ".xor", ""), cell.DMO)
			r.Fixed("ablation.optimal."+constraint+"."+algorithm+either(xor, ".xor", ""), cell.PercentOptimal(), 1)
			t.Rows = append(t.Rows, document.Row{Rule: i == 0, Cells: document.Cells(
				constraint, moves, either(xor, "yes", "no"),
				document.Fixed(cell.DMO, 3), document.Fixed(math.Sqrt(cell.Variance), 3), successes(cell))})

			lower, upper := stats.Wilson(cell.Successes, cell.Runs)
			s := &bars.Series[i]
			s.Name = moves + either(xor, " and XOR", "")
			s.Y = append(s.Y, cell.PercentOptimal())
			s.Lower = append(s.Lower, 100*lower)
			s.Upper = append(s.Upper, 100*upper)
		}
	}
	r.Table(t)
	r.Figure(document.Figure{ID: "ablation-rates", Plots: []document.Plot{bars}})
}

// meanPosition plots the population's mean position during a run.
func (r *report) meanPosition() {
	lines := document.Lines{
		X: document.Axis{Label: "Iteration + 1", Log: true},
		Y: document.Axis{Label: "Mean position", Max: 0.5},
	}
	for _, trace := range r.Positions {
		lines.Series = append(lines.Series, document.Series{Name: trace.Name, X: trace.X, Y: trace.Y})
		r.Words("position.instance", r.label(trace.Instance))
		r.Count("position.runs", trace.Runs)
		end := trace.Y[len(trace.Y)-1]
		r.Fixed("position."+trace.Name+".start", trace.Y[0], 2)
		r.Fixed("position."+trace.Name+".end", end, 2)
		if trace.Name == "BinZOA4" {
			s4 := func(x float64) float64 { return 1 / (1 + samebits.Exp(-x/3)) }
			r.Fixed("probability.end", s4(end), 3)
			r.Fixed("probability.least", s4(0), 2)
			r.Fixed("probability.most", s4(1), 2)
		}
	}
	r.Figure(document.Figure{ID: "collapse", Plots: []document.Plot{lines}})
}

// continuous is each rule on the test functions, without bits.
func (r *report) continuous() {
	results := r.further["continuous"]
	zoa, _ := results.Find("ZOA")
	for _, c := range results.Column(zoa) {
		r.Number("continuous."+c.Instance.Name, c.Mean, document.Digits(c.Mean, 2))
	}
	r.Count("continuous.budget", int(zoa.Budget))
	r.Count("continuous.dimension", int(results.Instances[0].Dimension))
	r.Table(results.StatisticTable("continuous", nil, compare.Mean))
}

// ranking is Friedman's test in each setting with equal budgets.
func (r *report) ranking() {
	for _, setting := range []verdict.Setting{verdict.AllReject, verdict.AllRepair} {
		losses := each(r.Evidence.Facts, func(f verdict.Fact) []float64 {
			return each(compared, func(name string) float64 {
				return -stats.Mean(r.Evidence.Scores(setting.Method(name, verdict.OurInterpretation), f.Name))
			})
		})
		ranking := compare.Ranking{Ranking: stats.Friedman(losses), Names: compared, Instances: len(losses)}
		name := "friedman-" + setting.ID
		r.Text(name, ranking.Finding(name))
		r.Figure(ranking.Figure(name))
	}
}

// effects gives each method's success rate, and its effect size against random search.
func (r *report) effects() {
	comparedMethods := each(r.Paper.Variants(), func(name string) comparedMethod {
		return comparedMethod{name: name, method: verdict.Variant(name)}
	})
	repeated := func(c comparedMethod) bool { return c.name == "BinZOA4" }
	comparedMethods = append(comparedMethods, slices.DeleteFunc(r.comparedMethods(), repeated)...)
	sizes := r.sizes()[2:] // nearly every run solves the smaller ones
	titles := each(sizes, func(size int) string { return fmt.Sprint(size, " items") })
	t := document.Table{ID: "effects", Columns: slices.Concat(document.Columns(1, "Algorithm"),
		grouped("Optimal runs (%)", titles...), grouped("A₁₂ against random search", titles...))}
	for _, c := range comparedMethods {
		random := verdict.Compared("Random", c.method.Constraint)
		effect := func(size int) string {
			effects := each(r.Evidence.Sized(size), func(f verdict.Fact) float64 {
				return stats.A12(r.Evidence.Scores(c.method, f.Name), r.Evidence.Scores(random, f.Name))
			})
			return document.Fixed(stats.Mean(effects), 2)
		}
		rates := each(sizes, func(size int) string { return successes(r.Evidence.Tally(c.method, size)) })
		t.Add(document.Cells(slices.Concat([]string{c.name}, rates, each(sizes, effect))...)...)
	}
	r.Table(t)
}
