package fixedpoint

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/swarm"
)

func bitsOf(words ...int) (bits []bool) {
	for _, word := range words {
		for place := variableBits - 1; place >= 0; place-- {
			bits = append(bits, word>>place&1 == 1)
		}
	}
	return bits
}

func TestEveryNumberIsDecodedFromBothCodes(t *testing.T) {
	for k := range steps + 1 {
		plain := (&problem{}).decode((*[variableBits]bool)(bitsOf(k)))
		gray := (&problem{gray: true}).decode((*[variableBits]bool)(bitsOf(k ^ k>>1)))
		if int(plain) != k || int(gray) != k {
			t.Fatalf("%d is read as %d in binary and %d in Gray", k, plain, gray)
		}
	}
}

func TestCostsAreThoseWorkedOutByHand(t *testing.T) {
	for _, c := range []struct {
		in   instance
		bits []bool
		want float64
	}{
		{instance{Function: "sphere", Variables: 2}, bitsOf(0, steps), 2e4},
		{instance{Function: "sphere", Variables: 1}, bitsOf(steps / 5), 60 * 60},
		{instance{Function: "sphere", Variables: 1, Shifted: true}, bitsOf(0), 130 * 130},
		{instance{Function: "sphere", Variables: 1, Shifted: true, Gray: true}, bitsOf(1 << 15), 70 * 70},
		{instance{Function: "rosenbrock", Variables: 2, Shifted: true}, bitsOf(2*steps/3, 2*steps/3), 0},
	} {
		job, err := c.in.Job("")
		if err != nil {
			t.Fatal(err)
		}
		if got := job.Problem.Score(c.bits); math.Abs(got-c.want) > 1e-9 {
			t.Errorf("%+v costs %g, want %g", c.in, got, c.want)
		}
	}
}

// In a Gray code one flip leads to each neighbour, so the sphere has no local minimum.
func TestEAReachesTheMinimumOfTheGridInGray(t *testing.T) {
	job, err := (&instance{Function: "sphere", Variables: 3, Gray: true}).Job("")
	if err != nil {
		t.Fatal(err)
	}
	const halfStep = 100.0 / steps
	ea, _ := swarm.New("EA", nil)
	found, err := ea.Run(t.Context(), swarm.Settings{Evaluations: 5000}, job)
	if minimum := 3 * halfStep * halfStep; err != nil || math.Abs(found.Best/minimum-1) > 1e-6 {
		t.Errorf("it reaches %g of %g (%v)", found.Best, minimum, err)
	}
}

func TestTheCodeIsAnOptionThatChangesTheChecksum(t *testing.T) {
	var sums []string
	for _, e := range catalogue() {
		in := e.Data.(*instance)
		gray, canonical, err := in.With("code", "GRAY")
		if err != nil || canonical != "gray" || in.Gray {
			t.Fatalf("%s: %q, %v", e.Name, canonical, err)
		}
		sums = append(sums, in.Checksum(""), gray.(*instance).Checksum(""))
	}
	if slices.Sort(sums); len(slices.Compact(sums)) != 60 {
		t.Error("two instances share a checksum")
	}
	if _, _, err := new(instance).With("code", "grey"); err == nil || !strings.Contains(err.Error(), `"gray"`) {
		t.Errorf("a wrong code gives %v", err)
	}
}
