package swarm

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/binzoa/binzoa/core/swarm/internal/engine"
	"github.com/binzoa/binzoa/internal/lane"
	"github.com/binzoa/binzoa/internal/suggest"
)

// domain says what an algorithm can search.
type domain int

const (
	onBits domain = 1 << iota
	onFunctions
)

// A definition is one entry of the registry.
type definition struct {
	Info
	domain  domain
	repairs bool
	options []option
	// cost is what an iteration spends on a member: evaluations of sampled
	// positions, and other evaluations.
	cost      func(options) (sampled, other int)
	footprint engine.Footprint
	// members, unless nil, counts the solutions that a run keeps, where that may be more than its population.
	members func(population int, budget int64, rugged bool) int
	// single is for an algorithm that keeps one solution, whatever the population setting.
	single bool
	// check, unless nil, refuses options that a problem does not allow.
	check     func(options, lane.Traits) error
	search    func(*engine.Batch, options)
	optimizer Optimizer // in place of search
}

var registry struct {
	sync.RWMutex
	algorithms []definition
	transfers  []transfer
}

func init() {
	registry.transfers = builtInTransfers()
	registry.algorithms = []definition{
		binZOA(1, "S1"), binZOA(2, "S2"), binZOA(3, "S3"), binZOA(4, "S4"),
		binZOA(5, "V1"), binZOA(6, "V2"), binZOA(7, "V3"), binZOA(8, "V4"),
		binZOAX(),
		rival("BEOV3", "equilibrium optimizer", "V3", 2, searchEquilibrium),
		rival("WOS2", "whale optimisation algorithm", "S2", 2, searchWhales),
		rival("PSOS2", "particle swarm optimisation", "S2", 4, searchParticles),
		rival("FPS2", "flower pollination algorithm", "S2", 2, searchFlowers),
		rival("BAS2", "bat algorithm", "S2", 3, searchBats),
		random(),
		evolutionary(),
		binZOAPlus(),
		continuousZOA(),
		genetic(),
		binaryParticles(),
	}
}

// rival defines one of the paper's rivals, which keeps so many rows of numbers for each member.
func rival(name, summary, transfer string, rows int, search func(*engine.Batch, options)) definition {
	return definition{
		Info:      Info{name, summary + " with transfer function " + transfer},
		domain:    onBits | onFunctions,
		repairs:   true,
		options:   samplingOptions(transfer),
		cost:      costs(1, 0),
		footprint: engine.Footprint{Rows: rows},
		search:    search,
	}
}

func costs(sampled, other int) func(options) (int, int) {
	return func(options) (int, int) { return sampled, other }
}

func (i Info) info() Info { return i }

type named interface{ info() Info }

func list[T named](entries *[]T) []Info {
	registry.RLock()
	defer registry.RUnlock()
	all := make([]Info, len(*entries))
	for i, entry := range *entries {
		all[i] = entry.info()
	}
	return all
}

func find[T named](entries *[]T, kind, name string) (T, error) {
	registry.RLock()
	defer registry.RUnlock()
	names := make([]string, len(*entries))
	for i, entry := range *entries {
		names[i] = entry.info().Name
	}
	i, err := suggest.Match(kind, name, names)
	return (*entries)[i], err
}

// validName is no regular expression, since one for all letters takes milliseconds to compile.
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

func add[T named](entries *[]T, entry T) error {
	name := entry.info().Name
	if !validName(name) {
		return fmt.Errorf("cannot register %q: a name has at most 64 characters, which are letters, digits or _.+-", name)
	}
	registry.Lock()
	defer registry.Unlock()
	if slices.ContainsFunc(*entries, func(e T) bool { return strings.EqualFold(e.info().Name, name) }) {
		return fmt.Errorf("cannot register %q: the name is taken", name)
	}
	*entries = append(*entries, entry)
	return nil
}

// Algorithms lists the algorithms that New knows.
func Algorithms() []Info { return list(&registry.algorithms) }

// Transfers lists the values of the transfer option.
func Transfers() []Info { return list(&registry.transfers) }

// Register adds an algorithm under a new name. It gets the same budget as BinZOA: for a
// population of N, N evaluations at the start and 2N in each iteration.
func Register(name, summary string, o Optimizer) error {
	if o == nil {
		return errors.New("cannot register a nil optimizer")
	}
	return add(&registry.algorithms, definition{
		Info: Info{name, summary}, domain: onBits, repairs: true, cost: costs(0, 2), optimizer: o,
	})
}

// RegisterTransfer adds a transfer function under a new name. The function returns the
// probability that position x gives the bit 1. It is called for every item, from several
// goroutines at once, and is much slower than a built-in one.
func RegisterTransfer(name string, probability func(x float64) float64) error {
	if probability == nil {
		return errors.New("cannot register a nil transfer function")
	}
	return add(&registry.transfers, transfer{Info{name, "registered by this program"}, engine.Transfer{Custom: probability}})
}
