package swarm

import "github.com/binzoa/binzoa/internal/introspect"

func init() { introspect.Describe = describe }

func describe(name, changed string, continuous bool) (introspect.Algorithm, bool) {
	given, err := ParseOptions(changed)
	if err != nil {
		return introspect.Algorithm{}, false
	}
	a, err := New(name, given)
	if err != nil || a.definition.optimizer != nil {
		return introspect.Algorithm{}, false
	}
	described := introspect.Algorithm{
		StartsGreedy: a.options["start"] == "greedy",
		UsesRanking:  a.options["ranking"] == "true",
		Members:      a.members,
	}
	if continuous && a.definition.domain&onBits != 0 {
		return described, true // its options are all about bits
	}
	for _, o := range a.definition.options {
		described.Options = append(described.Options, o.name+"="+a.options[o.name])
	}
	return described, true
}

func (a *Algorithm) members(population int, budget int64, rugged bool) int {
	switch {
	case a.definition.single:
		return 1
	case a.definition.members != nil:
		return a.definition.members(population, budget, rugged)
	}
	return population
}
