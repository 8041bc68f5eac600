package main

import "slices"

// allocate gives every value a register, and returns the operations to spell.
// Uniforms are loaded once, up front; while registers are short, the least used
// of them is instead loaded again before each use.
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

// countUses counts each value's uses, those in inner loops for much more.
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

// lastUses finds where each value dies. One that enters a loop lives to its end.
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

// assign is a linear scan. It reports whether the registers were enough.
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

// chooseRegister finds a register for an operation's result, or returns -1. It prefers
// that of a dying argument which the instruction overwrites anyway.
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
