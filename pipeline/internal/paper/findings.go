package paper

import (
	"fmt"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/document"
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
		"  %s of the %s printed numbers that can tell algorithms apart agree with our runs\n"+
		"  (%d of them after we corrected a misprint). For BinZOA4, %d of %d agree.\n",
		document.Int(all.Agree), document.Int(all.Total()), all.Corrected, base.Agree, base.Total())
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
		"  Of the %d numbers of BinZOAX, %d do not agree with our runs.\n",
		c.FailedTrials, c.Trials, xor.Total(), xor.NotReproduced)
	if c.WithRepair <= c.WithReject {
		return text
	}
	return text + fmt.Sprintf("The likeliest reason\n"+
		"  A step that the paper does not describe, such as the repair of infeasible solutions.\n"+
		"  BinZOAX finds the optimum in %.1f%% of our runs without repair, and in %.1f%% with it.\n"+
		"  Random search with repair finds it in %.1f%%.\n", c.WithReject, c.WithRepair, c.RandomWithRepair)
}
