package importer

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/binzoa/binzoa/datasets"
)

// varyingHeadings may differ among the runs on one instance: each has its log file, or its transfer function.
var varyingHeadings = []string{"file", "filename", "function", "functionname", "functionid"}

// preferSingleInstance uses a single --instance for a table whose instance column is uncertain,
// such as "dataset" or "file". With --sense, an unknown name means the user's own problem instead.
func (im *importer) preferSingleInstance(ctx context.Context, t *table, dir string) {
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
	single := im.given[0]
	for _, name := range names {
		in, err := im.findQuietly(ctx, dir, name)
		switch {
		case errors.Is(err, datasets.ErrUnavailable) && len(names) > 1:
			return
		case err != nil:
		case in == single || len(names) > 1:
			return
		case in.Dimension() != single.Dimension(): // so it is not another name or variant of the given one
			im.Warn(fmt.Sprintf("%s: its runs are assumed to be on %s, as the column %q says, and not on %s",
				t.file, in.Name, c.heading, single.Name))
			return
		}
	}
	c.name = ""
	im.Warn(fmt.Sprintf(`%s: all runs are assumed to be on %s, although the column %q has %.80q: `+
		`if that column names their instances, rename it to "instance"`, t.file, single.Name, c.heading, names[0]))
}

// findQuietly finds the instance that a cell would name. It gives no warnings, and never downloads a whole set.
func (im *importer) findQuietly(ctx context.Context, dir, name string) (*datasets.Instance, error) {
	if entries, _ := datasets.Select(name); len(entries) > 1 { // an unknown name selects none
		return nil, errUnknown
	}
	quiet := importer{Options: Options{Warn: func(string) {}}, given: im.given}
	return quiet.instance(ctx, dir, name)
}
