package verdict

import (
	"slices"
	"strings"
)

// Trial finds the trial of a setting and an interpretation.
func (c Claim) Trial(s Setting, r Interpretation) (Trial, bool) {
	i := slices.IndexFunc(c.Trials, func(t Trial) bool { return t.Setting == s.ID && t.Interpretation == r.ID })
	if i < 0 {
		return Trial{}, false
	}
	return c.Trials[i], true
}

// Outcomes gives a sentence for each setting in which the claim was tested: the verdict
// under our interpretation, and then each interpretation that gives another verdict.
func (c Claim) Outcomes() (sentences []string) {
	for _, setting := range Settings {
		ours, tested := c.Trial(setting, OurInterpretation)
		if !tested {
			continue
		}
		sentence := setting.title() + ": " + ours.Verdict
		for _, other := range []string{Holds, NotSupported, Contradicted} {
			var names []string
			for _, interpretation := range Interpretations {
				if t, _ := c.Trial(setting, interpretation); t.Verdict == other && other != ours.Verdict {
					names = append(names, interpretation.Name)
				}
			}
			if names != nil {
				sentence += " (" + other + " with " + strings.Join(names, ", or with ") + ")"
			}
		}
		sentences = append(sentences, sentence+".")
	}
	return sentences
}

// title is the setting's name at the start of a sentence.
func (s Setting) title() string { return strings.ToUpper(s.Name[:1]) + s.Name[1:] }
