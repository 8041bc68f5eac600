package study

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/internal/suggest"
	"github.com/binzoa/binzoa/internal/textfile"
	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
)

const (
	// fileFormat is the version of study files, which `format` may state.
	fileFormat   = 1
	maxFileBytes = 1 << 20
)

// Load reads a study file: TOML or, if its name ends in .json, what [Spread] wrote.
func Load(path string) (*Study, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	if strings.EqualFold(filepath.Ext(path), ".json") {
		return readSnapshot(path, f)
	}
	data, err := io.ReadAll(io.LimitReader(f, maxFileBytes+1))
	if err != nil {
		return nil, err
	}
	s, err := Parse(path, data)
	if err != nil {
		return nil, err
	}
	s.Dir = filepath.Dir(path)
	return s, nil
}

// Parse reads a study in TOML. The file's name appears in errors, and is the default name
// of the study. The algorithms, instances and options that the file refers to are checked
// only when the study runs.
func Parse(name string, data []byte) (*Study, error) {
	if len(data) > maxFileBytes {
		return nil, fmt.Errorf("%s is larger than a study file's limit of %d MiB", name, maxFileBytes>>20)
	}
	text, warning, err := textfile.Decode(data, "")
	if err != nil || warning != "" {
		return nil, fmt.Errorf("%s is not Unicode text: save it as UTF-8", name)
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	var top map[string]any
	if err := toml.Unmarshal([]byte(text), &top); err != nil {
		return nil, syntaxError(name, text, err)
	}
	if format, ok := top["format"].(int64); ok && format > fileFormat {
		return nil, newerFormat(name, int(format), fileFormat)
	}
	r := reader{name, keyLines(text)}
	defaults := Experiment{origins: map[string]string{"": name}}
	if err := r.read(&defaults, top, 0, append([]string{"format", "experiment"}, experimentKeys...)); err != nil {
		return nil, err
	}
	s := &Study{Name: cmp.Or(defaults.Name, strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)))}
	defaults.Name = ""
	tables := []any{map[string]any{}}
	for key, value := range top {
		if strings.EqualFold(key, "experiment") {
			tables = asList(value)
		}
	}
	for i, value := range tables {
		table, ok := value.(map[string]any)
		if !ok {
			return nil, fmt.Errorf("%s: start each experiment with a line [[experiment]]", r.origin(0, "experiment"))
		}
		e := defaults.clone()
		e.origins[""] = r.origin(i+1, "")
		if err := r.read(&e, table, i+1, experimentKeys); err != nil {
			return nil, err
		}
		s.Experiments = append(s.Experiments, e)
	}
	return s, nil
}

func syntaxError(name, text string, err error) error {
	message := strings.TrimPrefix(err.Error(), "toml: ")
	located, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return fmt.Errorf("%s: %s", name, message)
	}
	row, _ := located.Position()
	lines := strings.Split(text, "\n")
	switch line := lines[min(max(row, 1), len(lines))-1]; {
	case strings.ContainsAny(line, "\u00a0\u202f"):
		message = "the line contains a no-break space, perhaps copied from a web page: replace it with an ordinary space"
	case strings.ContainsAny(line, "“”‘’„"):
		message += `: use straight quotes, as in "BinZOA4"`
	case strings.Contains(line, `\`):
		message += `: write a path with / or between single quotes`
	case strings.Contains(line, "=") && !strings.ContainsAny(line, `"'`) && !strings.Contains(message, "already"):
		message += `: text goes between quotes, and a list between [ and ]`
	}
	return fmt.Errorf("%s:%d: %s", name, row, message)
}

// clone lets callers edit one experiment's lists without changing another's.
func (e *Experiment) clone() Experiment {
	c := *e
	for _, list := range []*[]string{&c.Algorithms, &c.Transfers, &c.Options, &c.Constraints, &c.Instances} {
		*list = slices.Clone(*list)
	}
	c.Populations, c.Iterations = slices.Clone(c.Populations), slices.Clone(c.Iterations)
	c.Evaluations, c.Seeds, c.origins = slices.Clone(c.Evaluations), slices.Clone(c.Seeds), maps.Clone(c.origins)
	return c
}

// A place is a key of the top table (0) or of an experiment (from 1). The
// empty key is the experiment's header.
type place struct {
	table int
	key   string
}

// keyLines finds the line of each key in valid TOML.
func keyLines(text string) map[place]int {
	lines := map[place]int{}
	var p unstable.Parser
	p.Reset([]byte(text))
	table, nested, line, counted := 0, false, 1, 0
	for p.NextExpression() {
		keys := p.Expression().Key()
		keys.Next()
		at, offset := place{table, string(keys.Node().Data)}, int(keys.Node().Raw.Offset)
		line, counted = line+strings.Count(text[counted:offset], "\n"), offset
		switch {
		case p.Expression().Kind == unstable.KeyValue:
			if nested {
				continue
			}
		case !strings.EqualFold(at.key, "experiment"):
			at.table, nested = 0, true
		case keys.Next():
			at.key, nested = string(keys.Node().Data), true
		default:
			table++
			at, nested = place{table, ""}, false
		}
		lines[at] = cmp.Or(lines[at], line)
	}
	return lines
}

type reader struct {
	name  string
	lines map[place]int
}

func (r reader) origin(table int, key string) string {
	if line := cmp.Or(r.lines[place{table, key}], r.lines[place{0, "experiment"}]); line > 0 {
		return fmt.Sprintf("%s:%d", r.name, line)
	}
	return r.name
}

// read sets a table's keys in e, in the order of their lines.
func (r reader) read(e *Experiment, table map[string]any, index int, known []string) error {
	seen := map[string]bool{}
	for _, written := range slices.SortedFunc(maps.Keys(table), func(a, b string) int {
		return cmp.Or(r.lines[place{index, a}]-r.lines[place{index, b}], cmp.Compare(a, b))
	}) {
		origin := r.origin(index, written)
		i, err := suggest.Match("key", written, known)
		if err != nil {
			return fmt.Errorf("%s: %w", origin, err)
		}
		key := known[i]
		if seen[key] {
			return fmt.Errorf("%s: %s is given twice", origin, key)
		}
		seen[key], e.origins[key] = true, origin
		if seen["iterations"] && seen["evaluations"] {
			return fmt.Errorf("%s: %w", origin, errTwoBudgets)
		}
		if err := e.set(key, table[written]); err != nil {
			return fmt.Errorf("%s: %s %w", origin, key, err)
		}
	}
	return nil
}
