// Package textfile reads text as people, Windows and spreadsheets save it: in
// any encoding, and with numbers in any local style. Its errors
// name the flags --encoding and --decimal, which its callers provide.
package textfile

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns data as UTF-8, with "\n" line ends and no byte-order mark.
//
// A byte-order mark decides the encoding; then name, if given; then the bytes
// themselves. A legacy code page cannot be told for certain, so Decode picks a
// likely one and says so in warning. Digits and delimiters are the same in all.
func Decode(data []byte, name string) (text, warning string, err error) {
	var from encoding.Encoding
	if name != "" {
		if from, err = lookUp(name); err != nil {
			return "", "", err
		}
	}
	named := from
	if wide := wideEncoding(data); wide != nil {
		from = wide
	} else if bytes.HasPrefix(data, []byte("\ufeff")) || from == nil && mostlyUTF8(data) {
		from = unicode.UTF8
	} else if from == nil {
		name = likelyCodePage(data)
		from, _ = lookUp(name)
		warning = fmt.Sprintf("the text is not UTF-8 and was read as %s; if names look wrong, give the encoding with --encoding", name)
	}
	if named != nil && from != named && !strings.HasPrefix(strings.ToLower(name), "utf") {
		warning = "--encoding is not used: the file is marked as Unicode"
	}
	if from != unicode.UTF8 || !utf8.Valid(data) {
		if data, err = from.NewDecoder().Bytes(data); err != nil {
			return "", "", fmt.Errorf("cannot decode the text: %w; name its encoding with --encoding", err)
		}
		if warning == "" && bytes.ContainsRune(data, utf8.RuneError) {
			warning = "some characters could not be decoded; check --encoding"
		}
	}
	// DOS ends a file with Ctrl-Z, and joined files have a mark at each seam.
	text = strings.ReplaceAll(strings.TrimRight(string(data), "\x1a"), "\ufeff", "")
	if before, _, found := strings.Cut(text, "\x00"); found {
		return "", "", fmt.Errorf("line %d has a zero byte, so this is not plain text: remove it, or name the encoding with --encoding", 1+strings.Count(before, "\n"))
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), warning, nil
}

func lookUp(name string) (encoding.Encoding, error) {
	plain := strings.NewReplacer("_", "-", "latin-", "latin", "-sig", "", "mac-roman", "macintosh", "macroman", "macintosh",
		"utf16", "utf-16", "16-le", "16le", "16-be", "16be", "cp932", "shift_jis", "cp936", "gbk", "cp949", "euc-kr", "cp950", "big5").
		Replace(strings.ToLower(name))
	for _, candidate := range []string{name, plain} {
		if found, err := htmlindex.Get(candidate); err == nil {
			return found, nil
		}
		if found, err := ianaindex.IANA.Encoding(candidate); err == nil && found != nil {
			return found, nil
		}
	}
	return nil, fmt.Errorf("unknown encoding %q: give --encoding a name such as utf-8, utf-16le, windows-1252, windows-1254, cp850 or shift_jis", name)
}

// wideEncoding recognises UTF-16 and UTF-32 by their mark, and UTF-16 without
// one by the zero byte that every digit and delimiter has.
func wideEncoding(data []byte) encoding.Encoding {
	head := data[:min(len(data), 1024)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	mostly := func(side int) bool { return zeros[side] > len(head)/8 && zeros[side] > 8*zeros[1-side] }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// mostlyUTF8 tells UTF-8, even with a stray byte, from a code page, whose
// letters seldom happen to form valid sequences.
func mostlyUTF8(data []byte) bool {
	if utf8.Valid(data) {
		return true
	}
	balance := 0
	for _, r := range string(data) {
		if r == utf8.RuneError {
			balance -= 2
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance > 0
}

var cyrillicWord = regexp.MustCompile(`[А-я]{4}`)

func likelyCodePage(data []byte) string {
	head := data[:min(len(data), 1<<16)]
	as := func(name string) []byte {
		page, _ := lookUp(name)
		text, _ := page.NewDecoder().Bytes(head)
		return text
	}
	switch {
	case cyrillicWord.Match(as("windows-1251")):
		return "windows-1251" // Latin scripts hardly ever have four accents in a row
	case bytes.ContainsAny(as("windows-1254"), "ıİşŞğĞ"):
		return "windows-1254" // in windows-1252 these bytes are Icelandic letters
	}
	return "windows-1252"
}
