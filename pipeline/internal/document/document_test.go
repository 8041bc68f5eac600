package document

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
)

const specialCharacters = `\input{x}$_^~#%&<script>"[*]--`

var names = []string{"BinZOA4", "Baş Kaşıkçı", "背包 рюкзак 🦓", specialCharacters, "[first]", "bad\xff\x00\nbytes", strings.Repeat("Wide", 60), "χ² ≤ ∞", "EA"}

// sample has every kind of block, awkward names, and tables of many shapes.
func sample() *Document {
	rng := rand.New(rand.NewPCG(3, 4))
	d := &Document{Title: "A report on " + names[1], Subtitle: names[2], Abstract: T("It has **{}** runs.", N("runs_%", Int(12000)))}
	d.Add(Section("Prose & " + names[2]))
	d.P("See {} and {}, run `binzoa --out *`, and *note* {}.", Ref("t0"), Ref("lines"), strings.Join(names, " "))
	d.Add(Note(T("{}", specialCharacters)), List{T("{}", names[4]), T("two")}, List{}, Code("binzoa report a_b\n\n"+specialCharacters), Part("Tables"), Subsection(specialCharacters))
	for i, shape := range [][2]int{{25, 9}, {70, 26}, {3, 2}, {0, 3}, {9, 12}} {
		t := Table{ID: fmt.Sprint("t", i), Caption: T("Means of {}.", names[i]), Columns: Columns(1, "Instance"), Note: T("Bold is best.")}
		for j := range shape[1] {
			c := Column{Title: fmt.Sprint("BinZOA", j)}
			if i%3 == 1 {
				c = Column{Title: names[(j+i)%len(names)], Group: names[j/3%len(names)], Left: j%5 == 0}
			}
			t.Columns = append(t.Columns, c)
		}
		for r := range shape[0] {
			cells := Cells(names[r*i%len(names)])
			for range shape[1] {
				cells = append(cells, Cell{
					Text: Fixed(rng.Float64()*1e7, 1), Bold: rng.IntN(5) == 0, Tone: Tone(rng.IntN(12) / 3 * i % 4),
				})
			}
			t.Rows = append(t.Rows, Row{cells, r%5 == 0})
		}
		d.Add(t)
	}
	bars := Bars{Groups: names[:5], Y: Axis{Label: "DMO (%)"}}
	lines := Lines{Title: "KP24a", X: Axis{Label: "Evaluations", Log: true}, Y: Axis{Label: "Gap (%)", Log: true}, Steps: true}
	ranks := Ranks{Names: names, Critical: 2.4}
	for i, name := range names {
		b, l := Series{Name: name}, Series{Name: name}
		for range bars.Groups {
			y := rng.Float64()
			b.Y, b.Lower, b.Upper = append(b.Y, y), append(b.Lower, y*0.9), append(b.Upper, y*1.1)
		}
		for x := 20.0; x < 2e5; x *= 1.3 {
			l.X, l.Y = append(l.X, x), append(l.Y, max(0, float64(i+1)*20/math.Sqrt(x)-0.2))
		}
		bars.Series, lines.Series = append(bars.Series, b), append(lines.Series, l)
		ranks.MeanRanks = append(ranks.MeanRanks, 1+8*rng.Float64())
	}
	flat := Lines{Title: names[6], Series: []Series{{Name: "EA", X: []float64{1, 2, 3}, Y: []float64{7e6, math.NaN(), 7e6}}}}
	d.Add(Section("Figures"), Figure{ID: "bars", Number: "1", Caption: T("Bars."), Plots: []Plot{bars}},
		Figure{ID: "lines", Caption: T("{}", specialCharacters), Plots: []Plot{lines, flat, Lines{}}}, Figure{ID: "ranks", Caption: T("Ranks."), Plots: []Plot{ranks}})
	return d
}

func TestPDFFitsAndKeepsText(t *testing.T) {
	testenv.Program(t, "pdflatex")
	pdftotext := testenv.Program(t, "pdftotext")
	dir := sources(t, sample())
	pdf, err := BuildPDF(t.Context(), dir)
	if err != nil {
		t.Fatal(err)
	}
	log, _ := os.ReadFile(filepath.Join(dir, "main.log"))
	if faults := regexp.MustCompile(`(Overfull|Missing character).*`).FindAll(log, 5); len(log) == 0 || faults != nil {
		t.Errorf("log of %d bytes has %q", len(log), faults)
	}
	text, err := exec.CommandContext(t.Context(), pdftotext, pdf, "-").Output()
	for _, want := range []string{`\input{x}$_^~#%&<script>"[*]--`, "12,000 runs", "[U+80CC]", "Figure 2", "Table 2, continued", "further columns"} {
		if !bytes.Contains(text, []byte(want)) {
			t.Errorf("the PDF lacks %q (%v)", want, err)
		}
	}
}

