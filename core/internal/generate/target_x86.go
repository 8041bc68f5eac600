package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// constants is the pool that x86 broadcasts its literals from.
type constants struct{ values []int }

func (c *constants) offset(bits int) int {
	if !slices.Contains(c.values, bits) {
		c.values = append(c.values, bits)
	}
	return 4 * slices.Index(c.values, bits)
}

func (c *constants) data() string {
	if len(c.values) == 0 {
		return ""
	}
	text := "\n// Literals, each explained where it is loaded.\n"
	for i, bits := range c.values {
		text += fmt.Sprintf("DATA constants<>+%d(SB)/4, $0x%08x\n", 4*i, bits)
	}
	return text + fmt.Sprintf("GLOBL constants<>(SB), RODATA|NOPTR, $%d\n", 4*len(c.values))
}

// x86 completes a target with what AVX2 and AVX-512 share. In templates, % is
// the letter of a vector register. DI holds the argument and AX is scratch.
func x86(t *target, letter string, pool *constants) *target {
	t.enter, t.exit = "MOVQ a+0(FP), DI", "VZEROUPPER; RET"
	t.registers[scalar] = strings.Fields("BX CX DX SI R8 R9 R10 R11 R12 R13 R14")
	binary := func(name string) []template { return plain(name + " %{b}, %{a}, %{r}") }
	maps.Copy(t.templates, map[string][]template{
		"arg":             plain("MOVQ {n}(DI), {r}"),
		"copy":            plain("MOVQ {a}, {r}"),
		"skip":            plain("ADDQ ${n}, {a}"),
		"zero":            plain("XORL {r}, {r}"),
		"skipBytes":       plain("ADDQ {b}, {a}"),
		"half":            {{text: "SHRQ $1, {r}", overwrites: 1}},
		"parity":          {{text: "ANDQ $1, {r}", overwrites: 1}},
		"quarter":         plain("MOVQ {a}, {r}; SHRQ $2, {r}"),
		"remainderOfFour": plain("MOVQ {a}, {r}; ANDQ $3, {r}"),
		"skipVectors":     plain("MOVQ {n}(DI), AX; SHLQ ${shift}, AX; ADDQ AX, {a}"),
		"skipValues":      plain("MOVQ {n}(DI), AX; LEAQ ({a})(AX*4), {a}"),
		"bitTable":        plain("LEAQ bits<>(SB), {r}"),
		"atMost32":        early("MOVL $32, {r}; CMPQ {a}, {r}; CMOVQLT {a}, {r}"),
		"countdown":       plain("SUBQ ${n}, {a}; JGT {label}"),
		"jump":            plain("JMP {label}"),
		"ifZero":          plain("TESTQ {a}, {a}; JZ {label}"),
		"unlessZero":      plain("TESTQ {a}, {a}; JNZ {label}"),
		"clearField":      plain("MOVL $0, {n}(DI)"),
		"orField":         plain("ORL {a}, {n}(DI)"),
		"putScalar":       plain("MOVL {b}, ({a}); ADDQ $4, {a}"),

		"setArg":         plain("MOVQ {a}, {n}(DI)"),
		"nextScalar":     early("MOVL ({a}), {r}; ADDQ $4, {a}"),
		"plusBytes":      plain("LEAQ ({a})({b}*1), {r}"),
		"plusValues":     plain("LEAQ ({a})({b}*4), {r}"),
		"vectorsBetween": {{text: "SUBQ {a}, {r}; SHRQ ${shift}, {r}", overwrites: 2}},
		"splatAt":        plain("VBROADCASTSS {n}({a}), %{r}"),
		"maxUnsigned":    binary("VPMAXUD"),

		"field": plain("VPBROADCASTD {n}(DI), %{r}"),
		"constant": {{build: func(bits int) string {
			return fmt.Sprintf("VPBROADCASTD constants<>+%d(SB), %s{r}", pool.offset(bits), letter)
		}}},
		"laneNumbers": plain("VMOVUPS lanes<>(SB), %{r}"),
		"move":        plain("VMOVAPS %{a}, %{r}"),
		"load":        plain("VMOVUPS {n}({a}), %{r}"),
		"store":       plain("VMOVUPS %{b}, {n}({a})"),
		"next":        plain("VMOVUPS ({a}), %{r}; ADDQ ${n}, {a}"),
		"put":         plain("VMOVUPS %{b}, ({a}); ADDQ ${n}, {a}"),
		"prefetch":    plain("PREFETCHT0 {n}({a})"),
		"nextSplat":   plain("VPBROADCASTD ({a}), %{r}; ADDQ $4, {a}"),
		"nextLookup":  plain("MOVL ({b}), AX; ADDQ $4, {b}; VMOVUPS ({a})(AX*4), %{r}"),
		"pieces":      {{build: func(l int) string { return pieces(letter, l) }}},

		"plus": binary("VPADDD"), "minus": binary("VPSUBD"), "product": binary("VPMULLD"), "minUnsigned": binary("VPMINUD"),
		"left":        plain("VPSLLD ${n}, %{a}, %{r}"),
		"right":       plain("VPSRLD ${n}, %{a}, %{r}"),
		"rightSigned": plain("VPSRAD ${n}, %{a}, %{r}"),
		"zipLow32":    binary("VPUNPCKLDQ"), "zipHigh32": binary("VPUNPCKHDQ"),
		"zipLow64": binary("VPUNPCKLQDQ"), "zipHigh64": binary("VPUNPCKHQDQ"),

		"fadd": binary("VADDPS"), "fsub": binary("VSUBPS"), "fmul": binary("VMULPS"), "fdiv": binary("VDIVPS"),
		"fmin": binary("VMINPS"), "fmax": binary("VMAXPS"),
		"signed": plain("VCVTDQ2PS %{a}, %{r}"), "truncate": plain("VCVTTPS2DQ %{a}, %{r}"),
		"fma": {
			{text: "VFMADD231PS %{b}, %{a}, %{r}", overwrites: 3},
			{text: "VFMADD213PS %{c}, %{b}, %{r}", overwrites: 1},
			{text: "VFMADD213PS %{c}, %{a}, %{r}", overwrites: 2},
		},
	})
	for _, forms := range t.templates {
		for i := range forms {
			forms[i].text = strings.ReplaceAll(forms[i].text, "%", letter)
		}
	}
	return t
}

