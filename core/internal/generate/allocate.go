package main

import "slices"

// allocate assigns a register to every value, and returns the operations to emit. Uniforms are
// loaded once, at the start. While there are too few registers, it removes the least used uniform
// from them, and reloads it before each use.
func allocate(k *builder) []*operation {
	uses := countUses(k)
	resident := slices.Clone(k.uniforms)
	slices.SortStableFunc(resident, func(a, b *value) int { return uses[b] - uses[a] })
	for ; ; resident = resident[:len(resident)-1] {
		operations := withUniforms(k.operations, resident)
		if assign(k.target, operations, lastUses(operations, k.loops)) {
			return operations
		}
		if len(resident) == 0 {
			panic(k.args.String() + " needs more registers than " + k.target.name + " has")
		}
	}
}

// countUses counts the uses of each value. Each enclosing loop multiplies the weight of a use by
// 16.
func countUses(k *builder) map[*value]int {
	uses, depth := map[*value]int{}, 0
	for _, o := range k.operations {
		for _, loop := range k.loops {
			if o.name == "label" && o.label == loop.start {
				depth++
			} else if o.label == loop.end {
				depth--
			}
		}
		for _, arg := range o.args {
			uses[arg] += 1 << (4 * depth)
		}
	}
	return uses
}

// withUniforms adds the loads of the uniforms: at the start for resident ones, and before each use
// for the others.
func withUniforms(body []*operation, resident []*value) []*operation {
	var all []*operation
	for _, u := range resident {
		all = append(all, u.source)
	}
	for _, o := range body {
		use := *o
		use.args = slices.Clone(o.args)
		for i, arg := range use.args {
			if arg.source != nil && !slices.Contains(resident, arg) {
				load := *arg.source
				load.result = &value{class: vector}
				use.args[i] = load.result
				all = append(all, &load)
			}
		}
		all = append(all, &use)
	}
	return all
}

// lastUses finds the last operation that needs each value. A value that is defined before a loop
// and used in it stays live until the loop ends.
func lastUses(operations []*operation, loops []span) map[*value]int {
	first, last, labels := map[*value]int{}, map[*value]int{}, map[string]int{}
	for i, o := range operations {
		if o.name == "label" || o.name == "end" {
			labels[o.label] = i
		}
		for _, v := range append([]*value{o.result}, o.args...) {
			if _, seen := first[v]; !seen {
				first[v] = i
			}
			last[v] = i
		}
	}
	for _, loop := range loops { // inner loops come first
		for v := range last {
			if start := labels[loop.start]; first[v] < start && last[v] > start {
				last[v] = max(last[v], labels[loop.end])
			}
		}
	}
	return last
}

// assign is linear-scan register allocation. It reports whether there were enough registers.
func assign(t *target, operations []*operation, last map[*value]int) bool {
	var live []*value
	for i, o := range operations {
		live = slices.DeleteFunc(live, func(v *value) bool { return last[v] < i })
		if o.result == nil || slices.Contains(live, o.result) {
			continue
		}
		o.result.register = chooseRegister(t, o, live, func(v *value) bool { return last[v] == i })
		if o.result.register < 0 {
			return false
		}
		live = append(live, o.result)
	}
	return true
}

// chooseRegister finds a register for an operation's result, or returns -1. It prefers the register
// of an argument that the instruction overwrites and that is not used again.
func chooseRegister(t *target, o *operation, live []*value, isLastUse func(*value) bool) int {
	forms := t.templates[o.name]
	for _, form := range forms {
		if form.overwrites > 0 && isLastUse(o.args[form.overwrites-1]) {
			return o.args[form.overwrites-1].register
		}
	}
	reuses := forms[0].overwrites == 0 && !forms[0].early
	for register := range t.registers[o.result.class] {
		if !slices.ContainsFunc(live, func(v *value) bool {
			return v.class == o.result.class && v.register == register && (!reuses || !isLastUse(v))
		}) {
			return register
		}
	}
	return -1
}
