package study

import (
	"fmt"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/pipeline/store"
)

// External describes code that runs in another process, such as a Python function. Such code is
// slow and may fail, so each of its runs is timed and saved separately.
type External struct {
	// Algorithms and Problems give the version of the code for each name. Runs of another
	// version are never reused.
	Algorithms, Problems map[string]string
	// Language is stored in place of the kernel in the timings of these runs.
	Language string
}

// timedOn is the kernel column of a cell's timings.
func (p *plan) timedOn(c *cell, kernel core.Kernel) string {
	if c.Version != "" {
		return p.external.Language
	}
	return string(kernel)
}

// A revision is a cell whose external code has changed since the folder's runs were made.
type revision struct{ was, now *cell }

func revisions(old, p *plan) map[store.Cell]revision {
	if old == nil {
		return nil
	}
	before := map[store.Cell]*cell{}
	for _, was := range old.Cells {
		if was.Version != "" {
			before[was.Cell] = was
		}
	}
	revised := map[store.Cell]revision{}
	for _, now := range p.Cells {
		if was := before[now.Cell]; was != nil && was.Version != now.Version {
			revised[now.Cell] = revision{was, now}
		}
	}
	return revised
}

// checkVersions refuses to overwrite the results of an earlier version of external code, unless Replace
// is set. An unfinished study has no results, so correcting a function that failed gives only a warning.
// In both cases the earlier runs stay in the journal, under their own keys.
func (f *folder) checkVersions(old, p *plan, o Options) error {
	revised := revisions(old, p)
	if len(revised) == 0 || o.Replace {
		return nil
	}
	for s, err := range store.Summaries(f.dir) {
		if err != nil {
			break // there are no results
		}
		if r, ok := revised[s.Cell]; ok {
			return fmt.Errorf("%s contains results of %s on %s from another version of your code (version %q, "+
				"and now %q): choose another folder, compute them again with --replace, "+
				"or give the old version if the change cannot affect the results",
				f.dir, s.Algorithm, s.Instance, r.was.Version, r.now.Version)
		}
	}
	for _, c := range p.Cells {
		if r, ok := revised[c.Cell]; ok && f.hasRuns(r.was) && o.Data.Warn != nil {
			o.Data.Warn(fmt.Sprintf("the runs of %s on %s in %s are from another version of your code, "+
				"so they are computed again; if the change cannot affect the results, give version %q to resume them",
				c.Algorithm, c.Instance, f.dir, r.was.Version))
			break
		}
	}
	return nil
}
