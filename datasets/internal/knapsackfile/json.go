package knapsackfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/datasets/internal/format"
	"github.com/binzoa/binzoa/internal/tablefile"
)

// maxKeys bounds the keys of one item, or of the object around the items.
const maxKeys = 1000

var countKey = regexp.MustCompile(`(?i)^(n|(n|nb|num|number_?of)_?items|item_?count)$`)

// records gathers a draft from JSON, in any of its usual shapes: items as
// objects (in an array, under their names, or one a line), as rows, or as
// parallel arrays.
type records struct {
	reader
	draft
	// Most items have the keys of the one before, so their roles are kept.
	header header
	at     columns
	keys   []string
	values []value
	// headed tells that an item with these keys has been looked into.
	headed  bool
	numbers []*numberColumn // by key
	// firstDimension names the first of the weights of an item that has several.
	firstDimension string
	// declared is the number of items that the file states, if it does.
	declared cell
}

func (r reader) json(text string) (*draft, error) {
	r.Format = "json" // so that the first row is never read as a count line
	c := &records{reader: r}
	c.reserve(min(strings.Count(text, "{"), len(text)/len(`{"w":1,"p":1}`), format.MaxItems), true)
	var lists int
	for document, err := range documents(text) {
		before := len(c.profits)
		if err == nil {
			var isItem bool
			if isItem, err = c.document(document); !isItem && len(c.profits) > before {
				lists++
			}
		}
		if err != nil {
			return nil, err
		}
		if lists > 1 {
			return nil, fmt.Errorf("line %d starts a second list of items: put each knapsack in its own file", document.line)
		}
	}
	if c.parts != nil && len(c.profits) > 0 {
		return nil, errors.New("the file contains both items and whole knapsacks: use only one of the two")
	}
	if n := c.declared; n.Text != "" && c.parts == nil && approximate(n) != float64(len(c.profits)) {
		c.note("line %d declares %s items, but the file has %d", n.Line, n.Text, len(c.profits))
	}
	return &c.draft, nil
}

// open copies an object's members into c.keys and c.values.
func (c *records) open(object value) error {
	c.keys, c.values = c.keys[:0], c.values[:0]
	for key, member := range object.members() {
		if len(c.keys) == maxKeys {
			return fmt.Errorf(`line %d: an object has more than the limit of %d keys: put the items under the key "items"`, object.line, maxKeys)
		}
		c.keys, c.values = append(c.keys, key), append(c.values, member)
	}
	return nil
}

// roles finds the profit and the weight among c.keys.
func (c *records) roles(line int) error {
	if c.header.headings != nil && slices.Equal(c.keys, c.header.headings) {
		return nil
	}
	h := newHeader(c.keys)
	at, err := c.columns(h)
	if err != nil {
		return fmt.Errorf("line %d: %w", line, err)
	}
	c.header, c.at, c.headed = h, at, false
	return nil
}

// document takes a top-level value: a list, an item, or an object around a list.
func (c *records) document(v value) (isItem bool, err error) {
	if !v.isObject() {
		return false, c.list(v)
	}
	if err := c.open(v); err != nil {
		return false, err
	}
	notItem := c.roles(v.line)
	if notItem == nil && isPosition(c.ProfitColumn) && c.wrapsItems() {
		notItem = errNoItems // the flags count the cells of the items, not the keys around them
	}
	if notItem == nil && !c.values[c.at.profit].isArray() && !c.values[c.at.profit].isObject() {
		return true, c.item("", v)
	}
	keys, values := slices.Clone(c.keys), slices.Clone(c.values)
	var lists []int
	hasLimit := false
	for i, member := range values {
		_, isLimit := limitOf(keys[i])
		hasLimit = hasLimit || isLimit && !member.isObject()
		if holdsRecords(member) {
			lists = append(lists, i)
		}
	}
	if i := slices.IndexFunc(lists, func(i int) bool { return headingKey(keys[i]) == "items" }); i >= 0 &&
		!slices.ContainsFunc(lists[i+1:], func(i int) bool { return headingKey(keys[i]) == "items" }) {
		lists = lists[i : i+1]
	}
	miss, isMissing := errors.AsType[missingColumn](notItem)
	switch {
	case notItem == nil:
		return false, c.parallel(keys, values)
	case len(lists) == 1:
		c.readOtherKeys(keys, values, lists[0])
		return false, c.list(values[lists[0]])
	case len(lists) > 1:
		return false, fmt.Errorf(`line %d: any of the keys %s could contain the items: `+
			`rename the correct one to "items"`, v.line, newHeader(keys).list(lists...))
	case isMissing && miss.found == 0 && hasLimit:
		c.readOtherKeys(keys, values, -1)
		return false, nil // a line of JSON Lines that states the capacity
	case len(values) == 1 && values[0].isObject():
		return c.document(values[0])
	case len(values) > 1 && !slices.ContainsFunc(values, func(member value) bool { return !member.isObject() }):
		return false, c.list(v)
	}
	return false, notItem
}

// wrapsItems reports whether the open object has a list of records under
// "items", or just one beside a limit.
func (c *records) wrapsItems() bool {
	lists, limits := 0, 0
	for i, key := range c.keys {
		if _, isLimit := limitOf(key); isLimit {
			limits++
		} else if headingKey(key) == "items" && holdsRecords(c.values[i]) {
			return true
		} else if c.values[i].isList() {
			lists++
		}
	}
	return lists == 1 && limits > 0 && slices.ContainsFunc(c.values, holdsRecords)
}

