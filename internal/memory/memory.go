// Package memory finds how much more the process may allocate, and keeps work within that.
package memory

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"strconv"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

const (
	// The rest of the free memory is a margin for garbage and fragmentation. Many short-lived buffers need a
	// larger margin than a single one.
	budgetPercent = 75
	mostPercent   = 90
	// leastBudget keeps a temporary shortage from slowing a study that needs little memory.
	leastBudget = 256 << 20
	// leastFree is assumed to be free under any limit, because the measurement is too coarse to refuse small
	// work.
	leastFree = 50 << 20
)

// An Allowance is a number of bytes, and the name of the limit that determines it.
type Allowance struct {
	Bytes int64
	Under string
}

// String is the size and the limit, for a message.
func (a Allowance) String() string {
	return fmt.Sprintf("%s (set by %s)", Size(a.Bytes), a.Under)
}

// Available is how much more memory the process may allocate.
type Available struct {
	// Budget is the amount to plan with, and Most the amount above which work is refused.
	Budget, Most Allowance
}

// A limit is one bound on the process.
type limit struct {
	name string
	free int64
	// soft is true if exceeding the limit does not end the process, or if the limit may change soon.
	soft bool
}

// Find measures the available memory. If the budget is less than wanted, it collects the garbage and measures
// again.
func Find(wanted int64) Available {
	if available := availableUnder(limits()); wanted <= available.Budget.Bytes {
		return available
	}
	runtime.GC()
	return availableUnder(limits())
}

// Check returns an error if the bytes exceed Most. The subject starts the error's sentence.
func (r Available) Check(subject string, bytes int64) error {
	if bytes <= r.Most.Bytes {
		return nil
	}
	return fmt.Errorf("%s would need %s of memory, but the available memory is %s", subject, Size(bytes), r.Most)
}

func availableUnder(limits []limit) Available {
	tightest := func(percent int64, soft bool) Allowance {
		least := Allowance{Bytes: math.MaxInt64 / 2, Under: "no limit"}
		for _, l := range limits {
			if bytes := max(l.free, leastFree) / 100 * percent; l.soft == soft && bytes < least.Bytes {
				least = Allowance{bytes, l.name}
			}
		}
		return least
	}
	advised := tightest(budgetPercent, true)
	advised.Bytes = max(advised.Bytes, leastBudget)
	budgets := []Allowance{tightest(budgetPercent, false), advised}
	return Available{
		Budget: slices.MinFunc(budgets, func(a, b Allowance) int { return cmp.Compare(a.Bytes, b.Bytes) }),
		Most:   tightest(mostPercent, false),
	}
}

// limits lists the limits that can be read. An unreadable limit is no reason to refuse work.
func limits() []limit {
	held, idle := heap()
	all := systemLimits(idle)
	if total, err := memlimit.FromSystem(); err == nil {
		all = append(all, limit{name: "the machine's memory", free: signed(total) - held})
	}
	if total, err := memlimit.FromCgroup(); err == nil {
		all = append(all, limit{name: "the cgroup's limit", free: signed(total) - held})
	}
	if total := slurmAllocation(); total > 0 {
		all = append(all, limit{name: "the Slurm job's memory", free: total - held, soft: true})
	}
	if os.Getenv("GOMEMLIMIT") != "" {
		all = append(all, limit{name: "GOMEMLIMIT", free: debug.SetMemoryLimit(-1) - held, soft: true})
	}
	return all
}

func signed(bytes uint64) int64 { return int64(min(bytes, math.MaxInt64)) }

// slurmAllocation is for clusters that enforce it by polling, or not at all, rather than by a cgroup.
func slurmAllocation() int64 {
	number := func(variable string) int64 {
		n, _ := strconv.ParseInt(os.Getenv(variable), 10, 32) // unset is 0
		return n
	}
	megabytes := cmp.Or(number("SLURM_MEM_PER_NODE"), number("SLURM_MEM_PER_CPU")*number("SLURM_CPUS_ON_NODE"))
	return megabytes << 20
}

// heap tells what the Go runtime has in use, and what it has mapped but can use again.
func heap() (held, idle int64) {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(samples)
	idle = signed(samples[1].Value.Uint64() + samples[2].Value.Uint64())
	return signed(samples[0].Value.Uint64()) - idle, idle
}

// LimitHeap makes the garbage collector respect the hard limits, instead of letting the heap double. That
// affects the whole process, so only a program's main should call it. GOMEMLIMIT overrides it.
func LimitHeap() {
	if os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	held, _ := heap()
	debug.SetMemoryLimit(held + availableUnder(limits()).Most.Bytes)
}

// Size writes bytes in the unit that suits them.
func Size(bytes int64) string {
	if bytes >= 1<<30 {
		return fmt.Sprintf("%.1f GiB", float64(bytes)/(1<<30))
	}
	return fmt.Sprintf("%.0f MiB", math.Ceil(float64(bytes)/(1<<20)))
}
