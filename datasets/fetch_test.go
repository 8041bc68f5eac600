package datasets

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

// soundFile is a made-up instance that these tests serve as KP8a.
const soundFile = " 3\n 4 5 6\n 7 8 9\n 10\n"

// site is a loopback server that plays Kreher's page, his file and two mirrors.
type site struct {
	*loader
	entry    Entry
	warnings []string

	mutex sync.Mutex
	hits  map[string]int
}

// newSite serves each of "page", "own", "first" and "second" by its handler, or
// with a 404.
func newSite(t *testing.T, handlers map[string]http.HandlerFunc) *site {
	t.Helper()
	t.Setenv("BINZOA_DATA", "")
	t.Setenv("BINZOA_OFFLINE", "")
	s := &site{hits: map[string]int{}}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		source := map[string]string{"cages": "page", "files": "own", "Siam11651": "first", "Ritam-Guha": "second"}[strings.Split(r.URL.Path, "/")[1]]
		s.mutex.Lock()
		s.hits[source]++
		s.mutex.Unlock()
		if handlers[source] == nil {
			http.NotFound(w, r)
			return
		}
		handlers[source](w, r)
	}))
	t.Cleanup(server.Close)
	s.loader = newLoader(Options{Cache: t.TempDir(), Warn: func(message string) { s.warnings = append(s.warnings, message) }})
	s.kreherPage, s.mirrorHost = server.URL+"/cages/Data.html", server.URL+"/"
	s.web.pause = time.Millisecond
	sound, err := Read(strings.NewReader(soundFile), "sound", ReadOptions{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	s.entry = Entry{Name: "KP8a", Set: "kreher", checksum: sound[0].Checksum}
	return s
}

func (s *site) requests(source string) int {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.hits[source]
}

func (s *site) cached() string { return filepath.Join(s.Cache, "kreher", "ks_8a.dat") }

func (s *site) mustFetch(t *testing.T) *Instance {
	t.Helper()
	in, err := s.fetch(t.Context(), s.entry)
	if err != nil || in.Knapsack.Capacity != 10 {
		t.Fatalf("got %+v, %v", in, err)
	}
	return in
}

func serve(text string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, text) }
}

func status(code int) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(code) }
}

func writeFile(t *testing.T, path, text string) string {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestKrehersOwnFileComesFirstAndIsCached(t *testing.T) {
	s := newSite(t, map[string]http.HandlerFunc{
		"page":  serve(`<a href="ks_8ab.dat">x</a> <A HREF=../files/ks_8a.dat>8a</A>`),
		"own":   serve(soundFile),
		"first": serve(soundFile),
	})
	s.mustFetch(t)
	if in := s.mustFetch(t); in.Path != s.cached() || s.requests("own") != 1 || s.requests("first") != 0 {
		t.Errorf("path %s after requests %v", in.Path, s.hits)
	}
}

func TestABadSourceIsPassedOver(t *testing.T) {
	for name, c := range map[string]struct {
		handler  http.HandlerFunc
		requests int
		cause    string
	}{
		"404":           {status(404), 1, "404"},
		"500":           {status(500), attempts, "500"},
		"HTML with 200": {serve("<html><body>Please sign in</body></html>"), 1, "not the expected file"},
		"wrong numbers": {serve(strings.Replace(soundFile, "8", "80", 1)), 1, "checksum"},
		"too large":     {serve(soundFile + strings.Repeat(" ", maxDownload)), 1, "16 MiB"},
		"cut connection": {func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Content-Length", "100")
			serve(soundFile[:9])(w, r)
		}, attempts, "unexpected EOF"},
		"stalled body": {func(w http.ResponseWriter, r *http.Request) {
			_ = http.NewResponseController(w).Flush()
			<-r.Context().Done()
		}, attempts, "no answer"},
	} {
		t.Run(name, func(t *testing.T) {
			idleTimeout := map[bool]time.Duration{true: 300 * time.Millisecond, false: time.Minute}[name == "stalled body"]
			s := newSite(t, map[string]http.HandlerFunc{"first": c.handler})
			s.web.idleTimeout = idleTimeout
			_, err := s.fetch(t.Context(), s.entry)
			if !errors.Is(err, ErrUnavailable) || !strings.Contains(err.Error(), c.cause) || !strings.Contains(err.Error(), "BINZOA_DATA") {
				t.Errorf("alone, it gave: %v", err)
			}
			if left, _ := os.ReadDir(s.Cache); len(left) != 0 || s.requests("first") != c.requests {
				t.Errorf("cache %v after requests %v", left, s.hits)
			}

			// The second mirror's spacing differs, and it has a stray letter.
			s = newSite(t, map[string]http.HandlerFunc{"first": c.handler, "second": serve("3\r\n4  5 6\r\n7 8 9\r\n10\r\ns")})
			s.web.idleTimeout = idleTimeout
			s.mustFetch(t)
		})
	}
}

