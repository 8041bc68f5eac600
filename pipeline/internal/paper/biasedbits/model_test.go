package biasedbits

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sort"
	"testing"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// oracle is the distribution function of one draw's score, over every subset.
type oracle struct{ scores, atMost []float64 }

func newOracle(in *knapsack.Instance, bias float64) oracle {
	n, probabilities := len(in.Profits), map[float64]float64{}
	for subset := range uint(1) << n {
		var profit, weight int64
		for rest := subset; rest != 0; rest &= rest - 1 {
			profit += in.Profits[bits.TrailingZeros(rest)]
			weight += in.Weights[bits.TrailingZeros(rest)]
		}
		if weight > in.Capacity {
			profit = 0
		}
		ones := float64(bits.OnesCount(subset))
		probabilities[float64(profit)] += math.Pow(bias, ones) * math.Pow(1-bias, float64(n)-ones)
	}
	var o oracle
	for score := range probabilities {
		o.scores = append(o.scores, score)
	}
	slices.Sort(o.scores)
	o.atMost = make([]float64, len(o.scores))
	above := 0.0
	for i, score := range slices.Backward(o.scores) {
		o.atMost[i] = 1 - above
		above += probabilities[score]
	}
	return o
}

func (o oracle) optimum() float64 { return o.scores[len(o.scores)-1] }

// bestOf draws the best of many scores, by inversion.
func (o oracle) bestOf(draws int, rng *rand.Rand) float64 {
	return o.scores[sort.SearchFloat64s(o.atMost, math.Pow(rng.Float64(), 1/float64(draws)))]
}

// sample is instances of 17 items, cut from the stand-ins of 20 and 24.
func sample() (instances []*knapsack.Instance) {
	for _, in := range datasets.StandIns()[15:] {
		k := &knapsack.Instance{Weights: in.Knapsack.Weights[:17], Profits: in.Knapsack.Profits[:17]}
		for _, weight := range k.Weights {
			k.Capacity += weight / 2
		}
		instances = append(instances, k)
	}
	return instances
}

func TestTheDistributionAgreesWithEnumeration(t *testing.T) {
	in, compared := sample()[0], 0
	for _, bias := range []float64{0.2, 0.5, 0.7} {
		o := newOracle(in, bias)
		l, err := enumerate(in, int64(o.optimum()))
		if err != nil {
			t.Fatal(err)
		}
		for step, got := range l.best(bias) {
			var mean, squares, below float64
			for i, score := range o.scores {
				gap, atMost := o.optimum()-score, math.Pow(o.atMost[i], float64(drawsAt(step)))
				mean += (atMost - below) * gap
				squares += (atMost - below) * gap * gap
				below = atMost
			}
			if math.IsNaN(got.mean) {
				continue
			}
			compared++
			if math.Abs(got.mean-mean) > 0.1 || math.Abs(got.variance-(squares-mean*mean)) > 1e-4*squares+1e4 {
				t.Errorf("bias %v, %d draws: %+v, want %v and %v", bias, drawsAt(step), got, mean, squares-mean*mean)
			}
		}
	}
	if compared < 2*budgets {
		t.Errorf("only %d budgets had a distribution", compared)
	}
}

func TestIntervalsCoverAKnownProbabilityAndExcludeOneHalf(t *testing.T) {
	const bias, draws, runs, papers = 0.33, 50_000, 20, 100
	instances := sample()
	var oracles []oracle
	var optima []int64
	for i, in := range instances {
		oracles = append(oracles, newOracle(in, bias))
		optima = append(optima, int64(oracles[i].optimum()))
	}
	model, err := NewModel(t.Context(), instances, optima)
	if err != nil {
		t.Fatal(err)
	}
	rng := rand.New(rand.NewPCG(1, 2))
	var biases, budgets, fair, rejected int
	count := func(n *int, happened bool) {
		if happened {
			*n++
		}
	}
	for range papers {
		means := make([]float64, len(oracles))
		for i, o := range oracles {
			for range runs {
				means[i] += o.bestOf(draws, rng) / runs
			}
		}
		f := model.Fit(means, runs).Free
		count(&biases, f.Bias.Covers(bias))
		count(&budgets, f.Draws.Covers(draws))
		count(&fair, f.Bias.Covers(0.5))
		count(&rejected, f.P < 0.01)
	}
	t.Logf("of %d: %d cover the bias, %d the budget, %d a bias of 0.5; %d are rejected",
		papers, biases, budgets, fair, rejected)
	if biases < 88 || budgets < 88 || fair > 10 || rejected > 5 {
		t.Fail()
	}
}

func TestEachFitKeepsItsAssumption(t *testing.T) {
	const bias, step = 33, 4
	instances := sample()
	var optima []int64
	for _, in := range instances {
		optima = append(optima, int64(newOracle(in, 0.5).optimum()))
	}
	model, err := NewModel(t.Context(), instances, optima)
	if err != nil {
		t.Fatal(err)
	}
	var means []float64
	for i, optimum := range model.optima {
		means = append(means, optimum-model.distributions[i][bias][step].mean)
	}
	if poor := model.distributions[0][mostBias][0]; !math.IsNaN(poor.mean) {
		t.Errorf("a search that seldom reaches the listed solutions has the moments %v", poor)
	}
	// With very many runs, only the true parameters fit.
	f := model.Fit(means, 1e9)
	if f.Free.Bias != (Estimate{0.33, 0.32, 0.34}) || f.Free.Draws != (Estimate{50_000, 43_750, 62_500}) {
		t.Errorf("got %+v", f.Free)
	}
	if want := stats.DMO(means[0], model.optima[0], false); math.Abs(f.Free.DMO[0]-want) > 1e-9 {
		t.Errorf("the expected DMO is %v, want %v", f.Free.DMO[0], want)
	}
	f = model.Fit(means, 2)
	if f.AtBudget.Draws.Value != 200_000 || f.AtLeastHalf.Bias.Value < 0.5 {
		t.Errorf("got %+v and %+v", f.AtBudget, f.AtLeastHalf)
	}
	if want := stats.ChiSquareP(f.AtBudget.ChiSquare, len(means)-1); f.AtBudget.P != want || want == 0 || want == 1 {
		t.Errorf("p is %v, want %v", f.AtBudget.P, want)
	}
}
