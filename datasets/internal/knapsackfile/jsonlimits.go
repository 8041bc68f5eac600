package knapsackfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/internal/tablefile"
)

var (
	// settingWords name an object whose limits are those of the knapsack, unlike those of "statistics" or "solver".
	settingWords = strings.Fields("setting option config configuration parameter param knapsack problem bag container")
	// solverResources are more likely limited for a solver than for the knapsack.
	solverResources = strings.Fields("time memory")
	// The keys of a constraint such as {"name": "volume", "value": 12}.
	subjectKeys = strings.Fields("name column resource attribute field dimension type")
	amountKeys  = strings.Fields("value amount bound upper upperbound ub rhs")
)

// limit takes a number, a list of limits, or an object such as {"weight": 26, "volume": {"max": 12}}.
func (c *records) limit(key string, v value) {
	if !v.isList() {
		c.state(key, v.cell())
		return
	}
	if c.readConstraint(key, v) {
		return
	}
	var list []cell
	for subject, member := range v.members() {
		switch isListed := subject == "" || isCount(subject); {
		case !isListed && mentions(subject, ruleWords):
			c.noteRule(key + " " + subject)
		case !isListed:
			c.limit(key+" "+subject, member)
		case member.isArray(), member.isObject() && !hasOnlyAmounts(member) && !isConstraint(member):
			c.noteRule(key)
		case member.isObject():
			c.limit(key, member)
		default:
			list = append(list, member.cell())
		}
	}
	c.stateList(key, list)
}

func hasOnlyAmounts(object value) bool {
	for _, member := range object.members() {
		if !tablefile.IsQuantity(member.String()) {
			return false
		}
	}
	return true
}

// A constraintObject is one limit with its description, as in {"name": "volume", "limit": 12, "unit": "l"}.
type constraintObject struct {
	subject, unit string
	amount        cell
	// hasOthers marks an object with further keys, which may change its meaning, as "sense": ">=" does.
	hasOthers bool
}

func constraintOf(object value) (o constraintObject) {
	for key, member := range object.members() {
		text, word := member.String(), joined(key)
		l, isLimit := limitOf(key)
		own, saysLimit := limitOf(text)
		switch isNumber := tablefile.IsQuantity(text); {
		case isNumber && o.amount.Text == "" && (isLimit && l.subject == "" || slices.Contains(amountKeys, word)):
			o.amount = member.cell()
		case isNumber, member.isList():
			o.hasOthers = true
		case singular(word) == "unit":
			o.unit = text
		case text == "<=", text == "≤", saysLimit && own.subject == "", word == "description":
		case o.subject == "" && slices.Contains(subjectKeys, word):
			o.subject = text
		default:
			o.hasOthers = true
		}
	}
	return o
}

func isConstraint(object value) bool {
	o := constraintOf(object)
	return o.amount.Text != "" && !o.hasOthers
}

// readConstraint takes an object that describes one limit.
func (c *records) readConstraint(key string, v value) bool {
	if !v.isObject() {
		return false
	}
	o := constraintOf(v)
	switch l, _ := limitOf(key); {
	case o.amount.Text == "", o.hasOthers && (l.subject == "" || hasOnlyAmounts(v)):
		return false
	case o.hasOthers:
		c.unread = append(c.unread, statement{heading: key, cell: o.amount})
		return true
	case changesMeaning(key+" "+o.subject, o.unit):
		o.subject += " " + o.unit
	case o.unit != "":
		o.amount = c.withRemark(o.amount, o.unit)
	}
	c.state(strings.TrimSpace(key+" "+o.subject), o.amount)
	return true
}

// namesSettings reports whether a whole key names the knapsack's settings, as "problem_params" does and "solver_params" does not.
func namesSettings(key string) bool {
	words := keyWords(key)
	return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool { return !slices.Contains(settingWords, singular(word)) })
}

// endsRange reports whether a key such as "max_weight" has "min_weight" beside it. Such a pair usually describes each item.
func endsRange(key string, object value) bool {
	l, _ := limitOf(key)
	for other := range object.members() {
		if l.subject != "" && singular(joined(other)) == "min"+l.subject {
			return true
		}
	}
	return false
}

// readNested looks for limits in an object beside the items. It applies those among
// settings, and keeps the others for a warning.
func (c *records) readNested(path string, object value, isSetting bool) {
	for key, member := range object.members() {
		_, isLimit := limitOf(key)
		own := strings.TrimSuffix(path+"."+key, ".")
		switch {
		case isSetting && mentions(key, ruleWords):
			c.noteRule(own)
		case isSetting && statesLimit(key, member) && !mentions(key, solverResources) && !endsRange(key, object):
			first := len(c.limits)
			c.limit(key, member)
			for i := first; i < len(c.limits); i++ {
				c.limits[i].parent = path
			}
		case isLimit && (member.isList() || tablefile.IsQuantity(member.String())):
			c.unread = append(c.unread, statement{heading: key, parent: path, cell: member.cell()})
		case member.isList():
			c.readNested(own, member, isSetting && namesSettings(key))
		case isSetting:
			c.noteMeasure(key, member.cell())
		}
	}
}

// statesLimit reports whether a key beside the items, with its value, is a limit.
func statesLimit(key string, v value) bool {
	_, isLimit := limitOf(key)
	_, isLabel := labelOf(key)
	return isLimit || isLabel && tablefile.IsQuantity(v.String())
}

// dropOverruled removes the nested limits on a column that has a limit outside the settings.
func (m matcher) dropOverruled(c *numberColumn) {
	limitsColumn := func(s statement) bool { return c != m.columns[0] || s.listLength > 1 || m.isOnWeights(s) }
	at := slices.IndexFunc(m.stated[c], func(s statement) bool { return s.parent == "" && limitsColumn(s) })
	if at < 0 {
		return
	}
	outer := m.stated[c][at]
	m.stated[c] = slices.DeleteFunc(m.stated[c], func(s statement) bool {
		isOverruled := s.parent != "" && limitsColumn(s)
		if isOverruled && s.Text != outer.Text && m.given[c] == "" {
			m.warn(fmt.Sprintf("line %d: %s is not used, because %s already limits %s",
				s.Line, tablefile.Quote(s.path()), tablefile.Quote(outer.heading), tablefile.Quote(c.heading)))
		}
		return isOverruled
	})
}

// isUnrelated reports whether a nested limit, such as "max_iterations", is on nothing that the items have.
func (m matcher) isUnrelated(s statement) bool {
	l, _ := limitOf(s.heading)
	return s.parent != "" && !m.isOnWeights(s) && !m.hasColumn(l.subject) && m.subjectOf(s, false) == nil
}
