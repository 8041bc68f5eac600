package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/binzoa/binzoa/core/features"
)

// selectAnswer is what select --json prints. A feature is its heading, or the number of its column.
type selectAnswer struct {
	Features            []any             `json:"features"`
	SearchAccuracy      float64           `json:"search_accuracy"`
	TestAccuracy        float64           `json:"test_accuracy"`
	AllFeaturesAccuracy float64           `json:"all_features_accuracy"`
	GreedyAccuracy      float64           `json:"greedy_forward_accuracy"`
	NoFeaturesAccuracy  float64           `json:"no_features_accuracy"`
	Folds               int               `json:"folds"`
	Candidates          []selectCandidate `json:"candidates"`
}

type selectCandidate struct {
	Feature any `json:"feature"`
	Column  int `json:"column"`
	Times   int `json:"times_chosen"`
}

func printSelectionJSON(w io.Writer, in *features.Instance, s features.Selection) error {
	answer := selectAnswer{
		Features:            []any{},
		SearchAccuracy:      s.SearchAccuracy,
		TestAccuracy:        s.TestAccuracy,
		AllFeaturesAccuracy: s.AllFeaturesAccuracy,
		GreedyAccuracy:      s.GreedyAccuracy,
		NoFeaturesAccuracy:  s.NoFeaturesAccuracy,
		Folds:               s.Folds,
	}
	for i, f := range in.Features {
		var name any = f.Name
		if f.Name == "" {
			name = f.Column
		}
		if s.Chosen[i] {
			answer.Features = append(answer.Features, name)
		}
		answer.Candidates = append(answer.Candidates, selectCandidate{Feature: name, Column: f.Column, Times: s.Times[i]})
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(answer)
}

func printSelection(w io.Writer, in *features.Instance, s features.Selection) error {
	var chosen, oftenChosen []int
	for i, kept := range s.Chosen {
		if kept {
			chosen = append(chosen, i)
		} else if 2*s.Times[i] > s.Folds {
			oftenChosen = append(oftenChosen, i)
		}
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	list := func(indices []int) {
		slices.SortStableFunc(indices, func(a, b int) int { return s.Times[b] - s.Times[a] })
		for _, i := range indices {
			name := strings.Join(strings.Fields(in.Features[i].Name), " ") // a heading may hold a tab or a line break
			name = cmp.Or(name, fmt.Sprint("column ", in.Features[i].Column))
			fmt.Fprintf(table, "  %s\t%2d of %d folds\n", name, s.Times[i], s.Folds)
		}
	}
	fmt.Fprintf(table, "Selected %d of %d features using all %d rows. "+
		"Number of cross-validation folds that also selected each:\n",
		len(chosen), len(in.Features), len(in.Labels))
	list(chosen)
	if oftenChosen != nil {
		fmt.Fprintln(table, "Selected in most folds, but not when using all rows:")
		list(oftenChosen)
	}
	fmt.Fprintln(table, "\nTest accuracy on unseen rows (nested cross-validation):")
	fmt.Fprintf(table, "  selected features\t%5.1f%%\n", 100*s.TestAccuracy)
	fmt.Fprintf(table, "  all features\t%5.1f%%\n", 100*s.AllFeaturesAccuracy)
	fmt.Fprintf(table, "  greedy forward selection\t%5.1f%%\n", 100*s.GreedyAccuracy)
	fmt.Fprintf(table, "  majority class\t%5.1f%%\n", 100*s.NoFeaturesAccuracy)
	fmt.Fprintf(table, "The accuracy during the search, %.1f%%, is an optimistic estimate. "+
		"Report the test accuracy, %.1f%%.\n",
		100*s.SearchAccuracy, 100*s.TestAccuracy)
	switch {
	case s.TestAccuracy <= s.NoFeaturesAccuracy:
		fmt.Fprintln(table, "The selected features did no better than always predicting the majority class.")
	case s.TestAccuracy <= s.AllFeaturesAccuracy:
		fmt.Fprintln(table, "The selected features did no better than using all features.")
	}
	return table.Flush()
}
