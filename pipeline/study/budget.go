package study

import (
	"fmt"
	"runtime"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/internal/memory"
	"github.com/binzoa/binzoa/internal/plural"
	"github.com/binzoa/binzoa/pipeline/store"
)

// What a study holds beside its instances and the search itself.
const (
	// indexBytes is a run's task, its share of a batch, and its place in the journal.
	indexBytes = 32
	// recordBytes is a finished run without its solution, and improvementBytes each step of its curve.
	recordBytes      = 64
	improvementBytes = 12
	// coordinateBytes is a coordinate as text, where an item takes one.
	coordinateBytes = 20
	// copiesInFlight counts a solution's text, and the frames that grow on its way to the journal.
	copiesInFlight = 6
)

// findRoom is replaced by tests.
var findRoom = memory.Find

// A layout is how a group's runs are put in batches. Every kernel gives the same bits.
type layout struct {
	kernel core.Kernel
	// bytes is what one batch takes, and workers how many batches fit at a time.
	bytes   int64
	workers int
}

// A budget is the memory of a search.
type budget struct {
	// layouts has one for each group.
	layouts []layout
	// batches bounds those in flight together, and results the finished runs of a study without a folder.
	batches int64
	results memory.Allowance
	// notice tells of the first group that is held back, if one is.
	notice string
}

// newBudget lays out the groups within the memory that there is, or says what cannot fit.
func (p *plan) newBudget(groups [][]task, o Options) (*budget, error) {
	b := &budget{layouts: make([]layout, len(groups))}
	pending := countTasks(groups)
	var inFlight, results int64
	for g, group := range groups {
		b.layouts[g] = layout{kernel: o.Kernel, bytes: p.batchBytes(group, o.Kernel), workers: o.Jobs}
		inFlight = max(inFlight, b.layouts[g].bytes*int64(min(o.Jobs, pending)))
		if o.Out == "" && len(group) > 0 {
			results += int64(len(group)) * (recordBytes + p.Cells[group[0].cell].solutionBytes())
		}
	}
	room := findRoom(inFlight + results)
	if err := room.Admit("the results of "+plural.Count(pending, "run"), results); err != nil {
		return nil, fmt.Errorf("%w: add --out DIR to store them on disk", err)
	}
	b.results = room.Most
	room.Most.Bytes -= results
	room.Budget.Bytes = max(1, room.Budget.Bytes-results)
	b.batches = room.Budget.Bytes

	largest := min(inFlight, room.Budget.Bytes)
	for g, group := range groups {
		if b.layouts[g].bytes*int64(min(o.Jobs, pending)) <= room.Budget.Bytes {
			continue
		}
		l := p.narrow(group, room.Budget.Bytes, o)
		c := p.Cells[group[0].cell]
		what := fmt.Sprintf("%s on %s", c.Algorithm, c.Instance)
		if err := room.Admit("one run of "+what, l.bytes); err != nil {
			return nil, fmt.Errorf("%w: lower --population, or make more memory available", err)
		}
		if b.notice == "" {
			b.notice = fmt.Sprintf("to stay within %s of memory, %s runs on %d of %d workers with the %s kernel: "+
				"the results are the same", room.Budget, what, l.workers, o.Jobs, l.kernel)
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

// narrow picks the vector kernel that gets through a group in the fewest rounds of the cores, and of
// those the smallest. The portable kernel is many times slower, so it is left for when none fits.
func (p *plan) narrow(group []task, budget int64, o Options) layout {
	layoutOn := func(kernel core.Kernel) layout {
		bytes := p.batchBytes(group, kernel)
		return layout{kernel: kernel, bytes: bytes, workers: int(min(max(1, budget/bytes), int64(o.Jobs)))}
	}
	rounds := func(l layout) int {
		return parts(len(group), l.kernel.Lanes()*min(l.workers, runtime.GOMAXPROCS(0)))
	}
	portable := layoutOn(core.Portable)
	best := portable
	for _, kernel := range core.Kernels() { // widest first
		if kernel == core.Portable || kernel.Lanes() > o.Kernel.Lanes() {
			continue
		}
		l := layoutOn(kernel)
		// A search that has no use for the lanes takes its runs one after another on any kernel.
		usesLanes := p.searchBytes(group, kernel) > p.searchBytes(group, core.Portable)
		if usesLanes && l.bytes <= budget && (best == portable || rounds(l) <= rounds(best)) {
			best = l
		}
	}
	return best
}

// parts is how many of a size it takes to hold a count.
func parts(count, size int) int { return (count + size - 1) / size }

// batchBytes bounds a batch of the group, from its start until the journal has its runs.
func (p *plan) batchBytes(group []task, kernel core.Kernel) int64 {
	if len(group) == 0 {
		return 0
	}
	runs := int64(min(len(group), kernel.Lanes()))
	return p.searchBytes(group, kernel) + runs*copiesInFlight*p.Cells[group[0].cell].solutionBytes()
}

// searchBytes is that of the group's largest problem, as they share only their dimension.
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

// admit refuses a search that cannot fit before its folder is touched. Runs that the folder's
// results list need no search, so they may have been made on a larger machine.
func (p *plan) admit(groups [][]task, o Options) error {
	_, refusal := p.newBudget(groups, o)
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
	_, refusal = p.newBudget(lacking, o)
	return refusal
}
