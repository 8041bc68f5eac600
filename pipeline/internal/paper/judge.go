package paper

import (
	"context"
	"errors"
	"fmt"

	"github.com/binzoa/binzoa/core/knapsack"
	"github.com/binzoa/binzoa/internal/atomicfile"
	"github.com/binzoa/binzoa/pipeline/internal/graph"
	"github.com/binzoa/binzoa/pipeline/internal/paper/biasedbits"
	"github.com/binzoa/binzoa/pipeline/internal/paper/reference"
	"github.com/binzoa/binzoa/pipeline/internal/paper/verdict"
)

// evidence reads Table 4 and the runs of some studies.
func (p *project) evidence(studies ...string) (e *verdict.Evidence, standIns bool, err error) {
	var f facts
	if err := p.readJSON(factsFile, &f); err != nil {
		return nil, false, err
	}
	e = verdict.NewEvidence(f.Instances)
	for _, name := range studies {
		if err := e.Read(p.path(dirOf(name))); err != nil {
			return nil, false, err
		}
	}
	return e, f.StandIns, nil
}

// stats judges the paper, and fits the biased-bit model to each variant. It does neither on stand-ins.
func (p *project) stats() *graph.Stage {
	studies := articleStudies(p.standIns())
	run := func(ctx context.Context) ([]string, error) {
		if p.standIns() {
			return p.writeJSON(verdictsFile, nil)
		}
		e, _, err := p.evidence(studies...)
		if err != nil {
			return nil, err
		}
		verdicts, err := p.writeVerdicts(e)
		if err != nil {
			return nil, err
		}
		fits, err := p.writeBiasedBits(ctx, e)
		return append(verdicts, fits...), err
	}
	needs := []*graph.Stage{p.fetch()}
	for _, name := range studies {
		needs = append(needs, p.studyFile(name))
	}
	owns := []string{verdictsFile, cellsFile, claimsFile, trialsFile, biasedBitsFile}
	return p.stage(graph.Stage{Name: "stats", Owns: owns, Needs: needs, Key: []string{p.allCode}, Run: run})
}

func (p *project) writeVerdicts(e *verdict.Evidence) ([]string, error) {
	v, err := verdict.Judge(p.paper, e)
	if err != nil {
		return nil, err
	}
	for _, c := range v.Claims {
		if c.Verdict == verdict.NotJudged {
			return nil, fmt.Errorf("the claim %s cannot be judged: %s", c.ID, c.Evidence)
		}
	}
	files, err := p.writeJSON(verdictsFile, v)
	for _, h := range verdictTables(v) {
		files = append(files, h.name)
		err = errors.Join(err, atomicfile.Write(p.path(h.name), h.table.CSV()))
	}
	return files, err
}

func verdictTables(v *verdict.Verdicts) []referenceTable {
	return []referenceTable{{cellsFile, reference.Cells(v)}, {claimsFile, reference.Claims(v)}, {trialsFile, reference.Trials(v)}}
}

func (p *project) writeBiasedBits(ctx context.Context, e *verdict.Evidence) ([]string, error) {
	var instances []*knapsack.Instance
	for _, in := range p.instances {
		instances = append(instances, in.Knapsack)
	}
	fits, err := biasedbits.FitVariants(ctx, p.paper, e, instances)
	if err != nil {
		return nil, err
	}
	return p.writeJSON(biasedBitsFile, fits)
}
