package datasets

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/datasets/internal/format"
	"github.com/binzoa/binzoa/internal/suggest"
	"github.com/binzoa/binzoa/internal/tablefile"
)

// withReaders yields the kinds that have files.
func withReaders(yield func(registration) bool) {
	for _, k := range kinds {
		if k.reader != nil && !yield(k) {
			return
		}
	}
}

// parse gives a file to the reader of its kind. It also returns the options that are not for the reader.
func (o options) parse(source io.Reader, warn func(string)) (_ []format.Instance, rest options, err error) {
	which, err := suggest.Match("format", cmp.Or(o["format"], format.Auto), Formats())
	if err != nil {
		return nil, nil, err
	}
	file := format.File{Format: Formats()[which], Warn: warn}
	file.File, err = tablefile.Read(source, tablefile.Options{Encoding: o["encoding"], Sheet: o["sheet"]}, warn)
	if err != nil {
		return nil, nil, err
	}
	if file.Sheets == nil && strings.TrimSpace(file.Text) == "" {
		return nil, nil, errors.New("the file is empty")
	}
	chosen, resembled := o.choose(file)
	parsed, rest, err := chosen.read(file, o)
	if err != nil && resembled != nil {
		return resembled.read(file, o)
	}
	return parsed, rest, err
}

// choose finds a file's kind: by its format, by an option that only one reader has, or by its
// text. If that leaves the default kind, it also returns another that the text resembles, or nil.
func (o options) choose(file format.File) (chosen registration, resembled *registration) {
	for k := range withReaders {
		if slices.Contains(k.reader.Formats, file.Format) {
			return k, nil
		}
	}
	if k, ok := o.owner(); ok {
		return k, nil
	}
	for k := range withReaders {
		if k.reader.Detect == nil || file.Sheets != nil {
			continue
		}
		switch k.reader.Detect(file.Text) {
		case format.Yes:
			return k, nil
		case format.Faulty:
			if resembled == nil && k.checkOptions(o) == nil {
				resembled = &k
			}
		}
	}
	return kinds[0], resembled
}

// owner finds the kind, other than the default, whose reader is the only one with one of the options.
func (o options) owner() (registration, bool) {
	for _, name := range o.given() {
		owners := slices.DeleteFunc(slices.Collect(withReaders), func(k registration) bool {
			return !slices.Contains(k.reader.Options, name)
		})
		if len(owners) == 1 && owners[0].reader != kinds[0].reader {
			return owners[0], true
		}
	}
	return registration{}, false
}

// checkOptions refuses an option that neither the kind nor its reader has.
func (k registration) checkOptions(o options) error {
	own := slices.Concat(k.Options, k.reader.Options, fileOptions)
	for _, name := range o.given() {
		if !slices.Contains(own, name) {
			return noOption(k.Name, name, own)
		}
	}
	return nil
}

// read gives the reader its own options, and returns those of the kind.
func (k registration) read(file format.File, o options) (_ []format.Instance, rest options, err error) {
	if err := k.checkOptions(o); err != nil {
		return nil, nil, err
	}
	file.Options, rest = map[string]string{}, options{}
	for _, name := range o.given() {
		if slices.Contains(k.reader.Options, name) {
			file.Options[name] = o[name]
		} else if slices.Contains(k.Options, name) {
			rest[name] = o[name]
		}
	}
	if file.Sheets != nil && !k.reader.Workbooks {
		return nil, nil, fmt.Errorf("this is a workbook, but %s problems are read only from text: save it as text", k.Name)
	}
	parsed, err := k.reader.Read(file)
	return parsed, rest, err
}
