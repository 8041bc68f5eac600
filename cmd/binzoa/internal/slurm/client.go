package slurm

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

const (
	// Polling starts quickly and slows down, to spare the controller.
	firstPause   = time.Second / 2
	longestPause = 30 * time.Second
	// maxUnanswered is how many times in a row the controller may fail to answer.
	maxUnanswered = 8
)

// A client runs Slurm's commands and waits between them. Tests replace both.
type client struct {
	call  func(ctx context.Context, program string, args ...string) (string, error)
	sleep func(ctx context.Context, d time.Duration) error
}

// droppedVariables are the prefixes of environment variables that Slurm's commands do not get. The first would
// hide jobs from us, the clusters are given in a flag instead, and with SBATCH_WAIT sbatch would not return
// until the job had ended.
var droppedVariables = []string{"SQUEUE_", "SCANCEL_", "SBATCH_CLUSTERS=", "SLURM_CLUSTERS=", "SBATCH_WAIT="}

func call(ctx context.Context, program string, args ...string) (string, error) {
	var complaint bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return slices.ContainsFunc(droppedVariables, func(prefix string) bool { return strings.HasPrefix(variable, prefix) })
	})
	cmd.Stderr = &complaint
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w: %s", program, err, bytes.TrimSpace(complaint.Bytes()))
	}
	return string(out), nil
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}

// lostContact lists Slurm's messages for a request that got no answer. The commands have the same exit status
// for every failure, so only the message distinguishes this from a refusal.
var lostContact = []string{
	"Socket timed out",
	"Unable to contact slurm controller",
	"Zero Bytes were transmitted or received",
	"Communication connection failure",
	"Connection reset by peer",
	"backup controller in standby mode",
	"Resource temporarily unavailable",
}

// unanswered reports whether a command failed without knowing what the controller did.
func unanswered(err error) bool {
	if err == nil {
		return false
	}
	return slices.ContainsFunc(lostContact, func(words string) bool { return strings.Contains(err.Error(), words) })
}

// retry repeats an idempotent command until the controller answers.
func (c client) retry(ctx context.Context, program string, args ...string) (string, error) {
	pause := firstPause
	for attempt := 1; ; attempt++ {
		out, err := c.call(ctx, program, args...)
		if !unanswered(err) || attempt == maxUnanswered || c.sleep(ctx, pause) != nil {
			return out, err
		}
		pause = min(2*pause, longestPause)
	}
}
