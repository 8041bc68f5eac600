package pipe

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/internal/builtin"
	"github.com/binzoa/binzoa/pipeline/study"
)

// A studyRequest runs each algorithm on each problem, under the same settings.
type studyRequest struct {
	// Optimizers are the client's algorithms, and Algorithms ours, as NAME or NAME:OPTIONS.
	Optimizers []code   `json:"optimizers"`
	Algorithms []string `json:"algorithms"`
	// Instances are our problems, and Objective is the client's.
	Instances []string          `json:"instances"`
	Objective *objectiveRequest `json:"objective"`

	// Language is the language of the client's code. It replaces the kernel in the timings of its runs.
	Language string `json:"language"`

	Constraint    string `json:"constraint"`
	Runs          int    `json:"runs"`
	Evaluations   int64  `json:"evaluations"`
	Population    int    `json:"population"`
	Seed          int64  `json:"seed"`
	StopAtOptimum bool   `json:"stop_at_optimum"`
	Out           string `json:"out"`
	Replace       bool   `json:"replace"`

	// Workers are inherited pipes, to read from and to write to. Without any, the
	// runs come over the channel of the request.
	Workers [][2]uintptr `json:"workers"`
}

// code identifies one of the client's functions.
type code struct {
	Name    string `json:"name"`
	Version string `json:"version"`
}

// A channelPool holds the idle channels. A study has as many workers as channels, so no worker waits.
type channelPool chan *channel

func (s *session) openChannels(workers [][2]uintptr) channelPool {
	free := make(channelPool, max(1, len(workers)))
	for _, ends := range workers {
		free <- newChannel(os.NewFile(ends[0], "worker"), os.NewFile(ends[1], "worker"))
	}
	if len(workers) == 0 {
		free <- s.control
	}
	return free
}

func (r *studyRequest) check() error {
	codes := r.Optimizers
	switch {
	case r.Runs < 1 || r.Evaluations < 1 || r.Population < 1:
		return errors.New("runs, evaluations and population must be at least 1")
	case len(r.Optimizers)+len(r.Algorithms) == 0:
		return errors.New("no algorithm was given")
	case r.Objective == nil && len(r.Instances) == 0:
		return errors.New("no instance was given")
	case r.Objective != nil && len(r.Optimizers) > 0:
		return errors.New("a study can use the client's optimizers or the client's objective, but not both")
	case r.Objective != nil:
		codes = []code{r.Objective.code}
	}
	for _, c := range codes {
		if c.Name == "" || c.Version == "" {
			return errors.New("each of the client's functions needs a name and a version")
		}
	}
	return nil
}

func (s *session) runStudy(ctx context.Context, r *studyRequest) error {
	if err := r.check(); err != nil {
		return err
	}
	free := s.openChannels(r.Workers)
	shared := study.Experiment{
		Instances:     r.Instances,
		Populations:   []int{r.Population},
		Evaluations:   []int64{r.Evaluations},
		Seeds:         []int64{r.Seed},
		Runs:          r.Runs,
		StopAtOptimum: r.StopAtOptimum,
	}
	if r.Constraint != "" {
		shared.Constraints = []string{r.Constraint}
	}
	external := study.External{
		Algorithms: map[string]string{},
		Problems:   map[string]string{},
		Language:   cmp.Or(r.Language, "client"),
	}
	if o := r.Objective; o != nil {
		problem := &objective{objectiveRequest: o, session: s, free: free}
		shared.Problems = []study.Problem{{Name: o.Name, Problem: problem, Optimum: o.Optimum}}
		external.Problems[o.Name] = o.Version
	}

	var experiments []study.Experiment
	add := func(name, options string) {
		e := shared
		e.Algorithms = []string{name}
		e.Options = []string{options}
		experiments = append(experiments, e)
	}
	for _, c := range r.Optimizers {
		if err := register(&optimizer{name: c.Name, session: s, free: free}); err != nil {
			return err
		}
		external.Algorithms[c.Name] = c.Version
		add(c.Name, "")
	}
	for _, algorithm := range r.Algorithms {
		name, options, _ := strings.Cut(algorithm, ":")
		add(r.builtInName(name), options)
	}
	_, err := study.Run(ctx, &study.Study{Experiments: experiments}, study.Options{
		Out:      r.Out,
		Replace:  r.Replace,
		Kernel:   s.Kernel,
		Jobs:     cap(free),
		Data:     datasets.Options{Warn: s.warn},
		Progress: warnings{s},
		External: external,
	})
	return err
}

// builtInName makes a name in Algorithms mean the built-in algorithm, even if one of the client's shadows it.
func (r *studyRequest) builtInName(name string) string {
	shadowed := slices.ContainsFunc(r.Optimizers, func(c code) bool { return strings.EqualFold(c.Name, name) })
	if _, err := swarm.New(builtin.Prefix+name, nil); err == nil && shadowed {
		return builtin.Prefix + name
	}
	return name
}

func register(o *optimizer) error {
	if taken, err := swarm.New(o.name, nil); err == nil && builtin.Algorithms.Has(o.name) {
		return fmt.Errorf("an algorithm named %s already exists: give yours another name", taken.Name())
	}
	return swarm.Register(o.name, "provided by the client", o)
}
