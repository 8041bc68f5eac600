package memory

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"
)

const watchEvery = 10 * time.Millisecond

// ErrShort is wrapped by the cause of a context that Watch has ended.
var ErrShort = errors.New("not enough memory")

// Watch is for work whose size is not known in advance. It cancels its context once the process holds more
// bytes than allowed, with a cause that names the subject. The work must check the context often enough that
// it never allocates more than the safety margin between two checks.
func Watch(ctx context.Context, subject string, allowed Allowance) (watched context.Context, stop func()) {
	watched, cancel := context.WithCancelCause(ctx)
	start, _ := heap()
	exceeded := func() bool {
		held, _ := heap()
		return held-start > allowed.Bytes
	}
	go func() {
		for tick := time.Tick(watchEvery); watched.Err() == nil; <-tick {
			if !exceeded() {
				continue
			}
			runtime.GC() // it may be garbage
			if exceeded() {
				cancel(fmt.Errorf("%w: %s would need more than %s", ErrShort, subject, allowed))
			}
		}
	}()
	return watched, func() { cancel(nil) }
}
