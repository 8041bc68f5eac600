package main

import (
	"fmt"
	"strings"
)

// neonMacros defines the instructions that Go's assembler lacks. A test in core checks each with a
// disassembler.
func neonMacros() string {
	text := "\n// Instructions on four 32-bit lanes that the assembler lacks. They take register\n" +
		"// numbers, the destination last.\n"
	for _, m := range []struct {
		name   string
		opcode uint32
	}{
		{"FADD", 0x4e20d400}, {"FSUB", 0x4ea0d400}, {"FMUL", 0x6e20dc00}, {"FDIV", 0x6e20fc00},
		{"FMIN", 0x4ea0f400}, {"FMAX", 0x4e20f400}, {"FCMGT", 0x6ea0e400}, {"CMGT", 0x4ea03400},
		{"MUL", 0x4ea09c00}, {"MLA", 0x4ea09400}, {"MLS", 0x6ea09400}, {"BIC", 0x4e601c00},
	} {
		text += fmt.Sprintf("#define V4_%s(m, n, d) WORD $(%#x | (m)<<16 | (n)<<5 | (d))\n", m.name, m.opcode)
	}
	return text + "#define V4_SCVTF(n, d) WORD $(0x4e21d800 | (n)<<5 | (d))\n" +
		"#define V4_FCVTZS(n, d) WORD $(0x4ea1b800 | (n)<<5 | (d))\n" +
		"#define V4_SSHR(shift, n, d) WORD $(0x4f000400 | (64-(shift))<<16 | (n)<<5 | (d))\n"
}

