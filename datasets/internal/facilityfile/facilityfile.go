package format

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/binzoa/binzoa/core/facility"
	"github.com/binzoa/binzoa/internal/textfile"
)

// misfit is the error of a file that has too few or too many numbers.
type misfit struct{ error }

// orlib reads an OR-Library facility location file: the numbers of facilities
// and customers; each facility's capacity and opening cost; each customer's
// demand and costs. The problem is uncapacitated: capacities and demands are unused.
func (r reader) orlib(text string) ([]Instance, error) {
	w := newWords(text)
	facilities := w.count("facilities")
	customers := w.count("customers")
	w.promise = fmt.Sprintf("%d facilities and %d customers declared", facilities, customers)
	var cells []cell
	for i := 0; i < facilities && w.err == nil; i++ {
		w.next()
		cells = append(cells, w.next())
	}
	for i := 0; i < customers && w.err == nil; i++ {
		w.next()
		if cells = append(cells, w.take(facilities)...); len(cells) > MaxItems {
			w.fail("the file has more than the limit of %d costs", MaxItems)
		}
	}
	if err := w.end(); err != nil {
		return nil, misfit{err}
	}
	if r.Capacity != "" {
		return nil, errors.New("this is a facility location instance, so a capacity does not apply")
	}
	if r.choosesColumns() || r.NameColumn != "" {
		return nil, errors.New("this is a facility location instance, so the flags that choose columns do not apply")
	}
	values, _, err := r.numbers("cost", cells, cmp.Or(r.mark, textfile.Point))
	if err != nil {
		return nil, err
	}
	in := &facility.Instance{Decimals: mostDecimals(values)}
	costs, err := scale("cost", cells, values, in.Decimals)
	if err != nil {
		return nil, err
	}
	in.Opening = costs[:facilities:facilities]
	for rest := costs[facilities:]; len(rest) > 0; rest = rest[facilities:] {
		in.Service = append(in.Service, rest[:facilities:facilities])
	}
	return []Instance{{Data: in}}, in.Validate()
}
