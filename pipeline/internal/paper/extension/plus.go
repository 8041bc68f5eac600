package extension

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/internal/samebits"
	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/prose"
)

// The labels of BinZOAPlus, of itself without the greedy start and the break
// item, and of the control that has the same start.
const (
	ours          = "BinZOAPlus"
	unranked      = "BinZOAPlus ranking=false"
	greedyControl = "EA start=greedy"
)

var baselines = []string{"GA", greedyControl, "EA", "Random"}

// An instanceSet is a block of rows in the table of BinZOAPlus and its baselines.
type instanceSet struct {
	id, title string
	results   *compare.Results
}

func (p *part) instanceSets() ([]instanceSet, error) {
	kreher, noKreher := p.experiment("plus", "kreher")
	pisinger, noPisinger := p.experiment("plus", "pisinger")
	classes, noClasses := p.experiment("plus", "classes")
	facility, noFacility := p.experiment("facility", "facility")
	if err := errors.Join(noKreher, noPisinger, noClasses, noFacility); err != nil {
		return nil, err
	}
	sites := func(large bool) *compare.Results {
		return facility.Where(func(c *compare.Cell) bool {
			return slices.Contains([]string{"capa", "capb", "capc"}, c.Instance.Name) == large
		})
	}
	return []instanceSet{
		{"kreher", "Kreher", kreher},
		{"pisinger", "Pisinger", pisinger},
		{"classes", "Generated classes", classes},
		{"facility-small", "cap71–cap134", sites(false)},
		{"facility-large", "capa, capb, capc", sites(true)},
	}, nil
}

func labelled(r *compare.Results, label string) (compare.Method, bool) {
	i := slices.IndexFunc(r.Methods, func(m compare.Method) bool { return r.Labels[m] == label })
	if i < 0 {
		return compare.Method{}, false
	}
	return r.Methods[i], true
}

// behind counts the instances on which any baseline is significantly better than a method.
func behind(r *compare.Results, own compare.Method) int {
	lost := map[*compare.Instance]bool{}
	for _, pair := range r.Compare(own).Pairs {
		for in, test := range pair.ByInstance {
			if test.Adjusted.Outcome == compare.Loss && slices.Contains(baselines, r.Labels[pair.Method]) {
				lost[in] = true
			}
		}
	}
	return len(lost)
}

// fillPlus compares BinZOAPlus with its baselines, with and without the greedy start and the break item.
func fillPlus(_ context.Context, sheet prose.Sheet, p *part) error {
	sets, err := p.instanceSets()
	if err != nil {
		return err
	}
	// The ID is a released file name.
	t := document.Table{ID: "targets", Keys: 2, Columns: document.Columns(2,
		"Instances", "Method", "Evaluations", "Optimal runs", "Largest gap (%)", "Instances lost")}
	for _, set := range sets {
		title := set.title
		for _, label := range append([]string{ours, unranked}, baselines...) {
			m, ran := labelled(set.results, label)
			if !ran {
				continue
			}
			total := compare.Sum(set.results.Column(m))
			optimal := fmt.Sprintf("%d of %d", total.Successes, total.Runs)
			sheet.Number(set.id+".optimal."+slug(label), total.Rate(), optimal)
			cells := document.Cells(title, label, document.Int(m.Budget), optimal, compare.Gap(total.WorstGap))
			if !slices.Contains(baselines, label) {
				cells = append(cells, document.Cell{Text: document.Int(behind(set.results, m))})
			}
			t.Rows = append(t.Rows, document.Row{Cells: cells, Rule: label == ours})
			title = ""
		}
	}
	sheet.Table(t)
	parts, err := p.experiment("plus", "parts")
	if err == nil {
		fillParts(sheet, parts)
	}
	return err
}

// fillParts is the ablation of BinZOAPlus.
func fillParts(sheet prose.Sheet, r *compare.Results) {
	// Knapsacks and facility location differ in their constraint, and so are two methods.
	var leftOut []string
	cells := map[string][]*compare.Cell{}
	for _, m := range r.Methods {
		if cells[m.Options] == nil && m.Options != "" {
			leftOut = append(leftOut, m.Options)
		}
		cells[m.Options] = append(cells[m.Options], r.Column(m)...)
	}
	spent := func(options string) (logs []float64, mean float64) {
		for _, c := range cells[options] {
			logs = append(logs, samebits.Log(c.Evaluations))
			mean += c.Evaluations / float64(len(r.Instances))
		}
		return logs, mean
	}
	whole, wholeMean := spent("")
	var tests []*compare.Test
	for _, options := range leftOut {
		logs, _ := spent(options)
		tests = append(tests, compare.PairedTest(logs, whole)) // a win for a part that saves evaluations
	}
	compare.Adjust(tests)

	t := document.Table{ID: "parts", Columns: document.Columns(1,
		"Left out", "Optimal runs", "Mean gap (%)", "Evaluations per run", "p", "Holm p")}
	add := func(options string, tested ...string) string {
		total, name := compare.Sum(cells[options]), cmp.Or(strings.TrimSuffix(options, "=false"), "nothing")
		_, mean := spent(options)
		optimal := fmt.Sprintf("%d of %d", total.Successes, total.Runs)
		row := []string{name, optimal, compare.Gap(total.MeanGap), document.Fixed(mean, 0)}
		t.Add(document.Cells(append(row, tested...)...)...)
		return name
	}
	add("", document.Missing, document.Missing)
	wholeTotal := compare.Sum(cells[""])
	var helpful, unadjusted, betterWithout []string
	for i, test := range tests {
		name := add(leftOut[i], document.PValue(test.P), document.PValue(test.Holm))
		_, mean := spent(leftOut[i])
		total := compare.Sum(cells[leftOut[i]])
		if total.Successes > wholeTotal.Successes && total.MeanGap < wholeTotal.MeanGap && mean < wholeMean {
			betterWithout = append(betterWithout, name)
		}
		switch {
		case test.Adjusted.Outcome == compare.Win:
			helpful = append(helpful, name)
		case test.Alone.Outcome == compare.Win:
			unadjusted = append(unadjusted, name)
		}
	}
	sheet.Count("parts", len(leftOut))
	sheet.Names("parts.helpful", helpful)
	sheet.Names("parts.better-without", betterWithout)
	sheet.Names("parts.unadjusted", unadjusted)
	sheet.Table(t)
}
