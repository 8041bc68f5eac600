package featurefile

import (
	"encoding/binary"
	"fmt"
	"math"

	"github.com/binzoa/binzoa/core/features"
	"github.com/binzoa/binzoa/internal/tablefile"
)

// smallClass is the fewest rows with which a class can appear in each of five folds.
const smallClass = 5

// warnOfBias reports what could make an accuracy on this table misleading.
func (r *reader) warnOfBias(in *features.Instance) {
	sizes := make([]int, len(in.Classes))
	for _, label := range in.Labels {
		sizes[label]++
	}
	var small []string
	for class, size := range sizes {
		if size < smallClass {
			small = append(small, fmt.Sprintf("%q has %d", in.Classes[class], size))
		}
	}
	if small != nil {
		r.warnf("a class with fewer than %d rows is too small to appear in every part of a split, "+
			"and will rarely be predicted: %s",
			smallClass, tablefile.List(small))
	}
	if count, first, again := repeats(in); count > 0 {
		r.warnf("%d of the %d rows repeat an earlier row (line %d repeats line %d): "+
			"duplicates can be in both the training and the test rows, so the test accuracy may be overestimated",
			count, len(in.Labels), r.rows[again].Line, r.rows[first].Line)
	}
	for _, f := range in.Features {
		if copiesLabel(in, &f) {
			c := &column{number: f.Column, heading: f.Name}
			r.warnf("%v has one value for each class; if it is a copy of the label, give --ignore %d", c, f.Column)
		}
	}
}

// repeats counts the rows that equal an earlier one in every feature and in
// class, and finds the first such pair.
func repeats(in *features.Instance) (count, first, again int) {
	seen := map[string]int{}
	var key []byte
	for row, label := range in.Labels {
		key = binary.AppendVarint(key[:0], int64(label))
		for i := range in.Features {
			key = binary.LittleEndian.AppendUint64(key, math.Float64bits(in.Features[i].Values[row]))
		}
		earlier, ok := seen[string(key)]
		if !ok {
			seen[string(key)] = row
			continue
		}
		if count++; count == 1 {
			first = earlier
			again = row
		}
	}
	return count, first, again
}

// copiesLabel reports whether a feature's values and the classes match one to one.
func copiesLabel(in *features.Instance, f *features.Feature) bool {
	classOf := map[float64]int{}
	for row, value := range f.Values {
		if class, ok := classOf[value]; ok && class != in.Labels[row] || len(classOf) > len(in.Classes) {
			return false
		}
		classOf[value] = in.Labels[row]
	}
	return len(classOf) == len(in.Classes)
}
