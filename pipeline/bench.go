package pipeline

import (
	"cmp"
	"context"
	"io"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/pipeline/internal/bench"
)

// Bench measures the speed of the kernels, the algorithms and the solver, and prints a
// summary. If o.Out is not empty, it writes all measurements there. If executable is not
// empty, it also times large studies with that binzoa program.
func Bench(ctx context.Context, tables io.Writer, executable string, o Options) error {
	kernel, err := core.ParseKernel(string(o.Kernel))
	if err != nil {
		return err
	}
	return bench.Run(ctx, tables, bench.Options{
		Kernel:     kernel,
		Executable: executable,
		Dir:        o.Out,
		Verbose:    o.Verbose,
		Progress:   cmp.Or(o.Progress, io.Discard),
	})
}
