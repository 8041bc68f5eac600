package biasedbits

import (
	"context"
	"math"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/internal/samebits"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// The biases that are tried, in hundredths.
const (
	leastBias = 15
	mostBias  = 85
	halfBias  = 50
)

// devianceLimit is the rise in deviance that bounds a 95% interval: the quantile of χ² with one degree.
const devianceLimit = 3.841458820694124

// A Model holds the distribution of the best score for every bias and budget, on some instances.
type Model struct {
	optima        []float64
	distributions [][mostBias + 1][budgets]moments // by instance
}

// NewModel enumerates instances whose optima are known.
func NewModel(ctx context.Context, instances []*knapsack.Instance, optima []int64) (*Model, error) {
	t := &Model{distributions: make([][mostBias + 1][budgets]moments, len(instances))}
	for i, in := range instances {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		l, err := enumerate(in, optima[i])
		if err != nil {
			return nil, err
		}
		t.optima = append(t.optima, float64(optima[i]))
		for bias := leastBias; bias <= mostBias; bias++ {
			t.distributions[i][bias] = l.best(float64(bias) / 100)
		}
	}
	return t, nil
}

// An Estimate is the likeliest value, within its 95% profile-likelihood interval.
// The interval reaches to the first points of the grid that are outside it.
type Estimate struct{ Value, Lower, Upper float64 }

// Covers reports whether the interval holds a value.
func (e Estimate) Covers(x float64) bool { return e.Lower <= x && x <= e.Upper }

func (e *Estimate) widen(x float64) { e.Lower, e.Upper = min(e.Lower, x), max(e.Upper, x) }

// A Fit is the bias and the budget that best explain a mean score on each instance.
type Fit struct {
	Bias, Draws Estimate
	// ChiSquare is the goodness of fit, and P its p-value.
	ChiSquare, P float64
	// DMO is the expected DMO on each instance under the fitted model.
	DMO []float64
}

// Fits are the best fits under three assumptions.
type Fits struct {
	Free     Fit // any bias, and any budget
	AtBudget Fit // the paper's budget
	// AtLeastHalf has a bias of at least 0.5, as an S-shaped function has for positions in [0, 1].
	AtLeastHalf Fit `json:"Generous"`
}

// The range of budgets that is tried.
var (
	LeastDraws = drawsAt(0)
	PaperDraws = drawsAt(paperBudget)
	MostDraws  = drawsAt(budgets - 1)
)

// Fit explains the mean score of so many runs on each instance.
func (t *Model) Fit(means []float64, runs int) Fits {
	var all, atBudget, atLeastHalf []candidate
	for bias := leastBias; bias <= mostBias; bias++ {
		for step := range budgets {
			c := t.candidate(bias, step, means, runs)
			if math.IsNaN(c.deviance) {
				continue
			}
			all = append(all, c)
			if step == paperBudget {
				atBudget = append(atBudget, c)
			}
			if bias >= halfBias {
				atLeastHalf = append(atLeastHalf, c)
			}
		}
	}
	return Fits{Free: t.likeliest(all, 2), AtBudget: t.likeliest(atBudget, 1), AtLeastHalf: t.likeliest(atLeastHalf, 2)}
}

// A candidate is a point of the grid, with its fit to some means.
type candidate struct {
	bias, step int
	chiSquare  float64
	deviance   float64 // −2 log likelihood, but for a constant
}

// candidate treats a mean of runs as normally distributed. Unlike χ² alone, the likelihood does not favour
// parameters only because they give a large variance.
func (t *Model) candidate(bias, step int, means []float64, runs int) candidate {
	c := candidate{bias: bias, step: step}
	for i, mean := range means {
		distribution := t.distributions[i][bias][step]
		residual := t.optima[i] - mean - distribution.mean
		variance := distribution.variance / float64(runs)
		c.chiSquare += residual * residual / variance
		c.deviance += samebits.Log(variance)
	}
	c.deviance += c.chiSquare
	return c
}

func (t *Model) likeliest(candidates []candidate, parameters int) Fit {
	if len(candidates) == 0 {
		return Fit{}
	}
	best := candidates[0]
	for _, c := range candidates {
		if c.deviance < best.deviance {
			best = c
		}
	}
	bias, draws := float64(best.bias)/100, float64(drawsAt(best.step))
	f := Fit{
		Bias:      Estimate{bias, bias, bias},
		Draws:     Estimate{draws, draws, draws},
		ChiSquare: best.chiSquare,
		P:         stats.ChiSquareP(best.chiSquare, len(t.optima)-parameters),
	}
	for _, c := range candidates {
		if c.deviance <= best.deviance+devianceLimit {
			for _, side := range []int{-1, 1} {
				f.Bias.widen(float64(c.bias+side) / 100)
				f.Draws.widen(float64(drawsAt(min(max(c.step+side, 0), budgets-1))))
			}
		}
	}
	for i, optimum := range t.optima {
		f.DMO = append(f.DMO, 100*t.distributions[i][best.bias][best.step].mean/optimum)
	}
	return f
}
