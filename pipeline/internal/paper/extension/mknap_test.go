package extension

import (
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/internal/testenv"
	"github.com/binzoa/binzoa/pipeline/internal/paper/prose"
	"github.com/binzoa/binzoa/pipeline/study"
)

// On a budget of 600 both algorithms are behind Chu and Beasley in all nine classes, which has the exact p-value 2/2⁹.
func TestTheMultidimensionalChapterTestsItsGaps(t *testing.T) {
	const file = "paper/studies/mknap.toml"
	files, dir := os.DirFS(testenv.Root(t)), t.TempDir()
	text, err := fs.ReadFile(files, file)
	if err != nil {
		t.Fatal(err)
	}
	text = regexp.MustCompile(`evaluations = \d+`).ReplaceAll(text, []byte("evaluations = 600"))
	shrink := strings.NewReplacer(`"chu-beasley"`, `"*.*-00"`, `["mknap1", "sac94"]`, `"mknap1-0[01]"`)
	s, err := study.Parse(file, []byte(shrink.Replace(string(text))))
	if err == nil {
		_, err = study.Run(t.Context(), s, study.Options{Out: dir, Data: datasets.Options{Data: testenv.Data(t)}})
	}
	if err != nil {
		t.Fatal(err)
	}
	page := chapterOf(t, files, dir)
	for _, want := range []string{
		`\| GA \| Chu and Beasley \| 9 classes \| [\d.]+ \| 0\.541 \| 0\.00391 \| \*\*0\.0117\*\*`,
		`\| BinZOAPlus \| GA \| 9 instances \|`,
		`from their 0\.541% is significant`,
	} {
		if !regexp.MustCompile(want).MatchString(page) {
			t.Errorf("%q is not in:\n%s", want, page)
		}
	}
}

func chapterOf(t *testing.T, files fs.FS, dir string) string {
	sheet := prose.NewSheet()
	in := Input{Files: files, Studies: []string{"mknap"}, DirOf: func(string) string { return dir }}
	if err := Fill(t.Context(), sheet, in); err != nil {
		t.Fatal(err)
	}
	chapter, err := prose.Render(files, "extension/mknap", sheet)
	if err != nil {
		t.Fatal(err)
	}
	page, err := chapter.Markdown()
	if err != nil {
		t.Fatal(err)
	}
	return string(page)
}
