// Package facilityfile reads OR-Library's files of facility location: the numbers of
// facilities and customers; each facility's capacity and opening cost; and each customer's
// demand and costs. The problem is uncapacitated, so capacities and demands are not used.
package facilityfile

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/binzoa/binzoa/core/facility"
	"github.com/binzoa/binzoa/datasets/internal/format"
	"github.com/binzoa/binzoa/internal/tablefile"
	"github.com/binzoa/binzoa/internal/textfile"
)

// Reader reads facility location.
var Reader = format.Reader{Formats: []string{"orlib"}, Options: []string{"decimal", "round"}, Detect: detect, Read: read}

// detect looks for two counts, a line of two words for each facility, and then a customer.
func detect(text string) format.Match {
	w := format.NewWords(text)
	counts, length := w.RestOfLine()
	if length != 2 || !tablefile.IsNumber(counts[1]) {
		return format.No
	}
	n, err := strconv.Atoi(counts[0])
	first, length := w.RestOfLine()
	if err != nil || length != 2 || !tablefile.IsNumber(first[1]) {
		return format.No
	}
	lines := 1
	for ; length == 2 && lines <= n; lines++ {
		_, length = w.RestOfLine()
	}
	_, following := w.RestOfLine()
	isCustomer := length == 1 && following > 0 || length == n+1 && (n > 1 || following > 0)
	if first[0] != "capacity" && (lines <= n || !isCustomer) {
		return format.No
	}
	if _, _, err := costsOf(text); err != nil {
		return format.Faulty // or a knapsack with its optimum and solution below the items
	}
	return format.Yes
}

// costsOf returns the opening costs, followed by the costs of each customer.
func costsOf(text string) (costs []tablefile.Cell, facilities int, err error) {
	w := format.NewWords(text)
	facilities = w.Count("facilities")
	customers := w.Count("customers")
	w.Declared = fmt.Sprintf("%d facilities and %d customers declared", facilities, customers)
	for i := 0; i < facilities && w.Err == nil; i++ {
		w.Next()
		costs = append(costs, w.Next())
	}
	for i := 0; i < customers && w.Err == nil; i++ {
		w.Next()
		if costs = append(costs, w.Take(facilities)...); len(costs) > format.MaxItems {
			w.Fail("the file has more than the limit of %d costs", format.MaxItems)
		}
	}
	return costs, facilities, w.End()
}

func read(f format.File) ([]format.Instance, error) {
	mark, err := textfile.ParseMark(f.Options["decimal"])
	if err != nil {
		return nil, err
	}
	cells, facilities, err := costsOf(f.Text)
	if err != nil {
		return nil, err
	}
	costs, err := format.Numbers{Mark: mark, Round: f.Options["round"]}.Column("cost", cells)
	if err != nil {
		return nil, err
	}
	in := &facility.Instance{Opening: slices.Clip(costs.Values[:facilities]), Decimals: costs.Decimals}
	in.Service = slices.Collect(slices.Chunk(costs.Values[facilities:], max(facilities, 1)))
	return []format.Instance{{Data: in}}, in.Validate()
}
