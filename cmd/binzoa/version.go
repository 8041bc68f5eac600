package main

import (
	"fmt"
	"runtime"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/internal/buildinfo"
	"github.com/klauspost/cpuid/v2"
	"github.com/spf13/cobra"
)

func newVersionCommand(g *globals) *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the version, the CPU and the kernel in use",
		Example: "  binzoa version",
		Args:    cobra.NoArgs,
		Run: func(cmd *cobra.Command, _ []string) {
			fmt.Fprintf(cmd.OutOrStdout(), "binzoa %s (commit %s, %s, %s/%s)\nstream %d\ncpu    %s\nkernel %s, of %v\n",
				buildinfo.Version(), buildinfo.Commit(), runtime.Version(), runtime.GOOS, runtime.GOARCH,
				core.StreamVersion, cpuid.CPU.BrandName, g.kernel, core.Kernels())
		},
	}
}