func TestWithoutTeX(t *testing.T) {
	t.Setenv("PATH", "")
	if _, err := BuildPDF(t.Context(), "."); !errors.Is(err, ErrNoTeX) {
		t.Errorf("got %v", err)
	}
}

// layoutCheck makes the browser write what it laid out: labels outside their figure,
// and whether the page is wider than the window.
const layoutCheck = `<script>
document.querySelector("details").open = true;
let out = [...document.querySelectorAll("svg text")].filter(t => {
  const a = t.getBoundingClientRect(), b = t.closest("svg").getBoundingClientRect();
  return a.left < b.left - 1 || a.right > b.right + 1 || a.top < b.top - 1 || a.bottom > b.bottom + 1;
}).map(t => t.textContent);
const links = [...document.links].filter(a => !document.getElementById(a.hash.slice(1)));
document.body.textContent = "clipped=" + out + " dead=" + links + " scripts=" + document.scripts.length +
  " wide=" + (document.documentElement.scrollWidth > innerWidth) + " figures=" + document.querySelectorAll("svg").length;
</script>`

func TestPageInABrowser(t *testing.T) {
	browser := testenv.Program(t, "chromium", "chromium-browser", "google-chrome")
	page, err := standalone().HTML()
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.ArtifactDir(), "page.html")
	page = bytes.Replace(page, []byte("default-src 'none';"), []byte("default-src 'none'; script-src 'unsafe-inline';"), 1)
	if err := os.WriteFile(path, append(page, layoutCheck...), 0o600); err != nil {
		t.Fatal(err)
	}
	dom, err := exec.CommandContext(t.Context(), browser, "--headless", "--no-sandbox", "--disable-background-networking",
		"--window-size=500,800", "--user-data-dir="+t.TempDir(), "--dump-dom", "file://"+path).Output()
	if _, got, _ := strings.Cut(string(dom), "<body>"); !strings.HasPrefix(got, "clipped= dead= scripts=1 wide=false figures=6") {
		t.Errorf("the browser found %.400s (%v)", got, err)
	}
}

func TestFilesAreRepeatableAndWellFormed(t *testing.T) {
	first, err := standalone().Files()
	if second, _ := standalone().Files(); err != nil || !reflect.DeepEqual(first, second) {
		t.Fatalf("two renderings differ (%v)", err)
	}
	for name, data := range first {
		if !strings.HasSuffix(name, ".svg") {
			continue
		}
		decoder := xml.NewDecoder(bytes.NewReader(data))
		for err = nil; err == nil; {
			_, err = decoder.Token()
		}
		if !errors.Is(err, io.EOF) || bytes.Contains(data, []byte("NaN")) {
			t.Errorf("%s is not well formed: %v", name, err)
		}
	}
}

func TestInvalidDocumentsAreErrors(t *testing.T) {
	for want, blocks := range map[string][]Block{
		"is both 1 and 2":    {T("{}{}", N("a", "1"), N("a", "2"))},
		"cannot take a int":  {T("{}", 3)},
		"2 places for 1":     {T("{}{}", "a")},
		"has the ID":         {T("{}", Ref("gone"))},
		"is not valid":       {Table{ID: "../up"}},
		"are two of Table 4": {Table{ID: "a", Number: "4"}, Table{ID: "b", Number: "4"}},
	} {
		d := Document{Blocks: blocks}
		_, fromLaTeX := d.Files()
		_, fromHTML := d.HTML()
		for _, err := range []error{fromLaTeX, fromHTML} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
}

func TestNumbers(t *testing.T) {
	got := []string{Int(-1234567), Fixed(999.999, 2), Fixed(-0.001, 2), Fixed(math.NaN(), 1), Digits(0.00016339, 3), Digits(123456.7, 3), Digits(2.5e-9, 2), Digits(0, 3)}
	if want := "−1,234,567 1,000.00 0.00 – 0.000163 123,457 2.5e−9 0"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}
