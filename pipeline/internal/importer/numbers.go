package importer

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/binzoa/binzoa/internal/tablefile"
	"github.com/binzoa/binzoa/internal/textfile"
)

// pythonSyntax is what Python prints around numbers: np.int64(1), np.True_, array([1], dtype=int8), tensor(1.).
var pythonSyntax = regexp.MustCompile(
	`,\s*(dtype|device|shape)=(\([^)]*\)|[^,)]+)|` +
		`(\b(np|numpy)\.)?\b(u?int\d*|float\d*|bool_?|array|tensor)\(|\b(np|numpy)\.`)

var numpyTruths = strings.NewReplacer("True_", "True", "False_", "False")

// withoutPython leaves the brackets, and takes away the names.
func withoutPython(text string) string {
	if !strings.ContainsAny(text, "(_") {
		return text
	}
	return numpyTruths.Replace(pythonSyntax.ReplaceAllStringFunc(text, func(match string) string {
		if strings.HasSuffix(match, "(") {
			return "("
		}
		return ""
	}))
}

// entries splits a list, as Python, MATLAB, R or JSON writes it.
func entries(text string) []string {
	return strings.FieldsFunc(withoutPython(text), func(c rune) bool {
		return unicode.IsSpace(c) || strings.ContainsRune(",;[]()", c)
	})
}

// scalar unwraps a number from np.float64(1.5) or from a list of one, as [1.5].
func scalar(text string) string {
	// (5) is a negative number, not a list.
	if strings.HasPrefix(text, "(") || !strings.HasSuffix(text, "]") && !strings.HasSuffix(text, ")") {
		return text
	}
	if list := entries(text); len(list) == 1 {
		return list[0]
	}
	return text
}

// isNumber leaves out percentages, which are gaps or success rates and not scores.
func isNumber(text string) bool {
	return tablefile.IsNumber(scalar(text)) && !strings.Contains(text, "%")
}

// finite parses a plain number.
func finite(text string) (float64, bool) {
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
}

// unbounded reports whether text is an infinity or NaN, as a log has before its first feasible solution.
func unbounded(text string) bool {
	x, err := strconv.ParseFloat(text, 64)
	return err == nil && (math.IsNaN(x) || math.IsInf(x, 0))
}

// whole parses a count, which may be written as 2e5 or 20.0.
func whole(text string) (int64, bool) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return n, true
	}
	x, ok := finite(text)
	return int64(x), ok && x == math.Trunc(x) && math.Abs(x) <= 1<<53
}

// unambiguous rewrites a sheet's number so that it is valid only with a decimal point: 1.200 is not 1200.
func unambiguous(number string) string {
	if _, asComma := textfile.Plain(number, textfile.Comma); asComma && strings.Contains(number, ".") {
		if mantissa, exponent, found := strings.Cut(strings.ToLower(number), "e"); found {
			return mantissa + "0e" + exponent
		}
		return number + "0"
	}
	return number
}

// plainNumbers rewrites the columns of numbers with a decimal point and no grouping, and times in seconds.
func (t *table) plainNumbers(given textfile.Mark, warn func(string)) error {
	var numeric []int
	var finder textfile.MarkFinder
	for i, c := range t.columns {
		if slices.Contains(numberColumns, c.name) {
			numeric = append(numeric, i)
		}
	}
	for _, r := range t.records {
		for _, i := range numeric {
			if r.cell(i) != "" {
				r.cells[i] = scalar(r.cells[i])
				tablefile.Cell{Text: r.cells[i], Line: int32(r.line)}.ShowMark(&finder)
			}
		}
	}
	mark, err := t.mark(&finder, given, warn)
	if err != nil {
		return fmt.Errorf("%s: %w", t.file, err)
	}
	t.decimal = mark
	warned := map[int]bool{}
	for _, r := range t.records {
		for _, i := range numeric {
			cell, name := r.cell(i), t.columns[i].name
			plain, unit, ok := tablefile.Cell{Text: cell}.Plain(mark)
			switch {
			case ok && (unit == "" || tablefile.IsCurrency(unit)) && (name != "seconds" || !strings.HasPrefix(plain, "-")):
				r.cells[i] = plain
				if tablefile.InParentheses(cell) && !warned[i] {
					warned[i] = true
					warn(t.errorf(r, "%s is read as negative, and so are all numbers in parentheses", cell).Error())
				}
			case cell == "" || name == "best" && unbounded(cell):
			case name == "seconds" || name == "optimum": // which are optional
				r.cells[i] = ""
				if !warned[i] && !tablefile.IsMissingNumber(cell) {
					warned[i] = true
					warn(t.errorf(r, "%.80q in the column %q is read as a missing value, and so are all similar cells",
						cell, t.columns[i].heading).Error())
				}
			default:
				return t.errorf(r, "the %s %.80q is not a number", name, cell)
			}
		}
	}
	t.inSeconds(warn)
	return nil
}

// canonical writes a setting that is a number in one way: 0.10, 1e-1 and 0,1 are all 0.1.
func (t *table) canonical(cell string) string {
	for _, mark := range []textfile.Mark{t.decimal, textfile.Point, textfile.Comma} {
		if plain, ok := textfile.Plain(scalar(cell), mark); ok {
			if exact, err := textfile.ParseDecimal(plain); err == nil && len(exact.String()) <= 20 {
				return exact.String()
			}
			return plain
		}
	}
	return cell
}

// mark is the decimal mark. That of JSON and of a sheet's numbers is the point, whatever was given for other files.
func (t *table) mark(finder *textfile.MarkFinder, given textfile.Mark, warn func(string)) (textfile.Mark, error) {
	if t.delimiter == 0 && t.sheet == "" {
		return textfile.Point, nil
	}
	found, warning, err := finder.Mark(t.delimiter)
	if given != 0 && (t.sheet == "" || err != nil) {
		return given, nil
	}
	if warning != "" {
		warn(t.file + ": " + warning)
	}
	return found, err
}

func (t *table) inSeconds(warn func(string)) {
	i := t.find("seconds")
	if i < 0 {
		return
	}
	units, stated := t.columns[i].perSecond()
	if !stated {
		warn(fmt.Sprintf(`%s: %q is read as seconds: for another unit, rename it to "time (ms)" or "time (min)"`,
			t.file, t.columns[i].heading))
	}
	for r, cell := range t.filled(i) {
		if time, ok := finite(cell); ok {
			r.cells[i] = textOf(time / units)
		}
	}
}
