package memory

import (
	"context"
	"errors"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

const mebibyte = 1 << 20

func TestTheTightestLimitDecides(t *testing.T) {
	machine := limit{name: "machine", free: 8000 * mebibyte}
	cases := []struct {
		other        limit
		budget, most Allowance
	}{
		{limit{name: "cap", free: 1000 * mebibyte},
			Allowance{750 * mebibyte, "cap"}, Allowance{900 * mebibyte, "cap"}},
		{limit{"busy", 1000 * mebibyte, true}, Allowance{750 * mebibyte, "busy"}, Allowance{7200 * mebibyte, "machine"}},
		{limit{"full", 0, true}, Allowance{leastBudget, "full"}, Allowance{7200 * mebibyte, "machine"}},
		{limit{"low", -5, false}, Allowance{37.5 * mebibyte, "low"}, Allowance{45 * mebibyte, "low"}},
	}
	for _, c := range cases {
		if got := availableUnder([]limit{machine, c.other}); got != (Available{c.budget, c.most}) {
			t.Errorf("%s: %+v", c.other.name, got)
		}
	}
	if err := availableUnder(nil).Check("anything", 1<<50); err != nil {
		t.Error("with no limit known:", err)
	}
}

func TestTheMachineIsMeasured(t *testing.T) {
	i := slices.IndexFunc(limits(), func(l limit) bool { return l.name == "the machine's memory" })
	if i < 0 || limits()[i].free < 100*mebibyte || limits()[i].free > 1<<48 {
		t.Errorf("%+v", limits())
	}
}

func TestTheEnvironmentLowersTheBudgetButRefusesNothing(t *testing.T) {
	check := func(t *testing.T, name string) {
		available := Find(0)
		lowered := strings.Contains(available.Budget.Under, name) && available.Budget.Bytes <= 300*mebibyte
		if !lowered || available.Most.Under == available.Budget.Under {
			t.Errorf("%+v", available)
		}
	}
	t.Run("Slurm", func(t *testing.T) {
		t.Setenv("SLURM_MEM_PER_NODE", "")
		t.Setenv("SLURM_MEM_PER_CPU", "100")
		t.Setenv("SLURM_CPUS_ON_NODE", "4")
		check(t, "Slurm")
	})
	t.Run("GOMEMLIMIT", func(t *testing.T) {
		t.Setenv("GOMEMLIMIT", "400MiB")
		defer debug.SetMemoryLimit(debug.SetMemoryLimit(400 * mebibyte))
		check(t, "GOMEMLIMIT")
	})
}

func TestAGateBoundsTheHeap(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // so only the gate collects
	const buffer = 16 * mebibyte
	runtime.GC()
	start, _ := heap()
	gate := NewGate(2*buffer + buffer/2)
	var workers sync.WaitGroup
	for range 24 {
		workers.Go(func() {
			_ = gate.Do(t.Context(), buffer, func() error {
				bytes := make([]byte, buffer)
				time.Sleep(time.Millisecond)
				if held, _ := heap(); held-start > 3*buffer {
					t.Errorf("%s are held", Size(held-start))
				}
				runtime.KeepAlive(bytes)
				return nil
			})
		})
	}
	workers.Wait()
	failure := errors.New("it ran")
	if err := gate.Do(t.Context(), 10*buffer, func() error { return failure }); !errors.Is(err, failure) {
		t.Errorf("work larger than the gate: %v", err)
	}
}

func TestWatchEndsWorkThatKeepsTooMuch(t *testing.T) {
	runtime.GC()
	limited, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	ctx, stop := Watch(limited, "the hoard", Allowance{8 * mebibyte, "the test"})
	defer stop()
	hoard := make([]byte, 32*mebibyte)
	<-ctx.Done()
	runtime.KeepAlive(hoard)
	cause := context.Cause(ctx)
	if !errors.Is(cause, ErrShort) || !strings.Contains(cause.Error(), "8 MiB (set by the test)") {
		t.Error(cause)
	}
}
