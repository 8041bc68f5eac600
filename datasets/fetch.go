package datasets

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/internal/atomicfile"
)

// ErrUnavailable reports that no source had an undamaged copy of a benchmark file.
var ErrUnavailable = errors.New("the benchmark data is unavailable")

// loader is the state of one call of Load.
type loader struct {
	Options
	web                    *downloader
	kreherPage, mirrorHost string
	// parsed has, by checksum, all instances of the files that hold several.
	parsed map[string]*Instance
}

func newLoader(o Options) *loader {
	o.Data = cmp.Or(o.Data, os.Getenv("BINZOA_DATA"))
	o.Cache = cmp.Or(o.Cache, os.Getenv("BINZOA_CACHE"))
	if folder, err := os.UserCacheDir(); o.Cache == "" && err == nil {
		o.Cache = filepath.Join(folder, "binzoa", "datasets")
	}
	switch strings.ToLower(os.Getenv("BINZOA_OFFLINE")) {
	case "", "0", "false", "no":
	default:
		o.Offline = true
	}
	if o.Warn == nil {
		o.Warn = func(string) {}
	}
	return &loader{
		Options:    o,
		web:        newDownloader(o.Warn),
		kreherPage: kreherPage,
		mirrorHost: mirrorHost,
		parsed:     map[string]*Instance{},
	}
}

// fetch returns the first copy of a benchmark file that has the right numbers:
// from the data folder, the cache, the authors' page or a mirror.
func (l *loader) fetch(ctx context.Context, e Entry) (*Instance, error) {
	if in := l.parsed[e.checksum]; in != nil {
		return new(*in), nil
	}
	from, err := e.source()
	if err != nil {
		return nil, err
	}
	read := l.readerOf(e, from)
	file := filepath.Join(from.folder, e.stem()+from.extension)
	var tried []string
	for _, folder := range []string{l.Data, l.Cache} {
		if folder == "" {
			continue
		}
		path := filepath.Join(folder, file)
		instances, err := e.check(readPath(path, read))
		if err == nil {
			return l.pick(e, instances), nil
		}
		cause := strings.TrimPrefix(err.Error(), path+": ")
		if !errors.Is(err, fs.ErrNotExist) {
			l.Warn(fmt.Sprintf("%s is damaged and was skipped: %s", path, cause))
		}
		tried = append(tried, path+": "+cause)
	}

	var mirrors []string
	for _, mirror := range from.mirrors {
		mirrors = append(mirrors, l.mirrorHost+strings.ReplaceAll(mirror, "{}", e.stem()))
	}
	if l.Offline {
		tried = append(tried, "the network: disabled by BINZOA_OFFLINE")
	} else {
		in, failures := l.download(ctx, e, read, mirrors, file)
		if in != nil {
			return in, nil
		}
		tried = append(tried, failures...)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if mirrors == nil {
		return nil, fmt.Errorf("%w: %s has no download address: set BINZOA_DATA to a folder that contains %s. Tried:\n  %s",
			ErrUnavailable, e.Name, file, strings.Join(tried, "\n  "))
	}
	return nil, fmt.Errorf("%w: %s was not found. Tried:\n  %s\nRun `binzoa fetch %s` with a network connection, "+
		"or set BINZOA_DATA to a folder that contains %s, from %s",
		ErrUnavailable, e.Name, strings.Join(tried, "\n  "), e.Set, file, mirrors[0])
}

func (l *loader) readerOf(e Entry, from source) reader {
	if e.Set == featuresSet {
		return e.benchmarkTable(l.Warn)
	}
	return options{"format": from.format}.reader(nil, false)
}

// download tries the authors' page and then the mirrors, and caches what it gets.
func (l *loader) download(ctx context.Context, e Entry, read reader, addresses []string, file string) (_ *Instance, failures []string) {
	if e.Set == "kreher" {
		if address, err := l.web.link(ctx, l.kreherPage, e.stem()); err != nil {
			failures = append(failures, fmt.Sprintf("%s: %v", l.kreherPage, err))
		} else {
			addresses = append([]string{address}, addresses...)
		}
	}
	for _, address := range addresses {
		data, err := l.web.get(ctx, address)
		var instances []*Instance
		if err == nil {
			instances, err = e.check(read(bytes.NewReader(data), "not the expected file"))
		}
		if err != nil {
			failures = append(failures, fmt.Sprintf("%s: %v", address, err))
			continue
		}
		name := cmp.Or(e.file, e.Name)
		l.Warn(fmt.Sprintf("downloaded %s from %s", name, address))
		path, err := l.keep(file, data)
		if err != nil {
			l.Warn(fmt.Sprintf("%s could not be cached: %v; set BINZOA_CACHE to a writable folder", name, err))
		}
		for _, in := range instances {
			in.Path = path
		}
		return l.pick(e, instances), nil
	}
	return nil, failures
}

func (l *loader) keep(file string, data []byte) (string, error) {
	if l.Cache == "" {
		return "", errors.New("this user has no cache folder")
	}
	path := filepath.Join(l.Cache, file)
	if err := atomicfile.Write(path, data); err != nil {
		return "", err
	}
	return path, nil
}

// check refuses a file in which no instance has the entry's checksum.
func (e Entry) check(instances []*Instance, err error) ([]*Instance, error) {
	if err == nil && !slices.ContainsFunc(instances, e.matches) {
		return nil, fmt.Errorf("its data does not match %s (the checksum differs: it is %s)", e.Name, instances[0].Checksum)
	}
	return instances, err
}

func (e Entry) matches(in *Instance) bool { return in.Checksum == e.checksum }

// pick takes the entry's instance from those of its file, and keeps the others, so that the file is parsed once.
func (l *loader) pick(e Entry, instances []*Instance) *Instance {
	if e.file != "" {
		for _, in := range instances {
			l.parsed[in.Checksum] = in
		}
	}
	return new(*instances[slices.IndexFunc(instances, e.matches)])
}
