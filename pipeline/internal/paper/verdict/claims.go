package verdict

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
)

// The verdicts on a claim.
const (
	Holds        = "holds"
	NotSupported = "not supported" // our runs show no such difference
	Contradicted = "contradicted"  // they show the opposite
	Depends      = "depends"       // its trials disagree
	NotJudged    = "not judged"    // the results lack a study that it needs
)

// Claim is the verdict on one statement of the paper.
type Claim struct {
	ID       string `json:"id"`
	Claim    string `json:"claim"`
	Verdict  string `json:"verdict"`
	Evidence string `json:"evidence"`
	Section  string `json:"section"`
	// DependsOn names what changes the verdict.
	DependsOn string  `json:"depends_on,omitempty"`
	Trials    []Trial `json:"trials"`
}

// Trial is the verdict on a claim in one setting and under one interpretation.
type Trial struct {
	Setting        string `json:"setting"` // the ID of a Setting
	Interpretation string `json:"reading"` // the ID of a Interpretation
	Verdict        string `json:"verdict"`
	// For and Against count the significant comparisons, out of Comparisons.
	For         int    `json:"for"`
	Against     int    `json:"against"`
	Comparisons int    `json:"comparisons"`
	Evidence    string `json:"evidence"`

	setting        Setting
	interpretation Interpretation
}

func judgeClaims(p *published.Paper, e *Evidence) (claims []Claim, err error) {
	for _, stated := range p.Claims {
		t, known := tests[stated.ID]
		if !known {
			return nil, fmt.Errorf("paper/published/claims.csv: there is no test of the claim %q", stated.ID)
		}
		c := Claim{ID: stated.ID, Claim: stated.Claim, Section: stated.Section}
		own := *e // so that what one claim lacks does not count against the next
		own.err = nil
		for _, setting := range t.settings {
			for _, interpretation := range t.interpretations {
				trial := t.judge(trialSetup{p, &own, setting, interpretation})
				trial.Setting, trial.setting = setting.ID, setting
				trial.Interpretation, trial.interpretation = interpretation.ID, interpretation
				c.Trials = append(c.Trials, trial)
			}
		}
		c.conclude(stated.Remark)
		if own.err != nil {
			c.Verdict, c.DependsOn, c.Evidence, c.Trials = NotJudged, "", own.err.Error(), nil
		}
		claims = append(claims, c)
	}
	return claims, nil
}

// conclude gives the claim its trials' verdict only if they all agree.
func (c *Claim) conclude(remark string) {
	c.Verdict = c.Trials[0].Verdict
	if slices.ContainsFunc(c.Trials, func(t Trial) bool { return t.Verdict != c.Verdict }) {
		c.Verdict, c.DependsOn = Depends, document.And(causes(c.Trials))
	}
	var sentences []string
	var lead Trial // the setting's trial under our interpretation
	for _, t := range c.Trials {
		switch {
		case t.interpretation == OurInterpretation:
			lead = t
			sentences = append(sentences, fmt.Sprintf("%s: %s (%s).", t.setting.title(), t.Verdict, t.Evidence))
		case t.Verdict != lead.Verdict:
			sentences = append(sentences, fmt.Sprintf("But with %s: %s (%s).", t.interpretation.Name, t.Verdict, t.Evidence))
		}
	}
	c.Evidence = strings.TrimSpace(strings.Join(append(sentences, remark), " "))
}

// causes names each factor that, changed alone, changes a verdict.
func causes(trials []Trial) (names []string) {
	const unlike = "the setting" // the published setting differs in two factors at once
	factors := []string{"constraint handling", "budget", "size", "reading"}
	decisive := map[string]bool{}
	for _, a := range trials {
		for _, b := range trials {
			changed := []bool{
				a.setting.Constraint != b.setting.Constraint,
				a.setting.Equal != b.setting.Equal,
				a.setting.Large != b.setting.Large,
				a.interpretation != b.interpretation,
			}
			if a.Verdict == b.Verdict {
				continue
			}
			if i := slices.Index(changed, true); !slices.Contains(changed[i+1:], true) {
				decisive[factors[i]] = true
			} else if a.interpretation == b.interpretation {
				decisive[unlike] = true
			}
		}
	}
	if decisive[unlike] && !slices.ContainsFunc(factors[:3], func(factor string) bool { return decisive[factor] }) {
		names = []string{unlike}
	}
	return append(names, slices.DeleteFunc(factors, func(factor string) bool { return !decisive[factor] })...)
}

// PValue formats a p-value as "p = 0.030". The normal approximation is poor in the far tail, so small
// values are "p < 0.001".
func PValue(p float64) string {
	if p < 0.001 {
		return "p < 0.001"
	}
	return fmt.Sprintf("p = %.3f", p)
}
