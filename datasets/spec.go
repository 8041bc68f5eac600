package datasets

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/datasets/internal/format"
	"github.com/binzoa/binzoa/internal/suggest"
)

// A spec is one argument of Load, taken apart.
type spec struct {
	target  string
	reading ReadOptions
	// table is for a file that is read for feature selection, which kind then says.
	table   TableOptions
	kind    string
	problem map[string]string // the options of a kind of problem
}

var specOption = regexp.MustCompile(`:([A-Za-z_-]+)=([^:]*)$`)

// parseSpec takes the :key=value pairs off the end of a spec.
func parseSpec(text string) (spec, error) {
	s := spec{target: strings.TrimSpace(text), problem: map[string]string{}}
	readingKeys := map[string]*string{
		"capacity":      &s.reading.Capacity,
		"format":        &s.reading.Format,
		"encoding":      &s.reading.Encoding,
		"decimal":       &s.reading.Decimal,
		"round":         &s.reading.Round,
		"profit-column": &s.reading.ProfitColumn,
		"weight-column": &s.reading.WeightColumn,
		"name-column":   &s.reading.NameColumn,
		"sheet":         &s.reading.Sheet,
		"problem":       &s.kind,
		"label":         &s.table.Label,
		"header":        &s.table.Header,
		"ignore":        &s.table.Ignore,
		"keep":          &s.table.Keep,
		"categorical":   &s.table.Categorical,
	}
	keys := slices.Sorted(maps.Keys(readingKeys))
	for _, k := range kinds {
		keys = append(keys, k.Options...)
	}
	for pair := specOption.FindStringSubmatch(s.target); pair != nil; pair = specOption.FindStringSubmatch(s.target) {
		i, err := suggest.Match("option", pair[1], keys)
		if err != nil {
			return s, fmt.Errorf("%s: %w", text, err)
		}
		if field := readingKeys[keys[i]]; field != nil {
			*field = pair[2]
		} else {
			s.problem[keys[i]] = pair[2]
		}
		s.target = strings.TrimSuffix(s.target, pair[0])
	}
	if s.kind != "" {
		if _, err := suggest.Match("problem", s.kind, []string{"features"}); err != nil {
			return s, fmt.Errorf("%s: %w", text, err)
		}
	}
	shared := ReadOptions{Encoding: s.reading.Encoding, Decimal: s.reading.Decimal, Sheet: s.reading.Sheet}
	if s.isTable() && s.reading != shared {
		return s, fmt.Errorf("%s: the options of a knapsack do not apply to feature selection", text)
	}
	return s, nil
}

func (s spec) isTable() bool { return s.kind != "" || s.table != TableOptions{} }

// reader reads the spec's files.
func (s spec) reader(warn func(string)) reader {
	if !s.isTable() {
		return s.reading.reader(warn)
	}
	table := s.table
	table.Encoding = s.reading.Encoding
	table.Decimal = s.reading.Decimal
	table.Sheet = s.reading.Sheet
	return table.reader(warn)
}

// withOption makes a new instance of a known one, unless the value is the
// default. Its listed optimum is void.
func withOption(in *Instance, option, value string) (*Instance, error) {
	k, described := in.describe()
	if !slices.Contains(k.Options, option) {
		return nil, fmt.Errorf("%s is a kind of problem that has no option %s", in.Name, option)
	}
	data, canonical, err := described.With(option, value)
	if err != nil {
		return nil, fmt.Errorf("%s: %s: %w", in.Name, option, err)
	}
	if canonical == "" {
		return in, nil
	}
	changed := holding(data)
	changed.Path = in.Path
	return changed.seal(in.Name + ":" + option + "=" + canonical), nil
}

// withCapacity makes a new instance of a known one: its listed optimum is void.
func withCapacity(in *Instance, text string) (*Instance, error) {
	if in.Knapsack == nil {
		return nil, fmt.Errorf("%s is not a knapsack, so a capacity does not apply", in.Name)
	}
	capacity, err := format.ParseCapacity(text)
	if err == nil {
		err = format.SetCapacity(in.Knapsack, capacity)
	}
	if err != nil {
		return nil, err
	}
	changed := &Instance{Knapsack: in.Knapsack, StandIn: in.StandIn}
	return changed.seal(in.Name + ":capacity=" + capacity.String()), in.Knapsack.Validate()
}
