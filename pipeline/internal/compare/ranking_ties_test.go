package compare

import (
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// With 16 ties and w wins of two methods, z is w/√(16 + w), which first exceeds 1.96 at w = 10.
func TestTiedInstancesCanLeaveTooFewForThePostHocTests(t *testing.T) {
	for wins, want := range map[int][2]string{
		9:  {"too few instances for Holm's post-hoc test of A against B: it needs 26", "it needs 26 and has 25"},
		10: {"A is significantly better than B", "A bar joins"},
	} {
		losses := slices.Concat(slices.Repeat([][]float64{{1, 1}}, 16), slices.Repeat([][]float64{{1, 2}}, wins))
		k := &Ranking{Ranking: stats.Friedman(losses), Names: []string{"A", "B"}, Instances: len(losses)}
		for i, got := range []string{k.Finding("r").String(), k.Figure("r").Caption.String()} {
			if !strings.Contains(got, want[i]) {
				t.Errorf("%d wins: %q is not in %q", wins, want[i], got)
			}
		}
	}
}
