package main

import (
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"
)

// A template gives the instructions of an operation, separated by semicolons. In it, {r} is the
// result, {a}, {b} and {c} are the arguments, {s} is the scratch vector, {n} is the operation's
// number, {32-n} is 32 minus that number, {shift} is log2 of a vector's size in bytes, and {label}
// is the label.
type template struct {
	text       string
	overwrites int  // the argument, from 1, that must be in the result's register
	early      bool // the result is written before the last argument is read
	build      func(number int) string
}

func plain(text string) []template { return []template{{text: text}} }
func early(text string) []template { return []template{{text: text, early: true}} }

// A target is an instruction set.
type target struct {
	name        string
	lanes       int
	registers   map[class][]string
	scratch     string
	laneBits    bool // lanesOf needs a vector of each lane's bit
	unrolls     bool // see builder.unrolled
	enter, exit string
	templates   map[string][]template
}

func numbered(from, to int) []string {
	var names []string
	for i := from; i < to; i++ {
		names = append(names, strconv.Itoa(i))
	}
	return names
}

func (t *target) registerOf(v *value) string { return t.registers[v.class][v.register] }

// emit writes out a kernel whose values have registers.
func (t *target) emit(operations []*operation) string {
	text := lines(t.enter, "")
	for _, o := range operations {
		switch o.name {
		case "end":
		case "label":
			text += "\n" + o.label + ":\n"
		case "comment":
			text += "\t// " + o.comment + "\n"
		default:
			text += lines(t.instructions(o), o.comment)
		}
	}
	return text + lines(t.exit, "")
}

func (t *target) instructions(o *operation) string {
	inResult := func(v *value) bool {
		return o.result != nil && v.class == o.result.class && v.register == o.result.register
	}
	forms := t.templates[o.name]
	form := forms[max(0, slices.IndexFunc(forms, func(f template) bool {
		return f.overwrites > 0 && inResult(o.args[f.overwrites-1])
	}))]
	needsCopy := form.overwrites > 0 && !inResult(o.args[form.overwrites-1])
	if (needsCopy || form.early) && slices.ContainsFunc(o.args, inResult) {
		panic(o.name + " would overwrite an argument that it still needs")
	}
	if o.name == "move" && inResult(o.args[0]) {
		return ""
	}
	text := form.text
	if form.build != nil {
		text = form.build(o.number)
	}
	if needsCopy {
		text = strings.ReplaceAll(t.templates["move"][0].text, "{a}", placeholder(form.overwrites-1)) + ";" + text
	}
	pairs := []string{
		"{s}", t.scratch, "{n}", strconv.Itoa(o.number), "{32-n}", strconv.Itoa(32 - o.number),
		"{shift}", strconv.Itoa(bits.TrailingZeros(uint(4 * t.lanes))), "{label}", o.label,
	}
	if o.result != nil {
		pairs = append(pairs, "{r}", t.registerOf(o.result))
	}
	for i, arg := range o.args {
		pairs = append(pairs, placeholder(i), t.registerOf(arg))
	}
	return strings.NewReplacer(pairs...).Replace(text)
}

func placeholder(arg int) string { return []string{"{a}", "{b}", "{c}"}[arg] }

// lines formats one instruction per line, with the comment on the last line.
func lines(instructions, comment string) string {
	if instructions == "" {
		return ""
	}
	var all []string
	for instruction := range strings.SplitSeq(instructions, ";") {
		all = append(all, "\t"+strings.TrimSpace(instruction))
	}
	if last := len(all) - 1; comment != "" {
		all[last] = fmt.Sprintf("%-40s // %s", all[last], comment)
	}
	return strings.Join(all, "\n") + "\n"
}
