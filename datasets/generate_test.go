package datasets

import (
	"crypto/sha256"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/core/knapsack"
)

// classRules restates each class for a range r.
func classRules(r int64) map[string]func(p, w int64) bool {
	// A spanner's item is a multiple of one that obeys a rule.
	multipleOf := func(rule func(p, w int64) bool) func(p, w int64) bool {
		return func(p, w int64) bool {
			for times := int64(1); times <= 10; times++ {
				if p%times == 0 && w%times == 0 && w/times <= r/5 && rule(p/times, w/times) {
					return true
				}
			}
			return false
		}
	}
	return map[string]func(p, w int64) bool{
		"uncorrelated":                func(p, w int64) bool { return p <= r && w <= r },
		"weakly-correlated":           func(p, w int64) bool { return max(p-w, w-p) <= r/10 },
		"strongly-correlated":         func(p, w int64) bool { return p == w+r/10 },
		"inverse-strongly-correlated": func(p, w int64) bool { return w == p+r/10 },
		"almost-strongly-correlated":  func(p, w int64) bool { return max(p-w-r/10, w+r/10-p) <= r/500 },
		"subset-sum":                  func(p, w int64) bool { return p == w },
		"similar-weights":             func(p, w int64) bool { return p <= r && 100_000 <= w && w <= 100_100 },
		"spanner":                     multipleOf(func(p, w int64) bool { return p == w+r/50 }),
		"spanner-uncorrelated":        multipleOf(func(p, _ int64) bool { return p <= r/5 }),
		"spanner-weakly-correlated":   multipleOf(func(p, w int64) bool { return max(p-w, w-p) <= r/50 }),
		"multiple-strongly-correlated": func(p, w int64) bool {
			return w%6 == 0 && p == w+r/10*3 || w%6 != 0 && p == w+r/10*2
		},
		"profit-ceiling": func(p, w int64) bool { return p%3 == 0 && w <= p && p < w+3 },
		"circle": func(p, w int64) bool {
			height := math.Sqrt(float64(4*r*r - (w-2*r)*(w-2*r)))
			return math.Abs(2.0/3*height-float64(p)-0.5) <= 0.5+1e-9
		},
	}
}

func TestClassesKeepTheirDefinitionsAndAreProven(t *testing.T) {
	for suffix, span := range map[string]int64{"": 1000, ":3000": 3000} {
		rules := classRules(span)
		for _, class := range Classes() {
			spec := "gen:" + class + ":1000:7" + suffix
			in := mustLoad(t, Options{}, spec)[0]
			k := in.Knapsack
			var total int64
			distinct := map[[2]int64]bool{}
			for i, w := range k.Weights {
				if p := k.Profits[i]; p < 1 || w < 1 || !rules[class](p, w) {
					t.Fatalf("%s has profit %d with weight %d", spec, p, w)
				}
				total += w
				distinct[[2]int64{k.Profits[i], w}] = true
			}
			if strings.HasPrefix(class, "spanner") != (len(distinct) <= 20) || in.Name != spec {
				t.Errorf("%s is named %s and has %d distinct items", spec, in.Name, len(distinct))
			}
			s, err := knapsack.Solve(t.Context(), k, knapsack.Limits{Memory: 32 << 20})
			if len(k.Weights) != 1000 || k.Capacity != total/2 || err != nil || !s.Optimal {
				t.Errorf("%s: %d items, capacity %d of %d, proven %v, %v",
					spec, len(k.Weights), k.Capacity, total, s.Optimal, err)
			}
		}
	}
}

func TestTheRangeIsOptionalAndChecked(t *testing.T) {
	plain, stated := mustLoad(t, Options{}, "gen:circle:50:1")[0], mustLoad(t, Options{}, "gen:circle:50:1:1000")[0]
	if plain.Name != stated.Name || plain.Checksum != stated.Checksum {
		t.Errorf("%s is not %s", stated.Name, plain.Name)
	}
	wide := mustLoad(t, Options{}, "gen:uncorrelated:1000:1:10000000")[0].Knapsack
	if most := min(slices.Max(wide.Profits), slices.Max(wide.Weights)); most < 9_900_000 {
		t.Errorf("the numbers reach only %d", most)
	}
	for _, span := range []string{"9", "10000001", "1e4", "-10", ""} {
		if _, err := generate("gen:circle:50:1:" + span); err == nil || !strings.Contains(err.Error(), "the range must") {
			t.Errorf("range %q: %v", span, err)
		}
	}
}

