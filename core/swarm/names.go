package swarm

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/binzoa/binzoa/internal/builtin"
	"github.com/binzoa/binzoa/internal/suggest"
)

func (i Info) info() Info { return i }

type named interface{ info() Info }

// A namespace holds the algorithms or the transfer functions. A registered entry shadows a
// built-in one of the same name, as package builtin describes.
type namespace[T named] struct {
	kind     string // for errors
	reserved builtin.Reserved
	builtIn  []T

	mutex      sync.RWMutex
	registered []T
}

func index[T named](entries []T, name string) int {
	return slices.IndexFunc(entries, func(e T) bool { return strings.EqualFold(e.info().Name, name) })
}

// list gives each entry under a name that find accepts for it.
func (n *namespace[T]) list() (all []Info) {
	n.mutex.RLock()
	defer n.mutex.RUnlock()
	for i, entry := range slices.Concat(n.builtIn, n.registered) {
		info := entry.info()
		if i < len(n.builtIn) && index(n.registered, info.Name) >= 0 {
			info.Name = builtin.Prefix + info.Name
		}
		all = append(all, info)
	}
	return all
}

// find also returns the name for the results. That name keeps builtin.Prefix whether or not the entry is
// shadowed, so that a study gives the same rows in every program.
func (n *namespace[T]) find(name string) (entry T, canonical string, err error) {
	plain, prefixed := builtin.CutPrefix(name)
	if entry, found := n.findRegistered(name); found {
		return entry, entry.info().Name, nil
	}
	i := index(n.builtIn, plain)
	if i < 0 {
		return entry, "", n.unknown(name)
	}
	entry = n.builtIn[i]
	if prefixed && !n.reserved.Has(plain) {
		return entry, builtin.Prefix + entry.info().Name, nil
	}
	return entry, entry.info().Name, nil
}

func (n *namespace[T]) findRegistered(name string) (entry T, found bool) {
	n.mutex.RLock()
	defer n.mutex.RUnlock()
	if i := index(n.registered, name); i >= 0 {
		return n.registered[i], true
	}
	return entry, false
}

func (n *namespace[T]) unknown(name string) error {
	err := &suggest.UnknownError{Kind: n.kind, Name: name}
	for _, info := range n.list() {
		err.Known = append(err.Known, info.Name)
	}
	return err
}

func (n *namespace[T]) add(entry T) error {
	name := entry.info().Name
	if !validName(name) {
		return fmt.Errorf("cannot register %q: a name has at most 64 characters, which are letters, digits or _.+-", name)
	}
	n.mutex.Lock()
	defer n.mutex.Unlock()
	if n.reserved.Has(name) || index(n.registered, name) >= 0 {
		return fmt.Errorf("cannot register %q: the name is taken, so choose another", name)
	}
	n.registered = append(n.registered, entry)
	return nil
}

// validName uses no regular expression, because one that matches all letters takes milliseconds to compile.
func validName(name string) bool {
	const longest = 64
	letters := []rune(name)
	for i, c := range letters {
		punctuation := i > 0 && strings.ContainsRune("_.+-", c)
		if !unicode.IsLetter(c) && !unicode.IsNumber(c) && !punctuation {
			return false
		}
	}
	return len(letters) > 0 && len(letters) <= longest
}
