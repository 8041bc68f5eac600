package study

import (
	"fmt"
	"runtime"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/internal/memory"
	"github.com/binzoa/binzoa/internal/plural"
	"github.com/binzoa/binzoa/pipeline/store"
)

// The memory that a study needs apart from its instances and the search.
const (
	// indexBytes is a run's task, its share of a batch, and its place in the journal.
	indexBytes = 32
	// recordBytes is a finished run without its solution, and improvementBytes each step of its curve.
	recordBytes      = 64
	improvementBytes = 12
	// coordinateBytes is the length of a coordinate as text. A bit takes one byte.
	coordinateBytes = 20
	// solutionCopies is how many times a solution's size is allocated while it is formatted and written to the
	// journal.
	solutionCopies = 6
)

// findMemory is replaced by tests.
var findMemory = memory.Find

// A layout says how a group's runs are batched. It cannot change the results, because all kernels agree.
type layout struct {
	kernel core.Kernel
	// bytes is what one batch takes, and workers how many batches fit at a time.
	bytes   int64
	workers int
}

// A memoryPlan divides the available memory among the parts of a search.
type memoryPlan struct {
	// layouts has one for each group.
	layouts []layout
	// batches is the limit for all running batches together. results is the limit for the finished runs of a
	// study without a folder.
	batches int64
	results memory.Allowance
	// notice is a warning about the first group that has to use fewer workers or lanes, if there is one.
	notice string
}

// planMemory chooses a layout for each group within the available memory, or reports what cannot fit.
func (p *plan) planMemory(groups [][]task, o Options) (*memoryPlan, error) {
	b := &memoryPlan{layouts: make([]layout, len(groups))}
	pending := countTasks(groups)
	var inFlight, results int64
	for g, group := range groups {
		b.layouts[g] = layout{kernel: o.Kernel, bytes: p.batchBytes(group, o.Kernel), workers: o.Jobs}
		inFlight = max(inFlight, b.layouts[g].bytes*int64(min(o.Jobs, pending)))
		if o.Out == "" && len(group) > 0 {
			results += int64(len(group)) * (recordBytes + p.Cells[group[0].cell].solutionBytes())
		}
	}
	available := findMemory(inFlight + results)
	if err := available.Check("the results of "+plural.Count(pending, "run"), results); err != nil {
		return nil, fmt.Errorf("%w: add --out DIR to store them on disk", err)
	}
	b.results = available.Most
	available.Most.Bytes -= results
	available.Budget.Bytes = max(1, available.Budget.Bytes-results)
	b.batches = available.Budget.Bytes

	largest := min(inFlight, available.Budget.Bytes)
	for g, group := range groups {
		if b.layouts[g].bytes*int64(min(o.Jobs, pending)) <= available.Budget.Bytes {
			continue
		}
		l := p.fitLayout(group, available.Budget.Bytes, o)
		c := p.Cells[group[0].cell]
		what := fmt.Sprintf("%s on %s", c.Algorithm, c.Instance)
		if err := available.Check("one run of "+what, l.bytes); err != nil {
			return nil, fmt.Errorf("%w: lower --population, or make more memory available", err)
		}
		if b.notice == "" {
			b.notice = fmt.Sprintf("to stay within %s of memory, %s runs on %d of %d workers with the %s kernel: "+
				"the results are the same", available.Budget, what, l.workers, o.Jobs, l.kernel)
		}
		b.layouts[g] = l
		largest = max(largest, l.bytes)
	}
	b.results.Bytes -= largest
	return b, nil
}

func countTasks(groups [][]task) (count int) {
	for _, group := range groups {
		count += len(group)
	}
	return count
}

// fitLayout picks the vector kernel that finishes a group in the fewest rounds of parallel batches, and the
// narrowest one in a tie. The portable kernel is many times slower, so it is used only if no other fits.
func (p *plan) fitLayout(group []task, budget int64, o Options) layout {
	layoutOn := func(kernel core.Kernel) layout {
		bytes := p.batchBytes(group, kernel)
		return layout{kernel: kernel, bytes: bytes, workers: int(min(max(1, budget/bytes), int64(o.Jobs)))}
	}
	rounds := func(l layout) int {
		return ceilDiv(len(group), l.kernel.Lanes()*min(l.workers, runtime.GOMAXPROCS(0)))
	}
	portable := layoutOn(core.Portable)
	best := portable
	for _, kernel := range core.Kernels() { // widest first
		if kernel == core.Portable || kernel.Lanes() > o.Kernel.Lanes() {
			continue
		}
		l := layoutOn(kernel)
		// A search that does not use the lanes makes its runs one after another on any kernel.
		usesLanes := p.searchBytes(group, kernel) > p.searchBytes(group, core.Portable)
		if usesLanes && l.bytes <= budget && (best == portable || rounds(l) <= rounds(best)) {
			best = l
		}
	}
	return best
}

// ceilDiv is count / size, rounded up.
func ceilDiv(count, size int) int { return (count + size - 1) / size }

// batchBytes is the most memory that a batch of the group needs until its runs are in the journal.
func (p *plan) batchBytes(group []task, kernel core.Kernel) int64 {
	if len(group) == 0 {
		return 0
	}
	runs := int64(min(len(group), kernel.Lanes()))
	return p.searchBytes(group, kernel) + runs*solutionCopies*p.Cells[group[0].cell].solutionBytes()
}

// searchBytes is the memory to search the group's largest problem. Problems of one dimension may differ in
// size.
func (p *plan) searchBytes(group []task, kernel core.Kernel) (most int64) {
	for i, t := range group {
		if i > 0 && t.cell == group[i-1].cell {
			continue
		}
		c := p.Cells[t.cell]
		settings := c.settings
		settings.Kernel = kernel
		most = max(most, c.algorithm.Memory(settings, c.job))
	}
	return most
}

func (c *cell) solutionBytes() int64 {
	if c.job.Function != nil {
		return coordinateBytes * c.Dimension
	}
	return c.Dimension
}

// checkMemory refuses a search that cannot fit, before the folder is changed. It ignores runs that are in the
// folder's results, since they may have been made on a larger machine.
func (p *plan) checkMemory(groups [][]task, o Options) error {
	_, refusal := p.planMemory(groups, o)
	if refusal == nil || o.Out == "" || o.Force {
		return refusal
	}
	old, planErr := readPlan(o.Out)
	m, resultsErr := store.ReadManifest(o.Out)
	if planErr != nil || resultsErr != nil || !old.wrote(m) || old.Code != p.Code {
		return refusal
	}
	finished := map[key]int64{}
	for _, c := range old.Cells {
		finished[c.Key] = max(finished[c.Key], c.Runs)
	}
	lacking := make([][]task, len(groups))
	for g, group := range groups {
		for _, t := range group {
			if int64(t.run) > finished[p.Cells[t.cell].Key] {
				lacking[g] = append(lacking[g], t)
			}
		}
	}
	_, refusal = p.planMemory(lacking, o)
	return refusal
}
