package pipeline

import (
	"strings"
	"testing"
)

func TestAVerificationSaysWhatDiffersAndWhatIsStale(t *testing.T) {
	failed := Verification{Differences: []string{"tables.csv: a cell"}, Stale: []string{"tables", "evidence"}}
	for _, want := range []string{
		"tables.csv: a cell\n",
		"The results of tables and evidence come from another version of the code",
		"FAILED: 1 difference from",
	} {
		if !strings.Contains(failed.String(), want) {
			t.Errorf("want %q in:\n%s", want, failed)
		}
	}
	passed := Verification{Passed: true, Checked: []string{"tables.csv"}}
	if !strings.HasPrefix(passed.String(), "Passed: tables.csv match") {
		t.Errorf("a pass reads:\n%s", passed)
	}
}
