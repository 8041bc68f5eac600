package document

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
)

// standalone is the sample, with box plots and with its last table in a supplement.
func standalone() *Document {
	d := sample()
	d.Standalone = true
	var plots []Plot
	for range 7 {
		plot := Boxes{Title: names[6], X: Axis{Label: "Gap (%)", Log: true}, Levels: []Level{{"Greedy", 2}}}
		for _, name := range names {
			plot.Boxes = append(plot.Boxes, Box{Name: name, Marks: [5]float64{0, 0, 1, 3, 7}, Outliers: []float64{90}})
		}
		plots = append(plots, plot)
	}
	later := Table{ID: "later", Caption: T("Of {} runs.", N("later", "77")), Columns: Columns(1, "Instance", "Mean")}
	later.Add(Cells("supplementary", "1.0 ± 0.5 −")...)
	supplement := Supplement{Summary: T("There is more."), Blocks: []Block{later}}
	for i, sheet := range Paginate(plots) {
		sheet.ID, sheet.Caption = fmt.Sprint("boxes", i), T("Boxes.")
		supplement.Blocks = append(supplement.Blocks, sheet)
	}
	d.Add(supplement)
	return d
}

func pdfText(t *testing.T, path string) string {
	text, err := exec.CommandContext(t.Context(), testenv.Program(t, "pdftotext"), path, "-").Output()
	if err != nil {
		t.Fatal(path, err)
	}
	return string(text)
}

func TestTablesAndFiguresGoIntoAnotherArticle(t *testing.T) {
	dir := sources(t, standalone())
	supplement, _ := os.ReadFile(filepath.Join(dir, "supplement.tex"))
	body, _ := os.ReadFile(filepath.Join(dir, "body.tex"))
	if !bytes.Contains(supplement, []byte("{Figure S3}")) || bytes.Contains(body, []byte("supplementary")) {
		t.Error("the supplement is not separate from the body")
	}
	if text := pdfText(t, filepath.Join(dir, "tables", "later.pdf")); !strings.Contains(text, "1.0 ± 0.5 −") {
		t.Errorf("the table's image reads %q", text)
	}

	// The article has only the packages that the files ask for, in another font and two columns.
	paths, _ := filepath.Glob(filepath.Join(dir, "*", "*.tex"))
	var packages, inputs string
	for _, path := range paths {
		source, _ := os.ReadFile(path)
		_, needs, _ := strings.Cut(strings.SplitN(string(source), "\n", 2)[0], " needs ")
		packages += needs
		inputs += `\input{` + filepath.Base(filepath.Dir(path)) + "/" + filepath.Base(path) + "}\n"
	}
	article := `\documentclass[twocolumn]{article}\usepackage{lmodern}` + packages +
		`\begin{document}See Table~\ref{tab:later}.` + inputs + `\end{document}`
	if err := os.WriteFile(filepath.Join(dir, "main.tex"), []byte(article), 0o600); err != nil {
		t.Fatal(err)
	}
	if outside := filesOutsideBasicTeX(t, dir); outside != nil {
		t.Fatalf("BasicTeX fails on, or lacks, %q", outside)
	}
	log, _ := os.ReadFile(filepath.Join(dir, "main.log"))
	if faults := regexp.MustCompile(`(Overfull|Missing character|Float too large).*`).FindAll(log, 5); faults != nil {
		t.Errorf("the log has %q", faults)
	}
	text := pdfText(t, filepath.Join(dir, "main.pdf"))
	for _, want := range []string{"Table 1: Of 77 runs.", "Table 3: Continued.", "Table 6: ",
		`\input{x}$_^~#%&<script>"`} {
		if !strings.Contains(text, want) || strings.Contains(text, "Table 7") {
			t.Errorf("the article lacks %q, or has too many tables", want)
		}
	}
}
