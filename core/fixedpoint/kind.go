package fixedpoint

import (
	"errors"
	"fmt"

	"github.com/binzoa/binzoa/core/classic"
	"github.com/binzoa/binzoa/core/internal/kindbase"
	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/internal/suggest"
)

// Kind adapts the binary-encoded functions for use by the other packages of this module.
func Kind() kind.Kind {
	k := kindbase.Holding("FixedPoint", func(in *instance) kind.Instance { return in })
	k.Options = []string{"code"}
	k.Builtin = catalogue
	return k
}

// An instance is saved as these few fields.
type instance struct {
	kind.Plain
	Function      string
	Variables     int
	Shifted, Gray bool
}

func catalogue() (entries []kind.Entry) {
	for _, variables := range []int{10, 30, 100} {
		for _, function := range classic.Names() {
			for _, suffix := range []string{"", "-shifted"} {
				entries = append(entries, kind.Entry{
					Set:  "classic-bits",
					Name: fmt.Sprintf("%s%s-bits-%d", function, suffix, variables),
					Data: &instance{Function: function, Variables: variables, Shifted: suffix != ""},
				})
			}
		}
	}
	return entries
}

func (in *instance) problem() (*problem, error) {
	function, err := classic.New(in.Function, in.Variables, in.Shifted)
	return &problem{function: function, gray: in.Gray}, err
}

func (in *instance) Facts() kind.Facts {
	facts := kind.Facts{Dimension: variableBits * in.Variables, Minimize: true, Settings: "code=binary"}
	if in.Gray {
		facts.Settings = "code=gray"
	}
	return facts
}

func (in *instance) Validate() error {
	_, err := in.problem()
	return err
}

func (in *instance) Checksum(string) string {
	label := fmt.Sprintf("fixed point %s shifted=%t gray=%t", in.Function, in.Shifted, in.Gray)
	return kindbase.Checksum(label, []int64{int64(in.Variables), variableBits})
}

func (in *instance) Job(string) (swarm.Job, error) {
	p, err := in.problem()
	return swarm.Job{Problem: p}, err
}

func (in *instance) Check(solution []float64) (score float64, feasible bool) {
	p, err := in.problem()
	if err != nil {
		return 0, false
	}
	return kindbase.CheckBits(p, solution)
}

func (in *instance) Possible(score float64) error {
	if score < 0 {
		return errors.New("is negative, but this function has no negative values")
	}
	return nil
}

func (in *instance) With(_, value string) (data any, canonical string, err error) {
	codes := []string{"binary", "gray"}
	i, err := suggest.Match("code", value, codes)
	if err != nil {
		return nil, "", err
	}
	changed := *in
	if changed.Gray = codes[i] == "gray"; changed.Gray {
		canonical = codes[i]
	}
	return &changed, canonical, nil
}
