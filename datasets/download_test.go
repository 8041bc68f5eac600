package datasets

import (
	"context"
	"errors"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

// busyHost answers its first requests with a status and a Retry-After, and then serves a file.
func busyHost(t *testing.T, refusals int64, code int, after string) (address string, requests *atomic.Int64) {
	requests = new(atomic.Int64)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		if requests.Add(1) <= refusals {
			w.Header().Set("Retry-After", after)
			w.WriteHeader(code)
		}
	}))
	t.Cleanup(server.Close)
	return server.URL, requests
}

func hasty(warn func(string)) *downloader {
	d := newDownloader(warn)
	d.pause = time.Millisecond
	return d
}

func TestRetryAfterIsWaitedFor(t *testing.T) {
	for _, code := range []int{http.StatusTooManyRequests, http.StatusServiceUnavailable} {
		t.Run(http.StatusText(code), func(t *testing.T) {
			t.Parallel()
			address, requests := busyHost(t, 1, code, "1")
			var said string
			start := time.Now()
			_, err := hasty(func(message string) { said += message }).get(t.Context(), address)
			if err != nil || requests.Load() != 2 || time.Since(start) < time.Second {
				t.Errorf("%v, after %d requests and %v", err, requests.Load(), time.Since(start))
			}
			if !strings.Contains(said, "trying again in 1s") {
				t.Errorf("it said %q", said)
			}
		})
	}
}

func TestABusyHostGetsMoreAttemptsThanABrokenOne(t *testing.T) {
	address, _ := busyHost(t, attempts+2, http.StatusTooManyRequests, "")
	if _, err := hasty(func(string) {}).get(t.Context(), address); err != nil {
		t.Error(err)
	}
}

func TestTheWaitIsBoundedOverAllFiles(t *testing.T) {
	// With no header, waits of 1, 2, 4 and 8 ms fit the limit.
	for after, want := range map[string]int64{"": 5, "3600": 1, "99999999999999999999": 1} {
		address, requests := busyHost(t, 1000, http.StatusTooManyRequests, after)
		d := hasty(func(string) {})
		d.maxBusyWait = 20 * time.Millisecond
		for _, file := range []string{"/a", "/b"} {
			_, err := d.get(t.Context(), address+file)
			if err == nil || !strings.Contains(err.Error(), "429") || !strings.Contains(err.Error(), "limit of 20ms") {
				t.Errorf("Retry-After %q gave %v", after, err)
			}
		}
		if requests.Load() != want {
			t.Errorf("Retry-After %q: %d requests, want %d", after, requests.Load(), want)
		}
	}
}

func TestAnInterruptEndsTheWait(t *testing.T) {
	address, _ := busyHost(t, 1, http.StatusTooManyRequests, "100")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := hasty(func(string) { cancel() }).get(ctx, address); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestRetryAfterAsADate(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"Fri, 31 Dec 1999 23:59:59 GMT": 59 * time.Second,
		"Fri, 31 Dec 1999 23:00:00 GMT": 0,
		"-5":                            0,
		"soon":                          0,
	} {
		header := http.Header{"Retry-After": {text}, "Date": {"Fri, 31 Dec 1999 23:59:00 GMT"}}
		if got := retryAfter(header); got != want {
			t.Errorf("%s: %v, want %v", text, got, want)
		}
	}
}
