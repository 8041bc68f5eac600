package verdict

import (
	"strconv"
	"strings"

	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/store"
)

// Method identifies an algorithm with its settings in one of the paper's experiments.
type Method struct {
	Study, Algorithm, Constraint, Options string
	Population                            int64
	Iterations                            int64 // 0 where the budget is in evaluations
}

// The paper's settings (its Table 7), and the iterations of its Table 5.
const (
	population      = 20
	iterations      = 5000
	shortIterations = 500
)

// The constraint handlings that the claims are judged under.
const (
	Reject = "reject"
	Repair = "repair"
)

// ComparedAlgorithms are the five algorithms that the paper compares with.
var ComparedAlgorithms = []string{"BEOV3", "WOS2", "PSOS2", "FPS2", "BAS2"}

// An Interpretation is one way to implement the paper's description.
type Interpretation struct {
	ID, Name string
	Options  string // canonical, as results hold them
}

// The interpretations that the paper's text supports.
var (
	OurInterpretation = Interpretation{"ours", "our interpretation", ""}
	// Figure3 moves one zebra at a time, and does not convert the escape from a lion to bits.
	Figure3 = Interpretation{"figure", "Figure 3 taken literally", "lion=kept,order=interleaved"}
	// AsPrinted accepts a lower score, as Eq. 4 and 6 do.
	AsPrinted = Interpretation{"printed", "Eq. 4 and 6 as printed", "accept=printed"}
	// TwoEvaluations fits Eq. 9 within the paper's complexity formula. It concerns BinZOAX alone.
	TwoEvaluations = Interpretation{"two", "XOR without extra evaluations", "xor=candidate"}
	// PrintedV1 concerns BinZOA5 alone.
	PrintedV1 = Interpretation{"v1", "V1 as printed", "transfer=V1-printed"}

	Interpretations = []Interpretation{OurInterpretation, Figure3, AsPrinted, TwoEvaluations, PrintedV1}
)

// Concerns reports whether an interpretation changes an algorithm.
func (r Interpretation) Concerns(algorithm string) bool {
	switch r {
	case TwoEvaluations:
		return algorithm == "BinZOAX"
	case PrintedV1:
		return algorithm == "BinZOA5"
	}
	return strings.HasPrefix(algorithm, "BinZOA")
}

// Under is the method under an interpretation.
func (m Method) Under(r Interpretation) Method {
	if r.Concerns(m.Algorithm) {
		m.Options = r.Options
	}
	return m
}

// With is the method under a constraint handling.
func (m Method) With(constraint string) Method {
	if m.Study == "variants" && m.Algorithm == "BinZOA4" {
		compared := Compared(m.Algorithm, constraint) // every claim uses the same runs of it
		compared.Options = m.Options
		return compared
	}
	m.Constraint = constraint
	return m
}

// Variant is one of BinZOA1-8.
func Variant(algorithm string) Method {
	return Method{"variants", algorithm, Reject, "", population, iterations}
}

// Compared is an algorithm of Tables 15-19, or a control, at the paper's iterations.
func Compared(algorithm, constraint string) Method {
	if algorithm == "BinZOA4" && constraint == Reject {
		return Variant(algorithm)
	}
	return Method{"comparison", algorithm, constraint, "", population, iterations}
}

// Ablated is a cell of the ablation.
func Ablated(algorithm string, xor bool, constraint string) Method {
	m := Method{Study: "ablation", Algorithm: algorithm, Constraint: constraint, Population: population}
	if xor {
		m.Options = "xor=phase"
	}
	return m
}

// MethodAt is what we run for a column of a published table.
func MethodAt(table int, column string) Method {
	_, setting, _ := strings.Cut(column, "=")
	n, _ := strconv.ParseInt(setting, 10, 64) // a wrong heading finds no runs, which is reported
	switch {
	case table == 5:
		return Method{"population", "BinZOA1", Reject, "", n, shortIterations}
	case table == 6:
		return Method{"iterations", "BinZOA1", Reject, "", population, n}
	case table < published.FirstComparison:
		return Variant(column)
	case strings.HasPrefix(column, "BinZOA"):
		return Compared(column, Reject)
	default:
		return Compared(column, Repair)
	}
}

// MethodOf is the method of a stored cell.
func MethodOf(c store.Cell) Method {
	m := Method{c.Study, c.Algorithm, c.Constraint, c.Options, c.Population, c.Iterations}
	switch m.Study {
	case "ablation", "equal", "large":
		m.Iterations = 0
	}
	return m
}

// A Setting is the constraint handling, the budget and the instances of a comparison.
type Setting struct {
	ID, Name string
	// Constraint applies to all algorithms. If it is empty, BinZOA and BinZOAX reject and the others repair.
	Constraint string
	// Equal gives every algorithm BinZOA's number of evaluations instead of the paper's number of iterations.
	Equal bool
	// Large uses generated instances instead of the paper's.
	Large bool
}

// The settings.
var (
	Reconstruction = Setting{ID: "published", Name: "our reconstruction"}
	WithRepair     = Setting{ID: "repaired", Name: "equal iterations, repair", Constraint: Repair}
	AllReject      = Setting{ID: "reject", Name: "equal budgets, reject", Constraint: Reject, Equal: true}
	AllRepair      = Setting{ID: "repair", Name: "equal budgets, repair", Constraint: Repair, Equal: true}
	LargeRepair    = Setting{ID: "large", Name: "large instances, repair", Constraint: Repair, Equal: true, Large: true}
	Settings       = []Setting{Reconstruction, WithRepair, AllReject, AllRepair, LargeRepair}
)

// Method is what runs for an algorithm of Tables 15-19, or for Random.
func (s Setting) Method(algorithm string, r Interpretation) Method {
	m := MethodAt(published.FirstComparison, algorithm)
	switch {
	case s.Constraint != "":
		m = Compared(algorithm, s.Constraint)
	case algorithm == "Random":
		m = Compared(algorithm, Reject)
	}
	m = m.Under(r)
	spendsAsBinZOA := algorithm == "BinZOA4" || algorithm == "Random" || m.Options == TwoEvaluations.Options
	switch {
	case s.Large:
		m.Study, m.Iterations = "large", 0
	case s.Equal && !spendsAsBinZOA:
		m.Study, m.Iterations = "equal", 0
	}
	return m
}
