package replication

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/interpretations"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// design names the sizes and levels of the study.
func (r *report) design() {
	standard := verdict.Variant("BinZOA4")
	runsOf := func(m verdict.Method) int { return len(r.Evidence.Scores(m, r.Evidence.Facts[0].Name)) }
	r.Count("population", int(standard.Population))
	r.Count("iterations", int(standard.Iterations))
	r.Count("budget", int(standard.Formula()))
	r.Count("runs", published.Runs)
	r.Count("runs.verdict", runsOf(standard))
	r.Count("instances", len(r.Evidence.Facts))
	r.Count("items.least", slices.Min(r.sizes()))
	r.Count("items.most", slices.Max(r.sizes()))
	r.Count("subsets.most", 1<<slices.Max(r.sizes()))
	covered := slices.DeleteFunc(r.sizes(), func(size int) bool { return 1<<size > standard.Formula() })
	r.Count("items.covered", slices.Max(covered))
	r.Count("instances.covered", len(r.Evidence.Sized(covered...)))
	r.Count("simulations", verdict.Simulations)
	r.Fixed("level", stats.Alpha, 2)
	r.Fixed("level.variants", interpretations.Level, 2)
	r.Fixed("false-discovery-rate", verdict.FalseDiscoveryRate, 2)
	if !r.standIns() {
		r.Count("runs.fair.reject", runsOf(verdict.AllReject.Method("BEOV3", verdict.OurInterpretation)))
		r.Count("runs.fair.repair", runsOf(verdict.AllRepair.Method("BEOV3", verdict.OurInterpretation)))
	}
}

func (r *report) count(keep func(verdict.Cell) bool) (n int) {
	for _, c := range r.Verdicts.Cells {
		if keep(c) {
			n++
		}
	}
	return n
}

// numbers counts the verdicts on the printed numbers, first of those that can tell methods apart.
func (r *report) numbers() {
	counts, informative := r.Verdicts.Counts(), r.Verdicts.Informative()
	r.Count("cells", len(r.Verdicts.Cells))
	r.Count("cells.uninformative", r.count(func(c verdict.Cell) bool { return c.Outcome != "" && !c.Informative }))
	r.Count("cells.timings", counts[verdict.NotComparable])
	r.Count("cells.misprints", counts[verdict.Misprint])
	r.Count("cells.in-doubt", counts[verdict.InDoubt])
	r.Count("cells.corrected", r.count(func(c verdict.Cell) bool { return c.Corrected != "" }))
	untested := r.count(func(c verdict.Cell) bool { return c.Outcome == "" })
	r.Count("cells.untested", untested-counts[verdict.NotComparable])
	all := r.Verdicts.Agreement()
	r.Count("informative", all.Total())
	r.Count("informative.exact", informative[verdict.Exact])
	r.Count("informative.within", informative[verdict.Within])
	r.Count("informative.agree", all.Agree)
	r.Count("informative.corrected", all.Corrected)
	r.Count("informative.not-reproduced", all.NotReproduced)

	t := document.Table{ID: "telling", Columns: document.Columns(1, "")}
	t.Add(document.Cells("Informative numbers")...)
	t.Add(document.Cells("Not reproduced")...)
	var clean []string
	var ofCompared int
	for _, name := range slices.Concat(r.Paper.Variants(), []string{"BinZOAX"}, verdict.ComparedAlgorithms) {
		agreement := r.Verdicts.Agreement(name)
		tested, failed := agreement.Total(), agreement.NotReproduced
		short, zebra := strings.CutPrefix(name, "BinZOA")
		t.Columns = append(t.Columns, document.Column{Title: short, Group: either(zebra, "BinZOA", "Compared algorithms")})
		t.Rows[0].Cells = append(t.Rows[0].Cells, document.Cell{Text: document.Int(tested)})
		t.Rows[1].Cells = append(t.Rows[1].Cells, document.Cell{Text: document.Int(failed)})
		r.Count("informative."+name, tested)
		r.Count("informative.agree."+name, agreement.Agree)
		r.Count("not-reproduced."+name, failed)
		if failed == 0 {
			clean = append(clean, name)
		}
		if !zebra {
			ofCompared += failed
		}
	}
	r.Names("reproduced", clean)
	r.Count("informative.agree.differing", r.Verdicts.Agreement("BinZOA1", "BinZOA2", "BinZOA5", "BinZOA8").Agree)
	r.Count("not-reproduced.compared", ofCompared)
	r.Table(t)
	r.countTable()
}

func (r *report) countTable() {
	t := document.Table{ID: "counts", Columns: document.Columns(1, append([]string{"Table"}, verdict.Kinds...)...)}
	row := func(name string, first, last int) []document.Cell {
		count := func(kind string) string { return document.Int(r.Verdicts.Count(kind, first, last)) }
		return document.Cells(append([]string{name}, each(verdict.Kinds, count)...)...)
	}
	for _, table := range slices.Compact(each(r.Verdicts.Cells, func(c verdict.Cell) int { return c.Table })) {
		t.Add(row(strconv.Itoa(table), table, table)...)
	}
	t.AddRuled(row("All", 0, published.LastComparison)...)
	r.Table(t)
}

