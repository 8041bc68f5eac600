package compare

import (
	"math"
	"slices"
)

// A Contest tests one method, its subject, against each other one.
type Contest struct {
	*Results
	Subject Method
	Rivals  []Rival
}

// A Rival is a method that met the subject on some instance.
type Rival struct {
	Method Method
	Bouts  map[*Instance]*Bout
	Suite  *Suite
}

// Contest makes every test of a subject. The subject is its first method.
func (r *Results) Contest(subject Method) *Contest {
	c := &Contest{Results: r.LedBy(subject), Subject: subject}
	var suites []*Suite
	for _, m := range r.Methods {
		if m == subject {
			continue
		}
		if rival := r.rival(subject, m); len(rival.Bouts) > 0 {
			c.Rivals = append(c.Rivals, rival)
			suites = append(suites, rival.Suite)
		}
	}
	Adjust(suites)
	return c
}

// LedBy is a view with one of its methods first.
func (r *Results) LedBy(first Method) *Results {
	view := *r
	view.Methods = slices.DeleteFunc(slices.Clone(r.Methods), func(m Method) bool { return m == first })
	view.Methods = slices.Insert(view.Methods, 0, first)
	return &view
}

func (r *Results) rival(subject, other Method) Rival {
	rival := Rival{Method: other, Bouts: map[*Instance]*Bout{}}
	var bouts []*Bout
	var leads []float64
	for _, own := range r.Column(subject) {
		theirs := r.Cell(other, own.Instance)
		if theirs == nil {
			continue
		}
		bout := newBout(own, theirs)
		rival.Bouts[own.Instance] = bout
		bouts = append(bouts, bout)
		leads = append(leads, meanLead(own, theirs))
	}
	Adjust(bouts)
	rival.Suite = newSuite(leads)
	return rival
}

// meanLead is by how much one mean is the better. Scores have a scale for each instance, so their
// lead is a share of the larger mean; a measure has one scale for all.
func meanLead(own, theirs *Cell) float64 {
	in := own.Instance
	lead := in.Loss(theirs.Mean) - in.Loss(own.Mean)
	if in.holdsMeasure() {
		return math.Round(lead / grain)
	}
	if lead == 0 {
		return 0
	}
	return lead / max(math.Abs(own.Mean), math.Abs(theirs.Mean))
}
