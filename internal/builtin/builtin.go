// Package builtin holds the rules for names that both a user and binzoa may define.
//
// The names of the first release are reserved. A user may register any other name, and it then
// shadows a built-in of that name, so that a new built-in never breaks an existing program.
package builtin

import (
	"slices"
	"strings"
)

// Prefix, as in "builtin/GA", selects the built-in even if it is shadowed. No registered name contains "/".
const Prefix = "builtin/"

// Reserved is a list of names that a user cannot register.
type Reserved []string

// The names of the first release. Never add to these lists.
var (
	Algorithms = Reserved{
		"BinZOA1", "BinZOA2", "BinZOA3", "BinZOA4", "BinZOA5", "BinZOA6", "BinZOA7", "BinZOA8", "BinZOAX",
		"BEOV3", "WOS2", "PSOS2", "FPS2", "BAS2", "Random", "EA", "BinZOAPlus", "ZOA",
	}
	Transfers = Reserved{
		"S1", "S2", "S3", "S4", "V1", "V2", "V3", "V4", "V1-printed", "U1", "U2", "U3", "U4",
		"Z1", "Z2", "Z3", "Z4", "T1", "T2", "T3", "T4", "X", "TV",
	}
)

// Has ignores letter case.
func (r Reserved) Has(name string) bool {
	return slices.ContainsFunc(r, func(reserved string) bool { return strings.EqualFold(reserved, name) })
}

// CutPrefix removes Prefix in any letter case, and reports whether the name had it.
func CutPrefix(name string) (plain string, found bool) {
	if len(name) >= len(Prefix) && strings.EqualFold(name[:len(Prefix)], Prefix) {
		return name[len(Prefix):], true
	}
	return name, false
}

// Plain removes Prefix from a name or from options, as swarm.Algorithm spells them.
func Plain(text string) string { return strings.ReplaceAll(text, Prefix, "") }
