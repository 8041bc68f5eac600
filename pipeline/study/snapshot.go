package study

import (
	"context"
	"encoding/json"
	"fmt"
	"io"

	"github.com/binzoa/binzoa/datasets"
)

// A studySnapshot is the content of the study.json that Spread writes.
type studySnapshot struct {
	Format int    `json:"format"`
	Study  *Study `json:"study"`
}

// snapshot encodes the study together with its instances and their optima. [Load] reads it from a .json file
// without any other file or a network, for example on a compute node.
func (p *plan) snapshot(s *Study) ([]byte, error) {
	whole := &Study{Name: p.Study}
	for i, e := range s.Experiments {
		e.Instances, e.Loaded = nil, nil
		for _, t := range p.problems[i] {
			if t.isCode() && (t.data == nil || !knownByName(t.Instance)) {
				return nil, fmt.Errorf("%s is defined by code and cannot be saved in a file: "+
					"run each shard from your own program", t.Name)
			}
			e.Loaded = append(e.Loaded, t.forSaving())
		}
		whole.Experiments = append(whole.Experiments, e)
	}
	return json.Marshal(studySnapshot{fileFormat, whole})
}

// forSaving returns the problem's instance with the fields that a file should have.
func (s *problem) forSaving() *datasets.Instance {
	in := *s.data
	in.Name = s.Name
	in.Checksum = s.Checksum
	in.Optimum = s.Optimum
	in.Path = ""
	return &in
}

func readSnapshot(path string, r io.Reader) (*Study, error) {
	var f studySnapshot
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
			if in != nil && in.Kind() == nil { // defined by code, so only its name was saved
				if e.Loaded[i], err = loadOne(context.Background(), in.Name, in.Checksum, datasets.Options{Offline: true}); err != nil {
					return nil, fmt.Errorf("%s: %w", path, err)
				}
			}
		}
	}
	return f.Study, nil
}
