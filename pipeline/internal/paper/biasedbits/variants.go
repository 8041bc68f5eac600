package biasedbits

import (
	"context"
	"slices"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// Sizes are those of the instances that are fitted. On smaller ones most runs
// are optimal, so that a mean is far from normal.
var Sizes = []int{20, 24}

// VariantFits are the fits to the paper's variants, to ours, and to runs with known parameters.
type VariantFits struct {
	Published, Ours map[string]Fits
	Known           []Known
}

// Known is a check of the method: a fit to 20 of our runs on each instance, with their true parameters.
type Known struct {
	Bias, Draws float64
	Fits
}

// knownRuns are Random, and the experiment "coins" of paper/studies/leads.toml.
var knownRuns = []struct {
	bias   float64
	method verdict.Method
}{
	{0.30, fixedPositions("lower=-0.8474,moves=none,upper=-0.8472", 5000)},
	{0.40, fixedPositions("lower=-0.4056,moves=none,upper=-0.4054", 2500)},
	{0.50, verdict.Compared("Random", verdict.Reject)},
	{0.65, fixedPositions("lower=0.6189,moves=none,upper=0.6191", 5000)},
}

func fixedPositions(options string, iterations int64) verdict.Method {
	m := verdict.Variant("BinZOA1")
	m.Study, m.Options, m.Iterations = "coins", options, iterations
	return m
}

// FitVariants fits the model to every variant. The instances are in the order of e.Facts.
func FitVariants(
	ctx context.Context,
	p *published.Paper,
	e *verdict.Evidence,
	instances []*knapsack.Instance,
) (*VariantFits, error) {
	facts := e.Sized(Sizes...)
	var chosen []*knapsack.Instance
	var optima []int64
	for _, f := range facts {
		chosen = append(chosen, instances[slices.Index(e.Facts, f)])
		optima = append(optima, f.Optimum)
	}
	model, err := NewModel(ctx, chosen, optima)
	if err != nil {
		return nil, err
	}
	fit := func(mean func(instance string) float64) Fits {
		var means []float64
		for _, f := range facts {
			means = append(means, mean(f.Name))
		}
		return model.Fit(means, published.Runs)
	}

	s := &VariantFits{Published: map[string]Fits{}, Ours: map[string]Fits{}}
	for _, name := range p.Variants() {
		s.Published[name] = fit(func(instance string) float64 { return p.Of(published.Mean, name, instance) })
		s.Ours[name] = fit(
			func(instance string) float64 { return stats.Mean(e.Shown(verdict.Variant(name), instance)) },
		)
	}
	for _, model := range knownRuns {
		draws := float64(2 * model.method.Population * model.method.Iterations)
		for end := published.Runs; end <= len(e.Scores(model.method, facts[0].Name)); end += published.Runs {
			fits := fit(func(instance string) float64 {
				return stats.Mean(e.Scores(model.method, instance)[end-published.Runs : end])
			})
			s.Known = append(s.Known, Known{model.bias, draws, fits})
		}
	}
	return s, e.Err()
}
