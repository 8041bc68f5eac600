// Command binzoa reproduces the BinZOA paper, runs studies of binary
// metaheuristics and solves knapsacks. See binzoa help.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/binzoa/binzoa/internal/memory"
)

func main() {
	memory.LimitHeap()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once
	os.Exit(execute(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
