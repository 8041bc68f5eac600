package prose

import (
	"bytes"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/pelletier/go-toml/v2"
)

const bibliographyFile = Dir + "/references.toml"

// A bibliography is the works that may be cited, by key, and those that have been.
type bibliography struct {
	works map[string]work
	cited map[string]bool
}

type work struct {
	Names string // as in a sentence: "Trojovská et al."
	Year  string
	Entry string // as in the list of references
}

func readBibliography(files fs.FS) (*bibliography, error) {
	data, err := fs.ReadFile(files, bibliographyFile)
	if err != nil {
		return nil, err
	}
	l := &bibliography{cited: map[string]bool{}}
	if err := toml.NewDecoder(bytes.NewReader(data)).DisallowUnknownFields().Decode(&l.works); err != nil {
		return nil, fmt.Errorf("%s: %w", bibliographyFile, err)
	}
	for key, w := range l.works {
		if w.Names == "" || w.Year == "" || w.Entry == "" {
			return nil, fmt.Errorf("%s: [%s] needs names, year and entry", bibliographyFile, key)
		}
	}
	return l, nil
}

// cite writes "Holm (1979)" or, in brackets, "(Holm, 1979)".
func (l *bibliography) cite(keys []string, inBrackets bool) (string, error) {
	var bare, bracketed []string
	for _, key := range keys {
		w, err := find("reference", key, l.works)
		if err != nil {
			return "", err
		}
		l.cited[key] = true
		bare = append(bare, w.Names+" ("+w.Year+")")
		bracketed = append(bracketed, w.Names+", "+w.Year)
	}
	if inBrackets {
		return "(" + strings.Join(bracketed, "; ") + ")", nil
	}
	return document.And(bare), nil
}

// references lists what was cited, in the order of the keys.
func (l *bibliography) references() (list document.References) {
	for _, key := range slices.Sorted(maps.Keys(l.cited)) {
		list = append(list, document.T(oneLine(l.works[key].Entry)))
	}
	return list
}
