package mknap

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"os/exec"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
)

const highs = `
import json, sys
from scipy.optimize import linprog
answers = []
for k in json.load(sys.stdin):
    r = linprog([-p for p in k["Profits"]], k["Weights"], k["Capacities"], bounds=(0, 1), method="highs")
    answers.append({"Bound": -r.fun, "Prices": list(-r.ineqlin.marginals)})
json.dump(answers, sys.stdout)
`

func TestTheRelaxationIsThatOfHiGHS(t *testing.T) {
	source := rand.New(rand.NewPCG(4, 4))
	var instances []*Instance
	for trial := range 180 {
		// Amounts below 2 or 5 make degenerate programs, whose duals are not unique.
		in := random(source, 1+source.IntN(120), 1+source.IntN(30), []int64{2, 5, 100_000}[trial%3])
		if trial%9 < 2 {
			in.Weights = append(in.Weights, in.Weights[0], in.Profits)
			in.Capacities = append(in.Capacities, in.Capacities[0], total(in.Profits)/3*int64(trial%2))
		}
		instances = append(instances, in)
	}
	input, err := json.Marshal(instances)
	if err != nil {
		t.Fatal(err)
	}
	python := exec.CommandContext(t.Context(), testenv.Python(t, "scipy"), "-c", highs)
	python.Stdin = bytes.NewReader(input)
	output, err := python.Output()
	var answers []struct {
		Bound  float64
		Prices []float64
	}
	if err != nil || json.Unmarshal(output, &answers) != nil || len(answers) != len(instances) {
		t.Fatalf("SciPy gave %d answers: %v", len(answers), err)
	}
	for trial, want := range answers {
		r := relax(instances[trial])
		if got, _ := r.bound().Float64(); math.Abs(got-want.Bound) > 1e-9*max(1, want.Bound) {
			t.Errorf("trial %d: the bound is %v, want %v", trial, got, want.Bound)
		}
		for i, dual := range r.duals {
			if trial%3 == 2 && math.Abs(dual-want.Prices[i]) > 1e-7 {
				t.Errorf("trial %d: dual %d is %v, want %v", trial, i, dual, want.Prices[i])
			}
		}
		fraction := 1.0
		for _, item := range r.order() {
			if trial%3 == 2 && r.fractions[item] > fraction+1e-9 {
				t.Fatalf("trial %d: the order puts an item of fraction %v after one of %v", trial, r.fractions[item], fraction)
			}
			fraction = r.fractions[item]
		}
	}
}
