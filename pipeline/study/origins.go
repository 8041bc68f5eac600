package study

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/internal/atomicfile"
	"github.com/binzoa/binzoa/pipeline/internal/shadowing"
	"github.com/binzoa/binzoa/pipeline/store"
)

// A user's GA and the built-in GA have the same rows, keys and plan digest, because released versions
// wrote both that way. Only the recorded origins distinguish them, and this file checks those.

// origins returns the origin of each name in the cells that a user or a built-in may own, or nil.
func origins(cells []*cell) (found map[string]string) {
	for _, c := range cells {
		if name := shadowing.Name(c.Cell); name != "" && found[name] == "" {
			if found == nil {
				found = map[string]string{}
			}
			found[name] = shadowing.Of(c.algorithm)
		}
	}
	return found
}

// conflict describes the first name that has another origin in stored than in the plan, if any.
func (p *plan) conflict(stored map[string]string) string {
	for _, name := range slices.Sorted(maps.Keys(stored)) {
		if was, now := stored[name], p.Origins[name]; was != now && was != shadowing.Unknown && now != shadowing.Unknown {
			return fmt.Sprintf("runs of %s, but this study has %s", shadowing.Phrase(name, was), shadowing.Phrase(name, now))
		}
	}
	return ""
}

// checkOrigins makes sure that the journal's runs under the plan's keys have the plan's origins. recorded
// has the origins of the folder's previous study, and inStudy tells which cells that study had. The journal
// may also hold runs of studies before that one, whose origins are no longer recorded.
func (f *folder) checkOrigins(ctx context.Context, p *plan, recorded map[string]string, inStudy func(*cell) bool, o Options) error {
	current, replaced := map[string][]*cell{}, map[string][]*cell{}
	for _, c := range p.Cells {
		switch name := shadowing.Name(c.Cell); {
		case p.Origins[name] == "", !f.hasRuns(c):
		case c.Version != "": // the key of external code includes its version, so it is never that of a built-in
		case inStudy(c):
			current[name] = append(current[name], c)
		default:
			replaced[name] = append(replaced[name], c)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(current)) {
		cells, origin := current[name], recorded[name]
		if origin == shadowing.Unknown {
			origin = f.inferOrigin(ctx, cells)
		}
		switch conflict := p.conflict(map[string]string{name: origin}); {
		case ctx.Err() != nil:
			return ctx.Err()
		case conflict != "" && !o.Replace:
			return f.refuse(conflict)
		case conflict != "":
			if err := f.discard(cells); err != nil {
				return err
			}
		case origin == shadowing.Unknown && o.Data.Warn != nil:
			o.Data.Warn(fmt.Sprintf("%s does not record whose %s made its runs, so they are assumed to be runs of %s; "+
				"if they are not, compute them again with --force", f.dir, name, shadowing.Phrase(name, p.Origins[name])))
		}
	}
	for name, cells := range replaced {
		if f.inferOrigin(ctx, cells) != p.Origins[name] && ctx.Err() == nil {
			if err := f.forget(cells); err != nil {
				return err
			}
		}
	}
	return ctx.Err()
}

func (f *folder) inferOrigin(ctx context.Context, cells []*cell) (origin string) {
	for c, r := range f.sample(cells, shadowing.RunsPerCell) {
		if origin = shadowing.Combine(origin, shadowing.Infer(ctx, r, c.job)); origin == shadowing.User {
			break
		}
	}
	return origin
}

// recordOrigins adds the origins to the manifest of a released version, and keeps its other fields.
func (f *folder) recordOrigins(m store.Manifest, origins map[string]string) error {
	m.Origins = origins
	data, err := json.MarshalIndent(m, "", "  ")
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(f.dir, store.ManifestFile), append(data, '\n'))
}

// commonOrigins returns the origins of the names in some shards, which must agree.
func commonOrigins(ctx context.Context, shards []shardFolder, data datasets.Options) (common map[string]string, err error) {
	data.Offline = true
	first := map[string]shardFolder{} // the first shard in which a name's origin is known
	var undecided [][2]string         // folder and name
	for _, s := range shards {
		found, err := shadowing.Read(ctx, s.dir, s.Manifest, func() []*datasets.Instance {
			instances, _ := Instances(ctx, s.dir, data) // without them, an origin is unknown
			return instances
		})
		if err != nil {
			return nil, err
		}
		for _, name := range slices.Sorted(maps.Keys(found)) {
			switch origin := found[name]; {
			case origin == shadowing.Unknown:
				undecided = append(undecided, [2]string{s.dir, name})
			case common[name] == shadowing.Unknown:
				if common == nil {
					common = map[string]string{}
				}
				common[name], first[name] = origin, s
			case common[name] != origin:
				return nil, fmt.Errorf("%s contains runs of %s, but %s contains runs of %s: run all shards with the same program",
					first[name].dir, shadowing.Phrase(name, common[name]), s.dir, shadowing.Phrase(name, origin))
			}
		}
	}
	var errs []error
	for _, u := range undecided {
		if dir, name := u[0], u[1]; first[name].Origins != nil {
			errs = append(errs, fmt.Errorf("%s is from an earlier binzoa, which did not record whether %s is built in or "+
				"a user's own: repeat that shard's command with this version, which records it and keeps the runs", dir, name))
		}
	}
	if undecided != nil {
		common = nil // the merged folder records all origins or none
	}
	return common, errors.Join(errs...)
}
