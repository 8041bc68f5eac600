package importer

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/internal/suggest"
)

// errUnknown marks a name that matches no instance.
var errUnknown = errors.New("if it is your own file, give it with --instance; to import its runs unchecked, " +
	"give --sense minimize or --sense maximize")

// instance looks among the given ones, then in the catalogue, from dir and from the working directory.
// A file's name or path also stands for the given or catalogued instance of that name.
func (im *importer) instance(ctx context.Context, dir, spec string) (*datasets.Instance, error) {
	if in, err := im.givenAs(spec); in != nil || err != nil {
		return in, err
	}
	if spec == "" {
		return nil, errors.New("a run needs an instance: add the column, " +
			"or give --instance if all runs are on one instance")
	}
	in, err := im.load(ctx, dir, spec)
	if errors.Is(err, fs.ErrNotExist) && dir != "." {
		in, err = im.load(ctx, "", spec)
	}
	missing := errors.Is(err, fs.ErrNotExist) || errors.As(err, new(*suggest.UnknownError))
	if err != nil && !missing {
		return nil, err
	}
	byFileName, byFileNameErr := im.byFileName(ctx, spec)
	switch {
	case !missing && byFileName != nil && byFileName.Checksum == in.Checksum:
		return byFileName, nil // so that the runs are compared with ours
	case !missing:
		return in, nil
	case byFileName != nil:
		im.Warn(fmt.Sprintf("there is no file %s, so the instance %s is used", spec, byFileName.Name))
		return byFileName, nil
	case byFileNameErr != nil:
		return nil, byFileNameErr
	}
	return nil, fmt.Errorf("%s (%w)", err.Error(), errUnknown)
}

// givenAs returns the given instance that has this name, or nil. An empty name matches a single given instance.
func (im *importer) givenAs(spec string) (*datasets.Instance, error) {
	var named []*datasets.Instance
	for _, in := range im.given {
		bare, _, _ := strings.Cut(in.Name, ":")
		sameFile := in.Path != "" && (spec == in.Path || strings.EqualFold(spec, baseName(in.Path)))
		if spec == "" || strings.EqualFold(spec, in.Name) || strings.EqualFold(spec, bare) || sameFile {
			named = append(named, in)
		}
	}
	if len(named) == 1 {
		return named[0], nil
	}
	if len(named) > 1 && spec != "" {
		return nil, fmt.Errorf("%q could be %s or %s: write the whole name", spec, named[0].Name, named[1].Name)
	}
	return nil, nil
}

func (im *importer) load(ctx context.Context, dir, spec string) (*datasets.Instance, error) {
	found, err := datasets.Load(ctx, []string{spec}, datasets.Options{Dir: dir, Warn: im.Warn})
	if err != nil {
		return nil, err
	}
	if len(found) != 1 {
		return nil, fmt.Errorf("%q names %d instances, not one", spec, len(found))
	}
	return found[0], nil
}

// byFileName returns the given or catalogued instance that has a file's name, or nil.
func (im *importer) byFileName(ctx context.Context, file string) (*datasets.Instance, error) {
	for _, name := range shortNames(file) {
		if name == file || name == "" {
			continue
		}
		if in, err := im.givenAs(name); in != nil || err != nil {
			return in, err
		}
		if catalogued(name) {
			return im.load(ctx, "", name)
		}
	}
	return nil, nil
}

// baseName takes the path of any system.
func baseName(file string) string { return path.Base(strings.ReplaceAll(file, `\`, "/")) }

// shortNames are a file's name with and without its extension.
func shortNames(file string) []string {
	base := baseName(file)
	return []string{base, strings.TrimSuffix(base, path.Ext(base))}
}

func catalogued(name string) bool {
	entries, _ := datasets.Select(name) // an unknown name selects none
	return len(entries) == 1
}

// knows reports whether a heading is the name, or the file's name, of a given or catalogued instance.
func (im *importer) knows(heading string) bool {
	return slices.ContainsFunc(append(shortNames(heading), heading), func(name string) bool {
		in, _ := im.givenAs(name) // an ambiguous name is reported with its row
		return name != "" && (in != nil || catalogued(name))
	})
}

// nameInstanceAfter gives a table that names no instance the one that has the name of its sheet or file.
func (im *importer) nameInstanceAfter(t *table, file string) {
	if t.has("instance") || len(im.given) == 1 {
		return
	}
	for _, name := range []string{t.sheet, shortNames(file)[1]} {
		if name != "" && im.knows(name) {
			im.Warn(fmt.Sprintf("%s: no column names the instance, so it is assumed to be %s", t.file, name))
			t.fill("instance", name)
			return
		}
	}
}

// nearestName suggests a catalogued instance for a mistyped name, or is empty.
func nearestName(name string) string {
	var names []string
	for _, entry := range datasets.Catalogue() {
		names = append(names, entry.Name)
	}
	if nearest := suggest.Nearest(name, names); nearest != "" {
		return " (the nearest name is " + nearest + ")"
	}
	return ""
}
