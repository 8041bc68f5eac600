package interpretations

import (
	"math"
	"testing"
)

func TestOppositeDifferencesCancelOnlyInTheSum(t *testing.T) {
	a := Column{{N: 20, Mean: 1000, Std: 3}, {N: 20, Mean: 1000, Std: 3}, {N: 20, Mean: 500}}
	b := Column{{N: 16, Mean: 1004, Std: 4}, {N: 16, Mean: 996, Std: 4}, {N: 16, Mean: 500}}
	// t² is 16 over (20·9 + 16·16)/34 · (1/20 + 1/16), and with two degrees p is e^(−χ²/2).
	want := 2 * 16 / (436.0 / 34 * 0.1125)
	m := a.Against(b)
	if math.Abs(m.ChiSquare-want) > 1e-9 || math.Abs(m.P-math.Exp(-want/2)) > 1e-12 || m.Fits() || m.SumP != 1 {
		t.Errorf("got %+v, want χ² = %v", m, want)
	}
	if same := a[2:].Against(b[2:]); !same.Fits() {
		t.Errorf("equal constant columns gave %+v", same)
	}
	if apart := a[2:].Against(Column{{N: 20, Mean: 499}}); apart.Fits() {
		t.Errorf("different constant columns gave %+v", apart)
	}
}

func TestTheSummedDifferenceIsRelativeToEachMean(t *testing.T) {
	a := Column{{N: 2, Mean: 100, Std: 1}, {N: 2, Mean: 1000, Std: 10}}
	b := Column{{N: 2, Mean: 98}, {N: 2, Mean: 980}}
	// Each difference is 2% with the variance (1%)², so z is 4/√2.
	if got, want := a.Against(b).SumP, math.Erfc(2); math.Abs(got-want) > 1e-9 {
		t.Errorf("got %v, want %v", got, want)
	}
}