func TestAPassingFailureIsRetried(t *testing.T) {
	var s *site
	s = newSite(t, map[string]http.HandlerFunc{"first": func(w http.ResponseWriter, r *http.Request) {
		if s.requests("first") < attempts {
			w.WriteHeader(http.StatusServiceUnavailable)
		}
		serve(soundFile)(w, r)
	}})
	s.mustFetch(t)
}

func TestAHostThatDoesNotAnswerIsAskedOnlyForOneFile(t *testing.T) {
	s := newSite(t, map[string]http.HandlerFunc{"page": func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }})
	for range 5 {
		if _, err := s.fetch(t.Context(), s.entry); !errors.Is(err, ErrUnavailable) {
			t.Fatal(err)
		}
	}
	if s.requests("page") != attempts || s.requests("first") != 0 {
		t.Errorf("requests %v", s.hits)
	}
}

func TestADamagedCacheEntryIsRebuilt(t *testing.T) {
	for _, damaged := range []string{"", soundFile[:9], soundFile[:len(soundFile)-2], "\x00\x00\x00\x00"} {
		s := newSite(t, map[string]http.HandlerFunc{"first": serve(soundFile)})
		writeFile(t, s.cached(), damaged)
		s.mustFetch(t)
		if now, _ := os.ReadFile(s.cached()); string(now) != soundFile || !strings.Contains(s.warnings[0], "damaged") {
			t.Errorf("%q became %q, with warnings %q", damaged, now, s.warnings)
		}
	}
}

func TestTheDataFolderComesFirstAndIsNeverWritten(t *testing.T) {
	s := newSite(t, map[string]http.HandlerFunc{"first": serve(soundFile)})
	s.Data = t.TempDir()
	path := writeFile(t, filepath.Join(s.Data, "kreher", "ks_8a.dat"), soundFile)
	if in := s.mustFetch(t); in.Path != path || s.requests("page") != 0 {
		t.Errorf("path %s after requests %v", in.Path, s.hits)
	}
	writeFile(t, path, "damaged")
	in := s.mustFetch(t)
	if now, _ := os.ReadFile(path); string(now) != "damaged" || in.Path != s.cached() {
		t.Errorf("the file became %q, and the instance came from %s", now, in.Path)
	}
}

func TestAnUnwritableCacheOnlyWarns(t *testing.T) {
	s := newSite(t, map[string]http.HandlerFunc{"first": serve(soundFile)})
	s.Cache = writeFile(t, filepath.Join(s.Cache, "a file"), "")
	if in := s.mustFetch(t); in.Path != "" || !strings.Contains(strings.Join(s.warnings, ""), "BINZOA_CACHE") {
		t.Errorf("path %q, warnings %q", in.Path, s.warnings)
	}
}

func TestOfflineMakesNoRequest(t *testing.T) {
	s := newSite(t, map[string]http.HandlerFunc{"first": serve(soundFile)})
	t.Setenv("BINZOA_OFFLINE", "1")
	s.Options = newLoader(s.Options).Options
	if _, err := s.fetch(t.Context(), s.entry); !errors.Is(err, ErrUnavailable) || s.requests("page")+s.requests("first") != 0 {
		t.Errorf("got %v after requests %v", err, s.hits)
	}
}

// An interrupt must not pass for missing data, which callers answer with stand-ins.
func TestAnInterruptIsNotUnavailability(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s := newSite(t, map[string]http.HandlerFunc{"page": func(http.ResponseWriter, *http.Request) { cancel() }})
	if _, err := s.fetch(ctx, s.entry); !errors.Is(err, context.Canceled) || errors.Is(err, ErrUnavailable) {
		t.Errorf("got %v", err)
	}
}

func TestAFileOfSeveralInstancesIsFetchedAndParsedOnce(t *testing.T) {
	text := "2\n" + orLibraryProblem + strings.Replace(orLibraryProblem, "1 2 3", "2 2 3", 1)
	s := newSite(t, map[string]http.HandlerFunc{"": serve(text)})
	both, err := Read(strings.NewReader(text), "both", ReadOptions{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	cached := filepath.Join(s.Cache, "mknap", "two.txt")
	for _, want := range []*Instance{both[1], both[0]} {
		in, err := s.fetch(t.Context(), Entry{Name: want.Name, Set: "chu-beasley", file: "two", checksum: want.Checksum})
		if err != nil || in.Checksum != want.Checksum || in.Path != cached || s.requests("") != 1 {
			t.Fatalf("got %+v, %v after requests %v", in, err, s.hits)
		}
		writeFile(t, cached, "a second reading would find this damaged")
	}
}
