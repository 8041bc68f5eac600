package importer

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/internal/handling"
	"github.com/binzoa/binzoa/internal/success"
	"github.com/binzoa/binzoa/pipeline/store"
)

// run checks a row and makes it a run.
func (s *problem) run(source row) (*run, error) {
	fields := source.fields
	r := &run{
		file:     source.file,
		line:     source.line,
		others:   source.others,
		problem:  s,
		numbered: fields["run"] != "",
		seeded:   fields["seed"] != "",
		logged:   source.logged,
		counted:  source.logged || source.counted,
	}
	r.Minimize = s.Minimize
	r.Cell = store.Cell{
		Study:      cmp.Or(fields["study"], "imported"),
		Algorithm:  fields["algorithm"],
		Options:    fields["options"],
		Instance:   s.Name,
		Constraint: s.constraint(strings.ToLower(fields["constraint"])),
	}
	if r.Algorithm == "" || fields["best"] == "" && fields["solution"] == "" {
		return nil, errors.New("a run needs an algorithm, and a best value or a solution")
	}
	if err := r.setCounts(fields); err != nil {
		return nil, err
	}
	if err := s.score(source, &r.Run); err != nil {
		return nil, err
	}
	if err := r.setCurve(source); err != nil {
		return nil, optionalColumnError{"curve", err}
	}
	if r.Evaluations > 0 && r.EvaluationsToBest > r.Evaluations {
		return nil, errors.New("evaluations_to_best exceeds evaluations")
	}
	return r, nil
}

// constraint is the handling that a run is filed under.
func (s *problem) constraint(stated string) string {
	switch {
	case s.kind == nil:
		return cmp.Or(stated, store.NoConstraint)
	case len(s.facts.Constraints) > 0:
		return cmp.Or(stated, "unknown")
	}
	return store.NoConstraint
}

func (r *run) setCounts(fields map[string]string) error {
	for _, count := range []struct {
		name string
		into *int64
	}{
		{"run", &r.Run.Run},
		{"seed", &r.Seed},
		{"population", &r.Population},
		{"iterations", &r.Iterations},
		{"evaluations", &r.Evaluations},
		{"evaluations_to_best", &r.EvaluationsToBest},
		{"budget", &r.Budget},
	} {
		text := cmp.Or(fields[count.name], "0")
		n, ok := whole(text)
		if !ok {
			return fmt.Errorf("the %s %q is not a whole number", count.name, text)
		}
		if n < 0 && count.name != "seed" {
			return fmt.Errorf("the %s is negative", count.name)
		}
		*count.into = n
	}
	r.statesBudget = r.Budget > 0
	var ok bool
	if r.Seconds, ok = finite(cmp.Or(fields["seconds"], "0")); !ok || r.Seconds < 0 {
		return fmt.Errorf("%s seconds is not a valid run time", fields["seconds"])
	}
	return nil
}

// score sets a run's best and solution, each checked against the other and the optimum.
func (s *problem) score(r row, run *store.Run) (err error) {
	claimed, solution := r.fields["best"], r.fields["solution"]
	best, ok := finite(claimed)
	switch {
	case claimed != "" && !ok:
		return fmt.Errorf("the best %q is not a finite number", claimed)
	case strings.Contains(solution, "..."):
		return unreadable(`the solution is shortened with "...", as NumPy does when it prints a long array: ` +
			`write the result of tolist() instead`)
	case claimed == "" && s.Unchecked:
		return fmt.Errorf("binzoa cannot score a solution of %s: give the best value in the column best", s.Name)
	case solution == "" || s.Unchecked:
		run.Solution = asStated(solution)
		run.Best = s.snapToOptimum(r, best)
	default:
		if run.Solution, run.Best, err = s.evaluate(solution, claimed != "" && best == 0); err != nil {
			return err
		}
		if claimed != "" && !near(run.Best, best) && !roundsTo(run.Best, claimed) {
			return fmt.Errorf("the solution scores %s on %s, not %s", textOf(run.Best), s.Name, claimed)
		}
	}
	return s.possible(run.Best)
}

