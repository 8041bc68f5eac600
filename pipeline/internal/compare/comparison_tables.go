package compare

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

const tooFewRuns = "too few runs"

// An outcome is printed as a mark. A data file has a word instead, which no spreadsheet takes for a formula.
var (
	marks        = [...]string{Win: "+", Tie: "=", Loss: "−", TooFew: "?"}
	outcomeWords = [...]string{Win: "win", Tie: "tie", Loss: "loss", TooFew: tooFewRuns}
)

func (c *Comparison) reference() string { return c.Labels[c.Reference] }

func (r Pair) tallies() (alone, adjusted Tally) {
	return tallies(slices.Collect(maps.Values(r.ByInstance)))
}

// allTests lists the tests against all the other methods, in no fixed order.
func (c *Comparison) allTests() (all []*InstanceTest) {
	for _, pair := range c.Pairs {
		all = slices.AppendSeq(all, maps.Values(pair.ByInstance))
	}
	return all
}

// Finding sums up the marks of MarkedTable.
func (c *Comparison) Finding() document.Text {
	alone, adjusted := tallies(c.allTests())
	return document.T("The {} of {} is tested against each other method on each instance ({}). "+
		"Without adjustment, {} has {}. After Holm's adjustment, it has {}.",
		c.Quantity(), c.reference(), counted(alone.total(), "test", "tests"),
		c.reference(), alone.describe(), adjusted.describe())
}

// MarkedTable is the table that journals print: each method's mean and standard deviation on each
// instance, a mark for each test, and the totals of the marks.
func (c *Comparison) MarkedTable(id string) document.Table {
	t := document.Table{
		ID: id,
		Caption: document.T("{}: mean ± standard deviation of {}. {} The best mean in each row is bold.",
			c.heading(), c.Runs(), c.Direction()),
		Columns: document.Columns(1, "Instance"),
	}
	pairs := make([]Pair, len(c.Methods))
	for _, pair := range c.Pairs {
		pairs[slices.Index(c.Methods, pair.Method)] = pair
	}
	for j, label := range c.Names() {
		parts := []string{"mean", "SD"}
		if pairs[j].ByInstance != nil {
			parts = append(parts, "test")
		}
		t.Columns = append(t.Columns, document.Column{Title: label, Parts: parts})
	}
	names := c.rowNames()
	for i, in := range c.Instances {
		cells, deviations := c.Cells(MeanScore, in), c.Cells(SD, in)
		for j, m := range c.Methods {
			var deviation, outcome string
			mean := cells[j].Text
			if cell := c.Cell(m, in); cell != nil && cell.N > 1 {
				deviation = deviations[j].Text
				cells[j].Text += " ± " + deviation
			}
			if test := pairs[j].ByInstance[in]; test != nil {
				outcome = outcomeWords[test.Alone.Outcome]
				cells[j].Text += " " + marks[test.Alone.Outcome]
			}
			cells[j].Parts = []string{mean, deviation, outcome}
		}
		t.Add(append(document.Cells(names[i]), cells...)...)
	}
	if c.Pairs == nil {
		return t
	}
	plainRow, adjustedRow := document.Cells("Win/tie/loss (+/=/−)"), document.Cells("Holm-adjusted")
	for _, pair := range pairs {
		alone, adjusted := pair.tallies()
		plainRow, adjustedRow = append(plainRow, alone.cell()), append(adjustedRow, adjusted.cell())
	}
	t.AddRuled(plainRow...)
	t.Add(adjustedRow...)
	var note sentences
	note.add("Each mark compares {} with the method of the column, at the {} level: significantly better (+), "+
		"no significant difference (=) or significantly worse (−). The marks are not adjusted. The last row has the "+
		"totals after Holm's adjustment over the instances of each column.", c.reference(), Level)
	if slices.ContainsFunc(c.Pairs, Pair.hasQuestionMark) {
		note.add("A question mark stands for a test with too few runs.")
	}
	note.add("{}", c.tests())
	t.Note = note.Text
	return t
}

// hasQuestionMark reports whether the method's column has one, as a mark or in its totals.
func (r Pair) hasQuestionMark() bool {
	alone, adjusted := r.tallies()
	return alone.Counts[TooFew] > 0 || 0 < adjusted.Counts[TooFew] && adjusted.Counts[TooFew] < adjusted.total()
}

// cell writes the totals of a column. Its part for data files is in words, since a spreadsheet reads 3/1/4 as a date.
func (t Tally) cell() document.Cell {
	if t.total() == 0 {
		return document.Cell{}
	}
	text := fmt.Sprintf("%d/%d/%d", t.Counts[Win], t.Counts[Tie], t.Counts[Loss])
	if few := t.Counts[TooFew]; few == t.total() {
		text = tooFewRuns
	} else if few > 0 {
		text += fmt.Sprintf(" (%d ?)", few)
	}
	return document.Cell{Text: text, Parts: []string{"", "", t.describe()}}
}

