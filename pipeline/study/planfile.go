package study

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"github.com/binzoa/binzoa/internal/atomicfile"
	"github.com/binzoa/binzoa/pipeline/store"
)

func (p *plan) digest() string { return digest(p.Stream, p.Study, p.Code, p.Cells, p.Instances) }

// dataDigest is a digest of the problems' numbers. It does not depend on the Go types that hold them.
func dataDigest(problems []*problem) string {
	var identities []string
	for _, t := range problems {
		identities = append(identities, t.identity)
	}
	if identities == nil {
		return ""
	}
	return digest(identities)
}

func (p *plan) dataIsIntact() bool {
	var saved []*problem
	for _, in := range p.Data {
		t, err := fromInstance(in)
		if err != nil {
			return false
		}
		saved = append(saved, t)
	}
	return p.DataDigest == dataDigest(saved)
}

func (p *plan) write(dir string) error {
	data, err := json.Marshal(p)
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(dir, store.PlanFile), append(data, '\n'))
}

func readPlan(dir string) (*plan, error) {
	path := filepath.Join(dir, store.PlanFile)
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var p plan
	err = json.Unmarshal(data, &p)
	switch {
	case p.Format > store.Format:
		return nil, newerFormat(path, p.Format, store.Format)
	case err != nil || p.Format < 1 || len(p.Cells) == 0 || p.Digest != p.digest():
		return nil, fmt.Errorf("%s is damaged: repeat the command that made it", path)
	}
	if !p.dataIsIntact() {
		p.Data = nil // the data is damaged, but the rest still identifies the study
	}
	return &p, nil
}

func newerFormat(path string, found, known int) error {
	return fmt.Errorf("%s has format version %d, but this binzoa reads only up "+
		"to version %d: %w", path, found, known, store.ErrNewerFormat)
}