// causeInWords spells out the reasons of verdicts.csv that are not clear by themselves.
var causeInWords = map[string]string{
	verdict.FromTheBestRun:  "Eq. 11 with the best score as the optimum",
	verdict.Swapped:         "worst and mean exchanged",
	verdict.OtherInstance:   "value belongs to another instance",
	verdict.ThousandsPoints: "point as a thousands separator",
	verdict.ImpossibleStd:   "impossible standard deviation",
}

// misprints counts them by cause.
func (r *report) misprints() {
	var causes [][]verdict.Cell
	for _, c := range r.Verdicts.Cells {
		if c.Verdict != verdict.Misprint {
			continue
		}
		i := slices.IndexFunc(causes, func(cells []verdict.Cell) bool { return cells[0].Reason == c.Reason })
		if i < 0 {
			i, causes = len(causes), append(causes, nil)
		}
		causes[i] = append(causes[i], c)
	}
	slices.SortStableFunc(causes, func(a, b []verdict.Cell) int { return len(b) - len(a) })
	t := document.Table{ID: "audit", Columns: document.Columns(3, "Cause", "Tables", "For example", "Rows", "Cells")}
	for _, cells := range causes {
		tables := slices.Compact(each(cells, func(c verdict.Cell) string { return strconv.Itoa(c.Table) }))
		rows := slices.Compact(each(cells, func(c verdict.Cell) published.Place { return c.With("") }))
		c := cells[max(0, slices.IndexFunc(cells, func(c verdict.Cell) bool { return c.Corrected != "" }))]
		where := strings.Join(strings.Fields(c.String())[2:], " ")
		if len(tables) > 2 {
			tables = []string{tables[0] + "–" + tables[len(tables)-1]}
		}
		corrected := cmp.Or(c.Corrected, "another number")
		if x, err := strconv.ParseFloat(corrected, 64); err == nil && c.Quantity == published.DMO {
			corrected = document.Fixed(x, 3)
		}
		example := fmt.Sprintf("%s: %s instead of %s", where, c.Printed, corrected)
		t.Add(document.Cells(cmp.Or(causeInWords[c.Reason], c.Reason), strings.Join(tables, ", "), example,
			document.Int(len(rows)), document.Int(len(cells)))...)
	}
	r.swaps()
	r.Count("misprints.formula", r.count(func(c verdict.Cell) bool { return c.Reason == verdict.FromTheBestRun }))
	r.Count("misprints.causes", len(causes))
	r.Count("misprints.instances", r.count(func(c verdict.Cell) bool {
		return c.Verdict == verdict.Misprint && c.Table == 4
	}))
	r.Count("misprints.optima", r.count(func(c verdict.Cell) bool {
		return c.Verdict == verdict.Misprint && c.Table == 4 && c.Quantity == published.Optimum
	}))
	r.Table(t)
}

// swaps counts the rows with worst and mean exchanged, and those of them that have no other error.
func (r *report) swaps() {
	var rows, sound int
	for _, c := range r.Verdicts.Cells {
		if c.Reason != verdict.Swapped || c.Quantity != published.Mean {
			continue
		}
		rows++
		rest := r.cells[c.With(published.Std)].Reason + r.cells[c.With(published.DMO)].Reason
		if rest == "" && c.Corrected != "" {
			sound++
		}
	}
	r.Count("misprints.swapped", rows)
	r.Count("misprints.swapped.sound", sound)
}

// sums is each variant's summed DMO, ours beside the paper's.
func (r *report) sums() {
	variants := r.Paper.Variants()
	titles := slices.Concat([]string{""}, variants, []string{"Random"})
	t := document.Table{ID: "sums", Columns: document.Columns(1, titles...)}
	row := func(name, title string, dmo func(variant string) float64) {
		values := each(variants, dmo)
		t.Add(document.Cells(append([]string{title}, each(values, verdict.DMOText)...)...)...)
		for i, variant := range variants {
			r.dmo("sum."+name+"."+variant, values[i])
		}
		r.Words("sum."+name+".first", variants[slices.Index(values, slices.Min(values))])
	}
	row("printed", "Paper, as printed", func(variant string) float64 {
		return r.Paper.Of(published.DMO, variant, published.Total)
	})
	row("paper", "Paper, by Eq. 11", func(variant string) float64 {
		return verdict.PrintedDMO(r.Paper, r.Evidence, variant)
	})
	for _, constraint := range []string{verdict.Reject, verdict.Repair} {
		row(constraint, "Ours, "+constraint, func(variant string) float64 {
			return r.Evidence.Tally(verdict.Variant(variant).With(constraint)).DMO
		})
		random, last := r.Evidence.Tally(verdict.Compared("Random", constraint)), &t.Rows[len(t.Rows)-1]
		last.Cells = append(last.Cells, document.Cell{Text: verdict.DMOText(random.DMO)})
	}
	r.Table(t)

	// The paper's own comparison, as printed.
	var sums []float64
	algorithms := r.Paper.Columns(published.FirstComparison)
	for _, name := range algorithms {
		sums = append(sums, r.printedComparison(name))
		r.dmo("comparison.printed."+name, sums[len(sums)-1])
	}
	r.Words("comparison.printed.last", algorithms[slices.Index(sums, slices.Max(sums))])
}
