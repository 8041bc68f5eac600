// Package handling names the kinds of constraint handling.
package handling

import "github.com/binzoa/binzoa/internal/suggest"

// The ways to handle a solution that is not feasible.
const (
	Reject = "reject" // score it 0
	Drop   = "drop"   // remove items until it is feasible
	Repair = "repair" // drop, and then add all that fit
	None   = "none"   // where the kind leaves no choice
)

// All lists the handlings that a user can choose, which excludes None.
func All() []string { return []string{Reject, Drop, Repair} }

// Parse finds one of All by name, in any letter case.
func Parse(name string) (string, error) {
	names := All()
	i, err := suggest.Match("constraint", name, names)
	if err != nil {
		return "", err
	}
	return names[i], nil
}
