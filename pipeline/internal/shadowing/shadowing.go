// Package shadowing tells whether a name in stored results means a user's code or a built-in.
//
// A row's "GA" can mean either, as package builtin explains. So a folder records the origin of each
// such name. The first two releases did not record it, and for their folders [Infer] finds it out.
package shadowing

import (
	"strings"

	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/internal/builtin"
	"github.com/binzoa/binzoa/pipeline/store"
)

// The origins of a name, as manifest.json and plan.json store them.
const (
	BuiltIn = "built-in"
	User    = "user"
	// Unknown is never stored.
	Unknown = ""
)

const transferOption = "transfer"

// Name returns the name in a cell that either a user or a built-in may own, such as "GA" or
// "transfer=ramp", or "" if there is none. A user's algorithm has no options, so a cell has at most one.
func Name(c store.Cell) string {
	name, reserved, key := c.Algorithm, builtin.Algorithms, c.Algorithm
	if c.Options != "" {
		options, _ := swarm.ParseOptions(c.Options) // imported options may not parse, and then name nothing
		name, reserved = options[transferOption], builtin.Transfers
		key = transferOption + "=" + name
	}
	if name == "" || strings.HasPrefix(name, builtin.Prefix) || reserved.Has(name) {
		return ""
	}
	return key
}

// Of is the origin of the Name of a cell that runs this algorithm.
func Of(a *swarm.Algorithm) string {
	if a.Describe().Registered {
		return User
	}
	return BuiltIn
}

// Phrase describes a name for a message, as in "the built-in GA".
func Phrase(name, origin string) string {
	name = strings.Replace(name, transferOption+"=", "transfer function ", 1)
	if origin == BuiltIn {
		return "the built-in " + name
	}
	return "a user's own " + name
}

// FindBuiltIn returns the algorithm that a stored name and options mean if nothing is registered, or nil.
func FindBuiltIn(algorithm, options string) *swarm.Algorithm {
	given, err := swarm.ParseOptions(builtin.Plain(options))
	if err != nil {
		return nil
	}
	if transfer := given[transferOption]; transfer != "" {
		given[transferOption] = builtin.Prefix + transfer
	}
	a, err := swarm.New(builtin.Prefix+builtin.Plain(algorithm), given)
	if err != nil {
		return nil
	}
	return a
}

// Shadows reports whether a cell ran a user's code under the name of a built-in, in any letter case.
func Shadows(c store.Cell, origins map[string]string) bool {
	return origins[Name(c)] == User && FindBuiltIn(c.Algorithm, c.Options) != nil
}
