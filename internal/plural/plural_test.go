package plural

import "testing"

func TestOnlyOneIsSingular(t *testing.T) {
	for n, want := range map[int]string{0: "0 runs are", 1: "1 run is", 2: "2 runs are", 21: "21 runs are"} {
		if got := Are(n, "run"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
