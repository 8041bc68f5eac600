package textfile

import (
	"math/big"
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	for _, c := range []struct {
		data, encoding, want string
		warns                bool
	}{
		{"\ufeffa,1\r\nb,2\r\x1a", "", "a,1\nb,2\n", false},
		{"\ufeffÇ", "windows-1252", "Ç", true},
		{"\xff\xfe\xc7\x001\x01", "", "Çı", false},
		{"\xfe\xff\x00\xc7\x011", "", "Çı", false},
		{"a\x00,\x001\x00", "", "a,1", false},
		{"\x00a\x00,\x001", "", "a,1", false},
		{"\xff\xfe\x00\x00a\x00\x00\x00", "", "a", false},
		{"\xc7ad\xfdr", "", "Çadır", true},
		{"caf\xe9 \x80", "", "café €", true},
		{"\xc2\xee\xe4\xe0", "", "Вода", true},
		{"\xb3\xf3d\x9f", "CP1250", "łódź", false},
		{"Çadır İp \xeb", "", "Çadır İp \ufffd", true},
		{"caf\x82", "cp850", "café", false},
		{"caf\xe9", "latin-1", "café", false},
		{"caf\xe9", "utf-8", "caf\ufffd", true},
	} {
		text, warning, err := Decode([]byte(c.data), c.encoding)
		if text != c.want || (warning != "") != c.warns || err != nil {
			t.Errorf("%q as %q: got %q, %q, %v", c.data, c.encoding, text, warning, err)
		}
	}
	for data, encoding := range map[string]string{"\x7fELF\x00\x00\x00\x00": "", "a": "klingon"} {
		if _, _, err := Decode([]byte(data), encoding); err == nil || !strings.Contains(err.Error(), "--encoding") {
			t.Errorf("%q as %q: got %v", data, encoding, err)
		}
	}
}

func TestNumbers(t *testing.T) {
	for cells, want := range map[string]string{
		"1.200|2.5":               "1.2|2.5",
		"1.200|2,5":               "1200|2.5",
		"1.200|1.000.000":         "1200|1000000",
		"1,234.50|12,34,567":      "1234.5|1234567",
		"1 234,5|1'000":           "1234.5|1000",
		"0.125|1.250":             "0.125|1.25",
		"1E+3|25e-3|.5|7.|+2|−3":  "1000|0.025|0.5|7|2|-3",
		"1.2.3|1 2|e5|.|NaN|0x10": "?|?|?|?|?|?",
		"1e19|1e9999999999":       "long|long",
		"1.200|5":                 "line 1: 1.200 is ambiguous: is it 1.2 (--decimal point) or 1200 (--decimal comma)? Give the correct flag",
		"1.5|2,5":                 "line 1 has 1.5 with a decimal point, but line 2 has 2,5 with a decimal comma: use the same separator in all numbers",
	} {
		var finder MarkFinder
		got := strings.Split(cells, "|")
		for i, cell := range got {
			finder.See(i+1, cell)
		}
		mark, _, err := finder.Mark(';')
		for i, cell := range got {
			if plain, ok := Plain(cell, mark); !ok {
				got[i] = "?"
			} else if d, err := ParseDecimal(plain); err != nil {
				got[i] = "long"
			} else {
				got[i] = d.String()
			}
		}
		if err != nil {
			got = []string{err.Error()}
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%s: got %q, want %s", cells, got, want)
		}
	}
}

func FuzzDecimalAgreesWithBigRat(f *testing.F) {
	for _, seed := range []string{"1,234.50", "-.0", "1200e-2", "9223372036854775807", "0e-400"} {
		f.Add(seed, false)
	}
	f.Fuzz(func(t *testing.T, text string, comma bool) {
		plain, ok := Plain(text, map[bool]Mark{false: Point, true: Comma}[comma])
		if !ok {
			return
		}
		d, err := ParseDecimal(plain)
		if err != nil {
			return
		}
		want, _ := new(big.Rat).SetString(plain)
		got, _ := new(big.Rat).SetString(d.String())
		if want == nil || got == nil || got.Cmp(want) != 0 {
			t.Errorf("%q became %q, then %s", text, plain, d)
		}
	})
}
