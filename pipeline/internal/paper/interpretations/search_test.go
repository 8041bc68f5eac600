package interpretations

import (
	"os"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
	"github.com/binzoa/binzoa/pipeline/internal/paper/published"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
	"github.com/binzoa/binzoa/pipeline/store"
)

func TestOnlyVShapedVariantsFlip(t *testing.T) {
	for variant, want := range map[string]string{"BinZOA4": "", "BinZOA5": "rule=flip"} {
		if m, err := methodOf(Search, "rule=flip", variant); err != nil || m.Options != want {
			t.Errorf("%s: got %q and %v", variant, m.Options, err)
		}
	}
}

func TestTheSearchFindsAPlantedInterpretation(t *testing.T) {
	const planted, instance = "lower=-1,moves=none", "KP24a"
	p, err := published.Read(os.DirFS(testenv.Root(t)))
	if err != nil {
		t.Fatal(err)
	}
	e := verdict.NewEvidence([]verdict.Fact{{Name: instance, Instance: instance, Dimension: 24}})
	for _, options := range Grid() {
		for _, variant := range p.Variants() {
			m, err := methodOf(Search, options, variant)
			if err != nil {
				t.Fatal(err)
			}
			if e.Has(m) { // flipping changes nothing for an S-shaped variant
				continue
			}
			score := p.Of(published.Mean, variant, instance)
			if options != planted || variant == "BinZOA8" {
				score -= 1e6
			}
			for range searchRuns {
				e.Add(store.Run{Best: score, Optimum: new(2e7), Cell: store.Cell{
					Study: m.Study, Algorithm: variant, Constraint: m.Constraint, Options: m.Options,
					Instance: instance, Population: m.Population, Iterations: m.Iterations,
				}})
			}
		}
	}
	ranked, err := Rank(p, e)
	if err != nil {
		t.Fatal(err)
	}
	if first := ranked[0]; first.Interpretation != planted || first.Matches() != 7 || ranked[1].Matches() != 4 {
		t.Errorf("got %+v and then %+v", first, ranked[1])
	}
	if s, err := ConfirmationStudy(p, e); err != nil || len(s.Experiments) != 8 || s.Experiments[0].Options[1] != planted {
		t.Errorf("got %+v and %v", s, err)
	}
}
