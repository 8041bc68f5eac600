package importer

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// spellings lists the headings of each column that has a meaning, without case, blanks or
// punctuation. Where a table has two of one column's, the earlier is taken.
var spellings = map[string][]string{
	"study": {"study"},
	"algorithm": {"algorithm", "algorithmname", "algorithmid", "algo", "alg", "method", "optimizer", "optimiser",
		"solver"},
	"constraint": {"constraint", "constrainthandling"},
	"options":    {"options"},
	"instance": {"instance", "problem", "instancename", "problemname", "dataset", "function", "functionname",
		"functionid", "benchmark", "file", "filename"},
	"solution": {"solution", "bestsolution"},
	"curve":    {"curve", "convergence", "convergencecurve", "history", "fitnesshistory"},
	"sense":    {"sense", "direction"},
	"minimize": {"minimize", "minimise"},

	"best": slices.Concat([]string{
		"best", "bestfitness", "bestvalue", "bestscore", "bestprofit", "bestcost", "bestobjective", "bestsofar",
		"bestfit", "bestf", "besty", "fbest", "gbest", "globalbest", "finalfitness", "fitness", "value",
		"functionvalue", "rawy", "objectivevalue", "fval",
	}, ambiguousScores),
	"run":        {"run", "runid", "runno", "runnumber", "trial", "repetition", "rep", "replicate"},
	"runs":       {"runs", "nruns", "numruns", "numberofruns", "trials"},
	"seed":       {"seed", "randomseed"},
	"population": {"population", "populationsize", "popsize", "pop", "swarmsize"},
	"iterations": slices.Concat([]string{"iterations", "generations", "epochs"}, iterationSteps),
	"evaluations": slices.Concat([]string{"evaluations", "functionevaluations", "evals", "nfe", "nfev", "fes"},
		evaluationSteps),
	"evaluations_to_best": {"evaluationstobest"},
	"budget":              {"budget", "maxevaluations", "maxevals", "maxfes"},
	"seconds":             {"seconds"}, // and what timeHeading matches
	"dimension":           {"dimension", "dimensions", "dim"},
	"optimum":             {"optimum", "optimal", "opt", "optimalvalue", "knownoptimum"},
}

// ambiguousScores may be the heading of the best score, or of another value.
var ambiguousScores = []string{"objective", "score", "totalprofit", "totalvalue", "profit", "cost", "result"}

// These headings name a point in a run, where the others name a run's total.
var (
	iterationSteps  = []string{"iteration", "iter", "generation", "gen", "epoch", "step"}
	evaluationSteps = []string{"evaluation", "evaluationcount", "eval"}
)

var (
	countColumns = []string{
		"run", "seed", "population", "iterations", "evaluations", "evaluations_to_best", "budget", "dimension",
	}
	numberColumns = slices.Concat(countColumns, []string{"best", "runs", "seconds", "optimum"})
)

var timeHeading = regexp.MustCompile(`^(?:cpu|wall|run|running|total|exec|execution|elapsed)?` +
	`(?:time|elapsed|duration)(?:in)?(s|secs?|seconds|ms|milliseconds|mins?|minutes)?$`)

// A column is a heading, and what it means.
type column struct {
	heading string // as written
	key     string // as in spellings
	label   string // as the name of an option
	name    string // the key of spellings, or empty if the column has no meaning for us
}

func newColumn(heading string) column {
	parts := words(heading)
	c := column{heading: heading, key: strings.Join(parts, ""), label: strings.Join(parts, "_")}
	if strings.Contains(heading, "%") {
		return c // a percentage, such as a gap
	}
	if timeHeading.MatchString(c.key) {
		c.name = "seconds"
	}
	for name, known := range spellings {
		if slices.Contains(known, c.key) {
			c.name = name
		}
	}
	return c
}

// rank orders the columns of one name, the preferred first.
func (c column) rank() int {
	if i := slices.Index(spellings[c.name], c.key); i >= 0 {
		return i
	}
	return len(spellings[c.name])
}

// ambiguous reports whether it is a guess that the column holds the best.
func (c column) ambiguous() bool { return slices.Contains(ambiguousScores, c.key) }

// namesStep reports whether the heading names a point in a run.
func (c column) namesStep() bool {
	return slices.Contains(iterationSteps, c.key) || slices.Contains(evaluationSteps, c.key)
}

// perSecond is how many of a time column's unit make a second, and whether its heading says so.
func (c column) perSecond() (units float64, stated bool) {
	unit := "s"
	if match := timeHeading.FindStringSubmatch(c.key); match != nil {
		unit = match[1]
	}
	switch {
	case unit == "ms" || unit == "milliseconds":
		return 1000, true
	case strings.HasPrefix(unit, "min"):
		return 1.0 / 60, true
	}
	return 1, unit != ""
}

var camelHump = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)

// words splits text at punctuation and at the capitals of camelCase, into lower case.
func words(text string) []string {
	parted := camelHump.ReplaceAllString(norm.NFKC.String(text), "$1 $2")
	return strings.FieldsFunc(strings.ToLower(parted), func(c rune) bool {
		return !unicode.IsLetter(c) && !unicode.IsDigit(c)
	})
}
