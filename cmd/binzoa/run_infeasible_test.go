package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRunExplainsATableOfZeros(t *testing.T) {
	dir := t.TempDir()
	items := filepath.Join(dir, "tight.csv")
	if err := os.WriteFile(items, []byte("profit,weight\n"+strings.Repeat("3,2\n", 200)), 0o600); err != nil {
		t.Fatal(err)
	}
	saved := []string{"--capacity", "10", "--out", filepath.Join(dir, "results")}
	cases := []struct {
		why   string
		flags []string
		says  bool
	}{
		{"the default", saved, true},
		{"finished results", saved, true},
		{"JSON", []string{"--capacity", "10", "--json"}, true},
		{"repair", []string{"--capacity", "10", "--constraint", "repair"}, false},
		{"all fits", []string{"--capacity", "400"}, false},
		{"nothing fits", []string{"--capacity", "1"}, false},
	}
	for _, c := range cases {
		study := []string{"run", "--algorithm", "BinZOA4", "--instance", items, "--iterations", "3", "--runs", "2"}
		_, stderr, status := binzoa(t, "", append(study, c.flags...)...)
		phrases := []string{
			"in the only combination (BinZOA4 on tight", "every run ended with no feasible solution", "--constraint repair",
		}
		for _, phrase := range phrases {
			if status != 0 || strings.Contains(stderr, phrase) != c.says {
				t.Errorf("%s: status %d, and %q in %q should be %t", c.why, status, phrase, stderr, c.says)
			}
		}
	}
}
