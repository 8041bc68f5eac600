package bench

import (
	"context"
	"fmt"
	"io"
	"runtime"

	"github.com/binzoa/binzoa/internal/progress"
	"github.com/binzoa/binzoa/pipeline/internal/bench/scale"
	"github.com/binzoa/binzoa/pipeline/internal/document"
)

// studySizes are the numbers of runs in the large studies.
var studySizes = []int{100_000, 1_000_000}

// commands holds the time and memory of whole commands, each run as its own process.
type commands struct {
	workers     int
	experiments scale.Step
	search      float64        // the fraction of the experiments' time that is spent in the search
	studies     [][]scale.Step // for each of studySizes
}

func timeCommands(ctx context.Context, executable, scratch string, terminal io.Writer) (c *commands, err error) {
	bar := progress.New(terminal)
	defer bar.Clear()
	bar.Draw(0, "the paper's experiments")
	c = &commands{workers: min(2, runtime.NumCPU())}
	if c.experiments, c.search, err = scale.Experiments(ctx, executable, c.workers, scratch); err != nil {
		return nil, err
	}
	for _, runs := range studySizes {
		bar.Draw(0, "a study of "+document.Int(runs)+" runs")
		steps, err := scale.Measure(ctx, executable, runs, scratch)
		if err != nil {
			return nil, err
		}
		c.studies = append(c.studies, steps)
	}
	return c, nil
}

func (c *commands) tables() string {
	experiments := fmt.Sprintf("%d workers\t%.1f s\t%.0f%% in the search\t%d MB",
		c.workers, c.experiments.Time.Seconds(), 100*c.search, c.experiments.PeakBytes>>20)
	var rows []string
	for i, steps := range c.studies {
		row := document.Int(studySizes[i]) + " runs"
		for _, step := range steps {
			row += fmt.Sprintf("\t%s %.1f s, %d MB", step.Name, step.Time.Seconds(), step.PeakBytes>>20)
		}
		rows = append(rows, row)
	}
	const tables = "Tables 4-19 from an empty folder (the target is about 15 s, at least 85% of it in the search, under 300 MB)"
	const studies = "Large studies: time and peak memory (the target is linear time, under 500 MB)"
	return aligned(tables, []string{experiments}) + aligned(studies, rows)
}
