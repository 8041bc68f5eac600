package features

import (
	"context"
	"slices"

	"github.com/binzoa/binzoa/core/features/internal/neighbours"
	"github.com/binzoa/binzoa/internal/lane"
)

// emptyCost is the cost of keeping no feature, which no other subset exceeds.
const emptyCost = 1

// A scorer scores subsets for one goroutine.
type scorer struct {
	*problem
	classifier *neighbours.Classifier
	columns    []int
}

func (p *problem) newScorer(kernels *lane.Kernels) *scorer {
	return &scorer{problem: p, classifier: neighbours.NewClassifier(kernels, p.neighbours())}
}

// use makes the classifier use the features that are kept, and returns their number.
// With none, all rows are equally near, so the majority class is predicted.
func (s *scorer) use(kept []bool) (count int) {
	s.columns = s.columns[:0]
	for feature, isKept := range kept {
		if !isKept {
			continue
		}
		count++
		for column := s.starts[feature]; column < s.starts[feature+1]; column++ {
			s.columns = append(s.columns, column)
		}
	}
	if count == 0 {
		s.columns = append(s.columns, s.starts[len(kept)])
	}
	s.classifier.Use(s.columns)
	return count
}

// predictionCounts counts the correct predictions and all predictions.
type predictionCounts struct{ correct, all int }

func (t *predictionCounts) add(other predictionCounts) {
	t.correct += other.correct
	t.all += other.all
}

func (t *predictionCounts) accuracy() float64 { return float64(t.correct) / float64(t.all) }

func (s *scorer) classify(tasks ...*neighbours.Task) (t predictionCounts) {
	for _, task := range tasks {
		t.add(predictionCounts{correct: s.classifier.Correct(task), all: task.Queries()})
	}
	return t
}

func (s *scorer) cost(kept []bool) float64 {
	count := s.use(kept)
	if count == 0 {
		return emptyCost
	}
	t := s.classify(s.validation()...)
	wrong := float64(t.all-t.correct) / float64(t.all)
	share := float64(count) / float64(len(kept))
	return float64(s.weight()*wrong) + float64((1-s.weight())*share) // the conversions prevent a fused multiply-add
}

// forwardSelection repeatedly adds the feature that lowers the cost most, until none
// lowers it. Among equally good features it takes the first.
func (s *scorer) forwardSelection(ctx context.Context) ([]bool, error) {
	kept := make([]bool, len(s.Features))
	for least := float64(emptyCost); ; {
		best := -1
		for feature := range kept {
			if kept[feature] {
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			kept[feature] = true
			if cost := s.cost(kept); cost < least {
				best = feature
				least = cost
			}
			kept[feature] = false
		}
		if best < 0 {
			return kept, nil
		}
		kept[best] = true
	}
}

// An assessment gives a subset's size, and its results on the validation and the test rows.
type assessment struct {
	features     int
	search, test predictionCounts
}

// assess scores subsets on the validation rows and on the test rows. The test rows are
// scaled and classified using all the rows that the search could see, and no others.
func (s *scorer) assess(subsets ...[]bool) []assessment {
	var test []*neighbours.Task
	if len(s.rows.heldOut) > 0 {
		test = append(test, neighbours.NewTask(s.scale(s.rows.training), s.rows.training, s.rows.heldOut))
	}
	all := make([]assessment, len(subsets))
	for i, kept := range subsets {
		all[i].features = s.use(kept)
		all[i].search = s.classify(s.validation()...)
		all[i].test = s.classify(test...)
	}
	return all
}

func (in *Instance) everyFeature() []bool { return slices.Repeat([]bool{true}, len(in.Features)) }
