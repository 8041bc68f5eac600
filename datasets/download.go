package datasets

import (
	"context"
	"errors"
	"fmt"
	"html"
	"io"
	"net/http"
	"net/url"
	"path"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const (
	// attempts is how often a failure is tried, unless the host says that it is only busy.
	attempts = 3
	// maxDownload is over ten times the largest file of the catalogue.
	maxDownload = 16 << 20
)

// downloader fetches small files. It remembers pages, and hosts that do not
// answer, so that a set of 25 files waits for a dead host only once.
type downloader struct {
	client *http.Client
	// idleTimeout is the longest wait for the next byte, and pause the first wait
	// between attempts.
	idleTimeout, pause time.Duration
	// maxBusyWait is the longest that one busy host is waited for, over all its files.
	maxBusyWait time.Duration
	waited      map[string]time.Duration
	dead        map[string]error
	pages       map[string]page
	warn        func(string)
}

type page struct {
	text string
	err  error
}

func newDownloader(warn func(string)) *downloader {
	return &downloader{
		client:      &http.Client{Timeout: 5 * time.Minute},
		idleTimeout: 10 * time.Second,
		pause:       time.Second,
		maxBusyWait: 2 * time.Minute,
		waited:      map[string]time.Duration{},
		dead:        map[string]error{},
		pages:       map[string]page{},
		warn:        warn,
	}
}

// permanentError is a response that will not change if the request is repeated.
type permanentError struct{ error }

// busyError is a host's request to come back later.
type busyError struct {
	error
	after time.Duration // 0 if it did not say when
}

func (d *downloader) get(ctx context.Context, address string) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "binzoa")
	host := request.URL.Host
	if err := d.dead[host]; err != nil {
		return nil, err
	}
	for attempt := 1; ; attempt++ {
		data, err := d.once(request)
		if _, final := errors.AsType[permanentError](err); err == nil || final {
			return data, err
		}
		wait := d.pause << (attempt - 1)
		if answer, isBusy := errors.AsType[busyError](err); isBusy {
			wait = max(wait, answer.after)
			if err := d.allow(host, answer, wait); err != nil {
				return nil, err
			}
		} else if attempt >= attempts {
			if silent, ok := errors.AsType[*url.Error](err); ok {
				err = silent.Err
				d.dead[host] = err
			}
			return nil, fmt.Errorf("%w (%d attempts)", err, attempt)
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(wait):
		}
	}
}

// allow adds a wait to the total for a busy host. If that exceeds maxBusyWait, the host
// is not asked again.
func (d *downloader) allow(host string, answer busyError, wait time.Duration) error {
	if wait > d.maxBusyWait-d.waited[host] {
		d.dead[host] = fmt.Errorf("%w: waiting another %v would exceed the limit of %v", answer, wait, d.maxBusyWait)
		return d.dead[host]
	}
	d.waited[host] += wait
	d.warn(fmt.Sprintf("%s answered %v: trying again in %v", host, answer, wait))
	return nil
}

// retryAfter reads the header of that name, which holds seconds or a date (RFC
// 9110, 10.2.3). A date is measured on the host's own clock, where it gives one.
func retryAfter(header http.Header) time.Duration {
	text := header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(text, 10, 32); err == nil || errors.Is(err, strconv.ErrRange) {
		return time.Duration(seconds) * time.Second
	}
	then, err := http.ParseTime(text)
	if err != nil {
		return 0
	}
	now, err := http.ParseTime(header.Get("Date"))
	if err != nil {
		now = time.Now()
	}
	return max(0, then.Sub(now))
}

func (d *downloader) once(request *http.Request) ([]byte, error) {
	ctx, cancel := context.WithCancelCause(request.Context())
	defer cancel(nil)
	watchdog := time.AfterFunc(d.idleTimeout, func() { cancel(fmt.Errorf("no answer for %v", d.idleTimeout)) })
	defer watchdog.Stop()
	response, err := d.client.Do(request.WithContext(ctx))
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	after := retryAfter(response.Header)
	switch code := response.StatusCode; {
	case code == http.StatusTooManyRequests, code >= http.StatusBadRequest && after > 0:
		return nil, busyError{errors.New(response.Status), after}
	case code >= http.StatusInternalServerError, code == http.StatusRequestTimeout:
		return nil, errors.New(response.Status)
	case code != http.StatusOK:
		return nil, permanentError{errors.New(response.Status)}
	}
	data, err := io.ReadAll(io.LimitReader(progressReader{response.Body, func() { watchdog.Reset(d.idleTimeout) }}, maxDownload+1))
	if len(data) > maxDownload {
		return nil, permanentError{fmt.Errorf("larger than the limit of %d MiB", maxDownload>>20)}
	}
	return data, err
}

// progressReader calls onRead before each read.
type progressReader struct {
	io.Reader
	onRead func()
}

func (w progressReader) Read(p []byte) (int, error) {
	w.onRead()
	return w.Reader.Read(p)
}

var href = regexp.MustCompile(`(?i)href\s*=\s*["']?([^"'\s>]+)`)

// link finds, on the page at address, the link to a file of the same site whose
// name without its extension is stem.
func (d *downloader) link(ctx context.Context, address, stem string) (string, error) {
	p, known := d.pages[address]
	if !known {
		data, err := d.get(ctx, address)
		p = page{string(data), err}
		d.pages[address] = p
	}
	base, err := url.Parse(address)
	if err = errors.Join(err, p.err); err != nil {
		return "", err
	}
	for _, match := range href.FindAllStringSubmatch(p.text, -1) {
		target, err := base.Parse(html.UnescapeString(match[1]))
		if err != nil || target.Host != base.Host {
			continue
		}
		if name := path.Base(target.Path); strings.EqualFold(strings.TrimSuffix(name, path.Ext(name)), stem) {
			return target.String(), nil
		}
	}
	return "", fmt.Errorf("no link to %s", stem)
}
