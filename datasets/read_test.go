package datasets

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/internal/textfile"
)

func TestExampleFilesGiveTheirExpectedAnswers(t *testing.T) {
	// expected.csv describes each error in prose; these are the words it must have.
	messages := map[string][]string{
		"ambiguous-thousands.csv": {"line 2", "1.200", "1.2 (--decimal point)", "1200 (--decimal comma)"},
		"missing-cell.csv":        {"line 3", "weight column"},
		"negative-weight.csv":     {"line 3", "weight", "negative", "-1"},
		"truncated.dat":           {"4 items declared", "the file ends early"},
	}
	listing, err := os.ReadFile("testdata/inputs/expected.csv")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(listing))).ReadAll()
	if err != nil || len(rows) < 17 {
		t.Fatal(len(rows), err)
	}
	for _, row := range rows[1:] {
		file, capacity, want := row[0], row[1], row[2]
		t.Run(file, func(t *testing.T) {
			instances, err := ReadFile(filepath.Join("testdata/inputs", file), ReadOptions{Capacity: capacity}, nil)
			if words := messages[file]; words != nil {
				for _, word := range append(words, file) {
					if err == nil || !strings.Contains(err.Error(), word) {
						t.Errorf("got %v, want %q in it", err, word)
					}
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			k := instances[0].Knapsack
			s, err := knapsack.Solve(t.Context(), k, knapsack.Limits{})
			if got := (textfile.Decimal{Units: s.Profit, Decimals: k.ProfitDecimals}).String(); got != want || !s.Optimal || err != nil {
				t.Errorf("got %s (proven %v, %v), want %s", got, s.Optimal, err, want)
			}
			if want == "260.75" && !slices.Equal(k.Items, []string{"Çadır", "Uyku tulumu", "Ocak", "Su, 3 L", "Fener", "İp"}) {
				t.Errorf("names %q", k.Items)
			}
		})
	}
}

func TestAHugeFileIsRefusedUnread(t *testing.T) {
	path := writeFile(t, filepath.Join(t.TempDir(), "huge.csv"), "")
	if err := os.Truncate(path, 256<<20+1); err != nil {
		t.Fatal(err)
	}
	if _, err := ReadFile(path, ReadOptions{}, nil); err == nil || !strings.Contains(err.Error(), "limit of 256 MiB") {
		t.Errorf("got %v", err)
	}
}
