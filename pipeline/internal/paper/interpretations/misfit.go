// Package interpretations compares our runs under an interpretation of the paper with the published
// variants, and plans the search for an interpretation that fits.
package interpretations

import (
	"math"

	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
	"github.com/binzoa/binzoa/pipeline/internal/stats"
)

// Sizes are those of the instances that are compared; on smaller ones nearly every run is optimal.
var Sizes = []int{16, 20, 24}

// Level is the significance level of the comparison. It is below stats.Alpha, because each interpretation
// is tested on eight variants, and a mean of skewed scores is only roughly normal.
const Level = 0.01

// A Column summarises one variant's runs on each instance of the Sizes, like a column of the paper's tables.
type Column []stats.Summary

// Published is a variant's means and deviations, as the paper prints them.
func Published(p *published.Paper, e *verdict.Evidence, variant string) (c Column) {
	for _, f := range e.Sized(Sizes...) {
		mean, std := p.Of(published.Mean, variant, f.Name), p.Of(published.Std, variant, f.Name)
		c = append(c, stats.Summary{N: published.Runs, Mean: mean, Std: std})
	}
	return c
}

// Ours is all our runs of a method.
func Ours(e *verdict.Evidence, m verdict.Method) (c Column) {
	for _, f := range e.Sized(Sizes...) {
		c = append(c, stats.Summarize(e.Scores(m, f.Name), false))
	}
	return c
}

// Split divides a method's runs into the 20 that our tables show and the rest. Both come from the same
// distribution.
func Split(e *verdict.Evidence, m verdict.Method) (shown, rest Column) {
	for _, f := range e.Sized(Sizes...) {
		scores := e.Scores(m, f.Name)
		shown = append(shown, stats.Summarize(scores[:published.Runs], false))
		rest = append(rest, stats.Summarize(scores[published.Runs:], false))
	}
	return shown, rest
}

// A Misfit is how far two columns are apart.
type Misfit struct {
	// ChiSquare adds up the squared t of each instance, so that no difference cancels another.
	ChiSquare, P float64
	// SumP is the p-value of the summed differences, in which they do cancel.
	SumP float64
}

// Fits reports whether the difference is not significant.
func (m Misfit) Fits() bool { return m.P >= Level }

// Against compares two columns instance by instance, with the pooled variance of each.
func (c Column) Against(other Column) Misfit {
	var m Misfit
	var degrees int
	var sum, sumVariance float64
	for i, a := range c {
		b := other[i]
		na, nb := float64(a.N), float64(b.N)
		pooled := (float64(na*a.Std*a.Std) + float64(nb*b.Std*b.Std)) / (na + nb - 2)
		variance := float64(pooled * (1/na + 1/nb))
		difference := a.Mean - b.Mean
		if variance == 0 && difference == 0 {
			continue // every run of both has one score, which says nothing
		}
		degrees++
		m.ChiSquare += difference * difference / variance
		sum += difference / a.Mean
		sumVariance += variance / float64(a.Mean*a.Mean)
	}
	switch {
	case degrees == 0:
		m.P, m.SumP = 1, 1
	case !math.IsInf(m.ChiSquare, 1):
		m.P, m.SumP = stats.ChiSquareP(m.ChiSquare, degrees), stats.NormalP(sum/math.Sqrt(sumVariance))
	}
	return m
}