// snapToOptimum returns the optimum for a claimed best that differs from it only by
// floating-point error, or that rounding made better.
func (s *problem) snapToOptimum(r row, best float64) float64 {
	switch {
	case s.Optimum == nil:
	case near(best, *s.Optimum):
		return *s.Optimum
	case roundsTo(*s.Optimum, r.fields["best"]):
		s.rounded = cmp.Or(s.rounded, &r)
		if success.Beats(best, *s.Optimum, s.Minimize) {
			return *s.Optimum
		}
	}
	return best
}

// possible reports why no run can have this best.
func (s *problem) possible(best float64) error {
	const wayOut = "if it is rounded, give all digits or the solution"
	switch {
	case s.Optimum != nil && success.Beats(best, *s.Optimum, s.Minimize):
		return fmt.Errorf("the best %s is better than the optimum of %s, %s: %s",
			textOf(best), s.Name, textOf(*s.Optimum), wayOut)
	case s.bound != nil && success.Beats(best, *s.bound, s.Minimize) && !near(best, *s.bound):
		return fmt.Errorf("the best %s is better than a proven bound on %s, %s: %s", textOf(best), s.Name, textOf(*s.bound), wayOut)
	case s.kind == nil:
		return nil
	}
	if err := s.kind.Possible(best); err != nil {
		return fmt.Errorf("on %s, the best %s %w", s.Name, textOf(best), err)
	}
	return nil
}

// asStated writes a solution that cannot be checked as ours are written: bits without blanks, and else with them.
func asStated(solution string) string {
	list := entries(solution)
	if len(list) == 1 {
		return list[0]
	}
	var bits strings.Builder
	for _, entry := range list {
		bit, ok := parseBit(entry)
		if !ok {
			return strings.Join(list, " ")
		}
		bits.WriteString(textOf(bit))
	}
	return bits.String()
}

// parseBit reads 0 and 1, also as 1.0 or True.
func parseBit(entry string) (bit float64, ok bool) {
	if truth, err := strconv.ParseBool(entry); err == nil && len(entry) > 1 {
		entry = textOf(truth)
	}
	x, ok := finite(entry)
	return math.Abs(x), ok && (x == 0 || x == 1) // not -0
}

// evaluate scores a solution. One that is not feasible is accepted only as rejected, with a best of 0.
func (s *problem) evaluate(text string, rejected bool) (solution string, score float64, err error) {
	parts := entries(text)
	if len(parts) == 1 && !s.facts.Continuous && !strings.Contains(parts[0], ".") {
		parts = strings.Split(parts[0], "")
	}
	if len(parts) != s.facts.Dimension {
		return "", 0, unreadable("the solution has %d entries, and %s has %d "+
			"(a spreadsheet drops leading zeros: keep the column as text)", len(parts), s.Name, s.Dimension)
	}
	parse, separator := finite, " "
	if !s.facts.Continuous {
		parse, separator = parseBit, ""
	}
	x := make([]float64, len(parts))
	for i, part := range parts {
		var ok bool
		if x[i], ok = parse(part); !ok {
			return "", 0, unreadable("entry %d of the solution is %q, which is not a valid value", i+1, part)
		}
		if !s.facts.Continuous {
			parts[i] = textOf(x[i])
		}
	}
	score, feasible := s.kind.Check(x)
	switch {
	case feasible:
	case rejected && slices.Contains(s.facts.Constraints, handling.Reject):
		score = 0
	default:
		return "", 0, fmt.Errorf("the solution is not feasible on %s", s.Name)
	}
	return strings.Join(parts, separator), score, nil
}

// tolerance is the relative error allowed for another program's floating-point sums.
const tolerance = 1e-9

func near(a, b float64) bool { return math.Abs(a-b) <= tolerance*max(math.Abs(a), math.Abs(b)) }

// roundsTo reports whether text is x rounded, as 1.3549e+07 is 13549094. A whole
// number written out, or one of under four digits, is assumed to be exact.
func roundsTo(x float64, text string) bool {
	mantissa, _, _ := strings.Cut(text, "e")
	digits := len(strings.TrimLeft(strings.Replace(mantissa, ".", "", 1), "-0"))
	printed, _ := strconv.ParseFloat(text, 64) // checked by the caller
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return digits >= 4 && strings.Contains(mantissa, ".") && rounded == printed
}