// member takes an object of a list: an item, or a whole knapsack.
func (c *records) member(key string, object value) error {
	if err := c.open(object); err != nil {
		return err
	}
	notItem := c.roles(object.line)
	isKnapsack := notItem == nil && c.values[c.at.profit].isList() || notItem != nil && c.wrapsItems()
	switch {
	case isKnapsack && len(c.profits) > 0, !isKnapsack && c.parts != nil:
		return fmt.Errorf("line %d: the list contains both items and whole knapsacks: use only one of the two", object.line)
	case !isKnapsack:
		return c.item(key, object)
	}
	name := cmp.Or(key, strconv.Itoa(len(c.parts)+1))
	for i, own := range c.keys {
		if (nameRole.heads(own) || groupRole.heads(own)) && !c.values[i].isList() {
			name = c.values[i].String()
		}
	}
	part := &records{reader: c.reader}
	_, err := part.document(object)
	part.name = name
	c.parts = append(c.parts, part.separate()...)
	return err
}

// readOtherKeys takes the limits and the optimum that stand beside the items' key.
func (c *records) readOtherKeys(keys []string, values []value, items int) {
	for i, key := range keys {
		switch member := values[i]; {
		case i == items:
		case mentions(key, ruleWords):
			c.noteRule(key)
		case statesLimit(key, member):
			c.limit(key, member)
		case optimumLabel.MatchString(spaced(key)) && tablefile.IsQuantity(member.String()):
			c.answer.optimum = member.cell()
		case countKey.MatchString(key) && tablefile.IsQuantity(member.String()):
			c.declared = member.cell()
		case member.isList():
			c.readNested(key, member, namesSettings(key))
		default:
			c.noteMeasure(key, member.cell())
		}
	}
}

// holdsRecords reports whether v's first member is an object or an array, and
// v is not merely a wrapper around the capacity and the items.
func holdsRecords(v value) bool {
	first := true
	for _, member := range v.members() {
		if first && !member.isObject() && !member.isArray() || v.isObject() && member.isArray() {
			return false
		}
		if first = false; v.isArray() {
			break
		}
	}
	return !first
}

// list takes items that are objects, or rows of a table.
func (c *records) list(v value) error {
	if !v.isArray() && !v.isObject() {
		return fmt.Errorf("line %d: %s is not an item: give objects with a weight and a value", v.line, tablefile.Quote(v.text))
	}
	var rows *table
	for key, member := range v.members() {
		var err error
		switch {
		case member.isObject() && rows == nil:
			err = c.member(key, member)
		case member.isArray() && len(c.profits) == 0:
			if rows == nil {
				rows = &table{reader: c.reader}
			}
			row := tablefile.Row{Line: member.line}
			for _, cell := range member.members() {
				if len(row.Cells) == maxKeys {
					return fmt.Errorf("line %d: a row has more than the limit of %d cells", member.line, maxKeys)
				}
				row.Cells, row.Kinds = append(row.Cells, cell.String()), append(row.Kinds, cell.cell().Kind)
			}
			if !row.Empty() {
				err = rows.row(row)
			}
		default:
			err = fmt.Errorf("line %d: %s is not an item: give objects with a weight and a value", member.line, tablefile.Quote(member.text))
		}
		if err != nil {
			return err
		}
	}
	if rows == nil {
		return nil
	}
	d, err := rows.done()
	if err == nil {
		d.limits, d.notes = append(d.limits, c.limits...), append(d.notes, c.notes...)
		d.unread = append(d.unread, c.unread...)
		d.answer.optimum = cmp.Or(d.answer.optimum, c.answer.optimum)
		c.draft = *d
	}
	return err
}

// item takes the object that is open.
func (c *records) item(name string, object value) error {
	if err := c.roles(object.line); err != nil {
		return fmt.Errorf("item %d, %w", len(c.profits)+1, err)
	}
	if c.at.name >= 0 {
		name = c.values[c.at.name].String()
	}
	if !c.headed {
		c.headed = true
		c.numbers = c.head(c.header, c.at, object.line, func(i int) string { return c.values[i].String() })
	}
	if c.at.group >= 0 {
		c.groups = append(c.groups, c.values[c.at.group].String())
	}
	for _, i := range c.at.limits {
		c.stateForItem(len(c.profits), c.keys[i], c.values[i].cell())
	}
	c.names = append(c.names, name)
	for i, column := range c.numbers {
		if column != nil {
			column.add(len(c.profits), c.values[i].cell())
		}
	}
	return c.add(c.values[c.at.profit].cell(), c.weightOf(len(c.profits), c.values[c.at.weight]))
}

// weightOf returns an item's weight. Of a list of weights it returns the first, and
// adds the others to their own columns.
func (c *records) weightOf(item int, v value) cell {
	if !v.isList() {
		return v.cell()
	}
	first := cell{Line: int32(v.line)}
	dimension := 0
	for key, member := range v.members() {
		dimension++
		name := c.dimensionName(key, dimension)
		if c.firstDimension = cmp.Or(c.firstDimension, name); name == c.firstDimension {
			c.weightHeading, first = name, member.cell()
		} else {
			c.dimension(name).add(item, member.cell())
		}
	}
	return first
}

// dimensionName is a dimension's key, or a name such as "weights 2" if it has none.
func (c *records) dimensionName(key string, number int) string {
	return cmp.Or(key, fmt.Sprint(c.header.headings[c.at.weight], " ", number))
}

// dimension returns the column for one of the further lists of weights.
func (c *records) dimension(name string) *numberColumn {
	column := c.keyed(name, c.at.weight+1)
	column.isWeight = true
	return column
}
