package knapsackfile

import (
	"fmt"
	"slices"

	"github.com/binzoa/binzoa/datasets/internal/format"
	"github.com/binzoa/binzoa/internal/tablefile"
)

// parallel takes an array of profits, one of weights and perhaps one of names.
// They may be objects with the same keys, as pandas writes its columns.
func (c *records) parallel(keys []string, values []value) error {
	if len(c.profits) > 0 {
		return fmt.Errorf("line %d starts a second list of items: put each knapsack in its own file", values[0].line)
	}
	var order []string
	for key, member := range values[c.at.profit].members() {
		if len(order) == format.MaxItems {
			return errTooMany
		}
		order, c.profits = append(order, key), append(c.profits, member.cell())
	}
	entries := func(name string, list value) (cells []value, err error) {
		for key, member := range list.members() {
			switch n := len(cells); {
			case n == format.MaxItems:
				return nil, errTooMany
			case n < len(order) && order[n] != key:
				return nil, fmt.Errorf("line %d: found the key %s where the profits have %s: "+
					"list the keys in the same order everywhere",
					member.line, tablefile.Quote(key), tablefile.Quote(order[n]))
			}
			cells = append(cells, member)
		}
		if len(cells) != len(order) {
			return nil, fmt.Errorf("line %d: %s has %d entries but %s has %d",
				list.line, tablefile.Quote(name), len(cells), c.header.list(c.at.profit), len(order))
		}
		return cells, nil
	}
	column := func(at int) ([]value, error) { return entries(keys[at], values[at]) }
	others := c.head(c.header, c.at, values[0].line, func(i int) string {
		sample := values[i]
		if !sample.isList() {
			return "no column"
		}
		for sample.text != "" && sample.isList() {
			sample, _ = sample.first()
		}
		return sample.String()
	})
	if err := c.parallelWeights(values[c.at.weight], entries); err != nil {
		return err
	}
	for i, other := range others {
		if other != nil {
			cells, _ := column(i) // if its length differs, it has no weights, which is an error if it is limited
			for item, own := range cells {
				other.add(item, own.cell())
			}
		}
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
		var cells []value
		if slices.Contains(c.at.limits, i) && headingKey(key) != "capacities" && c.firstDimension == "" {
			cells, _ = column(i)
		}
		for item, own := range cells {
			c.stateForItem(item, key, own.cell())
		}
		// The keys of a column name the items, and one of those may be "Baseball cap".
		if values[i].isObject() && !mentions(key, ruleWords) && !statesLimit(key, values[i]) {
			cells, _ = column(i)
		}
		if cells == nil {
			c.readOtherKeys(keys[i:i+1], values[i:i+1], -1)
		}
	}
	return nil
}

// parallelWeights reads a weight for each item, a list of weights for each constraint (as
// OR-Tools has them), or a list for each item. entries reads a list with an entry for each item.
func (c *records) parallelWeights(weights value, entries func(name string, list value) ([]value, error)) error {
	first, lists := weights.first()
	length := 0
	if lists > 0 && first.isArray() {
		_, length = first.first()
	}
	key := c.header.headings[c.at.weight]
	if length == 0 || length != len(c.profits) && lists == len(c.profits) {
		all, err := entries(key, weights)
		for item, own := range all {
			c.weights = append(c.weights, c.weightOf(item, own))
		}
		return err
	}
	if lists == length && lists > 1 && weights.isArray() {
		c.note("%s was read as one list for each constraint, not for each item", tablefile.Quote(key))
	}
	dimension := 0
	for own, list := range weights.members() {
		dimension++
		name := c.dimensionName(own, dimension)
		all, err := entries(name, list)
		if err != nil {
			return err
		}
		if dimension == 1 && lists > 1 {
			c.firstDimension, c.weightHeading = name, name
		}
		for item, weight := range all {
			if dimension == 1 {
				c.weights = append(c.weights, weight.cell())
			} else {
				c.dimension(name).add(item, weight.cell())
			}
		}
	}
	return nil
}

func texts(values []value) (all []string) {
	for _, v := range values {
		all = append(all, v.String())
	}
	return all
}
