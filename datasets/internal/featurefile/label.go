package featurefile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/binzoa/binzoa/core/features"
	"github.com/binzoa/binzoa/internal/tablefile"
)

// labelHeadings are what people call the column of classes.
var labelHeadings = []string{"class", "label", "target", "outcome", "diagnosis"}

// manyClasses is the number from which numeric classes are more likely a quantity.
const manyClasses = 12

func (r *reader) findLabel() (*column, error) {
	if r.Options["label"] != "" {
		return r.find(r.Options["label"])
	}
	label := r.columns[len(r.columns)-1]
	for _, c := range r.columns {
		if slices.Contains(labelHeadings, strings.ToLower(c.heading)) {
			label = c
		}
	}
	r.warnf("%v was used as the label; --label chooses another column", label)
	return label, nil
}

func (r *reader) dropUnlabelled(label *column) {
	if lines := r.dropRows(func(row int) bool { return tablefile.IsMissing(label.cells[row]) }); lines != nil {
		r.warnf("rows without a class in %v were left out (%s)", label, tablefile.Lines(lines))
	}
}

// classes numbers the classes in their order: as numbers if they all are, and else as text.
func (r *reader) classes(label *column) (names []string, labels []int, err error) {
	n := r.numbers(label, false)
	if len(n.known) < len(label.cells) {
		names, labels = enumerate(label.cells)
		r.warnOfSpellings(label, names)
	} else {
		var values []float64
		values, labels = enumerate(n.values)
		for _, value := range values {
			names = append(names, strconv.FormatFloat(value, 'g', -1, 64))
		}
		if err := r.checkDiscrete(label, values); err != nil {
			return nil, nil, err
		}
	}
	if len(names) > features.MaxClasses || len(names) > manyClasses && 2*len(names) > len(labels) {
		return nil, nil, fmt.Errorf("%v has %d different values in %d rows, too many for classes (at most %d classes, "+
			"with at least two rows each on average): choose the label with --label",
			label, len(names), len(labels), features.MaxClasses)
	}
	if len(names) == 1 {
		return nil, nil, fmt.Errorf("%v has only one class, %q, but at least two are needed: "+
			"choose the label with --label", label, names[0])
	}
	return names, labels, nil
}

// enumerate lists the different values, and gives each of the values its place among them.
func enumerate[T string | float64](values []T) (different []T, places []int) {
	different = distinct(values)
	places = make([]int, len(values))
	for i, value := range values {
		places[i], _ = slices.BinarySearch(different, value)
	}
	return different, places
}

// checkDiscrete refuses a label that is clearly continuous, and warns of one that may be.
func (r *reader) checkDiscrete(label *column, values []float64) error {
	fractional := hasFractions(values)
	rows := len(label.cells)
	looks := fmt.Sprintf("%v looks continuous, with %d different numbers in %d rows", label, len(values), rows)
	switch many := len(values) >= manyClasses; {
	case many && (fractional || len(values) > features.MaxClasses || 2*len(values) > rows):
		return fmt.Errorf("%s, but only classes can be predicted: group the values into classes, "+
			"or choose the label with --label", looks)
	case many || fractional && len(values) > 2:
		r.warnf("%s; each number was treated as a class, so a prediction that is close but not equal "+
			"counts as wrong", looks)
	}
	return nil
}

// warnOfSpellings finds names that differ only in letter case, in how their
// letters are encoded, or in a full stop.
func (r *reader) warnOfSpellings(c *column, names []string) {
	seen := map[string]string{}
	for _, name := range names {
		plain := strings.TrimSuffix(strings.ToLower(norm.NFKC.String(name)), ".")
		if other, ok := seen[plain]; ok && len(name) > 1 {
			r.warnf("%v has both %q and %q, which were treated as different classes", c, other, name)
			return
		}
		seen[plain] = name
	}
}
