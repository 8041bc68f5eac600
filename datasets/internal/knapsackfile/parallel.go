package format

import (
	"fmt"
	"slices"
)

// parallel takes an array of profits, one of weights and perhaps one of names.
// They may be objects with the same keys, as pandas writes its columns.
func (c *records) parallel(keys []string, values []value) error {
	if len(c.profits) > 0 {
		return fmt.Errorf("line %d starts a second list of items: put each knapsack in its own file", values[0].line)
	}
	c.firstDimension(values)
	var order []string
	for key, member := range values[c.at.profit].members() {
		if len(order) == MaxItems {
			return errTooMany
		}
		order, c.profits = append(order, key), append(c.profits, member.cell())
	}
	column := func(at int) (cells []cell, err error) {
		for key, member := range values[at].members() {
			switch n := len(cells); {
			case n == MaxItems:
				return nil, errTooMany
			case n < len(order) && order[n] != key:
				return nil, fmt.Errorf("line %d: found the key %s where the profits have %s: "+
					"list the keys in the same order everywhere",
					member.line, quote(key), quote(order[n]))
			}
			cells = append(cells, member.cell())
		}
		if len(cells) != len(order) {
			return nil, fmt.Errorf("line %d: %s has %d entries but %s has %d",
				values[at].line, c.header.list(at), len(cells), c.header.list(c.at.profit), len(order))
		}
		return cells, nil
	}
	var err error
	if c.weights, err = column(c.at.weight); err != nil {
		return err
	}

	// A name that is no list is the knapsack's own.
	names := slices.IndexFunc(c.header.keys, func(key string) bool { return key == "names" || key == "items" })
	if c.at.name >= 0 && (values[c.at.name].isList() || c.NameColumn != "") {
		names = c.at.name
	}
	c.names = order
	if names >= 0 && (values[names].isList() || c.NameColumn != "") {
		cells, err := column(names)
		if err != nil {
			return err
		}
		c.names = texts(cells)
	}
	if c.at.group >= 0 {
		cells, _ := column(c.at.group) // of another length, it is no column
		c.groups = texts(cells)
	}
	for i, key := range keys {
		if i == c.at.profit || i == c.at.weight {
			continue
		}
		// A list of limits is a column if it has one for each item, unless OR-Tools' plural names it.
		var cells []cell
		if slices.Contains(c.at.limits, i) && headingKey(key) != "capacities" {
			cells, _ = column(i)
		}
		for item, own := range cells {
			if own.text != "" {
				c.limits = append(c.limits, statement{key, own, item})
			}
		}
		if cells == nil {
			c.around(keys[i:i+1], values[i:i+1], -1)
		}
	}
	c.head(c.header, c.at, func(i int) string {
		sample := values[i]
		if !sample.isList() {
			return "no column"
		}
		for sample.text != "" && sample.isList() {
			sample, _ = sample.first()
		}
		return sample.String()
	})
	return nil
}

// firstDimension unwraps the weights of OR-Tools, which has a list of them, and a
// capacity, for each dimension.
func (c *records) firstDimension(values []value) {
	first, dimensions := values[c.at.weight].first()
	if dimensions == 0 || !first.isArray() {
		return
	}
	values[c.at.weight] = first
	if dimensions == 1 {
		return
	}
	c.note("%s has %d lists, but only the first list and the first capacity are used: "+
		"the solution may violate the other constraints",
		c.header.list(c.at.weight), dimensions)
	for _, i := range c.at.limits {
		if capacity, n := values[i].first(); n == dimensions {
			values[i] = capacity
		}
	}
}

func texts(cells []cell) (all []string) {
	for _, c := range cells {
		all = append(all, c.text)
	}
	return all
}
