// Package pipe serves a client in another process, such as the Python package.
// The client may bring algorithms or an objective. Scoring, repair, the budget,
// the clock and the results stay here. docs/protocol.md defines the messages.
package pipe

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"time"

	"github.com/binzoa/binzoa/core"
	"github.com/binzoa/binzoa/internal/progress"
)

// greeting comes before any message, and ends in the version of the protocol.
const greeting = "binzoa pipe 1\n"

const (
	// heartbeatEvery limits how long it takes to notice that the client has exited.
	heartbeatEvery = 200 * time.Millisecond
	// shutdownTimeout is how long to wait for the work to stop after a failure. A read from a busy client
	// cannot be interrupted, and finished runs are already saved.
	shutdownTimeout = 2 * time.Second
)

// Options are the settings that a session gets from the command line.
type Options struct {
	// Kernel is one that this CPU has, and not core.Auto.
	Kernel core.Kernel
	// Command runs a command line of binzoa.
	Command func(ctx context.Context, args []string, stdout, stderr io.Writer) error
}

// A request is the client's first message, with one of its fields set.
type request struct {
	Command []string      `json:"command"`
	Study   *studyRequest `json:"study"`
}

// A session is the answer to one request.
type session struct {
	Options
	control *channel
	// fail ends the session. Only the first cause is reported.
	fail context.CancelCauseFunc
	bar  atomic.Pointer[string]
}

// Serve answers one request. A client's algorithms stay registered, and a
// failure may leave goroutines reading, so the process should then end.
func Serve(ctx context.Context, in io.Reader, out io.Writer, o Options) error {
	if _, err := io.WriteString(out, greeting); err != nil {
		return err
	}
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	s := &session{Options: o, control: newChannel(in, out), fail: fail}
	s.bar.Store(new(""))
	go s.heartbeat(ctx)

	finished := make(chan error, 1)
	go func() { finished <- s.finish(ctx, s.answer(ctx)) }()
	select {
	case err := <-finished:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-finished:
		return err
	case <-time.After(shutdownTimeout):
		return context.Cause(ctx)
	}
}

func (s *session) answer(ctx context.Context) error {
	kind, body, err := s.control.receive()
	if err != nil {
		return err
	}
	if kind != requestMessage {
		return unexpected(kind, body)
	}
	var r request
	if err := decode(body, &r); err != nil {
		return fmt.Errorf("cannot read the request: %w", err)
	}
	switch {
	case (r.Command == nil) == (r.Study == nil):
		return errors.New("a request needs either a command or a study")
	case r.Study != nil:
		return s.runStudy(ctx, r.Study)
	}
	return s.Command(ctx, r.Command, output{s.control}, warnings{s})
}

// decode refuses unknown fields, because a newer client may rely on them.
func decode(body []byte, into any) error {
	decoder := json.NewDecoder(bytes.NewReader(body))
	decoder.DisallowUnknownFields()
	return decoder.Decode(into)
}

// finish sends the last message, and returns the error that it reported.
func (s *session) finish(ctx context.Context, err error) error {
	if err == nil {
		return s.control.send(finishedMessage)
	}
	err = cmp.Or(context.Cause(ctx), err)
	_ = s.control.send(failedMessage, []byte(err.Error())) // the client may be gone
	return err
}

// heartbeat sends the progress regularly. The write fails if the client has exited, so that is noticed even
// while nothing is being read.
func (s *session) heartbeat(ctx context.Context) {
	tick := time.Tick(heartbeatEvery)
	for {
		select {
		case <-ctx.Done():
			return
		case <-tick:
			if err := s.control.send(heartbeatMessage, []byte(*s.bar.Load())); err != nil {
				s.fail(err)
			}
		}
	}
}

func (s *session) warn(message string) {
	_ = s.control.send(warningMessage, []byte(message)) // the next heartbeat gets the same error
}

// output is a command's standard output.
type output struct{ *channel }

func (o output) Write(data []byte) (int, error) {
	if err := o.send(outputMessage, data); err != nil {
		return 0, err
	}
	return len(data), nil
}

// warnings is a command's standard error. Each write becomes a warning.
type warnings struct{ *session }

var _ progress.Display = warnings{}

func (n warnings) Write(text []byte) (int, error) {
	message := strings.TrimSpace(string(text))
	n.warn(strings.TrimPrefix(message, "binzoa: "))
	return len(text), nil
}

func (n warnings) ShowProgress(line string) { n.bar.Store(&line) }
