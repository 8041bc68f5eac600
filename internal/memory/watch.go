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

// Watch is for work whose size is not known beforehand. Its context ends once the process
// has kept more bytes than are allowed, with a cause that names the subject. That is in
// time only if the work heeds its context in steps that are smaller than the slack.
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
