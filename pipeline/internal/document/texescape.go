package document

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// texSymbols are the characters that are written as commands, which work the same
// in pdfTeX, XeTeX and LuaTeX. The braces around some of them prevent ligatures such as -- and <<.
var texSymbols = func() map[rune]string {
	symbols := map[rune]string{
		'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
		'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
		'"': `\textquotedbl{}`, '`': `\textasciigrave{}`, '[': `{[}`, ']': `{]}`, '*': `{*}`, '\u00a0': `~`,
		'–': `\textendash{}`, '—': `\textemdash{}`, '‘': `\textquoteleft{}`, '’': `\textquoteright{}`,
		'“': `\textquotedblleft{}`, '”': `\textquotedblright{}`, '…': `\dots{}`, '§': `\S{}`, '†': `\dag{}`, '‡': `\ddag{}`,
		'°': `\textdegree{}`, '£': `\pounds{}`, '•': `\textbullet{}`, 'ß': `\ss{}`, 'ı': `\i{}`, 'ł': `\l{}`, 'Ł': `\L{}`,
		'ø': `\o{}`, 'Ø': `\O{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'µ': `\ensuremath{\mu}`,
		'−': `\ensuremath{{-}}`, '√': `\ensuremath{\surd}`, '⁻': `\textsuperscript{\ensuremath{{-}}}`,
	}
	const maths = `× times ± pm · cdot ≤ leq ≥ geq ≠ neq ≈ approx ∞ infty → rightarrow ← leftarrow ↑ uparrow ↓ downarrow ⊕ oplus ∈ in
		α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma
		τ tau υ upsilon φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega`
	for f := strings.Fields(maths); len(f) > 0; f = f[2:] {
		symbols[[]rune(f[0])[0]] = `\ensuremath{{\` + f[1] + `}}`
	}
	for digit := range 10 {
		symbols[[]rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit]] = fmt.Sprintf(`\textsuperscript{%d}`, digit)
		symbols['₀'+rune(digit)] = fmt.Sprintf(`\textsubscript{%d}`, digit)
	}
	return symbols
}()

var texAccents = map[rune]string{
	0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".", 0x308: `"`,
	0x30a: "r", 0x30b: "H", 0x30c: "v", 0x323: "d", 0x327: "c", 0x328: "k",
}

// texRune writes a character for LaTeX, or reports that the standard fonts lack it.
func texRune(r rune) (string, bool) {
	if symbol, ok := texSymbols[r]; ok {
		return symbol, true
	}
	if r < unicode.MaxASCII {
		return string(r), true
	}
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && parts[0] < unicode.MaxASCII && unicode.IsLetter(parts[0]) {
		if accent, ok := texAccents[parts[1]]; ok {
			return `\` + accent + "{" + string(parts[0]) + "}", true
		}
	}
	return "", false
}

// printedByTeX is text as LaTeX will print it.
func printedByTeX(text string) string {
	return replaceUnprintable(norm.NFC.String(sanitize(text)), func(r rune) bool { _, ok := texRune(r); return ok })
}

// longWord is the length from which a word may break anywhere.
const longWord = 20

// tex escapes text. The result is ASCII, and cannot run a command or overflow its line.
func tex(text string) string {
	var b strings.Builder
	for i, word := range strings.Split(printedByTeX(text), " ") {
		if i > 0 {
			b.WriteByte(' ')
		}
		runes := []rune(word)
		for j, r := range runes {
			switch {
			case j > 0 && len(runes) >= longWord && strings.ContainsRune(",/_:=-]", runes[j-1]):
				b.WriteString(`\allowbreak{}`)
			case j > 0 && len(runes) >= longWord:
				b.WriteString(`\lastbreak{}`)
			case j > 0 && r == runes[j-1] && strings.ContainsRune("-,'", r):
				b.WriteString(`\/`)
			}
			if j%100 == 99 {
				b.WriteString("%\n") // TeX limits the length of a line
			}
			escaped, _ := texRune(r)
			b.WriteString(escaped)
		}
	}
	return b.String()
}
