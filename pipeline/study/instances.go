package study

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/pipeline/store"
)

// knownByName reports whether an instance can be loaded again by its name. A catalogue instance cannot if it
// was renamed because a user's file had the same name.
func knownByName(in store.Instance) bool {
	if in.Set == "" {
		return strings.HasPrefix(in.Name, "gen:")
	}
	_, err := datasets.Select(in.Name)
	return err == nil
}

func loadOne(ctx context.Context, name, checksum string, o datasets.Options) (*datasets.Instance, error) {
	found, err := datasets.Load(ctx, []string{name}, o)
	if err != nil {
		return nil, err
	}
	if len(found) != 1 || checksum != "" && found[0].Checksum != checksum {
		return nil, fmt.Errorf("the instance %s has changed since the study was run", name)
	}
	return found[0], nil
}

// loadNamed loads all instances that are known by name in one call, so that a file of many instances is parsed
// once. If that fails, the result is empty, and loadOne then reports the cause.
func loadNamed(ctx context.Context, listed []store.Instance, o datasets.Options) map[string]*datasets.Instance {
	var names []string
	for _, in := range listed {
		if knownByName(in) {
			names = append(names, in.Name)
		}
	}
	found, _ := datasets.Load(ctx, names, o)
	named := map[string]*datasets.Instance{}
	for _, in := range found {
		named[in.Name] = in
	}
	return named
}

// Instances returns the instances of a results folder, so that more algorithms can be run
// on them. It omits instances that are not stored in the folder and cannot be found by
// name (user-defined problems, and the files of imported runs), and benchmark files that
// are unavailable.
func Instances(ctx context.Context, dir string, o datasets.Options) ([]*datasets.Instance, error) {
	m, err := store.ReadManifest(dir)
	if err != nil {
		return nil, err
	}
	var saved, all []*datasets.Instance
	if p, err := readPlan(dir); err == nil {
		saved = p.Data
	}
	named := loadNamed(ctx, m.Instances, o)
	for _, listed := range m.Instances {
		i := slices.IndexFunc(saved, func(in *datasets.Instance) bool {
			return in != nil && in.Name == listed.Name && in.Checksum == listed.Checksum
		})
		switch {
		case i >= 0:
			all = append(all, saved[i])
		case named[listed.Name] != nil && named[listed.Name].Checksum == listed.Checksum:
			all = append(all, named[listed.Name])
		case knownByName(listed):
			in, err := loadOne(ctx, listed.Name, listed.Checksum, o)
			if errors.Is(err, datasets.ErrUnavailable) {
				continue
			} else if err != nil {
				return nil, err
			}
			all = append(all, in)
		}
	}
	return all, nil
}
