package report

import (
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/kind"
	"github.com/binzoa/binzoa/core/swarm"
	"github.com/binzoa/binzoa/datasets"
	"github.com/binzoa/binzoa/internal/handling"
	"github.com/binzoa/binzoa/pipeline/internal/compare"
	"github.com/binzoa/binzoa/pipeline/study"
)

// With a budget of one evaluation, a run's score is that of its first solution.
func TestTheGreedyStartsAreThoseThatTheRunsMake(t *testing.T) {
	var algorithms []string
	for _, a := range swarm.Algorithms() {
		if a.Name != "ZOA" && a.Summary != "" { // those that tests register have no summary
			algorithms = append(algorithms, a.Name)
		}
	}
	dir := results(t, study.Experiment{
		Algorithms: algorithms, Options: []string{"", "start=greedy", "ranking=false"}, Constraints: handling.All(),
		Instances: []string{"gen:uncorrelated:300:1", "gen:mknap:100:5:25:1"}, Evaluations: []int64{1}, Runs: 1,
	})
	r, err := compare.Load(t.Context(), dir)
	if err != nil {
		t.Fatal(err)
	}
	known, err := instanceData(t.Context(), []string{dir}, datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	starts := 0
	for _, row := range newSettings(r, known).rows {
		for _, c := range row.cells {
			greedy, _, _ := kind.Greedy(known[c.Instance.Name].Kind())
			if (c.Best == greedy) != (row.greedyStart == yes) {
				t.Errorf("%s on %s starts at %g and greedy is %g, but the table says %q",
					r.Labels[c.Method], c.Instance.Name, c.Best, greedy, row.greedyStart)
			}
			if row.greedyStart == yes {
				starts++
			}
		}
	}
	if starts == 0 {
		t.Error("no method starts from the greedy solution")
	}
}

func TestTheSettingsInForce(t *testing.T) {
	dir := results(t, study.Experiment{
		Algorithms: []string{"BinZOAPlus", "EA", "PSOS2"}, Transfers: []string{"V2"}, Seeds: []int64{3, 4, 5, 9}, Runs: 1,
		Instances:   []string{"standin8a", "gen:mknap:10:3:50:1", "sphere-bits-10:code=gray"},
		Populations: []int{2}, Evaluations: []int64{8000},
	})
	_, text := composed(t, Options{NoControl: true}, dir)
	contains(t, text,
		"The runs of BinZOAPlus start from the greedy solution on some or all instances.",
		"| BinZOAPlus | standin8a | 2 | 8,000 | 1,333 | 4 | 3 to 5, 9 | repair | yes | in moves and repair | forage=true,",
		"| BinZOAPlus | gen:mknap:10:3:50:1 | 4 | 8,000 |",
		"| none | no | no | start=random | code=gray | binzoa ",
		"| EA | standin8a and gen:mknap:10:3:50:1 | 1 | 8,000 |",
		"| repair | no | in repair | transfer=V2, rule=set, lower=0, upper=1 |")
}

type ownAlgorithm struct{}

func (ownAlgorithm) Optimize(run *swarm.Run) error {
	run.Evaluate(make([]bool, run.Dimension()))
	return nil
}

func TestTheSettingsOfOtherCodeAreNotGuessed(t *testing.T) {
	_ = swarm.Register("OwnInGo", "", ownAlgorithm{}) // taken if the test is repeated
	e := study.Experiment{Algorithms: []string{"OwnInGo"}, Instances: []string{"standin8a"}, Evaluations: []int64{9}, Runs: 2}
	inGo := results(t, e)

	// A Python function with the name of a built-in algorithm.
	_ = swarm.Register("bpso", "", ownAlgorithm{})
	e.Algorithms = []string{"bpso"}
	inPython := t.TempDir()
	python := study.External{Algorithms: map[string]string{"bpso": "1"}, Language: "python"}
	s := &study.Study{Experiments: []study.Experiment{e}}
	if _, err := study.Run(t.Context(), s, study.Options{Out: inPython, External: python}); err != nil {
		t.Fatal(err)
	}
	theirs := imported(t, "algorithm,instance,run,best\nGA,standin8a,1,0\n")

	_, text := composed(t, Options{NoControl: true}, inGo, inPython, theirs)
	const external = " | standin8a | not known | 9 | not known | 2 | 1 | repair | not known | " +
		"in repair; otherwise not known | not known | "
	contains(t, text,
		"| OwnInGo"+external+"user's code, run by binzoa",
		"| bpso"+external+"Python code, run by binzoa",
		"| GA | standin8a | not known | not known | not known | 1 |"+strings.Repeat(" not known |", 5)+" imported",
		"It is not known whether the runs of OwnInGo, bpso and GA start from a greedy solution.")
}
