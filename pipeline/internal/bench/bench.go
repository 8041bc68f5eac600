// Package bench times the kernels, the algorithms, the solver and whole commands,
// and compares them with other programs and with the time of the arithmetic alone.
// The full tables also check these ratios against the project's development targets.
package bench

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/binzoa/binzoa/core"
)

// Options say what is measured and where it goes.
type Options struct {
	Kernel core.Kernel
	// Executable, unless empty, is the path of a binzoa program whose commands are timed too.
	Executable string
	// Dir, unless empty, is the folder for all measurements and samples.
	Dir string
	// Verbose prints all measurements, not only the summary.
	Verbose  bool
	Progress io.Writer
}

// Run measures everything, and prints what it found.
func Run(ctx context.Context, out io.Writer, o Options) error {
	scratch, err := os.MkdirTemp("", "binzoa-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	s := &suite{best: o.Kernel, cores: describeCores()}
	defer s.close()
	// These come first: Linux counts this process's peak memory towards a child's.
	if o.Executable != "" {
		if s.commands, err = timeCommands(ctx, o.Executable, scratch, o.Progress); err != nil {
			return err
		}
	}
	if err := s.plan(ctx, scratch); err != nil {
		return err
	}
	if err := s.measure(ctx, o.Progress); err != nil {
		return err
	}
	return s.report(out, o)
}

// report prints the measurements, and saves them if there is a folder.
func (s *suite) report(out io.Writer, o Options) error {
	if o.Verbose {
		fmt.Fprintln(out, s.tables())
	}
	fmt.Fprint(out, s.summary(o.Dir))
	if o.Dir == "" {
		return nil
	}
	return s.write(o.Dir)
}
