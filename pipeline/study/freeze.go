package study

import (
	"context"
	"encoding/json"
	"fmt"
	"io"

	"github.com/binzoa/binzoa/datasets"
)

// frozen is the file that freeze writes.
type frozen struct {
	Format int    `json:"format"`
	Study  *Study `json:"study"`
}

// freeze encodes the plan's study with its instances and their optima inside.
// Saved under a name that ends in .json, it is a study that [Load] reads and
// that needs no other file and no network, as on a compute node.
func (p *plan) freeze(s *Study) ([]byte, error) {
	whole := &Study{Name: p.Study}
	for i, e := range s.Experiments {
		e.Instances, e.Loaded = nil, nil
		for _, t := range p.problems[i] {
			if t.isCode() && (t.data == nil || !knownByName(t.Instance)) {
				return nil, fmt.Errorf("%s is defined by code and cannot be saved in a file: "+
					"run each shard from your own program", t.Name)
			}
			e.Loaded = append(e.Loaded, t.frozen())
		}
		whole.Experiments = append(whole.Experiments, e)
	}
	return json.Marshal(frozen{fileFormat, whole})
}

// frozen is the problem's instance as a file is to hold it.
func (s *problem) frozen() *datasets.Instance {
	in := *s.data
	in.Name = s.Name
	in.Checksum = s.Checksum
	in.Optimum = s.Optimum
	in.Path = ""
	return &in
}

func readFrozen(path string, r io.Reader) (*Study, error) {
	var f frozen
	err := json.NewDecoder(r).Decode(&f)
	switch {
	case f.Format > fileFormat:
		return nil, newerFormat(path, f.Format, fileFormat)
	case err != nil || f.Format < 1 || f.Study == nil:
		return nil, fmt.Errorf("%s is not a study that binzoa saved, or is damaged: "+
			"write your own study files in TOML", path)
	}
	for _, e := range f.Study.Experiments {
		for i, in := range e.Loaded {
			if in != nil && in.Kind() == nil { // code, which left only its name
				if e.Loaded[i], err = loadOne(context.Background(), in.Name, in.Checksum, datasets.Options{Offline: true}); err != nil {
					return nil, fmt.Errorf("%s: %w", path, err)
				}
			}
		}
	}
	return f.Study, nil
}
