package foreign

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/binzoa/binzoa/datasets"
)

// varyingHeadings may differ among the runs on one instance: each has its log file, or its transfer function.
var varyingHeadings = []string{"file", "filename", "function", "functionname", "functionid"}

// preferLoneInstance lets a lone --instance serve a table whose instance column only might be one,
// as "dataset" or "file" might. With --sense, a name that leads nowhere is a problem of the user's.
func (im *importer) preferLoneInstance(ctx context.Context, t *table, dir string) {
	i := t.find("instance")
	if i < 0 || len(im.given) != 1 || im.Sense != "" {
		return
	}
	c := &t.columns[i]
	if c.key == "instance" || c.key == "problem" {
		return
	}
	var names []string
	for _, cell := range t.filled(i) {
		names = append(names, cell)
	}
	slices.Sort(names)
	names = slices.Compact(names)
	if len(names) == 0 || len(names) > 1 && !slices.Contains(varyingHeadings, c.key) {
		return
	}
	lone := im.given[0]
	for _, name := range names {
		in, err := im.peek(ctx, dir, name)
		switch {
		case errors.Is(err, datasets.ErrUnavailable) && len(names) > 1:
			return
		case err != nil:
		case in == lone || len(names) > 1:
			return
		case in.Dimension() != lone.Dimension(): // so it is no other name or variant of the given one
			im.Warn(fmt.Sprintf("%s: its runs are assumed to be on %s, as the column %q says, and not on %s",
				t.file, in.Name, c.heading, lone.Name))
			return
		}
	}
	c.name = ""
	im.Warn(fmt.Sprintf(`%s: all runs are assumed to be on %s, although the column %q has %.80q: `+
		`if that column names their instances, rename it to "instance"`, t.file, lone.Name, c.heading, names[0]))
}

// peek finds the instance that a cell would name. It says nothing, and fetches no whole set.
func (im *importer) peek(ctx context.Context, dir, name string) (*datasets.Instance, error) {
	if entries, _ := datasets.Select(name); len(entries) > 1 { // an unknown name selects none
		return nil, errUnknown
	}
	quiet := importer{Options: Options{Warn: func(string) {}}, given: im.given}
	return quiet.instance(ctx, dir, name)
}
