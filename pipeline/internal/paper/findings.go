package paper

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
)

// findings is the summary for the terminal: the main result, and then every claim and number.
func findings(v *verdict.Verdicts) string {
	if v == nil {
		return ""
	}
	var b strings.Builder
	all, base := v.Agreement(), v.Agreement("BinZOA4")
	fmt.Fprintf(&b, "What reproduced\n"+
		"  We tested %s numbers of the paper's tables, leaving out those that almost any algorithm would match.\n"+
		"  %s of them agree with our runs, including %d misprints that agree after correction.\n"+
		"  For BinZOA4, the variant that the paper selects, %d of %d agree.\n",
		document.Int(all.Total()), document.Int(all.Agree), all.Corrected, base.Agree, base.Total())
	b.WriteString(centralResult(v))

	b.WriteString("\nThe paper's claims (DMO is the deviation of the mean score from the optimum)\n")
	for _, c := range v.Claims {
		fmt.Fprintf(&b, "  %-14s %s\n", c.Verdict, c.Claim)
		if c.Verdict == verdict.Depends {
			for _, outcome := range c.Outcomes() {
				fmt.Fprintf(&b, "  %-14s   %s\n", "", outcome)
			}
		}
	}
	var counts []string
	for _, kind := range verdict.Kinds {
		counts = append(counts, document.Int(v.Counts()[kind])+" "+kind)
	}
	fmt.Fprintf(&b, "\nAll %s numbers, as printed\n  %s\n\n", document.Int(len(v.Cells)), strings.Join(counts, ", "))
	return b.String()
}

// centralResult says nothing unless the paper's central result fails in most trials.
func centralResult(v *verdict.Verdicts) string {
	c, xor := v.Central, v.Agreement("BinZOAX")
	if c == nil || 2*c.FailedTrials <= c.Trials {
		return ""
	}
	text := fmt.Sprintf("What did not reproduce\n"+
		"  The paper's central result, that BinZOAX finds the optimum in every run, fails in %d of our %d trials.\n"+
		"  Of the %d numbers for BinZOAX, %d disagree with our runs without repair.\n",
		c.FailedTrials, c.Trials, xor.Total(), xor.NotReproduced)
	var others []string
	for _, name := range variants(v) {
		if failed := v.Agreement(name).NotReproduced; failed > 0 {
			others = append(others, fmt.Sprintf("%s (%d)", name, failed))
		}
	}
	if others != nil {
		text += "  Numbers also disagree for " + document.And(others) + ",\n" +
			fmt.Sprintf("  and for the compared algorithms (%d).\n", v.Agreement(verdict.ComparedAlgorithms...).NotReproduced)
	}
	if c.WithRepair <= c.WithReject {
		return text
	}
	return text + fmt.Sprintf("The likeliest reason for BinZOAX\n"+
		"  A step that the paper does not describe, such as a greedy repair of each solution.\n"+
		"  BinZOAX finds the optimum in %.1f%% of our runs without repair, and in %.1f%% with it.\n"+
		"  Random search with repair finds it in %.1f%%.\n", c.WithReject, c.WithRepair, c.RandomWithRepair)
}

// variants lists the columns of the paper's Table 10, which are BinZOA1-8.
func variants(v *verdict.Verdicts) (names []string) {
	for _, c := range v.Cells {
		if c.Table == published.VariantTables[published.Mean] && !slices.Contains(names, c.Column) {
			names = append(names, c.Column)
		}
	}
	return names
}
