package document

import (
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
)

func TestAMeanAndItsDeviationStayOnOneLine(t *testing.T) {
	testenv.Program(t, "pdflatex")
	reader := testenv.Program(t, "pdftotext")
	d, cells := &Document{Title: "Means"}, 0
	for i, text := range []string{
		"0.0 ± 0.0 =", "10.00 ± 0.00 +", "−2.50e−7 ± 1.00e−12 −", "83,496.5 ± 1.6 +",
		"−123,456,789,012,345,678.5 ± 123,456,789,012,345,678.5 =",
	} {
		for _, count := range []int{2, 7, 9, 11} {
			titles := slices.Repeat([]string{"A"}, count)
			table := Table{ID: fmt.Sprint("t", i, "-", count), Columns: Columns(1, append([]string{"Name"}, titles...)...)}
			table.Add(append(Cells("a"), slices.Repeat([]Cell{{Text: text, Bold: true}}, count)...)...)
			d.Add(table)
			cells += count
		}
	}
	pdf, err := BuildPDF(t.Context(), sources(t, d))
	if err != nil {
		t.Fatal(err)
	}
	text, err := exec.CommandContext(t.Context(), reader, "-layout", pdf, "-").Output()
	if err != nil {
		t.Fatal(err)
	}
	whole := regexp.MustCompile(`\d *± *[\d,.]+(e−\d+)? *[−+=]`)
	if got := len(whole.FindAll(text, -1)); got != cells {
		t.Errorf("%d of %d cells are on one line:\n%s", got, cells, strings.TrimSpace(string(text)))
	}
}
