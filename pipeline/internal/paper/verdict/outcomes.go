package verdict

import (
	"slices"
	"strings"
)

// An Outcome is what the trials of a claim show in one setting.
type Outcome struct {
	Setting Setting
	Verdict string // under our interpretation
	// Exceptions names the interpretations that give another verdict, as in
	// "holds with Eq. 4 and 6 as printed". It is empty if they all agree.
	Exceptions string
}

// String is the verdict with its exceptions.
func (o Outcome) String() string {
	if o.Exceptions == "" {
		return o.Verdict
	}
	return o.Verdict + ", but " + o.Exceptions
}

// Trial finds the trial of a setting and an interpretation.
func (c Claim) Trial(s Setting, r Reading) (Trial, bool) {
	i := slices.IndexFunc(c.Trials, func(t Trial) bool { return t.Setting == s.ID && t.Reading == r.ID })
	if i < 0 {
		return Trial{}, false
	}
	return c.Trials[i], true
}

// Outcomes has an entry for each setting in which the claim was tested.
func (c Claim) Outcomes() (outcomes []Outcome) {
	for _, setting := range Settings {
		ours, tested := c.Trial(setting, OurReading)
		if !tested {
			continue
		}
		var exceptions []string
		for _, other := range []string{Holds, NotSupported, Contradicted} {
			var names []string
			for _, reading := range Readings {
				if t, _ := c.Trial(setting, reading); t.Verdict == other && other != ours.Verdict {
					names = append(names, reading.Name)
				}
			}
			if names != nil {
				exceptions = append(exceptions, other+" with "+strings.Join(names, " or with "))
			}
		}
		outcomes = append(outcomes, Outcome{setting, ours.Verdict, strings.Join(exceptions, " and ")})
	}
	return outcomes
}
