package datasets

import (
	"cmp"
	_ "embed"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/internal/suggest"
)

const standInSet = "stand-ins"

// Entry is an instance that [Load] can find by name.
type Entry struct {
	Name, Set string
	Dimension int
	// Optimum is the exact optimum as decimal text, or empty if none is listed.
	Optimum string

	checksum string
	// file is the stem of a file that holds other instances too, or empty.
	file string
	// bestKnown stands where there is no optimum. bound is the published LP bound, which tests hold ours to.
	bestKnown, bound string
}

// Catalogue lists every instance that has a name, set by set.
func Catalogue() []Entry { return slices.Clone(catalogue()) }

//go:embed catalogue.csv
var catalogueCSV string

var catalogue = sync.OnceValue(func() (entries []Entry) {
	for _, line := range strings.Fields(catalogueCSV)[1:] {
		entries = append(entries, parseEntry(line))
	}
	for _, in := range StandIns() {
		entries = append(entries, Entry{Set: standInSet, Name: in.Name, Dimension: in.Dimension()})
	}
	for _, e := range kindsEntries() {
		entries = append(entries, Entry{Set: e.Set, Name: e.Name, Dimension: holding(e.Data).Dimension(), Optimum: e.Optimum})
	}
	return entries
})

// parseEntry reads a line of the catalogue, which may leave out empty cells at its end.
func parseEntry(line string) (e Entry) {
	var dimension string
	columns := []*string{&e.Set, &e.Name, &dimension, &e.Optimum, &e.checksum, &e.file, &e.bestKnown, &e.bound}
	for i, cell := range strings.Split(line, ",") {
		*columns[i] = cell
	}
	e.Dimension, _ = strconv.Atoi(dimension)
	return e
}

func kindsEntries() (entries []kind.Entry) {
	for _, k := range kinds {
		if k.Builtin != nil {
			entries = append(entries, k.Builtin()...)
		}
	}
	return entries
}

// Builtin reports whether the entry needs no file.
func (e Entry) Builtin() bool { return e.checksum == "" }

// builtin makes the instance of a built-in entry.
func builtin(name string) *Instance {
	for _, e := range kindsEntries() {
		if e.Name == name {
			return holding(e.Data)
		}
	}
	standIns := StandIns()
	return standIns[slices.IndexFunc(standIns, func(in *Instance) bool { return in.Name == name })]
}

// answersTo lists the names that select the entry.
func (e Entry) answersTo() []string {
	if e.Set == "kreher" {
		return []string{e.Set, fmt.Sprintf("kreher-%d", e.Dimension), e.Name, e.stem()}
	}
	if e.file != "" {
		return []string{e.Set, e.Name, e.file}
	}
	return []string{e.Set, e.Name}
}

// Select returns the entries of the set with this name, the single entry with this name,
// or the entries whose names match this glob pattern. Letter case is ignored. For an
// unknown name, the error suggests a similar one.
func Select(name string) ([]Entry, error) {
	var selected []Entry
	var known []string
	for _, e := range catalogue() {
		names := e.answersTo()
		matches, _ := path.Match(strings.ToLower(name), strings.ToLower(e.Name)) // a malformed glob matches nothing
		if matches || slices.ContainsFunc(names, func(own string) bool { return strings.EqualFold(own, name) }) {
			selected = append(selected, e)
		}
		known = append(known, names...)
	}
	if selected == nil {
		return nil, &suggest.UnknownError{Kind: "instance, set or file", Name: name, Known: known}
	}
	return selected, nil
}

// stem is the name of the entry's file without an extension.
func (e Entry) stem() string {
	if e.Set == "kreher" {
		return "ks_" + strings.TrimPrefix(e.Name, "KP")
	}
	return cmp.Or(e.file, e.Name)
}

// origin is where a set's files come from.
type origin struct {
	format, extension string
	// mirrors are paths on mirrorHost, pinned to a commit. {} is the file's stem.
	mirrors []string
	// folder holds the files in a data folder and in the cache; by default it has the set's name.
	folder string
}

const (
	// kreherPage links to the files of the Kreher set.
	kreherPage     = "https://pages.mtu.edu/~kreher/cages/Data.html"
	mirrorHost     = "https://raw.githubusercontent.com/"
	pisingerMirror = "ttowzg/KnapsackProblem/38519d6d8d2f2321bc9d3deffc5c4df15f999ac0/"
	orlibMirror    = "KanekiYokan/LP-Solution-Optimizer/2b82fd6be2d2f7a0117cace2a33cb30d164b2b9d/data/beasley-cap/"
)

func (e Entry) origin() origin {
	switch e.Set {
	case "kreher":
		return origin{format: "kreher", extension: ".dat", mirrors: []string{
			"Siam11651/ks_bpso/e81d061d5ccc75472a576fd666bfa0b24c766458/datasets/{}.dat",
			"Ritam-Guha/DEOSA/23683e919a2d32867c9893424223cee60007ccd4/DEOSA/data/knapsack/{}.txt",
		}}
	case "pisinger":
		return origin{format: "pisinger", mirrors: []string{pisingerMirror + "large_scale/{}"}}
	case "low-dimensional":
		return origin{format: "pisinger", mirrors: []string{pisingerMirror + "low-dimensional/{}"}}
	case "mknap1", "sac94":
		return origin{format: "mknap", extension: ".txt", folder: "mknap", mirrors: []string{
			"JoaoPedroRsilva/multiDKnapsack/e2ff164159353dde4f5b079224dbe3bd860d4bad/data/{}.txt",
		}}
	case "chu-beasley":
		return origin{format: "mknap", extension: ".txt", folder: "mknap", mirrors: []string{
			"nicolaslazartekaqui/knapsack/a04414b2359ac218d5aa56816472c00597b970d7/{}.txt",
		}}
	case featuresSet:
		return origin{extension: ".csv", folder: "features", mirrors: []string{
			"Ritam-Guha/Py_FS/debe8258d28ada04dab5b195cac81ee1846e9dde/Py_FS/datasets/database/{}.csv",
		}}
	case "jooken":
		return origin{format: "jooken", extension: ".in", mirrors: []string{
			"JorikJooken/knapsackProblemInstances/df45dfade087aa3aa4ec8665e157efe362d20df7/problemInstances/{}/test.in",
		}}
	}
	folder := map[int]string{16: "70", 25: "100", 50: "130", 100: "a-c"}[e.Dimension]
	return origin{format: "orlib", extension: ".txt", mirrors: []string{orlibMirror + folder + "/{}.txt"}}
}