// pieces loads half a vector for each of the lanes l and l+4, from {a} plus that
// lane's offset in {b}.
func pieces(letter string, l int) string {
	lower := "VBROADCASTF128 ({a})(AX*4), Y{r}"
	upper := "VINSERTF128 $1, ({a})(AX*4), Y{r}, Y{r}"
	if letter == "Z" { // unlike an insert, a merge does not compete with the shuffles that follow
		lower = "VBROADCASTF64X4 ({a})(AX*4), Z{r}"
		upper = "VBROADCASTF64X4 ({a})(AX*4), K7, Z{r}"
	}
	return fmt.Sprintf("MOVL %d({b}), AX; %s; MOVL %d({b}), AX; %s", 4*l, lower, 4*(l+4), upper)
}

func avx2(pool *constants) *target {
	masked := func(name string) []template { return plain("VPAND Y{a}, Y{c}, Y{s};" + name + " Y{s}, Y{b}, Y{r}") }
	return x86(&target{
		name: "AVX2", lanes: 8, scratch: "15",
		registers: map[class][]string{vector: numbered(0, 15)},
		templates: map[string][]template{
			"and": plain("VPAND Y{b}, Y{a}, Y{r}"), "or": plain("VPOR Y{b}, Y{a}, Y{r}"),
			"xor": plain("VPXOR Y{b}, Y{a}, Y{r}"), "andNot": plain("VPANDN Y{a}, Y{b}, Y{r}"),
			"rotate":  plain("VPSLLD ${n}, Y{a}, Y{s}; VPSRLD ${32-n}, Y{a}, Y{r}; VPOR Y{s}, Y{r}, Y{r}"),
			"gather":  early("VPCMPEQD Y{s}, Y{s}, Y{s}; VPXOR Y{r}, Y{r}, Y{r}; VPGATHERDD Y{s}, ({a})(Y{b}*4), Y{r}"),
			"fless":   plain("VCMPPS $1, Y{b}, Y{a}, Y{r}"),
			"greater": plain("VPCMPGTD Y{b}, Y{a}, Y{r}"),
			"equal":   plain("VPCMPEQD Y{b}, Y{a}, Y{r}"),
			"has":     plain("VPAND Y{b}, Y{a}, Y{s}; VPCMPEQD Y{b}, Y{s}, Y{r}"),
			"both":    plain("VPAND Y{b}, Y{a}, Y{r}"), "either": plain("VPOR Y{b}, Y{a}, Y{r}"),
			"where":  plain("VBLENDVPS Y{a}, Y{b}, Y{c}, Y{r}"),
			"keep":   plain("VPAND Y{b}, Y{a}, Y{r}"),
			"plusIf": masked("VPADDD"), "minusIf": masked("VPSUBD"), "toggleIf": masked("VPXOR"),
			"setIf":   masked("VPOR"),
			"lanesOf": plain("VMOVMSKPS Y{a}, {r}"),

			"zeros":     plain("VPXOR Y{r}, Y{r}, Y{r}"),
			"skipIfAny": plain("LEAQ {n}({a}), AX; VTESTPS Y{b}, Y{b}; CMOVQNE AX, {a}"),
		},
	}, "Y", pool)
}

