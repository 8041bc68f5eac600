package prose

import (
	"errors"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/binzoa/binzoa/pipeline/internal/document"
)

func render(text string) (string, error) {
	files := fstest.MapFS{
		Dir + "/main.md":  {Data: []byte(text)},
		Dir + "/other.md": {Data: []byte("# Other\r\n\r\nIncluded.\r\n")},
		bibliographyFile: {Data: []byte(`holm = {names = "Holm", year = "1979", entry = "Holm S. *Tests*."}
			unused = {names = "Nobody", year = "2000", entry = "Nobody."}`)},
	}
	s := NewSheet()
	s.Under("ours").Fixed("gap", 0.004, 2)
	s.Count("runs", 12000)
	s.Flag("ready", false)
	s.Words("name", "*{runs}* | $x$")
	s.Names("leaders", []string{"EA", "Random"})
	s.Table(document.Table{ID: "gaps", Columns: document.Columns(1, "Gap")})
	d, err := Render(files, "main", s)
	if d == nil {
		return "", err
	}
	page, renderErr := d.Markdown()
	return string(page), errors.Join(err, renderErr)
}

func TestTextBecomesBlocks(t *testing.T) {
	got, err := render(`{title} On BinZOA1–8

{numbering roman}

# First
It took **{runs}** runs, as {cite holm} did <!-- 7 times -->in Tables 8 and 10:
{if ours.gap > 0 and leaders = "EA and Random"}
a gap of {ours.gap}{if ready}, twice{end}
{else}
{missing}
{end}
{check not ready and leaders = 2}
for {name}. See {ref gaps} and {section Other}, where $x^2$ and
$$ y = 1 $$ (3)
cost \$.

{table gaps} Gaps.
Note: Small.

{table typed} Typed.
| a | b |
|---|---|
| {runs} | runs
  on |

- one
- two

{include other}

{references}
`)
	want := "# On BinZOA1–8\n\n\n\n## First\n\n" +
		"It took **12,000** runs, as Holm (1979) did in Tables 8 and 10: a gap of 0.00 for \\*{runs}\\* \\| $x$. " +
		"See Table I and Section\u00a02, where $`x^2`$ and\n\n```math\ny = 1 \\qquad (3)\n```\n\ncost $.\n\n" +
		"**Table I.** Gaps.\n\n| Gap |\n|---|\n\nSmall.\n\n" +
		"**Table II.** Typed.\n\n| a | b |\n|---|---|\n| 12,000 | runs on |\n\n" +
		"- one\n\n- two\n\n## Other\n\nIncluded.\n\n## References\n\nHolm S. *Tests*.\n"
	if got != want || err != nil {
		t.Errorf("got %v and\n%s\nwant\n%s", err, got, want)
	}
}

func TestAFailedCheckIsAnErrorAndShows(t *testing.T) {
	got, err := render("Fine.\nIt is exact. {check runs > 0 and ours.gap = 0}")
	if !errors.Is(err, ErrUnsupported) || !strings.Contains(err.Error(), "main.md:2") {
		t.Errorf("got %v", err)
	}
	if !strings.Contains(got, "It is exact.") || !strings.Contains(got, "no longer support") {
		t.Errorf("got %s", got)
	}
}

func TestMistakesNameTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"We match 1,448.":          "the number 1,448 is typed",
		"{if ready}25%{end}":       "the number 25 is typed",
		"{run}":                    `did you mean "runs"`,
		"{check rnus > 0}":         `no value "rnus"`,
		"{check runs >}":           "a clause must be",
		"{check name}":             "a clause must be",
		"{end}":                    "has no {if}",
		"{runs":                    "has no partner",
		`$\mathcal{A}$`:            `\mathcal is not known`,
		"{cite hom}":               `did you mean "holm"`,
		"{table gap}":              `did you mean "table gaps"`,
		"{section Gone}":           "no section",
		"Text {table gaps}":        "must begin a paragraph",
		"{algorithm a} A.":         "has no steps",
		"{include main}":           "includes itself",
		"{table t} T.\n|a|b|\n|c|": "has 1 cells",
	} {
		_, err := render("Fine.\n\n" + text)
		if err == nil || !strings.Contains(err.Error(), "main.md:3: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestANoteMayComeWithoutACaption(t *testing.T) {
	got, err := render("{numbering roman}\n\n{table gaps}\nNote: Small.\n")
	if err != nil || !strings.HasSuffix(got, "|---|\n\nSmall.\n") {
		t.Errorf("got %v and\n%s", err, got)
	}
}

func TestPseudocodeKeepsItsDepthAndCanBeCited(t *testing.T) {
	got, err := render("{numbering roman}\n\nSee {ref loop}.\n\n{algorithm loop} A loop.\n- **for** $t$:\n  - Do\n    this.\n- Stop.\n")
	want := "See Algorithm I.\n\n**Algorithm I.** A loop.\n\n1. **for** $`t`$:\n2. &emsp;&emsp;Do this.\n3. Stop.\n"
	if err != nil || !strings.HasSuffix(got, want) {
		t.Errorf("got %v and\n%s", err, got)
	}
}
