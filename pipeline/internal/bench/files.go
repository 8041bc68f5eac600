package bench

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/internal/atomicfile"
	"github.com/binzoa/binzoa/pipeline/internal/document"
	"github.com/binzoa/binzoa/pipeline/store"
)

const tablesFile = "bench.txt"

// write saves the tables, each sample as Parquet and for benchstat, and a plot.
func (s *suite) write(dir string) error {
	benchstat := fmt.Appendf(nil, "goos: %s\ngoarch: %s\ncpu: %s\n", runtime.GOOS, runtime.GOARCH, processor())
	var rows []store.Benchmark
	for _, m := range s.cases {
		for _, ns := range m.samples {
			rows = append(rows, store.Benchmark{
				Group:       m.group,
				Name:        m.name,
				Constraint:  m.constraint,
				Kernel:      m.kernel,
				Items:       int64(m.items),
				Nanoseconds: ns,
			})
			benchstat = fmt.Appendf(benchstat, "Benchmark%s/name=%s/constraint=%s/items=%d/kernel=%s 1 %.3f ns/op\n",
				strings.ToUpper(m.group[:1])+m.group[1:], m.name, m.constraint, m.items, m.kernel, ns)
		}
	}
	var parquet bytes.Buffer
	err := store.WriteBenchmarks(&parquet, rows)
	if err != nil {
		return err
	}
	for name, content := range map[string][]byte{
		"bench.parquet": parquet.Bytes(),
		"benchstat.txt": benchstat,
		tablesFile:      []byte(s.summary(dir) + s.tables()),
		"bench.svg":     s.plot().SVG(),
	} {
		err = errors.Join(err, atomicfile.Write(filepath.Join(dir, name), content))
	}
	return err
}

// plot shows the time of an evaluation against the number of items.
func (s *suite) plot() document.Figure {
	lines := document.Lines{
		X: document.Axis{Label: "Items", Log: true},
		Y: document.Axis{Label: "ns per evaluation", Log: true},
	}
	for _, m := range s.cases {
		if m.group != steadyGroup || !slices.Contains([]string{"BinZOA4", "EA", "BinZOAPlus"}, m.name) {
			continue
		}
		name := m.name + ", " + m.kernel
		i := slices.IndexFunc(lines.Series, func(s document.Series) bool { return s.Name == name })
		if i < 0 {
			i = len(lines.Series)
			lines.Series = append(lines.Series, document.Series{Name: name})
		}
		series := &lines.Series[i]
		series.X = append(series.X, float64(m.items))
		series.Y = append(series.Y, m.estimate().value)
	}
	caption := document.T("The steady state with repair, on {}.", processor())
	return document.Figure{ID: "bench", Caption: caption, Plots: []document.Plot{lines}}
}