// neon keeps the argument in R0, and uses R1 and V31 as scratch.
func neon() *target {
	words := func(name string) []template { return plain(name + " V{b}.S4, V{a}.S4, V{r}.S4") }
	bytes := func(name string) []template { return plain(name + " V{b}.B16, V{a}.B16, V{r}.B16") }
	halves := func(name string) []template { return plain(name + " V{b}.D2, V{a}.D2, V{r}.D2") }
	macro := func(name string) []template { return plain("V4_" + name + "({b}, {a}, {r})") }
	var gather []string
	for l := range 4 {
		gather = append(gather, fmt.Sprintf("VMOV V{b}.S[%d], R1; ADD R1<<2, {a}, R1; VLD1 (R1), V{r}.S[%[1]d]", l))
	}
	return &target{
		name: "NEON", lanes: 4, scratch: "31", laneBits: true, unrolls: true,
		enter: "MOVD a+0(FP), R0", exit: "RET",
		registers: map[class][]string{
			scalar: strings.Fields("R2 R3 R4 R5 R6 R7 R8 R9 R10 R11 R12 R13 R14 R15"),
			vector: numbered(0, 31),
		},
		templates: map[string][]template{
			"arg":             plain("MOVD {n}(R0), {r}"),
			"copy":            plain("MOVD {a}, {r}"),
			"skip":            plain("ADD ${n}, {a}"),
			"zero":            plain("MOVD ZR, {r}"),
			"skipBytes":       plain("ADD {b}, {a}"),
			"half":            plain("LSR $1, {a}, {r}"),
			"parity":          plain("AND $1, {a}, {r}"),
			"quarter":         plain("LSR $2, {a}, {r}"),
			"remainderOfFour": plain("AND $3, {a}, {r}"),
			"skipVectors":     plain("MOVD {n}(R0), R1; ADD R1<<{shift}, {a}"),
			"skipValues":      plain("MOVD {n}(R0), R1; ADD R1<<2, {a}"),
			"bitTable":        plain("MOVD $bits<>(SB), {r}"),
			"atMost32":        plain("MOVD $32, R1; CMP R1, {a}; CSEL LT, {a}, R1, {r}"),
			"countdown":       plain("SUBS ${n}, {a}; BGT {label}"),
			"jump":            plain("B {label}"),
			"ifZero":          plain("CBZ {a}, {label}"),
			"unlessZero":      plain("CBNZ {a}, {label}"),
			"clearField":      plain("MOVW ZR, {n}(R0)"),
			"orField":         plain("MOVWU {n}(R0), R1; ORR {a}, R1; MOVW R1, {n}(R0)"),
			"putScalar":       plain("MOVW.P {b}, 4({a})"),

			"setArg":         plain("MOVD {a}, {n}(R0)"),
			"nextScalar":     early("MOVWU.P 4({a}), {r}"),
			"plusBytes":      plain("ADD {b}, {a}, {r}"),
			"plusValues":     plain("ADD {b}<<2, {a}, {r}"),
			"vectorsBetween": plain("SUB {a}, {b}, {r}; LSR ${shift}, {r}"),
			// VLD1R takes no offset, so this advances the pointer. The offsets must be 0, 4, 8 and
			// so on.
			"splatAt":     plain("VLD1R.P 4({a}), [V{r}.S4]"),
			"maxUnsigned": words("VUMAX"),
			"zeros":       plain("VEOR V{r}.B16, V{r}.B16, V{r}.B16"),
			// The sum of a mask's lanes is 0, or from -1 to -4. The and with 16, the size of a
			// vector, gives 0 or 16.
			"skipIfAny": plain("VADDV V{b}.S4, V{s}; VMOV V{s}.S[0], R1; AND ${n}, R1; ADD R1, {a}"),

			"field":       plain("ADD ${n}, R0, R1; VLD1R (R1), [V{r}.S4]"),
			"constant":    {{build: func(bits int) string { return fmt.Sprintf("MOVD $%#x, R1; VDUP R1, V{r}.S4", bits) }}},
			"laneNumbers": plain("MOVD $lanes<>(SB), R1; FMOVQ (R1), F{r}"),
			"laneBits":    plain("MOVD $bits<>(SB), R1; FMOVQ (R1), F{r}"),
			"move":        plain("VMOV V{a}.B16, V{r}.B16"),
			"load":        plain("FMOVQ {n}({a}), F{r}"),
			"store":       plain("FMOVQ F{b}, {n}({a})"),
			"next":        plain("FMOVQ.P {n}({a}), F{r}"),
			"put":         plain("FMOVQ.P F{b}, {n}({a})"),
			"prefetch":    plain("PRFM {n}({a}), PLDL1KEEP"),
			"nextSplat":   plain("VLD1R.P 4({a}), [V{r}.S4]"),
			"nextLookup":  plain("MOVWU.P 4({b}), R1; ADD R1<<2, {a}, R1; FMOVQ (R1), F{r}"),
			"gather":      early(strings.Join(gather, ";")),
			"pieces": {{build: func(row int) string {
				return fmt.Sprintf("MOVWU %d({b}), R1; ADD R1<<2, {a}, R1; FMOVQ (R1), F{r}", 4*row)
			}}},

			"plus": words("VADD"), "minus": words("VSUB"), "product": macro("MUL"), "minUnsigned": words("VUMIN"),
			"and": bytes("VAND"), "or": bytes("VORR"), "xor": bytes("VEOR"), "andNot": macro("BIC"),
			"left":        plain("VSHL ${n}, V{a}.S4, V{r}.S4"),
			"right":       plain("VUSHR ${n}, V{a}.S4, V{r}.S4"),
			"rightSigned": plain("V4_SSHR({n}, {a}, {r})"),
			"rotate":      early("VSHL ${n}, V{a}.S4, V{r}.S4; VSRI ${32-n}, V{a}.S4, V{r}.S4"),
			"zipLow32":    words("VZIP1"), "zipHigh32": words("VZIP2"), "zipLow64": halves("VZIP1"), "zipHigh64": halves("VZIP2"),

			"fadd": macro("FADD"), "fsub": macro("FSUB"), "fmul": macro("FMUL"), "fdiv": macro("FDIV"),
			"fmin": macro("FMIN"), "fmax": macro("FMAX"),
			"signed": plain("V4_SCVTF({a}, {r})"), "truncate": plain("V4_FCVTZS({a}, {r})"),
			"fma": {{text: "VFMLA V{b}.S4, V{a}.S4, V{r}.S4", overwrites: 3}},

			"fless": plain("V4_FCMGT({a}, {b}, {r})"), "greater": macro("CMGT"), "equal": words("VCMEQ"), "has": words("VCMTST"),
			"both": bytes("VAND"), "either": bytes("VORR"), "keep": bytes("VAND"),
			"where": {
				{text: "VBSL V{c}.B16, V{b}.B16, V{r}.B16", overwrites: 1},
				{text: "VBIF V{a}.B16, V{c}.B16, V{r}.B16", overwrites: 2},
				{text: "VBIT V{a}.B16, V{b}.B16, V{r}.B16", overwrites: 3},
			},
			// A true mask is -1, so one multiply-accumulate replaces an and followed by an add.
			"plusIf":   {{text: "V4_MLS({c}, {a}, {r})", overwrites: 2}},
			"minusIf":  {{text: "V4_MLA({c}, {a}, {r})", overwrites: 2}},
			"setIf":    {{text: "VBIT V{c}.B16, V{a}.B16, V{r}.B16", overwrites: 2}},
			"toggleIf": plain("VAND V{a}.B16, V{c}.B16, V{s}.B16; VEOR V{s}.B16, V{b}.B16, V{r}.B16"),
			"lanesOf":  plain("VAND V{a}.B16, V{b}.B16, V{s}.B16; VADDV V{s}.S4, V{s}; VMOV V{s}.S[0], {r}"),
		},
	}
}
