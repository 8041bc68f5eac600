package importer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/internal/suggest"
	"github.com/binzoa/binzoa/pipeline/store"
)

// These bound the search for an optimum that the catalogue does not list.
const (
	solveTime   = 10 * time.Second
	solveMemory = 1 << 30
)

const (
	minimize = "minimize"
	maximize = "maximize"
)

// A problem is the instance of some runs. They are checked against it if binzoa has it.
type problem struct {
	store.Instance
	kind  kind.Instance // nil if we do not have it
	facts kind.Facts
	bound *float64 // which no solution beats
	// rounded is the first run whose best is the optimum to its printed digits only.
	rounded *row
}

// instanceCells are the cells of a record that describe its instance.
type instanceCells struct{ name, dimension, optimum, sense, minimize string }

func (t *table) instanceCellsReader() func(record) instanceCells {
	name, dimension, optimum := t.find("instance"), t.find("dimension"), t.find("optimum")
	sense, minimize := t.find("sense"), t.find("minimize")
	return func(r record) instanceCells {
		return instanceCells{r.cell(name), r.cell(dimension), r.cell(optimum), r.cell(sense), r.cell(minimize)}
	}
}

// parseSense returns minimize, maximize, or "" for empty text.
func parseSense(text string) (string, error) {
	switch strings.ToLower(text) {
	case "":
		return "", nil
	case "min", minimize, "minimise", "minimization", "minimisation":
		return minimize, nil
	case "max", maximize, "maximise", "maximization", "maximisation":
		return maximize, nil
	}
	return "", &suggest.UnknownError{Kind: "sense", Name: text, Known: []string{minimize, maximize}}
}

// statedSense is the sense that the record gives, if any.
func (m instanceCells) statedSense() (string, error) {
	switch strings.ToLower(m.minimize) {
	case "":
		return parseSense(m.sense)
	case "true", "yes", "1":
		return minimize, nil
	case "false", "no", "0":
		return maximize, nil
	}
	return "", fmt.Errorf("minimize is %q, not true or false", m.minimize)
}

// problemsOf finds the instance of each record. Files are looked for in dir.
func (im *importer) problemsOf(ctx context.Context, t *table, dir string) (map[instanceCells]*problem, error) {
	cellsOf := t.instanceCellsReader()
	dimensions, resized := map[string]string{}, map[string]bool{}
	for _, r := range t.records {
		m := cellsOf(r)
		dimensions[m.name] = cmp.Or(dimensions[m.name], m.dimension)
		resized[m.name] = resized[m.name] || m.dimension != "" && m.dimension != dimensions[m.name]
	}
	problems := map[instanceCells]*problem{}
	algorithm := t.find("algorithm")
	labels := map[string]bool{}
	for _, r := range t.records {
		m := cellsOf(r)
		if m.name == "" && t.has("instance") && len(im.given) != 1 {
			return nil, t.errorf(r, "the instance is empty, but a run needs an instance: fill it in, "+
				"or remove the row if it contains totals")
		}
		for _, label := range []string{r.cell(algorithm), m.name} {
			if !labels[label] && summaryLabel(label) && !im.knows(label) && !t.hasRunsOf(label) {
				return nil, t.errorf(r, "%q marks a summary, not a run: remove the row", label)
			}
			labels[label] = true
		}
		if problems[m] == nil {
			s, err := im.problem(ctx, dir, m, resized[m.name])
			if err != nil {
				return nil, t.errorf(r, "%s", err.Error()) // not wrapped, so that it never counts as wrong usage
			}
			problems[m] = s
		}
	}
	return problems, nil
}

// problem checks a record's description of its instance against binzoa's instance.
// resized means that the name occurs with several dimensions.
func (im *importer) problem(ctx context.Context, dir string, m instanceCells, resized bool) (*problem, error) {
	stated, err := m.statedSense()
	if err != nil {
		return nil, err
	}
	sense := cmp.Or(stated, im.Sense)
	dimension, ok := whole(cmp.Or(m.dimension, "0"))
	if !ok || dimension < 0 {
		return nil, fmt.Errorf("the dimension %q is not a whole number", m.dimension)
	}
	s, err := im.checked(ctx, dir, m.name)
	if err == nil && dimension > 0 && dimension != s.Dimension {
		err = fmt.Errorf("%s has dimension %d, not %d (%w)", s.Name, s.Dimension, dimension, errUnknown)
		resized = true
	}
	if errors.Is(err, errUnknown) && sense != "" {
		in := store.Instance{Name: m.name, Dimension: dimension, Minimize: sense == minimize, Unchecked: true}
		if resized {
			in.Name = fmt.Sprintf("%s:dimension=%d", m.name, dimension)
		}
		if optimum, ok := finite(m.optimum); ok {
			in.Optimum = &optimum
		}
		return im.unchecked(in)
	}
	if err != nil {
		return nil, err
	}
	switch conflicts := sense != "" && s.Minimize != (sense == minimize); {
	case conflicts && stated != "":
		return nil, fmt.Errorf("%s is not a problem to %s: if yours is a different problem, "+
			"give it another name", s.Name, sense)
	case conflicts:
		im.warnOnce(fmt.Sprintf("--sense does not apply to %s: binzoa has this problem, and it is not one to %s",
			s.Name, sense))
	}
	optimum, ok := finite(m.optimum)
	if ok && s.Optimum != nil && !near(optimum, *s.Optimum) && !roundsTo(*s.Optimum, m.optimum) {
		im.warnOnce(fmt.Sprintf("the optimum of %s is %s, not %s as the runs state: "+
			"check that they used the same instance", s.Name, textOf(*s.Optimum), m.optimum))
	}
	return im.register(s)
}

