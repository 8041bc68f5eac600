package compare

import (
	"cmp"
	"slices"
)

// Quantity names what the cells hold, for prose: "score", or a measure such as "test accuracy".
func (r *Results) Quantity() string { return cmp.Or(words(r.Instances[0].measure.name), "score") }

// heading is the Quantity with its unit.
func (r *Results) heading() string { return cmp.Or(r.Instances[0].measure.heading, "Score") }

// Runs says how many a cell has, as in "20 runs" or "10 to 30 runs".
func (r *Results) Runs() string {
	var runs span
	for _, in := range r.Instances {
		for _, c := range r.Row(in) {
			if !c.Method.Baseline {
				runs.add(c.N)
			}
		}
	}
	if runs.most == 1 {
		return "1 run"
	}
	return runs.String() + " runs"
}

func (r *Results) bothDirections() bool {
	return slices.ContainsFunc(r.Instances, func(in *Instance) bool { return in.Minimize != r.Instances[0].Minimize })
}

// Direction is a sentence that says which scores are the better.
func (r *Results) Direction() string {
	switch {
	case r.bothDirections():
		return "Higher is better in rows marked ↑, and lower is better in rows marked ↓."
	case r.Instances[0].Minimize:
		return "Lower is better."
	}
	return "Higher is better."
}

// rowNames names the instances, with the arrows that Direction speaks of.
func (r *Results) rowNames() []string {
	arrows := map[bool]string{}
	if r.bothDirections() {
		arrows = map[bool]string{false: " ↑", true: " ↓"}
	}
	names := make([]string, len(r.Instances))
	for i, in := range r.Instances {
		names[i] = in.Name + arrows[in.Minimize]
	}
	return names
}
