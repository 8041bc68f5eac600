package knapsackfile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/datasets/internal/format"
)

// finishKnownOrder finishes a draft whose headings or flags tell profits from weights.
func (r reader) finishKnownOrder(d *draft) (format.Instance, error) {
	all, err := r.finishAll(d)
	if err != nil {
		return format.Instance{}, err
	}
	if len(all) > 1 {
		in, err := combine(all)
		if err == nil && d.answer.optimum.Text != "" && r.Capacity == "" {
			err = r.stateOptimum(in, d.answer.optimum, cmp.Or(r.mark, d.answer.mark()))
		}
		return format.Instance{Data: in}, err
	}
	in := all[0]
	if !d.answer.listed() {
		return format.Instance{Data: in}, nil
	}
	if original := r.withoutOptions(d, in); original != nil && d.answer.compare(original, false) == disagrees {
		r.warn(fmt.Sprintf("%s does not agree with the items as they were read, and was not used", d.answer))
	}
	return format.Instance{Data: in}, nil
}

// finishGuessedOrder finishes a draft of bare numbers, and describes the guess. It uses the
// layout's usual order, unless a listed answer agrees only with the swapped order.
func (r reader) finishGuessedOrder(d *draft) (format.Instance, error) {
	l := d.assumed
	swapped := *d
	swapped.profits, swapped.weights = d.weights, d.profits
	flags := func(profit, weight int) string {
		return fmt.Sprintf("--weight-column %d --profit-column %d", weight+1, profit+1)
	}

	var evidence string
	if d.answer.listed() {
		asRead := d.answer.compare(r.withoutOptions(d, nil), true)
		other := d.answer.compare(r.withoutOptions(&swapped, nil), true)
		switch {
		case asRead == disagrees && other == agrees:
			in, err := r.finish(&swapped)
			guess := fmt.Sprintf("read as %s with profits and weights swapped, "+
				"because %s agrees only with that order; "+
				"to read %s, give %s", l.name, d.answer, l.order, flags(l.profit, l.weight))
			return format.Instance{Data: in, Guess: guess}, err
		case other > asRead:
			evidence = fmt.Sprintf(", but %s agrees better with the two swapped", d.answer)
		case asRead == disagrees:
			evidence = fmt.Sprintf("; %s agrees with neither order, and was not used", d.answer)
		case asRead == agrees:
			evidence = fmt.Sprintf(", and %s agrees", d.answer)
		}
	}
	reading := fmt.Sprintf("read as %s (%s)", l.name, l.order)
	advice := "to swap them, give " + flags(l.weight, l.profit)
	in, err := r.finish(d)
	if err != nil {
		if r.withoutOptions(&swapped, nil) != nil && r.withoutOptions(d, nil) == nil {
			err = fmt.Errorf("%w; the file was %s: %s", err, reading, advice)
		}
		return format.Instance{}, err
	}
	if slices.Min(in.Weights) > in.Capacity {
		evidence += ", and no item fits in this order"
	}
	guess := fmt.Sprintf("%s%s; %s (--format %s confirms the current order)", reading, evidence, advice, l.name)
	instance := format.Instance{Data: in, Guess: guess}
	if original := r.withoutOptions(d, in); original != nil {
		instance.Original = original
	}
	return instance, nil
}

// withoutOptions is the draft's knapsack without --capacity and --round, or nil if it
// has none. finished, if not nil, is the knapsack with them.
func (r reader) withoutOptions(d *draft, finished *knapsack.Instance) *knapsack.Instance {
	if finished != nil && r.Capacity == "" && r.Round == "" {
		return finished
	}
	r.Capacity, r.Round, r.warn = "", "", func(string) {}
	if all, _ := r.finishAll(d); len(all) == 1 {
		return all[0]
	}
	return nil
}
