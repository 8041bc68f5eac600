package bench

import (
	"fmt"
	"math"
	"slices"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/internal/handling"
)

// A target bounds a ratio of two times of one run of the benchmark.
type target struct {
	name    string
	ratio   figure
	atLeast bool
	limit   float64
}

// verdict is "unclear" where the ratio is too noisy, and near enough to the limit for that to matter.
func (t target) verdict() string {
	margin := 100 * math.Abs(t.ratio.value-t.limit) / t.ratio.value
	switch {
	case t.ratio.noisy() && margin < t.ratio.spread:
		return "unclear"
	case t.atLeast && t.ratio.value >= t.limit, !t.atLeast && t.ratio.value <= t.limit:
		return "met"
	}
	return "missed"
}

func (t target) bound() string {
	if t.atLeast {
		return fmt.Sprint("≥ ", t.limit)
	}
	return fmt.Sprint("≤ ", t.limit)
}

// zebra is an evaluation of the paper's BinZOA4.
func (s *suite) zebra(kernel core.Kernel) figure {
	return s.figure(fullRun("BinZOA4", handling.Reject, kernel))
}

// growth is an algorithm's time for each item of a large knapsack, over that of a medium one.
func (s *suite) growth(name string) figure {
	ofLarge := s.figure(steadyRun(name, large, s.best)).times(1.0 / large)
	ofMedium := s.figure(steadyRun(name, medium, s.best)).times(1.0 / medium)
	return ofLarge.over(ofMedium)
}

// speedUp is how much faster a study is with so many workers.
func (s *suite) speedUp(jobs int) figure {
	return s.figure(workers(1, s.best)).over(s.figure(workers(jobs, s.best)))
}

// targets lists those that could be measured.
func (s *suite) targets() (all []target) {
	atLeast := func(name string, ratio figure, limit float64) { all = append(all, target{name, ratio, true, limit}) }
	atMost := func(name string, ratio figure, limit float64) { all = append(all, target{name, ratio, false, limit}) }
	best, zebra := string(s.best), s.zebra(s.best)

	atLeast("plain C / "+best, s.figure(plainC).over(zebra), 4)
	atLeast("plain C / avx2", s.figure(plainC).over(s.zebra(core.AVX2)), 2)
	atLeast("portable / "+best, s.zebra(core.Portable).over(zebra), 10)
	atMost(best+" / its floor", zebra.over(s.figure(floorOn(s.best))), 1.35)
	gentlest := label{transferGroup, "S4", handling.Reject, items, best}
	slowest := gentlest
	for _, m := range s.measures {
		if m.group == transferGroup && m.figure().value > s.figure(slowest).value {
			slowest = m.label
		}
	}
	atMost("transfer "+slowest.name+", the slowest / S4", s.figure(slowest).over(s.figure(gentlest)), 1.5)
	atMost("repair / reject", s.figure(fullRun("BinZOA4", handling.Repair, s.best)).over(zebra), 2)
	atLeast("pagmo / PSOS2", s.figure(pagmo).over(s.figure(fullRun("PSOS2", handling.Repair, s.best))), 10)
	for _, name := range append([]string{"BinZOA4"}, rivals...) {
		atMost(name+", an item of 10,000 / of 1,000", s.growth(name), 1.2)
	}
	for _, set := range featureSets {
		ours := s.figure(subsetOf(set.name, best))
		atLeast(set.name+", scikit-learn / "+best, s.figure(subsetOf(set.name, scikit)).over(ours), set.speedUp)
	}
	atMost("WaveformEW, "+best+" / its floor", s.figure(subsetOf("WaveformEW", best)).over(s.figure(subsetOf("WaveformEW", "floor"))), 1.5)
	atLeast("one worker / two", s.speedUp(2), 1.9)
	return slices.DeleteFunc(all, func(t target) bool { return !t.ratio.measured() })
}

// tally counts the targets that are met.
func (s *suite) tally() string {
	targets, met := s.targets(), 0
	for _, t := range targets {
		if t.verdict() == "met" {
			met++
		}
	}
	return fmt.Sprintf("%d of %d are met", met, len(targets))
}