// checked returns the problem that spec names in a file in dir.
func (im *importer) checked(ctx context.Context, dir, spec string) (*problem, error) {
	key := [2]string{dir, spec}
	if s := im.loaded[key]; s != nil {
		return s, nil
	}
	in, err := im.instance(ctx, dir, spec)
	if err != nil {
		return nil, err
	}
	var s *problem
	same := func(s *problem) bool { return s.Name == in.Name && s.Checksum == in.Checksum }
	if i := slices.IndexFunc(im.known, same); i >= 0 {
		s = im.known[i]
	} else if s, err = newProblem(ctx, in); err != nil {
		return nil, err
	}
	if s.facts.Resampled {
		s.Unchecked = true
		im.warnOnce(s.Name + " is split at random for each run, so these scores are imported unchecked, " +
			"and may come from other splits than binzoa uses")
	}
	im.loaded[key] = s
	return s, ctx.Err()
}

// register lists a problem for the manifest, or returns the one that is listed under its name.
func (im *importer) register(s *problem) (*problem, error) {
	i := slices.IndexFunc(im.known, func(other *problem) bool { return other.Name == s.Name })
	if i < 0 {
		im.known = append(im.known, s)
		return s, nil
	}
	if im.known[i].Checksum != s.Checksum {
		return nil, fmt.Errorf("two different instances are named %s: rename a file", s.Name)
	}
	return im.known[i], nil
}

// unchecked registers a problem that binzoa does not have. All rows must describe it in the same way.
func (im *importer) unchecked(in store.Instance) (*problem, error) {
	in.Name = im.problemNames.spell(in.Name)
	fresh := &problem{Instance: in}
	s, err := im.register(fresh)
	if err != nil {
		return nil, err
	}
	if s == fresh {
		im.Warn(fmt.Sprintf("binzoa does not have %s%s, so its runs are imported unchecked",
			in.Name, nearestName(in.Name)))
	}
	s.Dimension = cmp.Or(s.Dimension, in.Dimension)
	s.Optimum = cmp.Or(s.Optimum, in.Optimum)
	otherOptimum := in.Optimum != nil && *in.Optimum != *s.Optimum
	if s.Minimize != in.Minimize || s.Dimension != cmp.Or(in.Dimension, s.Dimension) || otherOptimum {
		return nil, fmt.Errorf("an earlier row gives %s another sense, dimension or optimum: give each problem "+
			"its own name", s.Name)
	}
	return s, nil
}

func newProblem(ctx context.Context, in *datasets.Instance) (*problem, error) {
	s := &problem{kind: in.Kind()}
	if err := s.kind.Validate(); err != nil {
		return nil, fmt.Errorf("%s: %w", in.Name, err)
	}
	s.facts = s.kind.Facts()
	s.Instance = store.Instance{
		Name:      in.Name,
		Set:       in.Set,
		Checksum:  in.Checksum,
		Dimension: int64(s.facts.Dimension),
		Minimize:  s.facts.Minimize,
		StandIn:   in.StandIn,
		Optimum:   in.Optimum,
		BestKnown: in.BestKnown,
	}
	if s.Optimum == nil || s.facts.Bound != "" {
		limited, cancel := context.WithTimeout(ctx, solveTime)
		defer cancel()
		if known, err := s.kind.Know(limited, solveMemory); err == nil { // else the runs are checked against less
			s.setKnown(known)
		}
	}
	return s, nil
}

func (s *problem) setKnown(known kind.Known) {
	s.Optimum, s.bound = cmp.Or(s.Optimum, known.Optimum), known.Bound
	if s.facts.Bound == "" {
		return
	}
	s.Bound, s.BoundName = known.Bound, s.facts.Bound
	if s.Optimum == nil {
		s.BestKnown = cmp.Or(s.BestKnown, known.Best)
	}
}
