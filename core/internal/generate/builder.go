package main

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
)

// class is the kind of register that a value lives in.
type class int

const (
	scalar class = iota
	vector
	mask // a vector, except under AVX-512
)

// A value is the content of a register.
type value struct {
	class    class
	register int
	source   *operation // the load of a uniform, which is repeated if there are too few registers
}

// An operation is one step of a kernel. The target's template with the same name gives its
// instructions.
type operation struct {
	name    string
	result  *value
	args    []*value
	number  int
	label   string
	comment string
}

// A span is a loop, as a range of labels in the list of operations.
type span struct{ start, end string }

// builder collects the operations of one kernel.
type builder struct {
	target     *target
	args       reflect.Type
	uniforms   []*value
	operations []*operation
	loops      []span
	labels     int
}

func (k *builder) add(o operation) *value {
	k.operations = append(k.operations, &o)
	return o.result
}

func (k *builder) newValue(c class) *value {
	if c == mask && k.target.registers[mask] == nil {
		c = vector
	}
	return &value{class: c}
}

func (k *builder) compute(c class, name string, args ...*value) *value {
	return k.add(operation{name: name, result: k.newValue(c), args: args})
}

// comment puts a comment line in the assembly.
func (k *builder) comment(text string) { k.add(operation{name: "comment", comment: text}) }

// set assigns x to a variable, which keeps its register across loop iterations. x must not be used
// afterwards.
func (k *builder) set(variable, x *value) {
	if last := k.operations[len(k.operations)-1]; last.result == x && !slices.Contains(last.args, x) {
		last.result = variable
		return
	}
	k.add(operation{name: "move", result: variable, args: []*value{x}})
}

// variable makes a copy of x that can be set.
func (k *builder) variable(x *value) *value { return k.compute(vector, "move", x) }

// offset returns the offset in bytes of a field of the kernel's argument.
func (k *builder) offset(path string) int {
	offset, inside := 0, k.args
	for name := range strings.SplitSeq(path, ".") {
		field, ok := inside.FieldByName(name)
		if !ok {
			panic(fmt.Sprintf("%s has no field %s", k.args, path))
		}
		for _, i := range field.Index {
			offset, inside = offset+int(inside.Field(i).Offset), inside.Field(i).Type
		}
	}
	return offset
}

// arg loads an int, or the start of a slice.
func (k *builder) arg(name string) *value {
	return k.add(operation{name: "arg", result: k.newValue(scalar), number: k.offset(name), comment: name})
}

// uniform returns a vector that does not change during the kernel, such as a constant. Equal
// uniforms share one value.
func (k *builder) uniform(name string, number int, comment string) *value {
	for _, u := range k.uniforms {
		if u.source.name == name && u.source.number == number {
			return u
		}
	}
	u := k.newValue(vector)
	u.source = &operation{name: name, result: u, number: number, comment: comment}
	k.uniforms = append(k.uniforms, u)
	return u
}

// field returns a 32-bit field of the argument, or the low half of an int, broadcast to every lane.
func (k *builder) field(name string) *value { return k.uniform("field", k.offset(name), name) }

// fields is like field, for the first n elements of an array.
func (k *builder) fields(name string, n int) []*value {
	all := make([]*value, n)
	for i := range all {
		all[i] = k.uniform("field", k.offset(name)+4*i, fmt.Sprintf("%s[%d]", name, i))
	}
	return all
}

func (k *builder) integer(bits uint32) *value {
	return k.uniform("constant", int(bits), fmt.Sprintf("%#x", bits))
}

func (k *builder) float(x float32) *value {
	return k.uniform("constant", int(math.Float32bits(x)), fmt.Sprint(x))
}

func (k *builder) floats(xs []float32) []*value {
	all := make([]*value, len(xs))
	for i, x := range xs {
		all[i] = k.float(x)
	}
	return all
}

func (k *builder) label(name string) string {
	k.labels++
	return fmt.Sprintf("%s%d", name, k.labels)
}

func (k *builder) place(label string) { k.add(operation{name: "label", label: label}) }

// loop repeats body, which ends with a branch back to the label that it is given.
func (k *builder) loop(name string, body func(again string)) {
	s := span{start: k.label(name)}
	s.end = s.start + "done"
	k.place(s.start)
	body(s.start)
	k.add(operation{name: "end", label: s.end})
	k.loops = append(k.loops, s)
}

// times runs body count times. count must be at least 1, and is overwritten.
func (k *builder) times(name string, count *value, body func()) {
	k.loop(name, func(again string) {
		body()
		k.add(operation{name: "countdown", args: []*value{count}, number: 1, label: again})
	})
}

// unrolled is like times, but unrolls the loop four times if the target has post-increment
// addressing. On such a target the counter and the branch are the only overhead of a loop.
func (k *builder) unrolled(name string, count func() *value, body func()) {
	if !k.target.unrolls {
		k.times(name, count(), body)
		return
	}
	four := func() {
		for range 4 {
			body()
		}
	}
	k.inFours(name, count, four, body)
}

// inFours runs four count/4 times, and then one count%4 times. It calls count twice, which saves a
// register.
func (k *builder) inFours(name string, count func() *value, four, one func()) {
	fours := k.compute(scalar, "quarter", count())
	k.when(fours, func() { k.times(name, fours, four) })
	rest := k.compute(scalar, "remainderOfFour", count())
	k.when(rest, func() { k.times(name, rest, one) })
}

// groups runs body once for every size items, and passes it the number of items that remain.
func (k *builder) groups(name string, size int, body func(left *value)) {
	left := k.arg("Items")
	k.loop(name, func(again string) {
		body(left)
		k.add(operation{name: "countdown", args: []*value{left}, number: size, label: again})
	})
}

// when runs body unless the scalar is zero.
func (k *builder) when(nonzero *value, body func()) {
	skip := k.label("skip")
	k.add(operation{name: "ifZero", args: []*value{nonzero}, label: skip})
	body()
	k.place(skip)
}

// ifElse runs body if the scalar is not zero, and otherwise runs otherwise.
func (k *builder) ifElse(nonzero *value, body, otherwise func()) {
	done := k.label("chosen")
	k.when(nonzero, func() {
		body()
		k.add(operation{name: "jump", label: done})
	})
	otherwise()
	k.place(done)
}

func (k *builder) members(body func()) { k.times("member", k.arg("Members"), body) }
func (k *builder) items(body func())   { k.times("item", k.arg("Items"), body) }

// eachBit runs body for each item of one word, and passes it the item's bit mask.
func (k *builder) eachBit(left *value, body func(bit *value)) {
	table := k.compute(scalar, "bitTable")
	k.times("item", k.compute(scalar, "atMost32", left), func() { body(k.nextSplat(table)) })
}

// eachBitUnrolled is like eachBit, but unrolled.
func (k *builder) eachBitUnrolled(left *value, body func(bit *value)) {
	table := k.compute(scalar, "bitTable")
	k.unrolled("item", k.itemsInWord(left), func() { body(k.nextSplat(table)) })
}

// itemsInWord counts the items of the next word.
func (k *builder) itemsInWord(left *value) func() *value {
	return func() *value { return k.compute(scalar, "atMost32", left) }
}
