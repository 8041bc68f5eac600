package document

import (
	"fmt"
	"strings"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// textWidth is the width of the printed column and of every figure, in points.
const textWidth = 470

// typeface measures text, so that layout is settled before TeX or a browser sees it.
type typeface func() *face

type face struct {
	font   *sfnt.Font // nil if it cannot be parsed
	common [256]int   // the advances that nearly all text needs
}

var (
	// sans is the font of the figures. It has the widths of Helvetica and Arial.
	sans = newTypeface(liberationsansregular.TTF)
	// serif has the widths of bold Times, the wider of the tables' two fonts.
	serif = newTypeface(liberationserifbold.TTF)
)

func newTypeface(ttf []byte) typeface {
	return sync.OnceValue(func() *face {
		parsed, err := sfnt.Parse(ttf)
		if err != nil {
			return &face{}
		}
		f := &face{font: parsed}
		for r := range f.common {
			f.common[r] = glyphAdvance(parsed, rune(r))
		}
		return f
	})
}

// advance is the width of a character in thousandths of the font size, or 0 if
// the face lacks it.
func (t typeface) advance(r rune) int {
	f := t()
	switch {
	case int(r) < len(f.common):
		return f.common[r]
	case f.font == nil:
		return 0
	}
	return glyphAdvance(f.font, r)
}

func glyphAdvance(f *sfnt.Font, r rune) int {
	glyph, err := f.GlyphIndex(nil, r)
	if err != nil || glyph == 0 {
		return 0
	}
	width, _ := f.GlyphAdvance(nil, glyph, fixed.I(1000), font.HintingNone) // 0 on failure
	return width.Round()
}

func (t typeface) width(text string, size float64) float64 {
	total := 0
	for _, r := range text {
		total += t.advance(r)
	}
	return float64(total) * size / 1000
}

// codePoint stands for a character that a font lacks, so that different names never
// look the same.
func codePoint(r rune) string { return fmt.Sprintf("[U+%04X]", r) }

// replaceUnprintable replaces each character that is not printable by its code point.
func replaceUnprintable(text string, printable func(rune) bool) string {
	var b strings.Builder
	for _, r := range text {
		if printable(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(codePoint(r))
		}
	}
	return b.String()
}

// sanitize turns control characters into spaces and replaces invalid UTF-8.
func sanitize(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r >= 0x7f && r < 0xa0 || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text)
}
