package study

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/internal/memory"
	"github.com/binzoa/binzoa/pipeline/store"
	"golang.org/x/sync/errgroup"
)

// A problem is an instance or a user's own objective, as a study uses it.
type problem struct {
	store.Instance
	// identity is a digest of everything about the problem that affects a run.
	identity string
	// data and kind are nil for a user's problem.
	data *datasets.Instance
	kind kind.Instance
	// constraints lists its kinds of constraint handling, and jobs holds a job for each one in use.
	constraints []string
	jobs        map[string]swarm.Job
}

// A problemSet holds each problem of a study once.
type problemSet struct {
	all    []*problem
	byName map[string]*problem
}

// of loads an experiment's problems.
func (s *problemSet) of(ctx context.Context, e *Experiment, options datasets.Options) ([]*problem, error) {
	instances, err := datasets.Load(ctx, e.Instances, options)
	if err != nil {
		return nil, err
	}
	var found []*problem
	add := func(sub *problem, err error) error {
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		sub, err = s.intern(sub, options.Warn)
		found = append(found, sub)
		return err
	}
	for _, in := range slices.Concat(instances, e.Loaded) {
		if err := add(fromInstance(in)); err != nil {
			return nil, err
		}
	}
	for _, p := range e.Problems {
		if err := add(fromUser(p)); err != nil {
			return nil, err
		}
	}
	return found, nil
}

func (s *problemSet) intern(sub *problem, warn func(string)) (*problem, error) {
	sub.Name = validText(sub.Name)
	known := s.byName[sub.Name]
	switch {
	case sub.Name == "":
		return nil, errors.New("an instance or a problem has no name")
	case sub.Optimum != nil && (math.IsNaN(*sub.Optimum) || math.IsInf(*sub.Optimum, 0)):
		return nil, fmt.Errorf("the optimum of %s is not a finite number: leave it nil if it is not known", sub.Name)
	case known == nil:
		s.all, s.byName[sub.Name] = append(s.all, sub), sub
		return sub, nil
	case known.identity != sub.identity:
		return nil, fmt.Errorf("two different instances are named %s: rename one", sub.Name)
	case known.data == nil:
		return known, checkSameProblem(known, sub, warn)
	}
	return known, nil
}

func fromInstance(in *datasets.Instance) (*problem, error) {
	if in == nil {
		return nil, errors.New("an instance is nil")
	}
	described := in.Kind()
	if described == nil {
		return nil, fmt.Errorf("instance %s: it holds no problem of a kind that binzoa knows", in.Name)
	}
	if err := described.Validate(); err != nil {
		return nil, fmt.Errorf("instance %s: %w", in.Name, err)
	}
	sub := &problem{data: in, kind: described, jobs: map[string]swarm.Job{}}
	if parts := described.Identity(in.Name); parts != nil {
		sub.identity = digest(parts...)
	} else {
		sub.identity = described.Checksum(in.Name)
	}
	facts := described.Facts()
	sub.constraints = facts.Constraints
	sub.Instance = store.Instance{
		Name:      in.Name,
		Set:       in.Set,
		Checksum:  cmp.Or(in.Checksum, sub.identity),
		Dimension: int64(facts.Dimension),
		Minimize:  facts.Minimize,
		StandIn:   in.StandIn,
		Optimum:   in.Optimum,
		BestKnown: in.BestKnown,
		BoundName: facts.Bound,
	}
	return sub, nil
}

func fromUser(p Problem) (*problem, error) {
	if p.Problem == nil {
		return nil, fmt.Errorf("problem %s is nil", p.Name)
	}
	in := store.Instance{Name: p.Name, Dimension: int64(p.Problem.Dimension()), Minimize: p.Problem.Minimize(), Optimum: p.Optimum}
	return &problem{
		Instance: in, identity: digest("problem", in.Name, in.Dimension, in.Minimize),
		jobs: map[string]swarm.Job{store.NoConstraint: {Problem: p.Problem}},
	}, nil
}

// handling returns the constraint handling to use when a study asks for this one.
func (s *problem) handling(asked string) (string, error) {
	switch {
	case len(s.constraints) == 0:
		return store.NoConstraint, nil
	case !slices.Contains(s.constraints, asked):
		return "", fmt.Errorf("it has no constraint handling %q: choose from %s", asked, strings.Join(s.constraints, ", "))
	}
	return asked, nil
}

// defaultHandling is an algorithm's default if the problem has it, and otherwise the problem's first.
func (s *problem) defaultHandling(ofAlgorithm string) string {
	if len(s.constraints) == 0 || slices.Contains(s.constraints, ofAlgorithm) {
		return ofAlgorithm
	}
	return s.constraints[0]
}

// job is a run on the problem, without its seed and number.
func (s *problem) job(constraint string) (job swarm.Job, err error) {
	job, known := s.jobs[constraint]
	if !known {
		if job, err = s.kind.Job(constraint); err != nil {
			return job, err
		}
		s.jobs[constraint] = job
	}
	job.Name = s.Name
	return job, nil
}

// problem returns the user's problem of a problem that has no data.
func (s *problem) objective() swarm.Problem { return s.jobs[store.NoConstraint].Problem }

// isCode reports whether the problem is defined by code, so that it cannot be saved in a file.
func (s *problem) isCode() bool { return s.data == nil || s.kind.Facts().Code }

// prove computes the optima that the catalogue does not list, and the named bounds. The work is limited by
// memory and not by time, so that every machine proves the same optima.
func (s *problemSet) prove(ctx context.Context, workers int) error {
	workers = min(workers, 4)
	unproven := slices.DeleteFunc(slices.Clone(s.all), func(sub *problem) bool {
		return sub.kind == nil || sub.Optimum != nil && sub.BoundName == ""
	})
	if len(unproven) == 0 {
		return nil
	}
	available := findMemory(int64(workers) * unproven[0].proofBytes())
	for _, sub := range unproven {
		least := sub.proofBytes() - sub.proofLimit() // most proofs end far below their limit
		if err := available.Check("computing the optimum of "+sub.Name, least); err != nil {
			return err
		}
	}
	gate := memory.NewGate(available.Budget.Bytes)
	var group errgroup.Group
	group.SetLimit(workers)
	for _, sub := range unproven {
		group.Go(func() error {
			return gate.Do(ctx, sub.proofBytes(), func() error { return sub.prove(ctx) })
		})
	}
	return group.Wait()
}

// proofLimit is the memory for an exact search. It decreases with the dimension, because the time of the
// search grows with the product of the two.
func (s *problem) proofLimit() int64 { return min(max(1<<35/s.Dimension, 4<<20), 64<<20) }

// proofBytes is proofLimit plus the sorted copies of the instance that the search makes.
func (s *problem) proofBytes() int64 {
	const itemBytes = 80
	return s.proofLimit() + itemBytes*s.Dimension
}

func (s *problem) prove(ctx context.Context) error {
	known, err := s.kind.Know(ctx, s.proofLimit())
	s.Optimum = cmp.Or(s.Optimum, known.Optimum)
	if s.BoundName != "" {
		s.Bound = known.Bound
	}
	if s.BoundName != "" && s.Optimum == nil {
		s.BestKnown = cmp.Or(s.BestKnown, known.Best)
	}
	return cmp.Or(err, ctx.Err())
}

// digest is the SHA-256 of values that JSON can encode.
func digest(values ...any) string {
	hash := sha256.New()
	if err := json.NewEncoder(hash).Encode(values); err != nil {
		panic(err)
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// validText replaces invalid UTF-8, which a file name may contain but Parquet and JSON may not.
func validText(name string) string { return strings.ToValidUTF8(name, "\uFFFD") }
