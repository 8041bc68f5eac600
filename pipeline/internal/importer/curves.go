package importer

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/internal/success"
)

// A point is a score, and the evaluations (or, until they are converted, the iterations) that had been made by then.
type point struct {
	count int64
	score float64
}

// innerList is a list that holds no other.
var innerList = regexp.MustCompile(`[\[(][^\[\]()]*[\])]`)

// wrapped is a lone entry in parentheses, as withoutPython leaves np.float64(1.5).
var wrapped = regexp.MustCompile(`\(([^\s,;\[\]()]+)\)`)

// isPaired reports whether a list is made of pairs, as [[50, 3.5], [100, 4]].
func isPaired(text string) bool {
	lists := innerList.FindAllString(wrapped.ReplaceAllString(withoutPython(text), "$1"), -1)
	return len(lists) > 1 && !slices.ContainsFunc(lists, func(list string) bool { return len(entries(list)) != 2 })
}

// readCurve reads a cell that holds a run's whole curve: a score for each iteration, or pairs
// of evaluations and a score.
func (im *importer) readCurve(r *row) error {
	text := r.fields["curve"]
	if text == "" {
		return nil
	}
	list := entries(text)
	paired := isPaired(text) && len(list)%2 == 0
	for i := 0; i < len(list); i++ {
		count := int64(i + 1)
		if paired {
			var ok bool
			if count, ok = whole(list[i]); !ok || len(r.curve) > 0 && count <= r.curve[len(r.curve)-1].count {
				return r.errorf("entry %d of the curve is %q, but must be an evaluation count that is larger than "+
					"the previous one", i+1, list[i])
			}
			i++
		}
		if score, ok := finite(list[i]); ok {
			r.curve = append(r.curve, point{count, score})
		} else if !unbounded(list[i]) {
			return r.errorf("entry %d of the curve is %q, which is not a number", i+1, list[i])
		}
	}
	if r.curve == nil {
		return nil
	}
	if r.fields["best"] == "" && r.fields["solution"] == "" {
		r.fields["best"] = list[len(list)-1]
	}
	if !paired {
		if r.fields["iterations"] == "" {
			r.fields["iterations"] = strconv.Itoa(len(list))
			r.counted = true
		}
		im.countEvaluations(r, 1, int64(len(list)))
	}
	return nil
}

// countEvaluations turns the iterations of a row's curve, from first to last, into evaluations.
// It drops the curve if the evaluations per iteration are unknown. Iteration 0, if there is one, is the first population.
func (im *importer) countEvaluations(r *row, first, last int64) {
	im.iterated = true
	offset := int64(0)
	if first == 0 {
		offset = 1
	}
	total, _ := whole(r.fields["evaluations"])
	population, _ := whole(r.fields["population"])
	each := float64(im.PerIteration)
	switch {
	case each > 0:
	case total >= last+offset && total > population:
		each = float64(total) / float64(last+offset)
		im.warnOnce(r.file + ": a run's evaluations are spread evenly over the iterations of its curve")
	case population > 0:
		each = float64(population)
		im.warnOnce(r.file + ": each iteration is assumed to use one evaluation for each member of the population: " +
			"if that is wrong, give --per-iteration")
	default:
		r.curve = nil
		im.warnOnce(r.file + ": the curves count iterations, so only the best value of each run is kept: " +
			"give the number of evaluations per iteration with --per-iteration")
		return
	}
	spent := func(iteration int64) int64 { return int64(math.Round(each * float64(iteration+offset))) }
	for i := range r.curve {
		r.curve[i].count = spent(r.curve[i].count)
	}
	r.fields["evaluations"] = strconv.FormatInt(max(total, spent(last)), 10)
}

// setCurve keeps the improvements of a row's curve, which must end at the run's checked best.
func (r *run) setCurve(source row) error {
	for _, p := range source.curve {
		step := swarm.Improvement{Evaluation: max(1, p.count), Best: p.score}
		last := len(r.Curve) - 1
		switch {
		case last >= 0 && !success.Beats(step.Best, r.Curve[last].Best, r.Minimize):
		case last >= 0 && step.Evaluation == r.Curve[last].Evaluation:
			r.Curve[last] = step
		default:
			r.Curve = append(r.Curve, step)
		}
	}
	if r.Curve == nil {
		return nil
	}
	last := &r.Curve[len(r.Curve)-1]
	claimed, _ := finite(source.fields["best"])
	if last.Best != claimed && !near(last.Best, r.Best) {
		return fmt.Errorf("the curve reaches %s, but the run's best is %s", textOf(last.Best), textOf(r.Best))
	}
	last.Best = r.Best
	if r.EvaluationsToBest == 0 {
		r.EvaluationsToBest = last.Evaluation
	}
	r.Evaluations = max(r.Evaluations, source.curve[len(source.curve)-1].count, last.Evaluation)
	return nil
}
