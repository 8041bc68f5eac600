package verdict

import (
	"slices"
	"strings"
)

// Trial finds the trial of a setting and an interpretation.
func (c Claim) Trial(s Setting, r Reading) (Trial, bool) {
	i := slices.IndexFunc(c.Trials, func(t Trial) bool { return t.Setting == s.ID && t.Reading == r.ID })
	if i < 0 {
		return Trial{}, false
	}
	return c.Trials[i], true
}

// Outcomes gives a sentence for each setting in which the claim was tested: the verdict
// under our interpretation, and then each interpretation that gives another verdict.
func (c Claim) Outcomes() (sentences []string) {
	for _, setting := range Settings {
		ours, tested := c.Trial(setting, OurReading)
		if !tested {
			continue
		}
		sentence := setting.title() + ": " + ours.Verdict
		for _, other := range []string{Holds, NotSupported, Contradicted} {
			var names []string
			for _, reading := range Readings {
				if t, _ := c.Trial(setting, reading); t.Verdict == other && other != ours.Verdict {
					names = append(names, reading.Name)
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
