package stats

import (
	"math"
	"slices"
)

// Box is Tukey's summary of a sample.
type Box struct {
	// Marks are the lower whisker, the three quartiles and the upper whisker. A whisker is the
	// furthest value within 1.5 interquartile ranges of the box.
	Marks [5]float64
	// Outliers are the distinct values beyond the whiskers, in order.
	Outliers []float64
}

// NewBox summarises at least one value.
func NewBox(values []float64) Box {
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	lower, upper := quantile(sorted, 0.25), quantile(sorted, 0.75)
	fence := float64(1.5 * (upper - lower))
	box := Box{Marks: [5]float64{lower, lower, quantile(sorted, 0.5), upper, upper}}
	for _, v := range slices.Compact(sorted) {
		if v < lower-fence || v > upper+fence {
			box.Outliers = append(box.Outliers, v)
			continue
		}
		box.Marks[0] = min(box.Marks[0], v)
		box.Marks[4] = max(box.Marks[4], v)
	}
	return box
}

// quantile interpolates between neighbours, as NumPy and R do by default.
func quantile(sorted []float64, share float64) float64 {
	whole, part := math.Modf(share * float64(len(sorted)-1))
	below := sorted[int(whole)]
	if part == 0 {
		return below
	}
	return below + float64(part*(sorted[int(whole)+1]-below))
}

// SD is the sample standard deviation, which divides by N − 1. It is NaN for a single value.
func (s Summary) SD() float64 {
	if s.N < 2 {
		return math.NaN()
	}
	return s.Std * math.Sqrt(float64(s.N)/float64(s.N-1))
}
