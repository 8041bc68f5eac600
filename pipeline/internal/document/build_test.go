package document

import (
	"errors"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/internal/atomicfile"
	"github.com/binzoa/binzoa/internal/testenv"
)

// sources writes a document's LaTeX to a folder whose name has a space and a quote.
func sources(t *testing.T, d *Document) string {
	dir := filepath.Join(t.TempDir(), "a b's")
	files, err := d.Files()
	for name, content := range files {
		err = errors.Join(err, atomicfile.Write(filepath.Join(dir, name), content))
	}
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

const everyConstruct = `\bar{x}_{i}^{2} = \begin{cases} \frac{1}{\sqrt{2.5}} & a < b \\ |y'| & \text{else,} \end{cases}`

// article uses every block, every font in every size, and every symbol that a document can hold.
func article() *Document {
	symbols := string(slices.Sorted(maps.Keys(texSymbols)))
	styled := T("{} **{} *{}*** *{}* `{}` **`a`** *`a`* {}", symbols, symbols, "ş", symbols, symbols, Math("x_{y_z}"))
	d := &Document{Title: symbols[:9] + "π", Subtitle: "χ²", Abstract: styled, Floats: true}
	d.Add(Section("χ²"), Subsection("χ²"), styled, Note(styled), List{styled}, Code("a"), Equation{everyConstruct, "3"})
	for name := range mathSymbols {
		d.P("{}", Math(`a \`+name+" b"))
	}
	table := Table{ID: "floating", Caption: styled, Columns: Columns(1, "α", "b"), Note: styled}
	table.Add(Cell{Text: "†≤", Bold: true}, Cell{Text: "−1", Tone: Bad})
	d.Add(table, Figure{ID: "figure", Caption: styled, Plots: []Plot{Lines{}}}, References{styled})
	table.ID = "fixed"
	d.Add(Part("Second"), Appendix("Appendix"), Section("Lettered"), table)
	return d
}

// basicTeXPackages holds packages of TeX Live's scheme-small, which is BasicTeX, as of
// TeX Live 2026. Add a name only if the scheme or one of its collections lists it.
var basicTeXPackages = strings.Fields(
	// The scheme itself.
	"ec lm times " +
		// collection-basic
		"amsfonts cm dvips graphics-def iftex knuth-lib pdftex " +
		// collection-latex, where the folder of the package latex is "base".
		"amsmath atbegshi atveryend auxhook base bigintcalc bitset epstopdf-pkg etexcmds etoolbox geometry " +
		"gettitlestring graphics graphics-cfg grfext hycolor hyperref intcalc kvdefinekeys kvoptions kvsetkeys " +
		"l3backend l3kernel latex-fonts latexconfig letltxmacro ltxcmds mptopdf pdfescape pdftexcmds psnfss refcount " +
		"rerunfilecheck stringenc tools uniquecounter url " +
		// collection-latexrecommended
		"booktabs infwarerr xcolor")

// packageInPath finds the package in the path of a macro file or a font.
var packageInPath = regexp.MustCompile(`(?m)^INPUT /.*/(?:tex/\w+|fonts/(?:tfm|vf|type1|enc|source|pk/\w+)/\w+)/([\w-]+)/.*`)

// filesOutsideBasicTeX typesets a folder, and lists the files that BasicTeX would lack.
func filesOutsideBasicTeX(t *testing.T, dir string) (outside []string) {
	pdflatex := testenv.Program(t, "pdflatex")
	cmd := exec.CommandContext(t.Context(), pdflatex, "-recorder", "-interaction=nonstopmode", "main")
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil {
		return []string{firstError(string(output))}
	}
	record, err := os.ReadFile(filepath.Join(dir, "main.fls"))
	inputs := packageInPath.FindAllStringSubmatch(string(record), -1)
	if err != nil || len(inputs) < 20 {
		t.Fatalf("%d inputs were recorded (%v)", len(inputs), err)
	}
	for _, input := range inputs {
		if !slices.Contains(basicTeXPackages, input[1]) {
			outside = append(outside, input[0])
		}
	}
	return outside
}

func TestDocumentsNeedOnlyBasicTeX(t *testing.T) {
	dir := sources(t, article())
	if outside := filesOutsideBasicTeX(t, dir); outside != nil {
		t.Errorf("BasicTeX lacks %q", outside)
	}
	withTimesMath := append(slices.Clone(preamble), `\usepackage{mathptmx}`...)
	if err := os.WriteFile(filepath.Join(dir, "preamble.tex"), withTimesMath, 0o600); err != nil {
		t.Fatal(err)
	}
	if outside := filesOutsideBasicTeX(t, dir); !strings.Contains(strings.Join(outside, " "), "rsfs") {
		t.Errorf("mathptmx, which needs rsfs, passed with %q", outside)
	}
}

// fakeTeX replaces the PATH and the installer's folder with empty folders. install puts a shell script in one of them.
func fakeTeX(t *testing.T) (onPath, offPath string, install func(folder, program, script string)) {
	shell, original := testenv.Program(t, "sh"), texFolders
	onPath, offPath = t.TempDir(), t.TempDir()
	t.Setenv("PATH", onPath)
	texFolders = map[string]string{runtime.GOOS: offPath}
	t.Cleanup(func() { texFolders = original })
	return onPath, offPath, func(folder, program, script string) {
		if err := os.WriteFile(filepath.Join(folder, program), []byte("#!"+shell+"\n"+script), 0o700); err != nil {
			t.Fatal(err)
		}
	}
}

func expectPDF(t *testing.T, want string) {
	t.Helper()
	path, err := BuildPDF(t.Context(), t.TempDir())
	if pdf, _ := os.ReadFile(path); err != nil || string(pdf) != want {
		t.Errorf("got %q (%v), want %q", pdf, err, want)
	}
}

func TestTheNextEngineIsTriedWhenOneFails(t *testing.T) {
	bin, _, install := fakeTeX(t)
	install(bin, "pdflatex", "echo '! No font.'; exit 1")
	install(bin, "latexmk", "echo 'No perl.'; exit 2")
	_, err := BuildPDF(t.Context(), t.TempDir())
	if err == nil || !regexp.MustCompile(`pdflatex .*No font.*\nlatexmk .*No perl`).MatchString(err.Error()) {
		t.Errorf("got %v", err)
	}
	install(bin, "tectonic", `echo log > "$3/main.log"; echo typeset > "$3/main.pdf"`)
	expectPDF(t, "typeset\n")
}

func TestTeXIsFoundInTheInstallersFolder(t *testing.T) {
	onPath, offPath, install := fakeTeX(t)
	// write is a script that writes a log and a PDF. The PDF contains the output of the command.
	write := func(command string) string {
		return `for arg; do case $arg in -output-directory=*) cd "${arg#*=}";; esac; done; : >main.log; ` + command + " >main.pdf"
	}
	install(offPath, "latexmk", write("kpsewhich"))
	install(offPath, "kpsewhich", "echo started by latexmk")
	if got := TeXProgram(); got != "latexmk" {
		t.Errorf("found %q", got)
	}
	expectPDF(t, "started by latexmk\n")

	install(onPath, "latexmk", write("echo the PATH comes first"))
	expectPDF(t, "the PATH comes first\n")

	t.Setenv("PATH", "")
	if got := TeXProgram(); got != "" {
		t.Errorf("found %q with an empty PATH", got)
	}
}