// avx512 uses only AVX-512F instructions.
func avx512(pool *constants) *target {
	masked := func(name string) []template {
		return []template{{text: name + " Z{c}, Z{r}, K{a}, Z{r}", overwrites: 2}}
	}
	return x86(&target{
		name: "AVX512", lanes: 16,
		registers: map[class][]string{vector: numbered(0, 32), mask: numbered(1, 7)},
		templates: map[string][]template{
			"and": plain("VPANDD Z{b}, Z{a}, Z{r}"), "or": plain("VPORD Z{b}, Z{a}, Z{r}"),
			"xor": plain("VPXORD Z{b}, Z{a}, Z{r}"), "andNot": plain("VPANDND Z{a}, Z{b}, Z{r}"),
			"rotate":  plain("VPROLD ${n}, Z{a}, Z{r}"),
			"gather":  early("KXNORW K0, K0, K7; VPXORD Z{r}, Z{r}, Z{r}; VPGATHERDD ({a})(Z{b}*4), K7, Z{r}"),
			"fless":   plain("VCMPPS $1, Z{b}, Z{a}, K{r}"),
			"greater": plain("VPCMPGTD Z{b}, Z{a}, K{r}"),
			"equal":   plain("VPCMPEQD Z{b}, Z{a}, K{r}"),
			"has":     plain("VPTESTMD Z{b}, Z{a}, K{r}"),
			"both":    plain("KANDW K{b}, K{a}, K{r}"), "either": plain("KORW K{b}, K{a}, K{r}"),
			"where":  plain("VPBLENDMD Z{b}, Z{c}, K{a}, Z{r}"),
			"keep":   plain("VMOVDQA32.Z Z{b}, K{a}, Z{r}"),
			"plusIf": masked("VPADDD"), "minusIf": masked("VPSUBD"), "toggleIf": masked("VPXORD"),
			"setIf":       masked("VPORD"),
			"andXor":      {{text: "VPTERNLOGD $0x6a, Z{c}, Z{b}, Z{r}", overwrites: 1}},
			"readyPieces": plain("MOVL $0xf0, AX; KMOVW AX, K7"),
			"evenQuads":   plain("VSHUFF32X4 $0b10001000, Z{b}, Z{a}, Z{r}"),
			"oddQuads":    plain("VSHUFF32X4 $0b11011101, Z{b}, Z{a}, Z{r}"),
			"lanesOf":     plain("KMOVW K{a}, {r}"),

			"zeros":     plain("VPXORD Z{r}, Z{r}, Z{r}"),
			"skipIfAny": plain("LEAQ {n}({a}), AX; KORTESTW K{b}, K{b}; CMOVQNE AX, {a}"),
		},
	}, "Z", pool)
}