// tests says which tests were made, which runs they left out, and which had too few.
func (c *Comparison) tests() document.Text {
	users := map[Design][]string{}
	var uneven []string
	for _, pair := range c.Pairs {
		label := c.Labels[pair.Method]
		for _, test := range pair.ByInstance {
			users[test.Design] = AppendNew(users[test.Design], label)
			if test.Unpaired > 0 {
				uneven = AppendNew(uneven, label)
			}
		}
	}
	var s sentences
	if users[Paired] != nil {
		s.add("Runs on the same split of the data are paired in a two-sided Wilcoxon signed-rank test. " +
			sharedSplits)
	}
	if uneven != nil {
		s.add("The tests against {} leave out the runs that have no partner, but the means include them.",
			document.And(uneven))
	}
	if users[Independent] != nil && users[Paired] != nil {
		s.add("Where {} used different or unknown splits, the test is the rank-sum test.",
			document.And(users[Independent]))
	} else if users[Independent] != nil {
		s.add("The test is the two-sided Wilcoxon rank-sum test.")
	}
	if single := users[OneSample]; single != nil {
		s.add("{} has one score on each instance, so the runs are compared with that score "+
			"by the Wilcoxon signed-rank test.", document.And(single))
	}
	c.addShortages(&s)
	addEqualPairs(&s, c.allTests())
	return s.Text
}

const sharedSplits = "The splits overlap, so these tests can overestimate significance."

// addShortages names the methods against which some tests have too few runs, by the number that they need.
func (c *Comparison) addShortages(s *sentences) {
	alone, adjusted := map[span][]string{}, map[span][]string{}
	for _, pair := range c.Pairs {
		plain, holm := pair.tallies()
		alone[plain.Needed] = append(alone[plain.Needed], c.Labels[pair.Method])
		adjusted[holm.Needed] = append(adjusted[holm.Needed], c.Labels[pair.Method])
	}
	say := func(when string, labels map[span][]string) {
		var needs []string
		for _, needed := range slices.SortedFunc(maps.Keys(labels), span.compare) {
			if needed.most > 0 {
				needs = append(needs, fmt.Sprintf("%s runs against %s", needed, document.And(labels[needed])))
			}
		}
		if needs != nil {
			s.add("{}, there are too few runs in some or all tests: they need {}.", when, strings.Join(needs, "; "))
		}
	}
	say("Without adjustment", alone)
	say("With Holm's adjustment", adjusted)
}

// addEqualPairs explains why some tests need more runs than their design alone would.
func addEqualPairs(s *sentences, tests []*InstanceTest) {
	if slices.ContainsFunc(tests, (*InstanceTest).shortOfUnequalPairs) {
		s.add("The signed-rank test leaves out runs with equal results, so each of those adds one to the runs needed.")
	}
}

// AppendNew appends an item unless the list has it.
func AppendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

// TallyTable counts, against each other method, the instances that the reference won, tied and lost.
func (c *Comparison) TallyTable(id string) document.Table {
	t := document.Table{
		ID: id,
		Caption: document.T("Number of instances on which the {} of {} is significantly better (win), does not differ "+
			"significantly (tie) or is significantly worse (loss), at the {} level.", c.Quantity(), c.reference(), Level),
		Columns: document.Columns(1, "Against"),
		Note:    document.T("Holm's adjustment is over the instances of each row. {} {}", c.effect(), c.tests()),
	}
	outcomes := []Outcome{Win, Tie, Loss}
	if _, adjusted := tallies(c.allTests()); adjusted.Counts[TooFew] > 0 {
		outcomes = append(outcomes, TooFew)
	}
	for _, group := range []string{"Each test alone", "Holm-adjusted"} {
		for _, outcome := range outcomes {
			t.Columns = append(t.Columns, document.Column{Title: capital(outcomeWords[outcome]), Group: group})
		}
	}
	t.Columns = append(t.Columns, document.Column{Title: "Mean A₁₂"})
	for _, pair := range c.Pairs {
		texts := []string{c.Labels[pair.Method]}
		alone, adjusted := pair.tallies()
		for _, tally := range []Tally{alone, adjusted} {
			for _, outcome := range outcomes {
				texts = append(texts, document.Int(tally.Counts[outcome]))
			}
		}
		var effects []float64
		for _, in := range c.Instances {
			if test := pair.ByInstance[in]; test != nil {
				effects = append(effects, test.A12)
			}
		}
		t.Add(document.Cells(append(texts, twoDecimals(stats.Mean(effects)))...)...)
	}
	return t
}

func (c *Comparison) effect() document.Text {
	return document.T("The effect size *A*₁₂ is the probability that a run of {} is better than a run of the other "+
		"method, with equal results counted as half.", c.reference())
}

// PValueTable has the p-value and the effect size of each test.
func (c *Comparison) PValueTable(id string) document.Table {
	t := document.Table{
		ID: id,
		Caption: document.T("Tests of the {} of {} against each other method, on each instance.",
			c.Quantity(), c.reference()),
		Columns: document.Columns(1, "Instance"),
		Note: document.T("The *p*-values are not adjusted. The bold ones remain below {} after Holm's adjustment over "+
			"the instances of their column. {} {}", Level, c.effect(), c.tests()),
	}
	for _, pair := range c.Pairs {
		group := c.Labels[pair.Method]
		t.Columns = append(t.Columns, document.Column{Title: "p", Group: group})
		t.Columns = append(t.Columns, document.Column{Title: "A₁₂", Group: group})
	}
	for _, own := range c.Column(c.Reference) {
		in := own.Instance
		cells := document.Cells(in.Name)
		for _, pair := range c.Pairs {
			cells = append(cells, pair.ByInstance[in].cells()...)
		}
		t.Add(cells...)
	}
	return t
}

func (b *InstanceTest) cells() []document.Cell {
	switch {
	case b == nil:
		return document.Cells(document.Missing, document.Missing)
	case b.Alone.Outcome == TooFew:
		return document.Cells(tooFewRuns, twoDecimals(b.A12))
	}
	return []document.Cell{{Text: document.PValue(b.P), Bold: b.Adjusted.Significant()}, {Text: twoDecimals(b.A12)}}
}
