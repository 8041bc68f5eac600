package paper

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
)

func TestTheREADMEAgreesWithTheReference(t *testing.T) {
	read := func(name string) string { return string(must(os.ReadFile(filepath.Join(testenv.Root(t), name)))) }
	rows := func(name string) (records []map[string]string) {
		table := must(csv.NewReader(strings.NewReader(read(referenceDir + name))).ReadAll())
		for _, row := range table[1:] {
			record := map[string]string{}
			for i, cell := range row {
				record[table[0][i]] = cell
			}
			records = append(records, record)
		}
		return records
	}
	var wanted []string
	for _, row := range rows(claimsFile) {
		var c verdict.Claim
		for _, trial := range rows(trialsFile) {
			if trial["id"] == row["id"] {
				c.Trials = append(c.Trials, verdict.Trial{
					Setting: trial["setting"], Interpretation: trial["reading"], Verdict: trial["verdict"],
				})
			}
		}
		outcomes := ""
		if row["verdict"] == verdict.Depends {
			outcomes = strings.Join(c.Outcomes(), "<br>") + " "
		}
		wanted = append(wanted, fmt.Sprintf("| %s | **%s** | %s|", row["claim"], row["verdict"], outcomes))
	}
	// The README's summary repeats these sentences of the abstract, whose numbers are generated.
	article := strings.ReplaceAll(read(referenceDir+"README.md"), "’", "'")
	for _, sentence := range []string{
		`We tested \S+ numbers.*? after correction\.`,
		`We tested it under four .*? cases\.`,
		`Of the \d+ numbers for BinZOAX.*? repair\.`,
		`BinZOAX finds the optimum in [\d.]+% .*? with it\.`,
	} {
		found := regexp.MustCompile(sentence).FindString(article)
		if found == "" {
			t.Errorf("the article has no sentence like %q", sentence)
		}
		wanted = append(wanted, found)
	}
	readme := strings.Join(strings.Fields(read("README.md")), " ")
	for _, want := range wanted {
		if !strings.Contains(readme, want) {
			t.Errorf("README.md lacks %q", want)
		}
	}
}