func TestStandInsAreGeneratedLikeKrehers(t *testing.T) {
	standIns := mustLoad(t, Options{}, "stand-ins")
	kreher, err := Select("kreher")
	if err != nil || len(standIns) != len(kreher) {
		t.Fatal(len(standIns), err)
	}
	for i, in := range standIns {
		if !in.StandIn || in.Optimum != nil || in.Name == kreher[i].Name || in.Dimension() != kreher[i].Dimension {
			t.Errorf("%+v stands for %s", in, kreher[i].Name)
		}
		for j, w := range in.Knapsack.Weights {
			if p := in.Knapsack.Profits[j]; w < 1 || w > 1e6 || 10*p < 18*w || 10*p > 22*w {
				t.Errorf("%s has profit %d with weight %d", in.Name, p, w)
			}
		}
	}
}

// Stored results name generated instances, so their numbers may never change.
func TestGeneratedNumbersAreFixed(t *testing.T) {
	specsOf := func(classes []string, suffix string) (specs []string) {
		for _, class := range classes {
			specs = append(specs, "gen:"+class+":500:1"+suffix, "gen:"+class+":500:2"+suffix)
		}
		return specs
	}
	for _, group := range []struct {
		specs     []string
		instances int
		digest    string
	}{
		{append([]string{"stand-ins"}, specsOf(Classes()[:8], "")...), 25 + 16, "a151d7270654ccae"},
		{specsOf(Classes()[8:13], ""), 10, "2787c6f92f4b83f4"},
		{specsOf(Classes()[:13], ":10000"), 26, "e05f815b3fbf3357"},
	} {
		hash, distinct := sha256.New(), map[string]bool{}
		for _, in := range mustLoad(t, Options{}, group.specs...) {
			hash.Write([]byte(in.Checksum))
			distinct[in.Checksum] = true
		}
		if got := fmt.Sprintf("%.8x", hash.Sum(nil)); got != group.digest || len(distinct) != group.instances {
			t.Errorf("%d distinct instances with digest %s, want %s", len(distinct), got, group.digest)
		}
	}
}

// Most of these have many optimal solutions. The digest is of those that commit fff2985 chooses.
func TestTheChoiceAmongOptimaIsFixed(t *testing.T) {
	hash := sha256.New()
	for _, class := range Classes()[:13] {
		for seed := 1; seed <= 6; seed++ {
			k := mustLoad(t, Options{}, fmt.Sprintf("gen:%s:1000:%d", class, seed))[0].Knapsack
			k.Capacity = k.Capacity * int64(2*seed-1) / 6
			s, err := knapsack.Solve(t.Context(), k, knapsack.Limits{})
			if err != nil {
				t.Fatal(err)
			}
			fmt.Fprint(hash, s.Chosen)
		}
	}
	if got := fmt.Sprintf("%.8x", hash.Sum(nil)); got != "63c958b76128efd9" {
		t.Errorf("digest %s", got)
	}
}

// BenchmarkSolveClasses proves nine instances of each class an operation: 10,000
// items with R = 10,000, seeds 1 to 3, and 20, 50 and 80% of the total weight.
func BenchmarkSolveClasses(b *testing.B) {
	for _, class := range Classes() {
		b.Run(class, func(b *testing.B) {
			var instances []knapsack.Instance
			for seed := 1; seed <= 3; seed++ {
				in, err := generate(fmt.Sprintf("gen:%s:10000:%d:10000", class, seed))
				if err != nil {
					b.Fatal(err)
				}
				for _, percent := range []int64{20, 50, 80} {
					k := *in.Knapsack
					k.Capacity = k.Capacity * percent / 50
					instances = append(instances, k)
				}
			}
			for b.Loop() {
				for _, k := range instances {
					if s, err := knapsack.Solve(b.Context(), &k, knapsack.Limits{}); err != nil || !s.Optimal {
						b.Fatal(s.Profit, s.Bound, err)
					}
				}
			}
		})
	}
}
